// Node's fetch reads no files, so here a solver that is on disk is read from there.

import { readFile } from "node:fs/promises";
import load from "./index.js";

export { readGmsh, readMesh, Simulation } from "./index.js";

/** A single letter before the colon is a drive of Windows. */
const SCHEME = /^[a-z][a-z\d+.-]+:/i;

/** @typedef {import("../pkg/hodge_wave.js").InitOutput} InitOutput */

/** @type {InitOutput | undefined} */
let loaded;

/**
 * The bytes at a path or a file URL. Anything else stays as it is.
 * @param {string | object} source
 */
function readIfOnDisk(source) {
  if (typeof source !== "string" && !(source instanceof URL)) {
    return source;
  }
  const address = String(source);
  if (address.startsWith("file:")) {
    return readFile(new URL(address));
  }
  return SCHEME.test(address) ? source : readFile(address);
}

/** @param {Parameters<typeof load>[0]} [options] */
export default async function init(options) {
  if (loaded) {
    return loaded;
  }
  // wasm-bindgen also takes the source by itself.
  const isBare = options && Object.getPrototypeOf(options) !== Object.prototype;
  const given = await (isBare ? options : options?.module_or_path);
  const source = given ?? new URL("../pkg/hodge_wave_bg.wasm", import.meta.url);
  loaded = /** @type {InitOutput} */ (await load({ module_or_path: readIfOnDisk(source) }));
  return loaded;
}
