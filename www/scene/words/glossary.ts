// What the page's words mean.

import type { Kind } from "../physics/kinds.ts";
import { physicsOf } from "../physics/physics.ts";
import type { Boundary, Family, Projection } from "../setup.ts";
import { BOUNDARIES } from "./labels.ts";

export type Term = [name: string, meaning: string];

const OPEN = "A wave that arrives head on leaves the domain. At an angle, part is reflected.";

export function boundaryTerm(kind: Kind, boundary: Boundary): Term {
  const meaning = boundary === "open" ? OPEN : physicsOf(kind).boundaries[boundary];
  return [`${BOUNDARIES[boundary]} boundary`, meaning];
}

export const DRIVEN_TERM: Term = [
  "Driven side",
  "It follows a given wave u. An open one lets that wave in, and other waves out. Its work and its losses then both count the incoming wave, so only their difference, the net work, is energy that has entered.",
];

export const PERIODIC_TERM: Term = [
  "Periodic side",
  "It is joined to the opposite side, so a wave that leaves through one comes in through the other.",
];

export const FAMILY_TERMS: Record<Family, Term> = {
  trimmed: [
    "Trimmed",
    "The smaller family of elements: Lagrange (P), on surfaces and in 3D Nédélec’s first kind (N1), Raviart–Thomas (RT) and discontinuous (DG).",
  ],
  full: [
    "Full",
    "The larger family, with complete polynomials: Lagrange (P), on surfaces and in 3D Nédélec’s second kind (N2), Brezzi–Douglas–Marini (BDM) and discontinuous (DG).",
  ],
  nodal: [
    "Nodal",
    "A counterexample: each component of μ is continuous (P), and σ and ω are discontinuous (DG). Unlike the two mixed families, these elements do not form a complex, and they give the wrong wave at a re-entrant corner.",
  ],
};

export const PROJECTION_TERMS: Record<Projection, Term> = {
  ih: ["Iₕ", "The paper’s projection of initial data. It fits the data’s derivative first."],
  l2: ["L2", "The least-squares projection of initial data. Use it for data that jumps."],
};

export const OTHER_TERMS: Term[] = [
  [
    "k",
    "The wave u is a k-form. In 2D that is a value at points (k = 0), a flow across lines (1) or a density (2). On a surface k = 1 is a field along lines. In 3D it is a value (0), a field along lines (1), a flow across surfaces (2) or a density (3).",
  ],
  [
    "Complex",
    "The spaces V⁰, V¹, … of k-forms. In 2D, curl and div map each space into the next. On a surface grad and rot do, and in 3D grad, curl and div do. Applying two of these in a row gives 0.",
  ],
  ["‖v‖", "The L2 norm: the square root of the integral of |v|² over the domain."],
  [
    "Drift",
    "The relative change of E or H from its initial value E₀ or H₀, after allowing for work and losses. A drift near 10⁻¹⁶ is pure round-off.",
  ],
  [
    "Lost",
    "The energy that damping and open boundaries have removed. E² − E₀² = work − lost, to round-off.",
  ],
  [
    "Error",
    "‖U − Uₕ‖, the distance between the exact fields U = (σ, μ, ω) and the computed fields Uₕ.",
  ],
  [
    "Bound",
    "The paper proves that E stays under E(0) + 2∫‖f‖ dt. With a density, f/√ρ takes the place of f.",
  ],
  [
    "Energy, flux",
    "The energy’s density e is ½(|σ|² + |μ|² + |ω|²) at a point, with the weights of E², and its integral is ½E². The flux is the way that the energy flows. The mean energy ē is the average of both over time.",
  ],
  [
    "Poke, probe, profile",
    "A poke adds a bump to μ. The probe plots the field at one point, and the profile plots it along a line.",
  ],
  [
    "Draw",
    "A wall removes cells from the mesh. Slow lowers the speed of the waves. An oscillator is a small periodic source, and its phase is how far it lags, in degrees. Clicking a side switches it between natural, open and essential. The pen Wave makes it send in a wave.",
  ],
  [
    "Parts of μ",
    "A vector μ is the sum of a curl, a gradient and a harmonic field, whose curl and div are both 0.",
  ],
  [
    "Mode, λ",
    "A mode is a standing wave: μ keeps its shape and swings like cos λt. Its family is the field that μ trades energy with, σ or ω. A harmonic mode has λ = 0 and stands still.",
  ],
  [
    "Phase plane",
    "Shows a mode as a point, with its amplitude in μ across and in λu upward. The hollow ring on the grey circle shows exact time integration.",
  ],
  [
    "Surface, handle",
    "A surface is a mesh of triangles in space, and the wave runs within it. A sphere has no handle, a torus one, and a pretzel three.",
  ],
  [
    "Slice, levels",
    "A 3D domain is cut open along a plane, the slice. The open part shows arrows for a vector, or levels for a scalar: the two surfaces where its value is ±30% of the colour range.",
  ],
  [
    "Δt, integrator",
    "The time step, and the method that computes each step. The paper uses Crank–Nicolson. Crank–Nicolson 4 and RK4 (Runge–Kutta) have order 4.",
  ],
  [
    "n, h, degree",
    "The mesh is about n cells across, so the cell size h is about 1/n. On each cell, a field is a polynomial of about the chosen degree. The polynomials’ coefficients are the unknowns.",
  ],
  [
    "Essential, natural",
    "An essential boundary condition is built into the elements. A natural condition follows from the weak form.",
  ],
  FAMILY_TERMS.trimmed,
  FAMILY_TERMS.full,
  FAMILY_TERMS.nodal,
  PROJECTION_TERMS.ih,
  PROJECTION_TERMS.l2,
];
