// The memory estimate for solids, against what the largest mesh that it admits really takes.

import { output, say } from "../scripts/lib/shell.js";
import { figureOf, toThreeDigits } from "./figures.js";

const SOLIDS = [
  { shape: "cube", k: 1, degree: 1 },
  { shape: "cube", k: 1, degree: 2 },
  { shape: "ball", k: 0, degree: 3 },
  { shape: "ring", k: 1, degree: 1 },
  { shape: "ring", k: 2, degree: 2 },
  { shape: "shell", k: 3, degree: 1 },
];

/** @returns {import("./figures.js").Target[]} */
export function measureLimits() {
  /** @type {Record<string, number>[]} */
  const samples = [];
  const rows = [];
  for (const solid of SOLIDS) {
    const argument = JSON.stringify(solid);
    say(argument);
    const sample = JSON.parse(output([process.execPath, "bench/largest-solid.js", argument]));
    samples.push(sample);
    const { n, unknowns, setup_s, megabytes } = sample;
    rows.push({ ...solid, n, unknowns, s: toThreeDigits(setup_s), MB: Math.round(megabytes) });
  }
  console.table(rows);

  /** @param {string} key */
  const largest = (key) => Math.max(...samples.map((sample) => figureOf(sample, key)));
  return [
    { name: "Memory of the largest solid, MB", value: largest("megabytes"), atMost: 2000 },
    { name: "A larger one is refused after, ms", value: largest("refusal_ms"), atMost: 1000 },
  ];
}
