// A problem of the native peers in the shipped build, as one line of JSON. It has a process to itself,
// so its set-up starts cold and its memory is its own.
// node bench/wasm-step.js CASE:DEGREE:N

import init, { Simulation } from "../package/node.js";
import { median } from "./figures.js";
import { setupOf } from "./problems.js";

/** A small mesh takes more steps, since its first ones run while the engine still compiles. */
const TIMED = { fewestSteps: 60, fewestMilliseconds: 300 };

const name = String(process.argv[2]);
const { memory } = await init();

function memoryInMegabytes() {
  return memory.buffer.byteLength / 1e6;
}

function timeSetup() {
  const began = performance.now();
  const simulation = new Simulation(setupOf(name));
  simulation.step(1);
  return { simulation, time: performance.now() - began };
}

const { simulation, time: setupTime } = timeSetup();

const energyBefore = simulation.energies().E;
const megabytes = memoryInMegabytes();
const stepTimes = [];
const end = performance.now() + TIMED.fewestMilliseconds;
while (stepTimes.length < TIMED.fewestSteps || performance.now() < end) {
  const stepBegan = performance.now();
  simulation.step(1);
  stepTimes.push(performance.now() - stepBegan);
}
const gained = memoryInMegabytes() - megabytes;

const { sigma = 0, mu, omega = 0 } = simulation.unknowns;
const sample = {
  case: name,
  peer: "wasm",
  unknowns: sigma + mu + omega,
  setup_ms: setupTime,
  step_ms: median(stepTimes),
  energy_drift: Math.abs(simulation.energies().E / energyBefore - 1),
  megabytes,
  gained,
};
simulation.free();
// By now the engine has compiled what a set-up needs.
console.log(JSON.stringify({ ...sample, next_setup_ms: timeSetup().time }));
