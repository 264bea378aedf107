/// <reference lib="esnext.disposable" />

import type { InitInput } from "../pkg/hodge_wave.js";

export type {
  Energies,
  Errors,
  Fields,
  Formulas,
  GmshFile,
  Integrator,
  Setup,
  Shape,
  ShapeMesh,
  Triangulation,
} from "../pkg/hodge_wave.js";
export { readGmsh, Simulation } from "../pkg/hodge_wave.js";

/** Loads the solver. Await it once before anything else. */
export default function init(options?: {
  module_or_path: InitInput | Promise<InitInput>;
}): Promise<unknown>;
