// Chooses a Rust that can build the project, before anything is compiled.
//
// In order: the one on PATH, the one from `npm run setup:debian`, and rustup's. The choice holds for
// this script alone. The only changes to the user's Rust are what rustup adds to it.

import { existsSync } from "node:fs";
import { homedir } from "node:os";
import { dirname, join } from "node:path";
import { DEBIAN_RUST_BIN } from "./debian-rust.js";
import { checkNode } from "./node.js";
import { oldestRust, WASM_TARGET } from "./project.js";
import { attempt, fail, programIn, putOnPath, say, tryOutput, which } from "./shell.js";

const RUSTUP_PROXIES = join(process.env.CARGO_HOME || join(homedir(), ".cargo"), "bin");
const USUAL_RUSTUP = programIn(RUSTUP_PROXIES, "rustup");
const DOWNLOAD_MILLISECONDS = 300_000;

const ADD_TARGET = `rustup target add ${WASM_TARGET}`;
const DEBIAN_ROUTE = `On Debian 12, this unpacks Debian's Rust for the project alone, without root:

    npm run setup:debian`;

/**
 * Why a Rust cannot build the project.
 * @typedef {{ kind: "absent" | "old" | "no target", cause: string }} Fault
 */

/**
 * Whether the first version in a text, such as "rustc 1.95.0", is before another.
 * @param {string} text
 * @param {string} version
 */
export function isOlder(text, version) {
  return minorVersion(text) < minorVersion(version);
}

/** @param {string} text */
function minorVersion(text) {
  const minor = text.match(/\b1\.(\d+)/)?.[1];
  if (minor === undefined) {
    fail(`"${text}" names no version of Rust.`);
  }
  return Number(minor);
}

/**
 * @param {string | undefined} rustc
 * @param {string | undefined} cargo
 * @returns {Fault | undefined}
 */
function findFault(rustc, cargo) {
  if (!rustc || !cargo) {
    return { kind: "absent", cause: `There is no ${rustc ? "cargo" : "rustc"} on PATH.` };
  }
  const needed = oldestRust();
  for (const program of [rustc, cargo]) {
    const version = tryOutput([program, "--version"]);
    if (!version) {
      return { kind: "absent", cause: `${program} does not run.` };
    }
    if (isOlder(version, needed)) {
      const cause = `${program} is ${version}, and this needs Rust ${needed} or later.`;
      return { kind: "old", cause };
    }
  }
  const library = tryOutput([rustc, "--print", "target-libdir", "--target", WASM_TARGET]);
  if (!library || !existsSync(library)) {
    return { kind: "no target", cause: `${rustc} lacks the target ${WASM_TARGET}.` };
  }
  return undefined;
}

/** @param {string} folder */
function findFaultIn(folder) {
  return findFault(programIn(folder, "rustc"), programIn(folder, "cargo"));
}

function findRustup() {
  return which("rustup") ?? (existsSync(USUAL_RUSTUP) ? USUAL_RUSTUP : undefined);
}

/**
 * @param {string} rustup
 * @param {Fault} faultOnPath
 */
function useRustup(rustup, faultOnPath) {
  const rustc = tryOutput([rustup, "which", "rustc"]);
  if (!rustc) {
    const remedy = "rustup has no toolchain. Run:\n\n    rustup default stable";
    fail(`${faultOnPath.cause} ${remedy}\n\n${DEBIAN_ROUTE}`);
  }
  // The proxies are better than the toolchain's own programs: they tell the linker where LLVM is.
  const folder = existsSync(USUAL_RUSTUP) ? RUSTUP_PROXIES : dirname(rustc);
  if (which("rustc") !== programIn(folder, "rustc")) {
    say(`${faultOnPath.cause} Using rustup's Rust, in ${folder}`);
  }
  putOnPath(folder);

  let fault = findFaultIn(folder);
  if (fault?.kind === "no target") {
    say("Adding Rust's WebAssembly target");
    attempt([rustup, "target", "add", WASM_TARGET], { timeout: DOWNLOAD_MILLISECONDS });
    fault = findFaultIn(folder);
  }
  if (fault) {
    const remedy = fault.kind === "no target" ? ADD_TARGET : "rustup update";
    fail(`${fault.cause} Run:\n\n    ${remedy}\n\n${DEBIAN_ROUTE}`);
  }
}

/** Leaves first on PATH a Rust that is new enough and has the wasm target, or ends the script. */
export function ensureRust() {
  // Nothing should be fetched or compiled for a build that Node could not finish.
  checkNode();
  // Cargo calls the compiler in RUSTC, whatever is on PATH.
  const namedRustc = process.env.RUSTC;
  const fault = findFault(namedRustc || which("rustc"), which("cargo"));
  if (!fault) {
    return;
  }
  if (namedRustc) {
    fail(`${fault.cause} The variable RUSTC chooses the compiler. Unset it, or name another.`);
  }
  if (!findFaultIn(DEBIAN_RUST_BIN)) {
    say(`Using Debian's Rust, in ${DEBIAN_RUST_BIN}`);
    putOnPath(DEBIAN_RUST_BIN);
    return;
  }
  const rustup = findRustup();
  if (!rustup) {
    const remedy = "Install rustup from https://rustup.rs, and try again.";
    fail(`${fault.cause} ${remedy}\n\n${DEBIAN_ROUTE}`);
  }
  useRustup(rustup, fault);
}

function hasLinters() {
  return tryOutput(["cargo", "clippy", "--version"]) && tryOutput(["cargo", "fmt", "--version"]);
}

export function ensureRustLinters() {
  if (hasLinters()) {
    return;
  }
  const rustup = findRustup();
  if (rustup) {
    say("Adding clippy and rustfmt");
    attempt([rustup, "component", "add", "clippy", "rustfmt"]);
  }
  if (!hasLinters()) {
    fail(`${which("cargo")} lacks clippy or rustfmt. Install them from where it came.`);
  }
}
