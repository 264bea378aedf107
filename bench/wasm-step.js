// The problem of `native_step.py` in the shipped build, for one n, as one line of JSON. It has a
// process to itself, so its set-up starts cold and its memory is its own.

import init, { Simulation } from "../package/node.js";
import { median } from "./solver.js";

const n = Number(process.argv[2]);
const initial = { mu: ["exp(-40 ((x - 0.4)^2 + (y - 0.55)^2))", "0"] };
const setup = { k: /** @type {const} */ (1), mesh: { n }, dt: 0.01, initial };
const { memory } = await init();
const megabytes = () => memory.buffer.byteLength / 1e6;

/** @param {Simulation} simulation */
function timeStep(simulation) {
  const began = performance.now();
  simulation.step(1);
  return performance.now() - began;
}

const began = performance.now();
const free = new Simulation(setup);
free.step(1);
const setup_ms = performance.now() - began;

const [{ E }, before] = [free.energies(), megabytes()];
const step_ms = median(Array.from({ length: 60 }, () => timeStep(free)));
const [gained, energy_drift] = [megabytes() - before, Math.abs(free.energies().E / E - 1)];

const source = ["sin(pi x) cos(pi y) sin(3t)", "x (1 - x) y exp(-t)"];
const driven = new Simulation({ ...setup, source });
const source_share =
  median(Array.from({ length: 31 }, () => timeStep(driven) / timeStep(free))) - 1;

const unknowns = Object.values(free.unknowns).reduce((sum, part) => sum + part);
const measured = { setup_ms, step_ms, energy_drift, source_share, megabytes: before, gained };
console.log(JSON.stringify({ peer: "wasm", n, unknowns, ...measured }));
