// Results that a program for release c9766b4 writes itself, as a test's double or a first value does.
// They compile only while no result type gains a required member. Never change them to suit one.

import type {
  Derivatives,
  Energies,
  GmshFile,
  Matrices,
  Mode,
  ModeFamily,
  Refusal,
  SparseMatrix,
} from "hodge-wave";

export const energies: Energies = { E: 0, H: 0, work: 0, lost: 0, norms: { mu: 0 } };
export const lost: number = energies.lost;
export const mode: Mode = { frequency: 0, family: "harmonic" };
export const refusal: Refusal = { reason: "" };
export const matrix: SparseMatrix = {
  rows: 0,
  columns: 0,
  indptr: new Int32Array(1),
  indices: new Int32Array(),
  data: new Float64Array(),
};
export const d: Derivatives<SparseMatrix> = {};
export const matrices: Matrices<SparseMatrix> = { mass: { mu: matrix }, d };
export const file: GmshFile = {
  mesh: { points: [], triangles: [], tetrahedra: [[0, 0, 0, 0]], groups: { lid: [[0]] } },
  notes: [],
};

/** A union in a result gains no member either. */
export const colours: Record<ModeFamily, string> = { harmonic: "", sigma: "", omega: "" };
