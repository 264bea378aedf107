// The solver against the native peers. In each round it runs right before them, so that noise meets
// them alike. The table shows the round with the median ratio, so each ratio agrees with its times.

import assert from "node:assert/strict";
import { say } from "../scripts/lib/shell.js";
import { figureOf, median, toThreeDigits } from "./figures.js";
import { ensurePeers, samplesOf } from "./peers.js";

/** @typedef {import("./peers.js").Sample} Sample */
/** @typedef {import("./figures.js").Target} Target */
/** @typedef {{ ours: Sample, peers: Sample[] }} Round */

const ROUNDS = 3;

/**
 * For each problem, how many times as fast as the fastest peer its step must be, its set-up in a cold
 * process, and the next one there. The limits leave room for a noisy machine.
 * @type {Record<string, { step: number, setup?: number, nextSetup?: number }>}
 */
const PROBLEMS = {
  "square:2:16": { step: 1 },
  "square:2:64": { step: 2 },
  "square:2:128": { step: 3, setup: 2.8, nextSetup: 4 },
  "square:2:256": { step: 2.5 },
  "l-shape:2:128": { step: 2.5 },
  "lens:2:128": { step: 1.1 },
  "cube:1:24": { step: 1.8, setup: 0.8 },
  "cube:2:12": { step: 1.5, setup: 0.7 },
};
/** The peers take a minute for it. */
const TIMED_ONCE = "square:2:256";

/**
 * @param {string} python
 * @param {string} problem
 * @returns {Round}
 */
function timeOnce(python, problem) {
  const [ours = {}] = samplesOf([process.execPath, "bench/wasm-step.js", problem]);
  const [shape, , n = ""] = problem.split(":");
  const peers =
    shape === "square" ? ["bench/native_step.py", n] : ["bench/native_step_any.py", problem];
  return { ours, peers: samplesOf([python, ...peers]) };
}

/**
 * @param {Round[]} rounds
 * @param {"step_ms" | "setup_ms"} key
 * @param {string} ourKey
 */
function compare(rounds, key, ourKey = key) {
  const times = rounds.map(({ ours, peers }) => {
    return {
      ours: figureOf(ours, ourKey),
      peer: Math.min(...peers.map((peer) => figureOf(peer, key))),
    };
  });
  const ratio = median(times.map(({ ours, peer }) => peer / ours));
  const middleRound = times.find(({ ours, peer }) => peer / ours === ratio);
  assert(middleRound, `${ourKey} gives no ratio`);
  return { ...middleRound, ratio };
}

/**
 * @param {Sample[]} samples
 * @param {string} key
 */
function largest(samples, key) {
  return Math.max(...samples.map((sample) => figureOf(sample, key)));
}

/** @returns {Target[]} */
function timeAgainstPeers() {
  const python = ensurePeers();
  /** @type {Target[]} */
  const targets = [];
  /** @type {Record<string, object>} */
  const table = {};
  /** @type {Round[]} */
  const all = [];
  for (const [problem, least] of Object.entries(PROBLEMS)) {
    say(problem);
    const length = problem === TIMED_ONCE ? 1 : ROUNDS;
    const rounds = Array.from({ length }, () => timeOnce(python, problem));
    all.push(...rounds);
    const ours = rounds.map((round) => round.ours);
    const step = compare(rounds, "step_ms");
    const setup = compare(rounds, "setup_ms");
    const nextSetup = compare(rounds, "setup_ms", "next_setup_ms");
    table[problem] = {
      unknowns: largest(ours, "unknowns"),
      "step, ms": toThreeDigits(step.ours),
      "peer's step": toThreeDigits(step.peer),
      "step ratio": toThreeDigits(step.ratio),
      "set-up, ms": toThreeDigits(setup.ours),
      "peer's set-up": toThreeDigits(setup.peer),
      "set-up ratio": toThreeDigits(setup.ratio),
      "next set-up": toThreeDigits(nextSetup.ours),
      "peer's then": toThreeDigits(nextSetup.peer),
      "its ratio": toThreeDigits(nextSetup.ratio),
      MB: Math.round(largest(ours, "megabytes")),
    };
    const checks = [
      { what: "step", value: step.ratio, atLeast: least.step },
      { what: "set-up", value: setup.ratio, atLeast: least.setup },
      { what: "next set-up", value: nextSetup.ratio, atLeast: least.nextSetup },
    ];
    for (const { what, value, atLeast } of checks) {
      if (atLeast) targets.push({ name: `${problem}: ${what}, times as fast`, value, atLeast });
    }
  }
  console.table(table);

  const ours = all.map((round) => round.ours);
  const peers = all.flatMap((round) => round.peers);
  return [
    ...targets,
    { name: "Memory of any problem, MB", value: largest(ours, "megabytes"), atMost: 450 },
    { name: "Memory gained while stepping, MB", value: largest(ours, "gained"), atMost: 0 },
    { name: "Drift of E", value: largest(ours, "energy_drift"), atMost: 1e-13 },
    // A peer that loses energy solves some other problem, and its time would mean nothing.
    { name: "Drift of E in the peers", value: largest(peers, "energy_drift"), atMost: 1e-9 },
  ];
}

/**
 * The median of several processes, since in one of them all ratios can be off by a fifth.
 * @param {string} problem
 * @returns {Sample}
 */
function extrasOf(problem) {
  const command = [process.execPath, "bench/wasm-extras.js", problem];
  const samples = Array.from({ length: ROUNDS }, () => samplesOf(command)).flat();
  const medians = Object.keys(samples[0] ?? {}).map((key) => {
    return [key, toThreeDigits(median(samples.map((sample) => figureOf(sample, key))))];
  });
  return Object.fromEntries(medians);
}

/** @returns {Target[]} */
function timeExtras() {
  const square = extrasOf("square:2:64");
  const lens = extrasOf("lens:2:64");
  const cube = extrasOf("cube:1:12");
  say("A step with a source or losses, over a plain one");
  console.table({ square, lens, cube });
  const losses = ["open", "damping", "layer", "frame"].map((key) =>
    largest([square, lens, cube], key),
  );
  return [
    {
      name: "A step with a separable source, times",
      value: figureOf(square, "source"),
      atMost: 1.35,
    },
    { name: "A step with losses, times", value: Math.max(...losses), atMost: 3 },
  ];
}

/** @returns {Target[]} */
function timeCurvedCells() {
  /** @param {string} problem */
  function ratiosOf(problem) {
    const [sample = {}] = samplesOf([process.execPath, "bench/wasm-curved.js", problem]);
    const [setup, step] = [figureOf(sample, "setup"), figureOf(sample, "step")];
    return { setup: toThreeDigits(setup), step: toThreeDigits(step) };
  }
  const [disc, sphere, ball] = [
    ratiosOf("disc:2:48"),
    ratiosOf("sphere:2:24"),
    ratiosOf("ball:2:6"),
  ];
  say("Curved cells, over straight ones");
  console.table({ disc, sphere, ball });
  return [
    { name: "The set-up of a curved disc, times", value: disc.setup, atMost: 2 },
    { name: "A step on a curved disc, times", value: disc.step, atMost: 1.15 },
  ];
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

/** @returns {Target[]} */
export function timeSolver() {
  return [
    ...timeAgainstPeers(),
    ...timeExtras(),
    ...timeCurvedCells(),
    { name: "The 56 cases in the plane, s", value: timeCases("cases.json", 56), atMost: 15 },
    { name: "The 52 cases in solids, s", value: timeCases("solids.json", 52), atMost: 40 },
  ];
}
