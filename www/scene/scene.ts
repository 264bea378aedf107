// A scene is all that a link or a file keeps: the setup, the race and the view.

import type { Integrator, Setup, Shape, ShapeMesh } from "../../pkg/hodge_wave.js";

export type { Formulas, Integrator, Setup, Shape } from "../../pkg/hodge_wave.js";

export const VERSION = 1;

export type K = Setup["k"];
export type Point = [number, number];
/** The last three are the parts of μ in its Hodge decomposition, for k = 1. */
export const SHOWN_FIELDS = ["u", "sigma", "mu", "omega", "curl", "gradient", "harmonic"] as const;
export type ShownField = (typeof SHOWN_FIELDS)[number];

export interface View {
  field: ShownField;
  mesh: boolean;
  surface: boolean;
  /** The surface view's azimuth and elevation, in degrees. */
  camera: Point;
  speed: number;
  /** What the colour scale's usual range is multiplied by. */
  scale: number;
  /** How the energy plot divides the total. */
  energy: "fields" | "families";
  /** The rival whose field is shown. By default the first. */
  rival?: Integrator | undefined;
  probe?: Point | undefined;
}

export interface Scene {
  setup: Setup;
  /** The integrators that run beside the setup's own. */
  race: Integrator[];
  view: View;
  /** The lesson that the scene began as. */
  lesson?: string | undefined;
}

export const DEFAULT_VIEW: View = {
  field: "mu",
  mesh: false,
  surface: false,
  camera: [-30, 35],
  speed: 1,
  scale: 1,
  energy: "fields",
};

export const DEFAULT_SETUP = {
  degree: 2,
  family: "trimmed",
  boundary: "essential",
  integrator: "crank-nicolson",
  projection: "ih",
} as const;

export const INTEGRATORS: Record<Integrator, string> = {
  "crank-nicolson": "Crank–Nicolson",
  "crank-nicolson-4": "Crank–Nicolson 4",
  "backward-euler": "Backward Euler",
  "forward-euler": "Forward Euler",
  leapfrog: "Leapfrog",
  rk4: "RK4",
};

export const SHAPES: Record<Shape, string> = {
  square: "Square",
  "l-shape": "L-shape",
  disc: "Disc",
  annulus: "Annulus",
  "two-holes": "Two holes",
};

/** The mesh, unless it is a list of triangles. */
export function shapeOf({ mesh }: Setup): ShapeMesh | undefined {
  return "n" in mesh ? mesh : undefined;
}

export function ownIntegrator({ setup }: Scene): Integrator {
  return setup.integrator ?? DEFAULT_SETUP.integrator;
}

/** All that run, with the setup's own first. */
export function runners(scene: Scene): Integrator[] {
  return [...new Set([ownIntegrator(scene), ...scene.race])];
}

/** The places in `runners` of the one or two whose fields are drawn. */
export function drawnRunners(scene: Scene): number[] {
  const all = runners(scene);
  const rival = scene.view.rival ? all.indexOf(scene.view.rival) : 1;
  return all.length > 1 ? [0, Math.max(1, rival)] : [0];
}

/** `view`, without what does not exist for `k`. */
export function viewFor(k: K, view: View): View {
  const field = componentsOf(view.field, k) > 0 ? view.field : "mu";
  return { ...view, field, energy: k === 1 ? view.energy : "fields" };
}

/** 2 for a vector, 1 for a scalar, and 0 for a field that this k lacks. */
export function componentsOf(field: ShownField, k: K): number {
  const degrees: Partial<Record<ShownField, number>> = { u: k, sigma: k - 1, mu: k, omega: k + 1 };
  return [1, 2, 1][degrees[field] ?? (k === 1 ? 1 : -1)] ?? 0;
}
