// The problem of `native_step.py` in the shipped build, for one n, as one line of JSON. It has a
// process to itself, so its set-up starts cold and its memory is its own.

import init, { Simulation } from "../package/node.js";
import { median } from "./figures.js";

const TIMED_STEPS = 60;
const TIMED_PAIRS = 31;
const BUMP = "exp(-40 ((x - 0.4)^2 + (y - 0.55)^2))";
const SEPARABLE_SOURCE = ["sin(pi x) cos(pi y) sin(3t)", "x (1 - x) y exp(-t)"];

const n = Number(process.argv[2]);
/** @type {ConstructorParameters<typeof Simulation>[0]} */
const setup = { k: 1, mesh: { n }, dt: 0.01, initial: { mu: [BUMP, "0"] } };
const { memory } = await init();

function memoryInMegabytes() {
  return memory.buffer.byteLength / 1e6;
}

/** @param {Simulation} simulation */
function timeStep(simulation) {
  const began = performance.now();
  simulation.step(1);
  return performance.now() - began;
}

const began = performance.now();
const undriven = new Simulation(setup);
undriven.step(1);
const setupTime = performance.now() - began;

const energyBefore = undriven.energies().E;
const megabytes = memoryInMegabytes();
const stepTimes = [];
for (let step = 0; step < TIMED_STEPS; step++) {
  stepTimes.push(timeStep(undriven));
}
const gained = memoryInMegabytes() - megabytes;
const energyDrift = Math.abs(undriven.energies().E / energyBefore - 1);

// The two runs take turns, so that noise meets them alike.
const driven = new Simulation({ ...setup, source: SEPARABLE_SOURCE });
const ratios = [];
for (let pair = 0; pair < TIMED_PAIRS; pair++) {
  ratios.push(timeStep(driven) / timeStep(undriven));
}

const { sigma = 0, mu, omega = 0 } = undriven.unknowns;
const sample = {
  peer: "wasm",
  n,
  unknowns: sigma + mu + omega,
  setup_ms: setupTime,
  step_ms: median(stepTimes),
  energy_drift: energyDrift,
  source_share: median(ratios) - 1,
  megabytes,
  gained,
};
console.log(JSON.stringify(sample));
