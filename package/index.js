// The package's interface: the generated module, with clear errors while it is not loaded.

import load, * as solver from "../pkg/hodge_wave.js";

let isLoaded = false;

function checkLoaded() {
  if (!isLoaded) {
    throw new Error("hodge-wave is not loaded yet; call `await init()` first");
  }
}

/** @param {Parameters<typeof load>[0]} [options] */
export default async function init(options) {
  try {
    const exports = await load(options);
    isLoaded = true;
    return exports;
  } catch (cause) {
    const reason = cause instanceof Error ? cause.message : cause;
    const remedy = "give init({ module_or_path }) the address or the bytes of hodge_wave_bg.wasm";
    throw new Error(`hodge-wave did not load (${reason}); ${remedy}`, { cause });
  }
}

// A subclass would hide the members from a program that lists them.
export const Simulation = new Proxy(solver.Simulation, {
  construct(target, args, newTarget) {
    checkLoaded();
    return Reflect.construct(target, args, newTarget);
  },
});
Simulation.prototype.constructor = Simulation;

/** @type {typeof solver.readGmsh} */
export function readGmsh(bytes) {
  checkLoaded();
  return solver.readGmsh(bytes);
}

/** @type {typeof solver.readMesh} */
export function readMesh(bytes) {
  checkLoaded();
  return solver.readMesh(bytes);
}
