// Where the project's files are, and what its manifests say.

import { readFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";

export const root = fileURLToPath(new URL("../..", import.meta.url));

/** Where tools go that the project installs for itself. */
export const cache = join(process.env.XDG_CACHE_HOME || join(homedir(), ".cache"), "hodge-wave");

/** The address of the built page. */
export const PAGE_URL = pathToFileURL(join(root, "dist/hodge-wave.html")).href;

export const WASM_TARGET = "wasm32-unknown-unknown";

/** @param {string} file A path from the project's root. */
export function readText(file) {
  return readFileSync(join(root, file), "utf8");
}

/** @param {string} file A path from the project's root. */
export function readJson(file) {
  return JSON.parse(readText(file));
}

/**
 * What the first group of a pattern matches in one of the project's files.
 * @param {string} file
 * @param {RegExp} pattern
 */
export function findIn(file, pattern) {
  const found = readText(file).match(pattern)?.[1];
  if (found === undefined) {
    throw new Error(`${file} has nothing that matches ${pattern}`);
  }
  return found;
}

/** The oldest Rust that builds the project, such as "1.88". */
export function oldestRust() {
  return findIn("Cargo.toml", /^rust-version = "(.+)"/m);
}

/**
 * @param {string} lockFile
 * @param {string} crate
 */
export function lockedVersion(lockFile, crate) {
  return findIn(lockFile, new RegExp(`name = "${crate}"\\s+version = "(.+)"`));
}
