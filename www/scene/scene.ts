// A scene is all that a link or a file keeps: the setup, what is drawn on it, the race, the view and
// a lesson's card.

import type { Card } from "./card.ts";
import type { KindKey } from "./physics/kinds.ts";
import type { Axis, Boundary, Contestant, Data, K, Manifold, Setup, ShownField } from "./setup.ts";

/** The format of links and files. */
export const VERSION = 1;

export interface Scene {
  setup: Setup;
  /** What is drawn on the plane. It waits while a surface or a solid runs. */
  sketch?: Sketch | undefined;
  /** What runs beside the setup. */
  race: Contestant[];
  view: View;
  /** Without one, the scene shows the card of its `lesson`. */
  card?: Card | undefined;
  /** The id of the built-in lesson that the scene began as. */
  lesson?: string | undefined;
  /** The parts of the setup that the page wrote, and so may replace. The others are the user's. */
  stock: Part[];
  /** The formulas of each other kind for which the user wrote any. */
  shelf?: Partial<Record<KindKey, Shelved>> | undefined;
  /** How each other manifold was left, if it was visited. */
  otherManifolds?: Partial<Record<Manifold, ManifoldAsLeft>> | undefined;
  /** When it came from a file or a link, which tells it from others. Neither stores it. */
  openedAt?: number | undefined;
  /** How a lesson of the user's own was opened, or last written. No file or link stores it either. */
  start?: Lesson | undefined;
}

export interface Lesson extends Scene {
  card: Card;
}

/** A chapter of the built-in lessons is one too. */
export interface Course {
  title: string;
  lessons: Lesson[];
}

/** A point of the plane, in the mesh's units. */
export type Spot = [x: number, y: number];

export interface Sketch {
  /** In the order in which they were drawn. */
  strokes: Stroke[];
  /** The kind that a click has given to the drawn walls. */
  walls?: Boundary | undefined;
  oscillators?: Oscillator[] | undefined;
}

/** A line through some spots. It builds a wall, slows the medium, or takes either away. */
export interface Stroke {
  kind: "wall" | "slow" | "erase";
  spots: Spot[];
  /** A wall takes the cells that it touches, and those whose centroids lie within this. */
  width?: number | undefined;
  /** What a slow stroke multiplies the medium's speeds by. */
  speed?: number | undefined;
}

export interface Oscillator {
  at: Spot;
  period: number;
  /** How far it lags, in degrees. A formula lets a slider move it. */
  phase?: number | string | undefined;
}

/** The parts of a setup that hold formulas. */
export const PARTS = ["define", "initial", "source", "exact"] as const;
export type Part = (typeof PARTS)[number];

export interface Shelved {
  data: Data;
  stock: Part[];
}

/** What suits only one manifold, apart from the formulas of each k. */
export interface ManifoldAsLeft {
  setup: Pick<Setup, "mesh" | "dt" | "degree" | "family" | "define" | "medium" | "boundary">;
  k?: K;
  hasStockDefinitions: boolean;
}

/** Of a scene that does not say what is stock, every formula is the user's. */
export function emptyParts(setup: Pick<Setup, Part>): Part[] {
  return PARTS.filter((part) => setup[part] === undefined);
}

/** What can change without a new set-up. */
export interface View {
  field: ShownField;
  mesh: boolean;
  /** Whether a flat domain is drawn with the field as its height. */
  surface: boolean;
  /** Whether a scalar in a solid shows its two level surfaces. */
  levels: boolean;
  /** Where a solid is cut open, if not across its middle. */
  slice?: SliceChoice | undefined;
  camera: CameraAngles;
  /** The axis of a surface that points up on the screen, if not z. Many models stand along y. */
  up?: "y" | undefined;
  zoom: number;
  speed: number;
  /** What the colour scale's usual range is multiplied by. */
  scale: number;
  /** The energy plot stacks the fields or the families of waves, draws E and H, or has a bar for each mode. */
  energy: "fields" | "families" | "both" | "modes";
  /** The rival whose field is shown where there is room for only one, if not the first. */
  rival?: Contestant | undefined;
  /** It has a coordinate for each axis. */
  probe?: number[] | undefined;
  /** The shown field is plotted along it. */
  line?: Line | undefined;
}

export type Line = [from: number[], to: number[]];

export interface SliceChoice {
  axis: Axis;
  /** Of the way through the solid's bounding box. */
  share: number;
}

/** From where the height view, a surface or a solid is seen, in degrees. */
export type CameraAngles = [azimuth: number, elevation: number];

export interface Limits {
  least: number;
  most: number;
}

export const VIEW_LIMITS = {
  azimuth: { least: -180, most: 180 },
  elevation: { least: -90, most: 90 },
  zoom: { least: 0.5, most: 8 },
  share: { least: 0, most: 1 },
  speed: { least: 1 / 16, most: 64 },
  scale: { least: 1e-12, most: 1e12 },
  coordinate: { least: -1e300, most: 1e300 },
} satisfies Record<string, Limits>;

export const SLOW_SPEEDS: Limits = { least: 0.01, most: 1 };
