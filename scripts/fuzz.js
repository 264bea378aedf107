// Fuzzes the two parsers with libFuzzer: npm run fuzz -- [seconds for each] [formula | gmsh]

import { cpSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { root, run, say, which } from "./lib/shell.js";
import { cargoInstall, ensureToolchain } from "./lib/toolchain.js";

const [seconds = "600", ...chosen] = process.argv.slice(2);
const corpus = (/** @type {string} */ target) => join(root, "target/corpus", target);

ensureToolchain();
if (!which("cargo-fuzz")) cargoInstall("cargo-fuzz", "0.13.1");

cpSync(join(root, "tests/data/meshes"), corpus("gmsh"), { recursive: true });
mkdirSync(corpus("formula"), { recursive: true });
/** @type {{ typed: string }[]} */
const formulas = JSON.parse(readFileSync(join(root, "tests/data/formulas.json"), "utf8"));
for (const [i, { typed }] of formulas.entries()) {
  writeFileSync(join(corpus("formula"), String(i)), typed);
}

// Link-time optimisation would leave the crate without the coverage that guides the fuzzer.
const env = { ...process.env, CARGO_PROFILE_RELEASE_LTO: "off" };
for (const target of chosen.length > 0 ? chosen : ["formula", "gmsh"]) {
  say(`Fuzzing ${target} for ${seconds} s`);
  // The crate has no unsafe code, so a sanitizer would add nothing but a need for nightly Rust.
  const fuzz = ["cargo", "fuzz", "run", "--sanitizer", "none", "--debug-assertions", target];
  const limits = [`-max_total_time=${seconds}`, "-timeout=10", "-max_len=12000"];
  run([...fuzz, corpus(target), "--", ...limits], { env });
}
