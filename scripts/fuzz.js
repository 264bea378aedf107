// Fuzzes the two parsers with libFuzzer: npm run fuzz -- [seconds for each] [formula | gmsh]

import { cpSync, mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { readJson, root } from "./lib/project.js";
import { ensureRust } from "./lib/rust.js";
import { chooseParts, fail, run, say } from "./lib/shell.js";
import { ensureCargoProgram } from "./lib/tools.js";

const CARGO_FUZZ_VERSION = "0.13.1";
const DEFAULT_SECONDS = "600";
/** An input that takes longer counts as a hang. */
const SECONDS_FOR_AN_INPUT = 10;
/** A little more than the longest formula that is allowed. */
const MOST_INPUT_BYTES = 12_000;
/** The second and third lines define a and b. */
const WITH_DEFINITIONS = "b ? a sin(t) : 0\nexp(-9 x^2)\nt < 0.15 or a > y";

/** @param {string} corpus */
function seedFormulas(corpus) {
  /** @type {{ typed?: string }[]} */
  const rows = [...readJson("tests/data/formulas.json"), ...readJson("tests/data/inputs.json")];
  const formulas = [...rows.flatMap(({ typed }) => typed ?? []), WITH_DEFINITIONS];
  mkdirSync(corpus, { recursive: true });
  for (const [index, formula] of formulas.entries()) {
    writeFileSync(join(corpus, String(index)), formula);
  }
}

/** @param {string} corpus */
function seedMeshes(corpus) {
  for (const folder of ["meshes", "solid-meshes"]) {
    cpSync(join(root, "tests/data", folder), corpus, { recursive: true });
  }
}

const [seconds = DEFAULT_SECONDS, ...names] = process.argv.slice(2);
if (!/^\d+$/.test(seconds)) {
  fail(`"${seconds}" is no whole number of seconds. For example: npm run fuzz -- 60 formula`);
}
const targets = chooseParts({ formula: seedFormulas, gmsh: seedMeshes }, "target", names);

ensureRust();
ensureCargoProgram("cargo-fuzz", CARGO_FUZZ_VERSION);

// Link-time optimisation would leave the crate without the coverage that guides the fuzzer.
const env = { ...process.env, CARGO_PROFILE_RELEASE_LTO: "off" };
// The crate has no unsafe code, so a sanitizer would add nothing but a need for nightly Rust.
const fuzz = ["cargo", "fuzz", "run", "--sanitizer", "none", "--debug-assertions"];
const limits = [
  `-max_total_time=${seconds}`,
  `-timeout=${SECONDS_FOR_AN_INPUT}`,
  `-max_len=${MOST_INPUT_BYTES}`,
];
for (const [target, seed] of targets) {
  say(`Fuzzing ${target} for ${seconds} s`);
  const corpus = join(root, "target/corpus", target);
  seed(corpus);
  run([...fuzz, target, corpus, "--", ...limits], { env });
}
