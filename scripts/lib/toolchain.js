// Installs whatever the build lacks: the wasm target, wasm-pack, wasm-bindgen and the npm packages.

import { existsSync, readFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { hasDebianRust, isDebian12, TARGET, useDebianRust } from "./debian-rust.js";
import { attempt, cache, fail, output, putOnPath, root, run, say, which } from "./shell.js";

const WASM_PACK = "0.15.1";

/** @param {string} file */
const read = (file) => readFileSync(join(root, file), "utf8");

export function ensureToolchain() {
  ensureRust();
  putOnPath(join(cache, "bin"));
  if (!which("wasm-pack")) cargoInstall("wasm-pack", WASM_PACK);
  // The command must be of the very version of the library.
  const bindgen = read("Cargo.lock").match(/name = "wasm-bindgen"\s+version = "(.+)"/)?.[1] ?? "";
  if (output(["wasm-bindgen", "--version"])?.split(" ")[1] !== bindgen) {
    cargoInstall("wasm-bindgen-cli", bindgen);
  }
  ensurePackages();
}

function ensureRust() {
  if (!which("cargo")) putOnPath(join(homedir(), ".cargo", "bin"));
  const library = output(["rustc", "--print", "target-libdir", "--target", TARGET]);
  if (hasDebianRust() && (!library || !existsSync(library) || library.startsWith("/usr/lib"))) {
    useDebianRust();
    return;
  }
  if (!library || !existsSync(library)) {
    say("Adding Rust's WebAssembly target");
    const add = ["rustup", "target", "add", TARGET];
    if (!attempt(add, { timeout: 300_000 })) {
      if (!isDebian12())
        fail(`Install Rust from https://rustup.rs, then run:\n\n    ${add.join(" ")}`);
      say("rustup cannot fetch the target, so Debian's Rust is used");
      useDebianRust();
    }
  }
  const needed = Number(read("Cargo.toml").match(/rust-version = "1\.(\d+)/)?.[1]);
  if (Number(output(["rustc", "--version"])?.split(".")[1]) < needed) {
    fail(`This needs Rust 1.${needed} or later. Run:\n\n    rustup update stable`);
  }
}

export function ensureLinters() {
  if (output(["cargo", "clippy", "--version"]) && output(["cargo", "fmt", "--version"])) return;
  say("Adding clippy and rustfmt");
  run(["rustup", "component", "add", "clippy", "rustfmt"]);
}

/**
 * @param {string} name
 * @param {string} version
 */
export function cargoInstall(name, version) {
  say(`Compiling ${name} ${version} into ${cache} (once, a few minutes)`);
  const install = ["cargo", "install", name, "--version", version, "--debug", "--root", cache];
  // A tool's own lock file may name crates that have since been withdrawn.
  if (!attempt([...install, "--locked"])) run(install);
}

function ensurePackages() {
  /** @type {{ packages: Record<string, { version: string }> }} */
  const lock = JSON.parse(read("package-lock.json"));
  const isCurrent = (/** @type {string} */ name) => {
    const manifest = `node_modules/${name}/package.json`;
    const wanted = lock.packages[`node_modules/${name}`]?.version;
    return existsSync(join(root, manifest)) && JSON.parse(read(manifest)).version === wanted;
  };
  if (Object.keys(JSON.parse(read("package.json")).devDependencies).every(isCurrent)) return;
  say("Installing the npm packages");
  // The flags undo what an outer `npm pack --dry-run` or `npm install --global` hands down.
  run([
    "npm",
    "ci",
    "--include=dev",
    "--ignore-scripts",
    "--dry-run=false",
    "--global=false",
    "--no-audit",
    "--no-fund",
  ]);
}

/**
 * The command that runs a program of an installed npm package.
 * @param {string} name
 * @param {string} program
 */
export function packageCommand(name, program) {
  const folder = join("node_modules", name);
  return [
    process.execPath,
    join(root, folder, JSON.parse(read(`${folder}/package.json`)).bin[program]),
  ];
}
