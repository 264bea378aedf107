// @ts-check
// A program that uses the installed package, in Node and in a browser alike.

import init, { Simulation } from "hodge-wave";

await init();
const mu = ["sin(pi x)^2 sin(pi y)^2", "x^2 y^2 (x - 1)^2 (y - 1)^2"];
const initial = { u: mu.map((part) => `-${part}`), mu };
const simulation = new Simulation({ k: 1, mesh: { n: 16 }, dt: 0.25, initial });
simulation.step(10);
const energy = simulation.energies().E.toPrecision(10);
simulation.free();

if (globalThis.document) {
  document.body.textContent = energy;
} else {
  console.log(energy);
}

/** Never called: it passes the type checker only if the types are real. */
export function misuse() {
  // @ts-expect-error
  new Simulation({ k: 4, mesh: { n: 4 }, dt: 1 });
  // @ts-expect-error
  new Simulation({ k: 0, mesh: { n: 4 }, dt: 1, exact: { mode: 1 } });
  const [mode] = new Simulation({ k: 0, mesh: { n: 4 }, dt: 1, initial: { mode: 1 } }).modes(1);
  // @ts-expect-error
  console.log(mode?.family === "curl");
  // @ts-expect-error
  return simulation.energies().total;
}
