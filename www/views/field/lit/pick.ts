// The point of a solid that is seen at a place on the canvas.

import type { Coordinates } from "../../../scene/setup.ts";
import type { Solid } from "../../../solver/protocol.ts";
import type { Place } from "../plane-map.ts";
import type { Camera } from "./camera.ts";
import { floatsIn } from "./pass.ts";
import { LEVELS, SKIN } from "./solid.ts";

interface Hit {
  point: Coordinates;
  normal: Coordinates;
}

const SKIN_VERTEX = floatsIn(SKIN.vertices);
const LEVEL_VERTEX = floatsIn(LEVELS.vertices);
/** The drawing has single precision, so points within this share of the solid's size are one. */
const SAME_POINT = 1e-5;

/**
 * A point of the cut, or else one that lies `depth` under the boundary, so as to be in the solid.
 * A level surface counts only where neither is behind it, since it moves. Where nothing is seen,
 * the point lies in the plane of the slice, or if that is edge on, in the plane of the picture.
 */
export function pointSeen(solid: Solid, camera: Camera, place: Place, depth: number): Coordinates {
  const onSlice = camera.pointAt(place);
  const onSkin = nearestHit(solid.vertices, SKIN_VERTEX, solid.triangles, camera, place);
  if (!onSkin) {
    const corners = Uint32Array.from({ length: solid.levels.length / LEVEL_VERTEX }, (_, i) => i);
    const onLevel = nearestHit(solid.levels, LEVEL_VERTEX, corners, camera, place);
    return onLevel?.point ?? onSlice ?? camera.pointInPicture(place);
  }
  const nearness = camera.nearness(onSkin.point);
  if (onSlice && Math.abs(camera.nearness(onSlice) - nearness) < SAME_POINT) return onSlice;
  return weightedSum([onSkin.point, onSkin.normal], [1, -depth]);
}

/** Each vertex has `size` numbers, and begins with its place and its normal. */
function nearestHit(
  vertices: Float32Array,
  size: number,
  triangles: Uint32Array,
  camera: Camera,
  place: Place,
): Hit | undefined {
  function vectorAt(start: number): Coordinates {
    const [x = 0, y = 0, z = 0] = vertices.subarray(start, start + 3);
    return [x, y, z];
  }
  let nearest: Hit | undefined;
  for (let first = 0; first < triangles.length; first += 3) {
    const starts = Array.from(triangles.subarray(first, first + 3), (vertex) => size * vertex);
    const corners = starts.map((start) => camera.inMeshUnits(vectorAt(start)));
    const seen = corners.map((corner) => camera.placeOf(corner));
    const weights = barycentric(place, seen);
    if (!weights.every((weight) => weight >= 0)) continue;
    const point = weightedSum(corners, weights);
    if (nearest && camera.nearness(point) <= camera.nearness(nearest.point)) continue;
    nearest = { point, normal: vectorAt((starts[0] ?? 0) + 3) };
  }
  return nearest;
}

/** In a triangle that is seen edge on, some are negative or NaN. */
function barycentric(place: Place, corners: Place[]): number[] {
  const areas = corners.map((_, corner) => {
    const from = corners[(corner + 1) % 3] ?? place;
    const to = corners[(corner + 2) % 3] ?? place;
    return (
      (from.right - place.right) * (to.down - place.down) -
      (to.right - place.right) * (from.down - place.down)
    );
  });
  const whole = areas.reduce((sum, area) => sum + area);
  return areas.map((area) => area / whole);
}

function weightedSum(vectors: Coordinates[], weights: number[]): Coordinates {
  const along = (axis: 0 | 1 | 2) => {
    return vectors.reduce((sum, vector, i) => sum + (weights[i] ?? 0) * vector[axis], 0);
  };
  return [along(0), along(1), along(2)];
}
