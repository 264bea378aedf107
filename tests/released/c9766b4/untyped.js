// What only JavaScript could write against release c9766b4. Never change it to suit a later one.

import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import init, { Simulation } from "hodge-wave";

const bytes = await readFile(new URL(import.meta.resolve("hodge-wave/hodge_wave_bg.wasm")));
await init({ module_or_path: WebAssembly.compile(bytes) });

class Drum extends Simulation {
  constructor() {
    const choices = { integrator: " Crank Nicolson ", boundary: "NATURAL", family: "Full" };
    super({ k: 0, mesh: { n: 2, shape: "L_Shape" }, dt: 0.1, initial: { mu: ["2"] }, ...choices });
  }

  /** E² is 2² times the area. */
  get area() {
    return this.energies().E ** 2 / 4;
  }
}

const drum = new Drum();
assert(drum instanceof Simulation);
assert.equal(drum.area.toFixed(12), "0.750000000000");
assert.equal(Object.getPrototypeOf(drum.energies()), Object.prototype);

const members = Object.getOwnPropertyNames(Simulation.prototype);
const methods = ["step", "reverse", "energies", "errors", "probe", "coefficients", "matrices"];
const others = ["modes", "toVtu", "free", "time", "dimension", "unknowns", "warnings"];
for (const name of [...methods, ...others]) {
  assert(members.includes(name), name);
}

drum.free();
drum.free();
assert.throws(() => drum.step(), /freed/);
