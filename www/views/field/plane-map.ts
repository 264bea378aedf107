// What the flat view and the surface view have in common: a map between the plane and a canvas.

import type { Point } from "../../scene/setup.ts";
import type { RunInfo } from "../../solver/protocol.ts";

/** A place on a canvas, as shares of its width and its height from the upper left corner. */
export interface Place {
  right: number;
  down: number;
}

export interface PlaneMap {
  placeOf(point: Point): Place;
  /** The inverse of `placeOf`. */
  pointAt(place: Place): Point;
}

/** The rectangle around a domain, in the mesh's units. */
export interface Box {
  left: number;
  top: number;
  width: number;
  height: number;
}

export function boxOf({ bounds }: Pick<RunInfo, "bounds">): Box {
  const [[left, bottom], [right, top]] = bounds;
  return { left, top, width: right - left, height: top - bottom };
}
