// The problem of `native_modes.py` in the shipped build, as one line of JSON. It starts cold.

import init, { Simulation } from "../package/node.js";

const [n = 0, count = 0] = process.argv.slice(2).map(Number);
await init();
const simulation = new Simulation({ k: 1, degree: 2, mesh: { n }, dt: 0.01 });

const began = performance.now();
const frequencies = simulation.modes(count).map((mode) => mode.frequency);
console.log(JSON.stringify({ peer: "wasm", ms: performance.now() - began, frequencies }));
