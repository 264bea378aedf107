// Node's fetch reads no files, so here the solver is loaded from disk.

import { readFile } from "node:fs/promises";
import load from "../pkg/hodge_wave.js";

export { readGmsh, Simulation } from "../pkg/hodge_wave.js";

/** @param {Parameters<typeof load>[0]} [options] */
export default async function init(options) {
  if (options) {
    return load(options);
  }
  const bytes = await readFile(new URL("../pkg/hodge_wave_bg.wasm", import.meta.url));
  return load({ module_or_path: bytes });
}
