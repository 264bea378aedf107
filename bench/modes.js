// The search for modes against SciPy's. Each round times all of them, so that noise meets them alike.

import { say } from "../scripts/lib/shell.js";
import { figureOf, median, toThreeDigits } from "./figures.js";
import { ensurePeers, samplesOf } from "./peers.js";

/** The mesh's n, and the number of modes. */
const ARGUMENTS = ["64", "20"];
const ROUNDS = 3;

/** @returns {import("./figures.js").Target[]} */
export function timeModes() {
  const python = ensurePeers();
  /** @type {import("./peers.js").Sample[]} */
  const samples = [];
  for (let round = 1; round <= ROUNDS; round++) {
    say(`Modes, round ${round} of ${ROUNDS}`);
    samples.push(...samplesOf([process.execPath, "bench/wasm-modes.js", ...ARGUMENTS]));
    // -B leaves no compiled copy of the module that it imports.
    samples.push(...samplesOf([python, "-B", "bench/native_modes.py", ...ARGUMENTS]));
  }

  /** @param {string} peer */
  function timeOf(peer) {
    const own = samples.filter((sample) => sample.peer === peer);
    return toThreeDigits(median(own.map((sample) => figureOf(sample, "ms"))));
  }
  const times = { wasm: timeOf("wasm"), eigsh: timeOf("eigsh"), tuned: timeOf("eigsh-tuned") };
  console.table({ "ms, medians": times });

  // A peer that finds other frequencies solves some other problem, and its time would mean nothing.
  const [ours = [], ...others] = samples.map(
    (sample) => /** @type {number[]} */ (sample.frequencies),
  );
  const gaps = others.flatMap((theirs) =>
    ours.map((own, i) => Math.abs(Number(theirs[i]) / own - 1)),
  );
  return [
    { name: "20 modes, times as fast as eigsh", value: times.eigsh / times.wasm, atLeast: 1 },
    { name: "The frequencies differ by", value: Math.max(...gaps), atMost: 1e-8 },
  ];
}
