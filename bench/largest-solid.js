// The largest mesh of one solid that the limits admit, with all that the page may ask of it, as one
// line of JSON. It has a process to itself, so its memory is its own.

import assert from "node:assert/strict";
import init from "../package/node.js";
import { Lab } from "../pkg/hodge_wave.js";

/** @typedef {ConstructorParameters<typeof Lab>[0]} Setup */

const FAR_TOO_LARGE = 1000;
const WAVE = "x y z";

/** @type {{ shape: "cube" | "ball" | "ring" | "shell", k: 0 | 1 | 2 | 3, degree: 1 | 2 | 3 | 4 }} */
const { shape, k, degree } = JSON.parse(String(process.argv[2]));
const { memory } = await init();

/** @param {number} n */
function labAt(n) {
  const isVector = k === 1 || k === 2;
  const field = isVector ? [WAVE, "y", "z x"] : [WAVE];
  const initial = { u: field, mu: field };
  /** @type {Setup} */
  const setup = { k, degree, boundary: "natural", mesh: { shape, n }, dt: 0.01, initial };
  return new Lab(setup, [], () => {});
}

/** @param {number} n */
function refusalOf(n) {
  try {
    labAt(n);
  } catch (error) {
    return String(error);
  }
  return assert.fail(`n = ${n} was accepted`);
}

const asked = performance.now();
const n = Number(/The largest that fits is n = (\d+)/.exec(refusalOf(FAR_TOO_LARGE))?.[1]);
refusalOf(n + 1);
const refused = performance.now();

const lab = labAt(n);
lab.frame({
  actions: [{ do: "poke", at: [0.15, 0.5, 0.5], sign: 1 }],
  steps: 1,
  thorough: true,
  shown: "u",
  families: k === 1 || k === 2,
  fromStart: true,
  probe: [0.15, 0.5, 0.5],
  drawings: [],
});

const { sigma = 0, mu, omega = 0 } = lab.info().unknowns;
const sample = {
  n,
  unknowns: sigma + mu + omega,
  refusal_ms: refused - asked,
  setup_s: (performance.now() - refused) / 1000,
  megabytes: memory.buffer.byteLength / 1e6,
};
console.log(JSON.stringify(sample));
