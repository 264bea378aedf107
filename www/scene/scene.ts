// A scene is all that a link or a file keeps: the setup, the race and the view.

import type { Data, Integrator, K, Point, Setup, ShownField } from "./setup.ts";

/** The format of links and files. */
export const VERSION = 1;

export interface Scene {
  setup: Setup;
  /** The integrators that run beside the setup's own. */
  race: Integrator[];
  view: View;
  /** The id of the lesson that the scene began as. */
  lesson?: string | undefined;
  /** The parts of the setup that the page wrote, and so may replace. The others are the user's. */
  stock: Part[];
  /** The formulas of each other k for which the user wrote any. No link or file holds them. */
  shelf?: Partial<Record<K, Shelved>> | undefined;
  /** When it came from a file or a link, which tells it from others of its kind. Nor is this stored. */
  openedAt?: number | undefined;
}

/** The parts of a setup that hold formulas. */
export const PARTS = ["define", "initial", "source", "exact"] as const;
export type Part = (typeof PARTS)[number];

export interface Shelved {
  data: Data;
  stock: Part[];
}

/** Of a scene that does not say what is stock, every formula is the user's. */
export function emptyParts(setup: Setup): Part[] {
  return PARTS.filter((part) => setup[part] === undefined);
}

/** What can change without a new set-up. */
export interface View {
  field: ShownField;
  mesh: boolean;
  surface: boolean;
  camera: CameraAngles;
  speed: number;
  /** What the colour scale's usual range is multiplied by. */
  scale: number;
  /** The energy plot stacks the fields or the families of waves, or draws E and H. */
  energy: "fields" | "families" | "both";
  /** The rival whose field is shown where there is room for only one, if not the first. */
  rival?: Integrator | undefined;
  probe?: Point | undefined;
}

/** From where the surface is seen, in degrees. */
export type CameraAngles = [azimuth: number, elevation: number];

export interface Limits {
  least: number;
  most: number;
}

export const VIEW_LIMITS = {
  azimuth: { least: -180, most: 180 },
  // Seen edge on, the plane would have no one point under the pointer.
  elevation: { least: 5, most: 90 },
  speed: { least: 1 / 16, most: 64 },
  scale: { least: 1e-12, most: 1e12 },
  coordinate: { least: -1e300, most: 1e300 },
} satisfies Record<string, Limits>;
