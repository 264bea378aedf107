// What each kind of wave is in physics, and its equation in vector calculus.

import type { Boundary } from "../setup.ts";
import { type Kind, type KindKey, kindKey } from "./kinds.ts";

export interface FieldWords {
  /** How it follows from u. */
  definition: string;
  word: string;
  meaning: string;
}

interface Physics {
  name: string;
  /** The right side of u_tt = …, without the source. Each term is {speed outer inner}, with two operators. */
  force: string;
  /** What the operators in that are. */
  operators: [name: string, meaning: string];
  fields: { u: FieldWords; sigma?: FieldWords; mu: FieldWords; omega?: FieldWords };
  /** What μ is once there is a density, if that differs. */
  muWithDensity?: FieldWords;
  /** What the density and the speeds b and c are. */
  medium: { density: string; sigma?: string; omega?: string };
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
const NO_FREE_SIDE = "No boundary here is free of traction.";
const ELASTIC_SPEEDS = {
  sigma: "The speed of shear waves.",
  omega:
    "The speed of pressure waves. A change of material never turns one kind into the other here.",
};
const LAPLACIAN: Physics["operators"] = ["div grad", "The Laplacian, ∂²/∂x² + ∂²/∂y² + ∂²/∂z²."];
const CURL: Physics["operators"] = [
  "curl",
  "curl u = (∂u₃/∂y − ∂u₂/∂z, ∂u₁/∂z − ∂u₃/∂x, ∂u₂/∂x − ∂u₁/∂y).",
];
const ON_SURFACE: Physics["operators"] = [
  "rot, curl",
  "With the surface’s unit normal N, rot v = N·curl v, and for a scalar curl φ = grad φ × N. So −rot curl is the Laplacian. All derivatives are taken within the surface.",
];
const RIM_OF_DRUM = {
  essential: "The rim is clamped: u = 0, Dirichlet’s condition.",
  natural: "The rim is free: ∂u/∂n = 0, Neumann’s condition.",
};

const SOUND_AS_DENSITY: Physics = {
  name: "sound",
  force: "{b div grad}",
  operators: ["div grad", "The Laplacian, ∂²/∂x² + ∂²/∂y²."],
  fields: {
    u: POTENTIAL,
    sigma: field("σ = −grad u", "flow", "The flow: the velocity of the gas."),
    mu: PRESSURE,
  },
  muWithDensity: field(RATE, "compression", "The compression. The pressure is ρμ."),
  medium: {
    density: "The gas’s bulk modulus K, and not its density. The pressure is then ρμ.",
    sigma: "The speed of sound, √(K/m) for the mass m per volume.",
  },
  boundaries: {
    essential: "The walls are hard: σ·n = 0, and the mean of u is 0.",
    natural: SOFT_END,
  },
};

const PHYSICS: Record<KindKey, Physics> = {
  0: {
    name: "drum",
    force: "{c div grad}",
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
    medium: {
      density:
        "The drumhead’s mass per area. For light with its E-field across the plane, the permittivity.",
      omega: "The speed, √(T/ρ) for the tension T. Changing c alone changes the tension.",
    },
    boundaries: RIM_OF_DRUM,
  },
  1: {
    name: "vector wave",
    force: "{c grad div} − {b curl rot}",
    operators: ["rot, curl", "rot u = ∂u₂/∂x − ∂u₁/∂y, and curl σ = (∂σ/∂y, −∂σ/∂x)."],
    fields: {
      u: field(
        "u",
        "displacement",
        `The displacement of an elastic sheet, within its plane. ${NO_FREE_SIDE}`,
      ),
      sigma: field("σ = rot u", "twist", "The twist: how far each spot is turned."),
      mu: VELOCITY,
      omega: EXPANSION,
    },
    medium: { density: "The sheet’s mass per area.", ...ELASTIC_SPEEDS },
    boundaries: {
      essential: "The sheet slides along its rim: u·n = 0 and rot u = 0.",
      natural: "The rim moves only in and out: u × n = 0 and div u = 0.",
    },
  },
  2: SOUND_AS_DENSITY,
  "surface 0": {
    name: "ripple",
    force: "{c div grad}",
    operators: ["div grad", "The Laplacian within the surface, which is Laplace and Beltrami’s."],
    fields: {
      u: field("u", "height", "The height of a ripple on shallow water that covers the surface."),
      mu: VELOCITY,
      omega: field("ω = grad u", "slope", "The ripple’s slope, which lies in the surface."),
    },
    medium: {
      density: "The weight of μ in the energy. For a membrane it is the mass per area.",
      omega: "The speed of the ripples. Shallower water is slower.",
    },
    boundaries: RIM_OF_DRUM,
  },
  "surface 1": {
    name: "vector wave",
    force: "{b grad div} − {c curl rot}",
    operators: ON_SURFACE,
    fields: {
      u: field("u", "displacement", "A displacement within the surface. It has no normal part."),
      sigma: field("σ = −div u", "squeeze", "The squeeze: how much each spot is compressed."),
      mu: VELOCITY,
      omega: field("ω = rot u", "twist", "The twist: how far each spot is turned."),
    },
    medium: {
      density: "The mass per area.",
      sigma: "The speed of pressure waves.",
      omega: "The speed of shear waves.",
    },
    boundaries: {
      essential: "The rim moves only in and out: u × n = 0 and div u = 0.",
      natural: "The surface slides along its rim: u·n = 0 and rot u = 0.",
    },
  },
  "surface 2": {
    ...SOUND_AS_DENSITY,
    force: "−{b rot curl}",
    operators: ON_SURFACE,
    fields: {
      u: POTENTIAL,
      sigma: field("σ = curl u", "flow", "The flow of the gas, turned by a right angle."),
      mu: PRESSURE,
    },
    boundaries: {
      essential: "The walls are hard: σ × n = 0. On a piece with walls, the mean of u is 0.",
      natural: SOFT_END,
    },
  },
  "solid 0": {
    name: "sound",
    force: "{c div grad}",
    operators: LAPLACIAN,
    fields: {
      u: POTENTIAL,
      mu: PRESSURE,
      omega: field("ω = grad u", "flow", "The flow: the gas has the velocity −ω."),
    },
    medium: {
      density: "The gas’s compressibility 1/K, and not its density.",
      omega: "The speed of sound, √(K/m) for the mass m per volume. Changing c alone changes m.",
    },
    boundaries: {
      essential: `${SOFT_END} That is u = 0, Dirichlet’s condition.`,
      natural: "The walls are hard: ∂u/∂n = 0, Neumann’s condition.",
    },
  },
  "solid 1": {
    name: "light",
    force: "{b grad div} − {c curl curl}",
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
    medium: {
      density: "The permittivity ε. Glass has about 2.25.",
      sigma: "The speed of the waves that carry charge. Light does not feel it.",
      omega: "The speed of light, 1/√(εm) for the permeability m. Changing c alone changes m.",
    },
    boundaries: {
      essential: "The walls are metal: u × n = 0 and div u = 0.",
      natural: "The walls are magnetic mirrors: u·n = 0 and curl u × n = 0.",
    },
  },
  "solid 2": {
    name: "vibration",
    force: "{c grad div} − {b curl curl}",
    operators: CURL,
    fields: {
      u: field("u", "displacement", `The displacement of an elastic solid. ${NO_FREE_SIDE}`),
      sigma: field("σ = curl u", "twist", "The twist: how far each spot is turned."),
      mu: VELOCITY,
      omega: EXPANSION,
    },
    medium: { density: "The solid’s mass per volume.", ...ELASTIC_SPEEDS },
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
