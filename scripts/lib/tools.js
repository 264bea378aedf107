// The programs that the project gets for itself. Each version has its own folder in the cache, so
// none takes the place of another, or of one of the user's.

import { createHash } from "node:crypto";
import { copyFileSync, existsSync, mkdirSync, renameSync } from "node:fs";
import { basename, join } from "node:path";
import { cargoBuild } from "./cargo.js";
import { cache, lockedVersion, readText, root } from "./project.js";
import { attempt, fail, programIn, putOnPath, run, say, tryOutput, which } from "./shell.js";

const RUFF_VERSION = "0.17.8";

/**
 * A crate in scripts/ that builds programs.
 * @typedef {object} ToolCrate
 * @property {string} name Its folder.
 * @property {string[]} sources Its source files.
 * @property {string[]} packages The packages that hold the programs.
 * @property {string[]} programs
 */

/** @type {ToolCrate} */
const BINDGEN = {
  name: "bindgen",
  sources: ["main.rs"],
  packages: ["hodge-wave-bindgen"],
  programs: ["hodge-wave-bindgen"],
};

/** @type {ToolCrate} */
const REORDER = {
  name: "reorder",
  sources: ["main.rs", "functions.rs", "locals.rs", "similarity.rs"],
  packages: ["hodge-wave-reorder"],
  programs: ["hodge-wave-reorder"],
};

/** @type {ToolCrate} */
const TEST_TOOLS = {
  name: "test-tools",
  sources: ["lib.rs"],
  packages: ["wasm-pack", "wasm-bindgen-cli"],
  programs: ["wasm-pack", "wasm-bindgen", "wasm-bindgen-test-runner"],
};

/**
 * The flags that point cargo at a tool crate.
 * @param {string} name
 */
export function toolCrateFlags(name) {
  const manifest = join(root, "scripts", name, "Cargo.toml");
  return ["--manifest-path", manifest, "--target-dir", join(root, "target/tools", name)];
}

/** wasm-bindgen's programs work only with the very same version of its library. */
function neededBindgen() {
  return lockedVersion("Cargo.lock", "wasm-bindgen");
}

function hasBindgenOnPath() {
  return tryOutput(["wasm-bindgen", "--version"])?.split(" ")[1] === neededBindgen();
}

/** @param {ToolCrate} crate */
function checkBindgenVersion(crate) {
  const folder = `scripts/${crate.name}`;
  const needed = neededBindgen();
  const locked = lockedVersion(`${folder}/Cargo.lock`, "wasm-bindgen-cli-support");
  if (locked !== needed) {
    const dependency = crate === BINDGEN ? "wasm-bindgen-cli-support" : "wasm-bindgen-cli";
    const update = `cargo update --manifest-path ${folder}/Cargo.toml ${dependency}`;
    const cause = `The crate has wasm-bindgen ${needed}, but ${folder} has ${locked}.`;
    fail(`${cause} Run:\n\n    ${update} --precise ${needed}`);
  }
}

/**
 * The crate's folder in the cache, which is named for its contents.
 * @param {ToolCrate} crate
 */
function cacheFolderOf(crate) {
  const hash = createHash("sha256");
  for (const file of ["Cargo.toml", "Cargo.lock", ...crate.sources]) {
    hash.update(readText(`scripts/${crate.name}/${file}`));
  }
  return join(cache, `${crate.name}-${hash.digest("hex").slice(0, 12)}`);
}

/**
 * Compiles a tool crate unless that has been done, and gives the folder of its programs.
 * @param {ToolCrate} crate
 */
function ensureToolCrate(crate) {
  const folder = cacheFolderOf(crate);
  const destinations = crate.programs.map((program) => programIn(folder, program));
  if (destinations.every((path) => existsSync(path))) {
    return folder;
  }

  say(`Compiling ${crate.programs.join(", ")} into ${folder} (once)`);
  const packages = crate.packages.map((name) => `--package=${name}`);
  const programs = crate.programs.map((name) => `--bin=${name}`);
  const pathOf = cargoBuild(["build", ...toolCrateFlags(crate.name), ...packages, ...programs]);
  mkdirSync(folder, { recursive: true });
  for (const destination of destinations) {
    // A copy that is cut short must not pass for the program.
    const partial = `${destination}.${process.pid}`;
    copyFileSync(pathOf(basename(destination)), partial);
    renameSync(partial, destination);
  }
  return folder;
}

/**
 * Gets a wasm-bindgen, and gives the command that binds a module for the web.
 * @returns {(module: string, folder: string) => string[]}
 */
export function ensureBindgen() {
  if (hasBindgenOnPath()) {
    return (module, folder) => ["wasm-bindgen", "--target", "web", "--out-dir", folder, module];
  }
  checkBindgenVersion(BINDGEN);
  const program = programIn(ensureToolCrate(BINDGEN), "hodge-wave-bindgen");
  return (module, folder) => [program, module, folder];
}

/** Gets the program that reorders a module's code for gzip, and gives its path. */
export function ensureReorder() {
  return programIn(ensureToolCrate(REORDER), "hodge-wave-reorder");
}

/** Leaves on PATH wasm-pack, and the wasm-bindgen and test runner that it calls. */
export function ensureWasmPack() {
  if (which("wasm-pack") && which("wasm-bindgen-test-runner") && hasBindgenOnPath()) {
    return;
  }
  checkBindgenVersion(TEST_TOOLS);
  putOnPath(ensureToolCrate(TEST_TOOLS));
}

/**
 * Leaves on PATH the program of a crate on crates.io, and gives its path.
 * @param {string} name
 * @param {string} version What is compiled if the user has none.
 */
export function ensureCargoProgram(name, version) {
  const onPath = which(name);
  if (onPath) {
    return onPath;
  }
  const folder = join(cache, `${name}-${version}`);
  const bin = join(folder, "bin");
  if (!existsSync(programIn(bin, name))) {
    say(`Compiling ${name} ${version} into ${folder} (once, a few minutes)`);
    const install = ["cargo", "install", name, "--version", version, "--debug", "--root", folder];
    if (!attempt([...install, "--locked"])) {
      // Its lock file may name crates that have since been withdrawn. Those that take their place
      // must suit this Rust.
      const env = { ...process.env, CARGO_RESOLVER_INCOMPATIBLE_RUST_VERSIONS: "fallback" };
      run(install, { env });
    }
  }
  putOnPath(bin);
  return programIn(bin, name);
}

/** The path of Ruff, the linter for Python, or `undefined` if there is no pip to fetch it. */
export function ensureRuff() {
  const folder = join(cache, `ruff-${RUFF_VERSION}`);
  const ruff = programIn(join(folder, "bin"), "ruff");
  if (existsSync(ruff)) {
    return ruff;
  }
  const python = which("python3", "python");
  if (!python || !tryOutput([python, "-m", "pip", "--version"])) {
    return undefined;
  }
  say(`Fetching Ruff into ${folder}`);
  run([python, "-m", "pip", "install", "--quiet", "--target", folder, `ruff==${RUFF_VERSION}`]);
  return ruff;
}
