// What all views of a field have in common: a map between a canvas and a plane. That is the plane
// of a flat domain, or the slice of a solid.

import type { SliceChoice, Spot, View } from "../../scene/scene.ts";
import type { Axis, Coordinates } from "../../scene/setup.ts";
import type { RunInfo, Slice } from "../../solver/protocol.ts";
import { roundToPowerOfTen } from "../../ui/numbers.ts";

/** A place on a canvas, as shares of its width and its height from the upper left corner. */
export interface Place {
  right: number;
  down: number;
}

export interface PlaneMap {
  placeOf(point: Coordinates): Place;
  /** The point of the plane that shows there, unless the plane is seen edge on. */
  pointAt(place: Place): Coordinates | undefined;
}

/** The rectangle around a domain in a plane, in the mesh's units. */
export interface Box {
  left: number;
  top: number;
  width: number;
  height: number;
}

export type Domain = Pick<RunInfo, "manifold" | "bounds" | "radius">;
type AxisIndex = 0 | 1 | 2;

/** For each slice, the coordinates that run to the right and upward in it, and across it. */
export const SLICE_AXES: Record<Axis, { right: AxisIndex; up: AxisIndex; across: AxisIndex }> = {
  x: { right: 1, up: 2, across: 0 },
  y: { right: 0, up: 2, across: 1 },
  z: { right: 0, up: 1, across: 2 },
};

/** A solid whose box is thinner than this share of its length is first sliced across its thin side. */
const THIN = 0.6;

export function sidesOf({ bounds: [low, high] }: Domain): Coordinates {
  return [high[0] - low[0], high[1] - low[1], high[2] - low[2]];
}

export function longestSideOf(domain: Domain): number {
  return Math.max(...sidesOf(domain));
}

/** Coordinates that are shown or go into the link are rounded to this power of ten, which is under a pixel. */
export function finestDecade({ extent }: Pick<RunInfo, "extent">): number {
  return Math.floor(Math.log10(extent) - 3);
}

export function roundedSpot([x, y]: Spot, info: RunInfo): Spot {
  const exponent = finestDecade(info);
  return [roundToPowerOfTen(x, exponent), roundToPowerOfTen(y, exponent)];
}

export function sliceChoiceOf({ slice }: Pick<View, "slice">, domain: Domain): SliceChoice {
  if (domain.manifold !== "solid") return { axis: "z", share: 0 };
  if (slice) return slice;
  const sides = sidesOf(domain);
  const isThin = (axis: Axis) => sides[SLICE_AXES[axis].across] < THIN * longestSideOf(domain);
  return { axis: (["y", "z", "x"] as const).find(isThin) ?? "y", share: 0.5 };
}

export function sliceOf(view: Pick<View, "slice">, domain: Domain): Slice {
  const { axis, share } = sliceChoiceOf(view, domain);
  const { across } = SLICE_AXES[axis];
  return { axis, at: domain.bounds[0][across] + share * sidesOf(domain)[across] };
}

export function boxOf(domain: Domain, { axis }: Slice): Box {
  const { right, up } = SLICE_AXES[axis];
  const [low, high] = domain.bounds;
  const sides = sidesOf(domain);
  return { left: low[right], top: high[up], width: sides[right], height: sides[up] };
}

/** The point of a slice with these coordinates in it. */
export function pointInSlice({ axis, at }: Slice, toRight: number, upward: number): Coordinates {
  const { right, up } = SLICE_AXES[axis];
  const point: Coordinates = [at, at, at];
  point[right] = toRight;
  point[up] = upward;
  return point;
}
