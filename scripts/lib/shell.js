// Running other programs, on any system.

import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { root } from "./project.js";

export const isRoot = process.getuid?.() === 0;
export const isWindows = process.platform === "win32";

const STANDARD_ERROR = 2;
const MOST_OUTPUT_BYTES = 256 * 1024 * 1024;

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
function spawn(command, options) {
  const [program = "", ...args] = command;
  const settings = { cwd: root, maxBuffer: MOST_OUTPUT_BYTES, ...options };
  // On Windows npm is a batch file, which only a shell runs.
  if (isWindows && program === "npm") {
    const quoted = args.map((arg) => `"${arg}"`);
    return spawnSync(program, quoted, { ...settings, shell: true });
  }
  return spawnSync(program, args, settings);
}

/**
 * Runs a command, and says whether it succeeded.
 * @param {string[]} command
 * @param {Options} [options]
 */
export function attempt(command, options) {
  // Standard output stays free for what the calling command prints, such as `npm pack --json`.
  const result = spawn(command, { stdio: ["inherit", STANDARD_ERROR, STANDARD_ERROR], ...options });
  return result.status === 0;
}

/**
 * Runs a command, and ends the script if it fails.
 * @param {string[]} command
 * @param {Options} [options]
 */
export function run(command, options) {
  if (!attempt(command, options)) {
    fail(`This failed: ${command.join(" ")}`);
  }
}

/**
 * What a command prints, or `undefined` if it fails. Its errors are not shown.
 * @param {string[]} command
 * @param {Options} [options]
 */
export function tryOutput(command, options) {
  const result = spawn(command, { encoding: "utf8", ...options });
  return result.status === 0 ? String(result.stdout).trim() : undefined;
}

/**
 * What a command prints. Its errors are shown, and the script ends if it fails.
 * @param {string[]} command
 * @param {Options} [options]
 */
export function output(command, options) {
  const printed = tryOutput(command, { stdio: ["ignore", "pipe", "inherit"], ...options });
  return printed ?? fail(`This failed: ${command.join(" ")}`);
}

/**
 * The path of a program in a folder, whether or not it is there.
 * @param {string} folder
 * @param {string} name
 */
export function programIn(folder, name) {
  return join(folder, isWindows ? `${name}.exe` : name);
}

/**
 * The path of the first of these programs that is on PATH.
 * @param {string[]} names
 */
export function which(...names) {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const paths = names.flatMap((name) => folders.map((folder) => programIn(folder, name)));
  return paths.find((path) => existsSync(path));
}

/**
 * Puts a folder first on PATH, for this script and the programs that it starts.
 * @param {string} folder
 */
export function putOnPath(folder) {
  process.env.PATH = `${folder}${delimiter}${process.env.PATH}`;
}

/**
 * The parts that the command line names, or all of them if it names none.
 * @template Part
 * @param {Record<string, Part>} parts
 * @param {string} noun What a part is called, for the error.
 * @param {string[]} [names]
 * @returns {Map<string, Part>}
 */
export function chooseParts(parts, noun, names = process.argv.slice(2)) {
  const all = new Map(Object.entries(parts));
  const known = `They are: ${[...all.keys()].join(", ")}.`;
  /** @param {string} name */
  const partOf = (name) => all.get(name) ?? fail(`There is no ${noun} "${name}". ${known}`);
  return names.length === 0 ? all : new Map(names.map((name) => [name, partOf(name)]));
}
