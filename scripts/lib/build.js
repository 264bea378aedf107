// The wasm package and the command in pkg/, and the page in dist/.

import { copyFileSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { cargoBuild } from "./cargo.js";
import { ensurePackages, packageCommand } from "./packages.js";
import { findIn, root, WASM_TARGET } from "./project.js";
import { ensureRust } from "./rust.js";
import { wasmEnvironment } from "./rustflags.js";
import { fail, run, say } from "./shell.js";
import { ensureBindgen, ensureReorder } from "./tools.js";

/** The size of the page, gzipped. */
const MOST_KILOBYTES = 1000;

export function build() {
  ensureRust();
  ensurePackages();
  buildSolver();
  buildCommand();
  buildPage();
}

function buildSolver() {
  const bindCommand = ensureBindgen();
  const reorder = ensureReorder();
  say("Building the solver");
  // Cargo optimises across crates only if the module is all that it is to make.
  const onlyModule = ["rustc", "--lib", "--crate-type", "cdylib"];
  const target = ["--release", "--target", WASM_TARGET];
  const pathOf = cargoBuild([...onlyModule, ...target], wasmEnvironment());
  run(bindCommand(pathOf("hodge_wave.wasm"), join(root, "pkg")));
  run([reorder, join(root, "pkg/hodge_wave_bg.wasm")]);
  writeTypesWithoutLoader();
}

/** The loader's types need TypeScript's DOM library, and the package has its own for `init`. */
function writeTypesWithoutLoader() {
  const types = findIn("pkg/hodge_wave.d.ts", /^(.*)^export type InitInput /ms);
  writeFileSync(join(root, "pkg/solver.d.ts"), types);
}

/** One file, so that the package needs no other to be installed. */
function buildCommand() {
  say("Building the command");
  run([...packageCommand("vite", "vite"), "build", "--config", "package/command/vite.config.js"]);
}

function buildPage() {
  say("Building the page");
  run([...packageCommand("vite", "vite"), "build", "--logLevel", "warn"]);
  const page = join(root, "dist/index.html");
  copyFileSync(page, join(root, "dist/hodge-wave.html"));

  const kilobytes = Math.ceil(gzipSync(readFileSync(page)).length / 1000);
  if (kilobytes > MOST_KILOBYTES) {
    fail(`The page is ${kilobytes} KB gzipped, over ${MOST_KILOBYTES}.`);
  }
  say(`dist/hodge-wave.html is ${kilobytes} KB gzipped`);
}
