/// <reference lib="esnext.disposable" />

import type { InitInput } from "../pkg/hodge_wave.js";

export type {
  Boundary,
  BoundaryRule,
  Derivatives,
  Diagonal,
  Domain,
  Energies,
  Errors,
  Family,
  Fields,
  Formulas,
  GmshFile,
  InitialData,
  Integrator,
  Matrices,
  Medium,
  Mode,
  ModeFamily,
  Projection,
  Refusal,
  Setup,
  Shape,
  ShapeMesh,
  SparseMatrix,
  TetrahedralMesh,
  Triangulation,
} from "../pkg/hodge_wave.js";
export { readGmsh, Simulation } from "../pkg/hodge_wave.js";

/** Loads the solver. Await it once before anything else. */
export default function init(options?: {
  module_or_path: InitInput | Promise<InitInput>;
}): Promise<unknown>;
