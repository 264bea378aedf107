// What a browser or a host can deny the page: its styles, WebAssembly and workers.

import { NeverStarted, Solver } from "../../solver/client.ts";
import { messageOf } from "../../ui/text.ts";

/** The magic number and the version, which every engine accepts. */
const EMPTY_MODULE = new Uint8Array([0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0]);

/** Loads the solver. Gives a sentence on what stands in the page's way, if anything does. */
export async function findObstacle(): Promise<string | undefined> {
  if (!document.querySelector("style")?.sheet) {
    return "This site's Content-Security-Policy forbids inline styles.";
  }
  if (typeof WebAssembly === "undefined") {
    return "WebAssembly is switched off in this browser, perhaps by a mode for higher security.";
  }
  if (isWebAssemblyForbidden()) {
    return "This site's Content-Security-Policy forbids WebAssembly.";
  }
  try {
    await Solver.prepare();
    return undefined;
  } catch (error) {
    if (error instanceof NeverStarted) return `It has nowhere to compute: ${error.message}.`;
    return `This browser cannot load the solver, which is WebAssembly with SIMD (${messageOf(error)}).`;
  }
}

function isWebAssemblyForbidden(): boolean {
  try {
    new WebAssembly.Instance(new WebAssembly.Module(EMPTY_MODULE));
    return false;
  } catch {
    return true;
  }
}
