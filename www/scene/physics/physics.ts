// What each kind of wave is in physics, and its equation in vector calculus.

import type { Boundary } from "../setup.ts";
import { type Kind, type KindKey, kindKey } from "./kinds.ts";

interface FieldWords {
  /** How it follows from u. */
  definition: string;
  word: string;
  meaning: string;
}

interface Physics {
  name: string;
  /** The right side of u_tt = …, without the source. It has {b …} and {c …} where a speed would weigh. */
  force: string;
  /** What the operators in that are. */
  operators: [name: string, meaning: string];
  fields: { u: FieldWords; sigma?: FieldWords; mu: FieldWords; omega?: FieldWords };
  boundaries: Record<Exclude<Boundary, "open">, string>;
}

function field(definition: string, word: string, meaning: string): FieldWords {
  return { definition, word, meaning };
}

const RATE = "μ = ∂u/∂t";
const VELOCITY = field(RATE, "velocity", "The velocity.");
const POTENTIAL = field("u", "potential", "The potential of a sound wave in a gas.");
const PRESSURE = field(RATE, "pressure", "The pressure.");
const EXPANSION = field(
  "ω = div u",
  "expansion",
  "The expansion: how much each spot is stretched or squeezed.",
);
const SOFT_END = "The pressure at the boundary stays 0, as at a pipe’s end.";
const LAPLACIAN: Physics["operators"] = ["div grad", "The Laplacian, ∂²/∂x² + ∂²/∂y² + ∂²/∂z²."];
const CURL: Physics["operators"] = [
  "curl",
  "curl u = (∂u₃/∂y − ∂u₂/∂z, ∂u₁/∂z − ∂u₃/∂x, ∂u₂/∂x − ∂u₁/∂y).",
];

const SOUND_AS_DENSITY: Physics = {
  name: "sound",
  force: "div {b grad u}",
  operators: ["div grad", "The Laplacian, ∂²/∂x² + ∂²/∂y²."],
  fields: {
    u: POTENTIAL,
    sigma: field("σ = −grad u", "flow", "The flow: the velocity of the gas."),
    mu: PRESSURE,
  },
  boundaries: {
    essential: "The walls are hard: σ·n = 0, and the mean of u is 0.",
    natural: SOFT_END,
  },
};

const PHYSICS: Record<KindKey, Physics> = {
  0: {
    name: "drum",
    force: "div {c grad u}",
    operators: ["curl", "curl u = (∂u/∂y, −∂u/∂x), and div grad is the Laplacian."],
    fields: {
      u: field("u", "height", "The height of a drumhead."),
      mu: VELOCITY,
      omega: field(
        "ω = curl u",
        "slope",
        "The drumhead’s slope, turned by a right angle. It holds the energy of stretching.",
      ),
    },
    boundaries: {
      essential: "The rim is clamped: u = 0, Dirichlet’s condition.",
      natural: "The rim is free: ∂u/∂n = 0, Neumann’s condition.",
    },
  },
  1: {
    name: "vector wave",
    force: "grad {c div u} − curl {b rot u}",
    operators: ["rot, curl", "rot u = ∂u₂/∂x − ∂u₁/∂y, and curl σ = (∂σ/∂y, −∂σ/∂x)."],
    fields: {
      u: field("u", "displacement", "The displacement of an elastic sheet, within its plane."),
      sigma: field("σ = rot u", "twist", "The twist: how far each spot is turned."),
      mu: VELOCITY,
      omega: EXPANSION,
    },
    boundaries: {
      essential: "The sheet slides along its rim: u·n = 0 and rot u = 0.",
      natural: "The rim moves only in and out: u × n = 0 and div u = 0.",
    },
  },
  2: SOUND_AS_DENSITY,
  "solid 0": {
    name: "sound",
    force: "div {c grad u}",
    operators: LAPLACIAN,
    fields: {
      u: POTENTIAL,
      mu: PRESSURE,
      omega: field("ω = grad u", "flow", "The flow: the gas has the velocity −ω."),
    },
    boundaries: {
      essential: `${SOFT_END} That is u = 0, Dirichlet’s condition.`,
      natural: "The walls are hard: ∂u/∂n = 0, Neumann’s condition.",
    },
  },
  "solid 1": {
    name: "light",
    force: "grad {b div u} − curl {c curl u}",
    operators: CURL,
    fields: {
      u: field("u", "potential", "The vector potential of light, with its sign reversed."),
      sigma: field(
        "σ = −div u",
        "divergence",
        "σ changes only where there is charge, which is the E-field’s divergence. While σ is 0, these are Maxwell’s equations.",
      ),
      mu: field(RATE, "E-field", "The electric field. It is not the energy E."),
      omega: field("ω = curl u", "B-field", "The magnetic field is −ω."),
    },
    boundaries: {
      essential: "The walls are metal: u × n = 0 and div u = 0.",
      natural: "The walls are magnetic mirrors: u·n = 0 and curl u × n = 0.",
    },
  },
  "solid 2": {
    name: "vibration",
    force: "grad {c div u} − curl {b curl u}",
    operators: CURL,
    fields: {
      u: field("u", "displacement", "The displacement of an elastic solid."),
      sigma: field("σ = curl u", "twist", "The twist: how far each spot is turned."),
      mu: VELOCITY,
      omega: EXPANSION,
    },
    boundaries: {
      essential: "The solid slides along its walls: u·n = 0 and curl u × n = 0.",
      natural: "The surface moves only in and out: u × n = 0 and div u = 0.",
    },
  },
  "solid 3": { ...SOUND_AS_DENSITY, name: "pressure", operators: LAPLACIAN },
};

export function physicsOf(kind: Kind): Physics {
  return PHYSICS[kindKey(kind)];
}
