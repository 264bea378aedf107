// Fuzzes the formula parser and the readers of meshes with libFuzzer: npm run fuzz -- [seconds for each] [formula | gmsh | model]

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
/** The fuzzer reads only the start of a long file, which is no whole model. */
const SMALL_MODELS = {
  obj: "v 0 0 0\nv 2 0 0\nv 2 2 0\nv 1 1 0\nv 0 2 0\nv 1 0 0\nv 1 1 1\nf 1 6 2 3 4 5\nf 1/1 2/2 -1\nf 1 2 6\n",
  off: "OFF\n5 3 0\n0 0 0\n1 0 0\n1 1 0\n0 1 0\n0 0 1\n4 0 1 2 3\n3 0 1 4\n3 0 4 3\n",
  stl: "solid\nfacet normal 0 0 1\nouter loop\nvertex 0 0 0\nvertex 1 0 0\nvertex 0 1 0\nendloop\nendfacet\nendsolid\n",
  ply: "ply\nformat ascii 1.0\nelement vertex 3\nproperty float x\nproperty float y\nproperty float z\nelement face 1\nproperty list uchar int vertex_indices\nend_header\n0 0 0\n1 0 0\n0 1 1\n3 0 1 2\n",
};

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
  for (const folder of ["meshes", "solid-meshes", "curved-meshes", "files"]) {
    cpSync(join(root, "tests/data", folder), corpus, { recursive: true });
  }
}

/** @param {string} corpus */
function seedModels(corpus) {
  seedMeshes(corpus);
  for (const [format, text] of Object.entries(SMALL_MODELS)) {
    writeFileSync(join(corpus, `small.${format}`), text);
  }
}

const [seconds = DEFAULT_SECONDS, ...names] = process.argv.slice(2);
if (!/^\d+$/.test(seconds)) {
  fail(`"${seconds}" is no whole number of seconds. For example: npm run fuzz -- 60 formula`);
}
const targets = chooseParts(
  { formula: seedFormulas, gmsh: seedMeshes, model: seedModels },
  "target",
  names,
);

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
