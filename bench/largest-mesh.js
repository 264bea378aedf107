// The largest mesh of one shape that the limits admit, with all that the page may ask of it, as one
// line of JSON. It has a process to itself, so its memory is its own.

import assert from "node:assert/strict";
import init from "../package/node.js";
import { Lab } from "../pkg/hodge_wave.js";

/** @typedef {ConstructorParameters<typeof Lab>[0]} Setup */

const FAR_TOO_LARGE = 2000;

/** @type {{ shape: import("../pkg/hodge_wave.js").Shape } & Pick<Setup, "k" | "degree" | "medium" | "boundary" | "integrator">} */
const { shape, ...method } = JSON.parse(String(process.argv[2]));
const isFlat = shape === "square" || shape === "disc";
const isVector = method.k === 1 || (method.k === 2 && !isFlat);
/** @type {[number, number, number]} */
const inside = [0.15, 0.5, isFlat ? 0 : 0.5];
const { memory } = await init();

/** @param {number} n */
function labAt(n) {
  const vector = isFlat ? ["x y", "y"] : ["x y z", "y", "z x"];
  const field = isVector ? vector : vector.slice(0, 1);
  const initial = { u: field, mu: field };
  /** @type {Setup} */
  const setup = { boundary: "natural", ...method, mesh: { shape, n }, dt: 0.01, initial };
  return new Lab(setup, [], 0, () => {});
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
  actions: [{ poke: { at: inside, sign: 1 } }],
  steps: 1,
  thorough: true,
  shown: "u",
  families: isVector,
  fromStart: true,
  probe: inside,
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
