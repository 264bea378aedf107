// What a source or losses make a step cost, over a plain one, as one line of JSON.
// node bench/wasm-extras.js CASE:DEGREE:N

import init, { Simulation } from "../package/node.js";
import { median } from "./figures.js";
import { setupOf } from "./problems.js";

const TIMED_PAIRS = 101;
const SOURCE = ["sin(pi x) cos(pi y) sin(3t)", "x (1 - x) y exp(-t)", "0"];

const setup = setupOf(String(process.argv[2]));

/** @type {Record<string, Partial<ReturnType<typeof setupOf>>>} */
const EXTRAS = {
  source: { source: SOURCE.slice(0, setup.initial?.mu?.length) },
  open: { boundary: "open" },
  damping: { medium: { damping: "2" } },
  layer: { medium: { damping: "20 x^2" } },
  frame: {
    medium: { damping: "900 (max(0, abs(x - 0.5) - 0.4)^2 + max(0, abs(y - 0.5) - 0.4)^2)" },
  },
  uneven: { medium: { damping: "20 x y" } },
};

/** @param {Simulation} simulation */
function timeStep(simulation) {
  const began = performance.now();
  simulation.step(1);
  return performance.now() - began;
}

await init();
const plain = new Simulation(setup);
/** @type {Record<string, number>} */
const sample = {};
for (const [name, extra] of Object.entries(EXTRAS)) {
  const other = new Simulation({
    ...setup,
    ...extra,
    medium: { ...setup.medium, ...extra.medium },
  });
  // The two runs take turns, so that noise meets them alike.
  const ratios = [];
  for (let pair = 0; pair < TIMED_PAIRS; pair++) {
    ratios.push(timeStep(other) / timeStep(plain));
  }
  sample[name] = median(ratios);
  other.free();
}
console.log(JSON.stringify(sample));
