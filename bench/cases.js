// The time that the shipped build takes over one file of reference cases, as one line of JSON.

import assert from "node:assert/strict";
import init, { Simulation } from "../package/node.js";
import { readJson } from "../scripts/lib/project.js";

/** @typedef {ConstructorParameters<typeof Simulation>[0]} Setup */

/**
 * @param {Simulation} simulation
 * @param {Setup} setup
 */
function measure(simulation, setup) {
  simulation.energies();
  if (setup.exact) {
    simulation.errors();
  }
}

/** @type {{ setup: Setup, steps: number }[]} */
const cases = readJson(String(process.argv[2]));
assert.equal(
  cases.length,
  Number(process.argv[3]),
  "the target is set for another number of cases",
);
await init();

const began = performance.now();
for (const { setup, steps } of cases) {
  const simulation = new Simulation(setup);
  measure(simulation, setup);
  simulation.step(steps);
  measure(simulation, setup);
  simulation.free();
}
console.log(JSON.stringify({ seconds: (performance.now() - began) / 1000 }));
