// What passes between the page and the solver. The Rust side of these shapes is in `crate/lab/`.

import type { Errors, Fields } from "../../pkg/hodge_wave.js";
import type { Data, Formulas, Point, Setup, ShownField } from "../scene/setup.ts";

export type { Errors, GmshFile } from "../../pkg/hodge_wave.js";

/** Why the solver does not accept something. */
export interface Refusal {
  message: string;
  /** The formulas at fault, if any are. */
  formula?: FormulaPlace | undefined;
  /** The part of the formula at fault, in code points. */
  span?: [start: number, end: number] | undefined;
}

/** A formula of a setup. Without `component`, or `field` too, it stands for all that fit. */
export interface FormulaPlace {
  group: keyof Data;
  /** A source has none. */
  field?: keyof Formulas | undefined;
  component?: number | undefined;
}

/** A formula as MathML elements. */
export type FormulaTree = [tag: string, content: string | FormulaTree[]];

/** The stages of a set-up, in their order. */
export const STAGES = [
  "starting",
  "meshing",
  "assembling",
  "projecting",
  "factoring",
  "measuring",
] as const;
export type Stage = (typeof STAGES)[number];

/** What the solver should choose to suit the domain, in place of what the setup says. */
export interface Automatic {
  wave?: boolean;
  dt?: boolean;
}

export interface Built {
  /** What was `Automatic`. */
  chosen: Partial<Setup>;
  info: RunInfo;
}

/** What stays the same throughout a run. */
export interface RunInfo {
  unknowns: Fields<number>;
  cells: number;
  betti: [components: number, holes: number];
  bounds: [lowerLeft: Point, upperRight: Point];
  /** The size of the domain. */
  extent: number;
  warnings: string[];
  hasSource: boolean;
  hasExact: boolean;
  /** For each runner, the largest stable Δt if there is one. */
  limits: (number | undefined)[];
  /** About the largest value that σ, μ or ω will take, and that u will. */
  ranges: [fields: number, displacement: number];
  /** x and y of both ends of each boundary edge. */
  outline: Float64Array;
}

/** What was measured of one runner. The optional figures are not measured at every step. */
export interface Reading {
  E: number;
  /** ½‖σ‖², ½‖μ‖², ½‖ω‖² */
  parts: [sigma: number, mu: number, omega: number];
  work: number;
  driftE: number;
  /** The components of the field on show, at the probe. */
  probe?: number[];
  H?: number;
  driftH?: number;
  /** The share of ½E² that each family of waves holds. */
  families?: [curl: number, gradient: number, harmonic: number];
  error?: number;
  /** The relative distance from the first state, once the run is back at t = 0. */
  fromStart?: number;
}

/** All runners at one time. */
export interface Measurement {
  /** The time that has passed, in either direction. */
  elapsed: number;
  t: number;
  /** The paper's bound on E. */
  bound: number;
  /** The exact solution at the probe. */
  exact?: number[];
  /** Absent for a runner that has stopped. */
  runs: (Reading | undefined)[];
}

/** Why a runner has stopped. `time` is written out, as the solver rounds it. */
export type Stop =
  { kind: "blow-up"; time: string; reason: string } | { kind: "failure"; reason: string };

export type Action = { do: "reset" | "reverse" } | { do: "poke"; at: Point; sign: number };

/** The pixels of a flat picture, and the part of the plane that they cover. */
export interface Viewport {
  width: number;
  height: number;
  /** The point at the upper left corner. */
  corner: Point;
  /** The side of a pixel, in the mesh's units. */
  pixel: number;
  /** The width in pixels of the mesh's lines, or 0 for none. */
  lines: number;
  /** The distance in pixels between arrows. */
  spacing: number;
}

export interface PictureRequest {
  kind: "flat";
  runner: number;
  /** The value at the top of the colour map. */
  range: number;
  viewport: Viewport;
  palette: Uint32Array;
  /** The colour of the mesh's lines. */
  ink: number;
}

export interface SurfaceRequest {
  kind: "surface";
  runner: number;
  /** The value that is drawn at height 1. */
  range: number;
  /** The triangles are the same throughout a run, so a view asks for them once. */
  withTriangles: boolean;
}

export type DrawRequest = PictureRequest | SurfaceRequest;

export const FLOATS_PER_ARROW = 4;

export interface Picture {
  kind: "flat";
  viewport: Viewport;
  pixels: Uint32Array<ArrayBuffer>;
  /** For each arrow: its column, its row, and its two components over the range. */
  arrows: Float32Array<ArrayBuffer>;
  /** The largest size that the field has. */
  peak: number;
}

export const FLOATS_PER_VERTEX = 7;

export interface Surface {
  kind: "surface";
  /** For each vertex: x, y, z, the two slopes and the two reference coordinates. */
  vertices: Float32Array<ArrayBuffer>;
  triangles: Uint32Array | undefined;
  peak: number;
}

export type Drawing = Picture | Surface;

export interface FrameRequest {
  /** They come before the steps. */
  actions: Action[];
  steps: number;
  /** Whether to take all steps and measure everything, however long that takes. */
  thorough: boolean;
  shown: ShownField;
  /** Whether to measure the energy of each family of waves. */
  families: boolean;
  probe: Point | undefined;
  drawRequests: DrawRequest[];
}

export interface Frame {
  /** The steps taken, which are fewer than asked for if time ran out. */
  taken: number;
  measurements: Measurement[];
  /** For each runner. */
  stopped: (Stop | undefined)[];
  /** For each draw request. */
  drawings: Drawing[];
}

/** The end of one run of a convergence study. */
export interface StudyResult {
  errors: Errors;
  warnings: string[];
}
