// What passes between the page and the solver. The Rust side of these shapes is in `crate/lab/`.

import type { Fields } from "../../pkg/hodge_wave.js";
import type { Point, ShownField } from "../scene/setup.ts";

/** A refusal. `field` is a path such as `initial.mu[0]`, and `span` counts code points. */
export interface Fault extends Error {
  field?: string | undefined;
  span?: [number, number] | undefined;
}

/** What the solver should choose to suit the domain. */
export interface Choose {
  wave?: boolean;
  dt?: boolean;
}

export interface InscribedDisc {
  centre: Point;
  radius: number;
  extent: number;
}

export interface RunInfo {
  unknowns: Fields<number>;
  cells: number;
  betti: [number, number];
  bounds: [Point, Point];
  extent: number;
  warnings: string[];
  hasSource: boolean;
  hasExact: boolean;
  /** For each runner, the largest stable Δt if there is one. */
  limits: (number | undefined)[];
  /** About the largest value that σ, μ or ω will take, and that u will. */
  ranges: [number, number];
  /** x and y of both ends of each boundary edge. */
  outline: Float64Array;
}

export interface Reading {
  E: number;
  /** ½‖σ‖², ½‖μ‖², ½‖ω‖² */
  parts: [number, number, number];
  work: number;
  driftE: number;
  probe?: number[];
  H?: number;
  driftH?: number;
  /** The energy of the curl waves, of the gradient waves and of the harmonic part. */
  families?: [number, number, number];
  error?: number;
  fromStart?: number;
}

export interface Measurement {
  /** The time that has passed, in either direction. */
  elapsed: number;
  t: number;
  bound: number;
  /** The exact solution at the probe. */
  exact?: number[];
  /** Absent for a runner that has stopped. */
  runs: (Reading | undefined)[];
}

export type Action = { do: "reset" | "reverse" } | { do: "poke"; at: Point; sign: number };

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

export type DrawRequest = { runner: number; range: number } & (
  | { kind: "flat"; paint: Viewport; palette: Uint32Array; ink: number }
  | { kind: "surface"; withTriangles: boolean }
);

export interface Picture {
  kind: "flat";
  paint: Viewport;
  pixels: Uint32Array<ArrayBuffer>;
  /** Column, row, and the two components over the range. */
  arrows: Float32Array<ArrayBuffer>;
  peak: number;
}

export interface Surface {
  kind: "surface";
  /** x, y, z, the two slopes and the two reference coordinates. */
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
  families: boolean;
  probe: Point | undefined;
  drawRequests: DrawRequest[];
}

export interface Frame {
  /** The steps taken, which are fewer than asked for if time ran out. */
  taken: number;
  rows: Measurement[];
  /** For each runner, why it has stopped. */
  stopped: (string | undefined)[];
  drawings: Drawing[];
}
