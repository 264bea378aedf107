/// <reference lib="esnext.disposable" />

export type {
  Axis,
  Boundary,
  BoundaryRule,
  Curve,
  Derivatives,
  Diagonal,
  Domain,
  Energies,
  EnergiesWithLoss,
  Errors,
  Family,
  Fields,
  Formulas,
  GmshFile,
  InitialData,
  Integrator,
  Material,
  Matrices,
  Medium,
  MeshFile,
  Mode,
  ModeFamily,
  Projection,
  Refusal,
  Setup,
  Shape,
  ShapeMesh,
  SparseMatrix,
  SurfaceMesh,
  TetrahedralMesh,
  Triangulation,
} from "../pkg/solver.js";
export { readGmsh, readMesh, Simulation } from "../pkg/solver.js";

/** Loads the solver. Await it once before anything else. */
export default function init(options?: {
  /**
   * hodge_wave_bg.wasm, if it is not beside the package's code: its address, its bytes, a Request, a
   * Response, a WebAssembly.Module, or a promise of one of these. In Node it may be a path too.
   */
  module_or_path?: string | object | undefined;
}): Promise<unknown>;
