export type Integrator =
  "crank-nicolson" | "crank-nicolson-4" | "backward-euler" | "forward-euler" | "leapfrog" | "rk4";

export type Shape = "square" | "l-shape" | "disc" | "annulus" | "two-holes";

/** A shape in the unit square, about `n` cells across. */
export interface ShapeMesh {
  /** Default "square". */
  shape?: Shape;
  n: number;
  /** "down", the default, runs from upper left to lower right. */
  diagonal?: "down" | "up";
}

/** Triangles of either orientation, as indices into `points` counted from 0. */
export interface Triangulation {
  points: readonly (readonly number[])[];
  triangles: readonly (readonly number[])[];
}

/** One formula in x, y and t for each component. A missing field is zero. */
export interface Formulas {
  /** σ = δu and ω = du follow from it. */
  u?: readonly string[];
  sigma?: readonly string[];
  mu?: readonly string[];
  omega?: readonly string[];
}

export interface Setup {
  version?: 1;
  /** The form degree of u. */
  k: 0 | 1 | 2;
  /** Default 2. */
  degree?: 1 | 2 | 3 | 4;
  /** Default "trimmed". */
  family?: "trimmed" | "full";
  /** Default "essential". */
  boundary?: "essential" | "natural";
  mesh: ShapeMesh | Triangulation;
  dt: number;
  /** Default "crank-nicolson". */
  integrator?: Integrator;
  /** How the initial data enters the spaces. Default "ih", the paper's I_h. */
  projection?: "ih" | "l2";
  initial?: Formulas;
  source?: readonly string[];
  /** With `u`, the fields and any missing initial data and source are derived. */
  exact?: Formulas;
}

/** A value for each field. σ is absent for k = 0, and ω for k = 2. */
export interface Fields<T> {
  sigma?: T;
  mu: T;
  omega?: T;
}

export interface Energies {
  /** E² = ‖σ‖² + ‖μ‖² + ‖ω‖² */
  E: number;
  /** H² = ‖dσ‖² + ‖dμ‖² + ‖δ_h μ‖² + ‖δ_h ω‖² */
  H: number;
  /** 2 Σ Δt (f, μ) so far. With Crank–Nicolson it equals E² − E²(0). */
  work: number;
  norms: Fields<number>;
}

/** L2 distances from the exact solution. */
export interface Errors extends Fields<number> {
  d_sigma?: number;
  d_mu?: number;
  /** ‖𝒜u − 𝒜_h U_h‖ */
  energy_norm: number;
}

export interface GmshFile {
  mesh: { points: [number, number][]; triangles: [number, number, number][] };
  /** What was changed or left out on the way. */
  notes: string[];
}
