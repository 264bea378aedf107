// How the cube's cost grows, and the memory estimate against what the largest mesh that it admits really takes.

import { output, say } from "../scripts/lib/shell.js";
import { figureOf, toThreeDigits } from "./figures.js";
import { samplesOf } from "./peers.js";

const MEDIUM = { speed: "1 + x y", damping: "1 + x" };
const SETUPS = [
  { shape: "cube", k: 1, degree: 1 },
  { shape: "cube", k: 1, degree: 2 },
  { shape: "cube", k: 2, degree: 1 },
  { shape: "cube", k: 0, degree: 3 },
  { shape: "ball", k: 0, degree: 3 },
  { shape: "ring", k: 1, degree: 1 },
  { shape: "ring", k: 2, degree: 2 },
  { shape: "shell", k: 3, degree: 1 },
  { shape: "cube", k: 1, degree: 1, medium: MEDIUM, boundary: "open" },
  { shape: "cube", k: 2, degree: 2, medium: MEDIUM, integrator: "crank-nicolson-4" },
  { shape: "square", k: 1, degree: 2 },
  { shape: "square", k: 1, degree: 2, boundary: "open" },
  { shape: "disc", k: 0, degree: 3, medium: MEDIUM },
];

const CUBE_SIZES = [8, 12, 16, 20, 28];

function printGrowthOfCube() {
  const rows = CUBE_SIZES.map((n) => {
    const [sample = {}] = samplesOf([process.execPath, "bench/wasm-step.js", `cube:1:${n}`]);
    const keys = ["unknowns", "setup_ms", "step_ms", "megabytes"];
    return {
      n,
      ...Object.fromEntries(keys.map((key) => [key, toThreeDigits(figureOf(sample, key))])),
    };
  });
  console.table(rows);
}

/** @returns {import("./figures.js").Target[]} */
export function measureLimits() {
  printGrowthOfCube();
  /** @type {Record<string, number>[]} */
  const samples = [];
  const rows = [];
  for (const setup of SETUPS) {
    const argument = JSON.stringify(setup);
    say(argument);
    const sample = JSON.parse(output([process.execPath, "bench/largest-mesh.js", argument]));
    samples.push(sample);
    const { n, unknowns, setup_s, megabytes } = sample;
    const { shape, k, degree } = setup;
    const losses = "medium" in setup || "boundary" in setup;
    rows.push({
      shape,
      k,
      degree,
      losses,
      n,
      unknowns,
      s: toThreeDigits(setup_s),
      MB: Math.round(megabytes),
    });
  }
  console.table(rows);

  /** @param {string} key */
  const largest = (key) => Math.max(...samples.map((sample) => figureOf(sample, key)));
  return [
    { name: "Memory of the largest mesh, MB", value: largest("megabytes"), atMost: 2000 },
    { name: "A larger one is refused after, ms", value: largest("refusal_ms"), atMost: 1000 },
  ];
}
