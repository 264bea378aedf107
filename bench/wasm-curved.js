// What curved cells make a set-up and a step cost, over straight ones, as one line of JSON.
// node bench/wasm-curved.js SHAPE:DEGREE:N

import init, { Simulation } from "../package/node.js";
import { median } from "./figures.js";
import { setupOf } from "./problems.js";

const ROUNDS = 7;
const STEPS = 30;

const setup = setupOf(String(process.argv[2]));

/** @param {() => unknown} work */
function timeOf(work) {
  const began = performance.now();
  work();
  return performance.now() - began;
}

/** @param {boolean} curved */
function timesOf(curved) {
  const began = performance.now();
  const simulation = new Simulation({ ...setup, mesh: { ...setup.mesh, curved } });
  simulation.step(1);
  const setUp = performance.now() - began;
  const step = median(Array.from({ length: STEPS }, () => timeOf(() => simulation.step(1))));
  simulation.free();
  return { setUp, step };
}

await init();
// The two take turns, so that noise meets them alike. The first round compiles the module.
const rounds = Array.from({ length: ROUNDS + 1 }, () => {
  return { straight: timesOf(false), curved: timesOf(true) };
}).slice(1);
console.log(
  JSON.stringify({
    setup: median(rounds.map(({ straight, curved }) => curved.setUp / straight.setUp)),
    step: median(rounds.map(({ straight, curved }) => curved.step / straight.step)),
  }),
);
