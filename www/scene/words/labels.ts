// The values that each choice of a setup can take, and what the page calls them.

import type {
  Axis,
  Boundary,
  Contestant,
  DataKey,
  Degree,
  Diagonal,
  Family,
  Integrator,
  K,
  Manifold,
  ModeFamily,
  Projection,
  Shape,
} from "../setup.ts";

export const FORM_DEGREES: readonly K[] = [0, 1, 2, 3];
export const DEGREES: readonly Degree[] = [1, 2, 3, 4];

export const INTEGRATORS: Record<Integrator, string> = {
  "crank-nicolson": "Crank–Nicolson",
  "crank-nicolson-4": "Crank–Nicolson 4",
  "backward-euler": "Backward Euler",
  "forward-euler": "Forward Euler",
  leapfrog: "Leapfrog",
  rk4: "RK4",
};

export const CONTESTANTS: Record<Contestant, string> = { ...INTEGRATORS, nodal: "Nodal elements" };

export const MANIFOLDS: Record<Manifold, string> = { plane: "2D", surface: "Surface", solid: "3D" };

export const SHAPES: Record<Shape, string> = {
  square: "Square",
  "l-shape": "L-shape",
  disc: "Disc",
  annulus: "Annulus",
  "two-holes": "Two holes",
  sphere: "Sphere",
  torus: "Torus",
  cube: "Cube",
  ball: "Ball",
  ring: "Ring",
  shell: "Shell",
};

export const AXES: Record<Axis, string> = { x: "x", y: "y", z: "z" };

export const DIAGONALS: Record<Diagonal, string> = { down: "Down", up: "Up" };
/** Those that make a complex. */
export const MIXED_FAMILIES = { trimmed: "Trimmed", full: "Full" };
export const FAMILIES: Record<Family, string> = { ...MIXED_FAMILIES, nodal: "Nodal" };
export const MODE_FAMILIES: Record<ModeFamily, string> = {
  harmonic: "harmonic",
  sigma: "σ family",
  omega: "ω family",
};
/** Those that keep the energy in. */
export const CLOSED_BOUNDARIES = { essential: "Essential", natural: "Natural" };
export const BOUNDARIES: Record<Boundary, string> = { ...CLOSED_BOUNDARIES, open: "Open" };
export const PROJECTIONS: Record<Projection, string> = { ih: "Iₕ", l2: "L2" };

export const GROUPS: Record<DataKey, string> = {
  initial: "Initial data",
  source: "Source",
  exact: "Exact solution",
};

/** What a click on the field does. */
export const TOOLS = { poke: "Poke", probe: "Probe", draw: "Draw" };
export type Tool = keyof typeof TOOLS;

/** Those that a lesson may have beside Play. */
export const CONTROLS = { speed: "Speed", dt: "Δt", integrator: "Integrator" };

/** In the order in which they get room. */
export const PLOTS = {
  energy: "Energy",
  probe: "Probe",
  profile: "Profile",
  error: "Error",
  drift: "Drift",
  bound: "Bound",
  return: "Distance from the start",
  charge: "Size of σ",
  phase: "Phase plane",
  dispersion: "Speed of short waves",
  pitch: "Error of the pitch",
};
export type PlotName = keyof typeof PLOTS;
