// What the page's words mean.

import type { WholeField } from "./fields.ts";
import type { Boundary, Family, K, Projection } from "./setup.ts";

export type Term = [name: string, meaning: string];

/** The right side of u_tt = …, without the source. */
export const RESTORING_FORCES: Record<K, string> = {
  0: "div grad u",
  1: "grad div u − curl rot u",
  2: "div grad u",
};

export const FIELD_MEANINGS: Record<K, Partial<Record<WholeField, string>>> = {
  0: {
    u: "The height of a drumhead.",
    mu: "Its velocity.",
    omega: "Its slope, turned by a right angle. It holds the energy of stretching.",
  },
  1: {
    u: "The displacement of an elastic sheet, within its plane.",
    sigma: "Its twist: how far each spot is turned.",
    mu: "Its velocity.",
    omega: "Its expansion: how much each spot is stretched or squeezed.",
  },
  2: {
    u: "The potential of a sound wave in a gas.",
    sigma: "The flow: the velocity of the gas.",
    mu: "The pressure.",
  },
};

export const BOUNDARY_TERMS: Record<K, Record<Boundary, Term>> = {
  0: {
    essential: ["Essential boundary", "The rim is clamped: u = 0, Dirichlet’s condition."],
    natural: ["Natural boundary", "The rim is free: ∂u/∂n = 0, Neumann’s condition."],
  },
  1: {
    essential: ["Essential boundary", "The sheet slides along its rim: u·n = 0 and rot u = 0."],
    natural: ["Natural boundary", "The rim moves only in and out: u × n = 0 and div u = 0."],
  },
  2: {
    essential: ["Essential boundary", "The walls are hard: σ·n = 0, and the mean of u is 0."],
    natural: ["Natural boundary", "The pressure at the boundary stays 0, as at a pipe’s end."],
  },
};

export const FAMILY_TERMS: Record<Family, Term> = {
  trimmed: [
    "Trimmed",
    "The smaller family of elements: Lagrange (P), Raviart–Thomas (RT) and discontinuous (DG).",
  ],
  full: [
    "Full",
    "The larger family, of whole polynomials: Lagrange (P), Brezzi–Douglas–Marini (BDM) and discontinuous (DG).",
  ],
};

export const PROJECTION_TERMS: Record<Projection, Term> = {
  ih: ["Iₕ", "The paper’s way to put initial data on the mesh. It fits the derivative first."],
  l2: ["L2", "Puts initial data on the mesh by least squares, which suits data that jumps."],
};

export const OTHER_TERMS: Term[] = [
  ["k", "u is a k-form: a value at points (0), a flow across lines (1) or a density (2)."],
  [
    "Complex",
    "The spaces V⁰, V¹, V² of such forms. curl leads to V¹, div to V², and div curl = 0.",
  ],
  ["‖v‖", "The L2 norm: the root of the integral of |v|² over the domain."],
  [
    "Drift",
    "How far E or H is from its start E₀ or H₀, as a share of it. Work that a source or a poke has done is taken off. Round-off is about 10⁻¹⁶.",
  ],
  ["Error", "‖U − Uₕ‖, the distance of the computed fields from the exact ones, U = (σ, μ, ω)."],
  ["Bound", "The paper proves that E stays under E(0) + 2∫‖f‖ dt."],
  ["Poke, probe", "A poke adds a bump to μ. The probe plots the field at one point."],
  [
    "Parts of μ",
    "For k = 1, μ is a curl, plus a gradient, plus a harmonic field that has neither rot nor div.",
  ],
  [
    "Δt, integrator",
    "The time step, and the rule that takes it. Crank–Nicolson is the paper’s. Crank–Nicolson 4 and RK4 (Runge–Kutta) are of order 4.",
  ],
  [
    "n, h, degree",
    "The mesh is n cells across, each of size h = 1/n. On each, a field is a polynomial of about that degree. Its coefficients are the unknowns.",
  ],
  [
    "Essential, natural",
    "An essential boundary condition is built into the elements. A natural one follows from the weak form.",
  ],
  FAMILY_TERMS.trimmed,
  FAMILY_TERMS.full,
  PROJECTION_TERMS.ih,
  PROJECTION_TERMS.l2,
];
