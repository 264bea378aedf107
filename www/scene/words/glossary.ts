// What the page's words mean.

import type { Kind } from "../physics/kinds.ts";
import { physicsOf } from "../physics/physics.ts";
import type { Boundary, Family, Projection } from "../setup.ts";
import { BOUNDARIES } from "./labels.ts";

export type Term = [name: string, meaning: string];

const OPEN = "A wave that meets it head on leaves for good. A slanting one is partly reflected.";

export function boundaryTerm(kind: Kind, boundary: Boundary): Term {
  const meaning = boundary === "open" ? OPEN : physicsOf(kind).boundaries[boundary];
  return [`${BOUNDARIES[boundary]} boundary`, meaning];
}

export const FAMILY_TERMS: Record<Family, Term> = {
  trimmed: [
    "Trimmed",
    "The smaller family of elements: Lagrange (P), in 3D Nédélec’s first kind (N1), Raviart–Thomas (RT) and discontinuous (DG).",
  ],
  full: [
    "Full",
    "The larger family, of whole polynomials: Lagrange (P), in 3D Nédélec’s second kind (N2), Brezzi–Douglas–Marini (BDM) and discontinuous (DG).",
  ],
  nodal: [
    "Nodal",
    "The counterexample: each component of μ is continuous (P), and σ and ω are discontinuous (DG). The other two families are mixed elements, which make a complex. This one makes none, and is wrong at an inward corner.",
  ],
};

export const PROJECTION_TERMS: Record<Projection, Term> = {
  ih: ["Iₕ", "The paper’s way to put initial data on the mesh. It fits the derivative first."],
  l2: ["L2", "Puts initial data on the mesh by least squares, which suits data that jumps."],
};

export const OTHER_TERMS: Term[] = [
  [
    "k",
    "u is a k-form. In the plane that is a value at points (0), a flow across lines (1) or a density (2). In a solid it is a value (0), a field along lines (1), a flow across surfaces (2) or a density (3).",
  ],
  [
    "Complex",
    "The spaces V⁰, V¹, … of such forms, joined by curl and div, and in a solid by grad, curl and div. Two of these in a row give 0.",
  ],
  ["‖v‖", "The L2 norm: the root of the integral of |v|² over the domain."],
  [
    "Drift",
    "How far E or H is from its start E₀ or H₀, as a share of it. Work that a source or a poke has done is taken off, and what is lost is put back. Round-off is about 10⁻¹⁶.",
  ],
  [
    "Lost",
    "The energy that damping and open sides have taken. E² − E₀² = work − lost, to round-off.",
  ],
  ["Error", "‖U − Uₕ‖, the distance of the computed fields from the exact ones, U = (σ, μ, ω)."],
  ["Bound", "The paper proves that E stays under E(0) + 2∫‖f‖ dt."],
  ["Poke, probe", "A poke adds a bump to μ. The probe plots the field at one point."],
  [
    "Draw",
    "A wall takes cells out of the mesh, and the oscillator is a small source. A click on a side makes it natural, open or essential in turn.",
  ],
  [
    "Parts of μ",
    "A vector μ is a curl, plus a gradient, plus a harmonic field that has neither curl nor div.",
  ],
  [
    "Mode, λ",
    "A standing wave, whose μ keeps its shape and swings like cos λt. It trades energy with σ or with ω, which is its family, or it is harmonic and has λ = 0.",
  ],
  [
    "Phase plane",
    "A mode as a point: its share of μ across, and of λu upward. The exact one, a hollow ring, runs round the grey circle.",
  ],
  [
    "Slice, levels",
    "A solid is cut open along a plane, the slice. In the open part stand a vector’s arrows, or a scalar’s levels: the two surfaces on which it is ±30% of the colour bar’s end.",
  ],
  [
    "Δt, integrator",
    "The time step, and the rule that takes it. Crank–Nicolson is the paper’s. Crank–Nicolson 4 and RK4 (Runge–Kutta) are of order 4.",
  ],
  [
    "n, h, degree",
    "The mesh is about n cells across, each of size about h = 1/n. On each, a field is a polynomial of about that degree. Its coefficients are the unknowns.",
  ],
  [
    "Essential, natural",
    "An essential boundary condition is built into the elements. A natural one follows from the weak form.",
  ],
  FAMILY_TERMS.trimmed,
  FAMILY_TERMS.full,
  FAMILY_TERMS.nodal,
  PROJECTION_TERMS.ih,
  PROJECTION_TERMS.l2,
];
