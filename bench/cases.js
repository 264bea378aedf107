// The time that the shipped build takes over all reference cases, as one line of JSON.

import { readFileSync } from "node:fs";
import init, { Simulation } from "../package/node.js";

const cases = JSON.parse(
  readFileSync(new URL("../tests/data/cases.json", import.meta.url), "utf8"),
);
await init();
const began = performance.now();
for (const { setup, steps } of cases) {
  const simulation = new Simulation(setup);
  for (const count of [0, steps]) {
    simulation.step(count);
    simulation.energies();
    if (setup.exact) simulation.errors();
  }
  simulation.free();
}
console.log(JSON.stringify({ seconds: (performance.now() - began) / 1000 }));
