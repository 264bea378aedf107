// Running other programs, on any system.

import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { homedir } from "node:os";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("../..", import.meta.url));
/** Where tools go that the project installs for itself. */
export const cache = join(process.env.XDG_CACHE_HOME ?? join(homedir(), ".cache"), "hodge-wave");
export const isRoot = process.getuid?.() === 0;
const isWindows = process.platform === "win32";

/** @typedef {import("node:child_process").SpawnSyncOptions} Options */

/** @param {string} message */
export function say(message) {
  console.error(`\n▸ ${message}`);
}

/**
 * @param {string} message
 * @returns {never}
 */
export function fail(message) {
  console.error(`\n✗ ${message}`);
  process.exit(1);
}

/**
 * @param {string[]} command
 * @param {Options} options
 */
function spawn([program = "", ...args], options) {
  // On Windows npm is a batch file, which only a shell runs.
  const shell = isWindows && program === "npm";
  const words = shell ? args.map((arg) => `"${arg}"`) : args;
  return spawnSync(program, words, { cwd: root, shell, maxBuffer: 1 << 28, ...options });
}

/**
 * Runs a command, and says whether it succeeded.
 * @param {string[]} command
 * @param {Options} [options]
 */
export function attempt(command, options) {
  // Standard output stays free for what the calling command prints, such as `npm pack --json`.
  return spawn(command, { stdio: ["inherit", 2, 2], ...options }).status === 0;
}

/**
 * Runs a command, and ends the script if it fails.
 * @param {string[]} command
 * @param {Options} [options]
 */
export function run(command, options) {
  if (!attempt(command, options)) fail(`This failed: ${command.join(" ")}`);
}

/**
 * What a command prints, or nothing if it fails.
 * @param {string[]} command
 * @param {Options} [options]
 */
export function output(command, options) {
  const result = spawn(command, { encoding: "utf8", ...options });
  return result.status === 0 ? String(result.stdout).trim() : undefined;
}

/**
 * The path of the first of these programs that is on PATH.
 * @param {string[]} names
 */
export function which(...names) {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const files = names.map((name) => (isWindows ? `${name}.exe` : name));
  return files.flatMap((file) => folders.map((folder) => join(folder, file))).find(existsSync);
}

/** @param {string} folder */
export function putOnPath(folder) {
  process.env.PATH = `${folder}${delimiter}${process.env.PATH}`;
}

/**
 * Runs a command as root, or else ends the script and shows what to type.
 * @param {string[]} command
 */
export function runAsRoot(command) {
  const sudo = process.stdin.isTTY ? ["sudo"] : ["sudo", "-n"];
  const env = { ...process.env, DEBIAN_FRONTEND: "noninteractive" };
  if (!attempt(isRoot ? command : [...sudo, ...command], { env })) {
    fail(`Run this, and then try again:\n\n    sudo ${command.join(" ")}`);
  }
}

/** @param {string[]} packages */
export function aptInstall(packages) {
  say(`Installing ${packages.join(", ")} with apt`);
  attempt(isRoot ? ["apt-get", "update", "-qq"] : ["sudo", "-n", "apt-get", "update", "-qq"]);
  runAsRoot(["apt-get", "install", "-y", "-qq", "--no-install-recommends", ...packages]);
}
