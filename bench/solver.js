// The solver against the native peers. Each round times all of them, so that noise meets them alike.

import { say } from "../scripts/lib/shell.js";
import { figureOf, median, toThreeDigits } from "./figures.js";
import { ensurePeers, samplesOf } from "./peers.js";

const SIZES = [16, 64, 128, 256];
const LARGEST_SIZE = Math.max(...SIZES);
const ROUNDS = 3;

/** @typedef {"wasm" | "cholmod" | "ngsolve"} Peer */
/** @typedef {import("./peers.js").Sample} Sample */

class Samples {
  /** @type {Sample[]} */
  #all = [];

  /** @param {string[]} command */
  take(command) {
    this.#all.push(...samplesOf(command));
  }

  /**
   * @param {Peer} peer
   * @param {number} n
   * @param {string} key
   */
  median(peer, n, key) {
    const chosen = this.#all.filter((sample) => sample.peer === peer && sample.n === n);
    return median(chosen.map((sample) => figureOf(sample, key)));
  }

  /**
   * The largest figure at any size and in any round.
   * @param {Peer} peer
   * @param {string} key
   */
  largest(peer, key) {
    const chosen = this.#all.filter((sample) => sample.peer === peer);
    return Math.max(...chosen.map((sample) => figureOf(sample, key)));
  }

  /**
   * How many times faster the solver is than the faster peer.
   * @param {number} n
   * @param {string} key
   */
  speedUp(n, key) {
    const fasterPeer = Math.min(this.median("ngsolve", n, key), this.median("cholmod", n, key));
    return fasterPeer / this.median("wasm", n, key);
  }
}

function takeSamples() {
  const python = ensurePeers();
  const samples = new Samples();
  for (let round = 1; round <= ROUNDS; round++) {
    say(`Round ${round} of ${ROUNDS}`);
    for (const n of SIZES) {
      samples.take([process.execPath, "bench/wasm-step.js", String(n)]);
      // The peers take minutes at the largest size.
      if (round === 1 || n < LARGEST_SIZE) {
        samples.take([python, "bench/native_step.py", String(n)]);
      }
    }
  }
  return samples;
}

/**
 * @param {Samples} samples
 * @param {string} key
 */
function printMedians(samples, key) {
  /** @type {Record<string, object>} */
  const table = {};
  for (const n of SIZES) {
    table[`n = ${n}`] = {
      unknowns: samples.median("wasm", n, "unknowns"),
      wasm: toThreeDigits(samples.median("wasm", n, key)),
      cholmod: toThreeDigits(samples.median("cholmod", n, key)),
      ngsolve: toThreeDigits(samples.median("ngsolve", n, key)),
      "times faster": toThreeDigits(samples.speedUp(n, key)),
    };
  }
  say(`${key}, medians`);
  console.table(table);
}

/**
 * @param {string} file
 * @param {number} count
 */
function timeCases(file, count) {
  const command = [process.execPath, "bench/cases.js", `tests/data/${file}`, String(count)];
  const [sample = {}] = samplesOf(command);
  return figureOf(sample, "seconds");
}

/** @returns {import("./figures.js").Target[]} */
export function timeSolver() {
  const samples = takeSamples();
  printMedians(samples, "step_ms");
  printMedians(samples, "setup_ms");

  const stepAt64 = samples.speedUp(64, "step_ms");
  const stepAt128 = samples.speedUp(128, "step_ms");
  const setupAt128 = samples.speedUp(128, "setup_ms");
  const growth = samples.median("wasm", 256, "step_ms") / samples.median("wasm", 64, "step_ms");
  const megabytes = samples.median("wasm", 256, "megabytes");
  const gained = samples.largest("wasm", "gained");
  const sourceShares = SIZES.map((n) => samples.median("wasm", n, "source_share"));
  const drift = samples.largest("wasm", "energy_drift");
  // A peer that loses energy solves some other problem, and its time would mean nothing.
  const peerDrift = Math.max(
    samples.largest("cholmod", "energy_drift"),
    samples.largest("ngsolve", "energy_drift"),
  );
  return [
    { name: "Step at n = 128, times faster", value: stepAt128, atLeast: 2 },
    { name: "Step at n = 64, times faster", value: stepAt64, atLeast: 1.5 },
    { name: "Set-up at n = 128, times faster", value: setupAt128, atLeast: 2 },
    { name: "Step at n = 256 over n = 64", value: growth, atMost: 25 },
    { name: "Memory at n = 256, MB", value: megabytes, atMost: 600 },
    { name: "Memory gained while stepping, MB", value: gained, atMost: 0 },
    { name: "A separable source adds, %", value: 100 * Math.max(...sourceShares), atMost: 25 },
    { name: "Drift of E", value: drift, atMost: 1e-13 },
    { name: "Drift of E in the peers", value: peerDrift, atMost: 1e-9 },
    { name: "The 56 cases in the plane, s", value: timeCases("cases.json", 56), atMost: 45 },
    { name: "The 52 cases in solids, s", value: timeCases("solids.json", 52), atMost: 40 },
  ];
}
