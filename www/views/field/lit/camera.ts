// The parallel projection of the height view, a surface or a solid. It sees the domain centred, with a longest side
// of 1, and maps it to the canvas's units, which run from −1 to 1.

import { type CameraAngles, VIEW_LIMITS, type View } from "../../../scene/scene.ts";
import type { Coordinates, Manifold } from "../../../scene/setup.ts";
import type { Slice } from "../../../solver/protocol.ts";
import type { Size } from "../../../ui/canvas.ts";
import { clamp } from "../../../ui/numbers.ts";
import {
  type Domain,
  longestSideOf,
  type Place,
  type PlaneMap,
  pointInSlice,
  SLICE_AXES,
  sidesOf,
  sliceOf,
} from "../plane-map.ts";

/** The share of the canvas's shorter side that the domain's diameter takes, so that any turn fits. */
const FILL = 0.98;
/** The height view is seen from above, and never edge on, where a click would mean no one point. */
function leastElevation(manifold: Manifold): number {
  return manifold === "plane" ? 5 : VIEW_LIMITS.elevation.least;
}
/** A slice that shows less than this share of its area is seen edge on. */
const EDGE_ON = 0.02;

export class Camera implements PlaneMap {
  /** From the camera's units to the canvas's. */
  readonly zoom: { x: number; y: number };
  readonly #right: Coordinates;
  readonly #up: Coordinates;
  readonly #towardsViewer: Coordinates;
  readonly #centre: Coordinates;
  /** The domain's longest side, in the mesh's units. */
  readonly #side: number;
  readonly #slice: Slice;

  constructor(view: Pick<View, "camera" | "up" | "zoom" | "slice">, canvas: Size, domain: Domain) {
    const [azimuth, askedElevation] = view.camera;
    const elevation = Math.max(askedElevation, leastElevation(domain.manifold));
    const cosA = Math.cos(radians(azimuth));
    const sinA = Math.sin(radians(azimuth));
    const cosE = Math.cos(radians(elevation));
    const sinE = Math.sin(radians(elevation));
    const isYUp = view.up === "y" && domain.manifold === "surface";
    const upright = (x: number, y: number, z: number): Coordinates =>
      isYUp ? [x, z, -y] : [x, y, z];
    this.#right = upright(cosA, sinA, 0);
    this.#up = upright(-sinA * sinE, cosA * sinE, cosE);
    this.#towardsViewer = upright(sinA * cosE, -cosA * cosE, sinE);

    const [low, high] = domain.bounds;
    const sides = sidesOf(domain);
    this.#centre = [(low[0] + high[0]) / 2, (low[1] + high[1]) / 2, (low[2] + high[2]) / 2];
    this.#side = longestSideOf(domain);
    this.#slice = sliceOf(view, domain);
    // The height view also needs room to rise, which the corners of its box give.
    const diameter = domain.manifold === "plane" ? Math.hypot(...sides) : 2 * domain.radius;
    const shorterSide = Math.min(canvas.width, canvas.height);
    const pixelsPerUnit = (view.zoom * FILL * shorterSide * this.#side) / diameter;
    this.zoom = { x: (2 * pixelsPerUnit) / canvas.width, y: (2 * pixelsPerUnit) / canvas.height };
  }

  /** The columns of a 3 × 3 matrix: right, up, and towards the viewer. */
  get axes(): [Coordinates, Coordinates, Coordinates] {
    return [this.#right, this.#up, this.#towardsViewer];
  }

  placeOf(point: Coordinates): Place {
    const seenRight = this.#along(this.#right, point);
    const seenUp = this.#along(this.#up, point);
    return { right: (1 + this.zoom.x * seenRight) / 2, down: (1 - this.zoom.y * seenUp) / 2 };
  }

  /** Where the line of sight through the place meets the slice. */
  pointAt(place: Place): Coordinates | undefined {
    const { right, up, across } = SLICE_AXES[this.#slice.axis];
    const sight = this.#towardsViewer;
    if (Math.abs(sight[across]) < EDGE_ON) return undefined;
    const start = this.pointInPicture(place);
    const distance = (this.#slice.at - start[across]) / sight[across];
    const met = (axis: 0 | 1 | 2) => start[axis] + distance * sight[axis];
    return pointInSlice(this.#slice, met(right), met(up));
  }

  /** The point that shows at a place, and is as near as the centre. */
  pointInPicture(place: Place): Coordinates {
    const toRight = (2 * place.right - 1) / this.zoom.x;
    const upward = (1 - 2 * place.down) / this.zoom.y;
    return this.pointAlongAxes([toRight, upward, 0]);
  }

  /** The point that is so far from the centre along a camera's axes, in its units. */
  pointAlongAxes([x, y, z]: Coordinates, [right, up, towardsViewer] = this.axes): Coordinates {
    const along = (axis: 0 | 1 | 2) => x * right[axis] + y * up[axis] + z * towardsViewer[axis];
    return this.inMeshUnits([along(0), along(1), along(2)]);
  }

  /** A point that is given in the camera's units, as a drawing gives it. */
  inMeshUnits([x, y, z]: Coordinates): Coordinates {
    const [centre, side] = [this.#centre, this.#side];
    return [centre[0] + side * x, centre[1] + side * y, centre[2] + side * z];
  }

  /** Of two points that show at one place, the one with more of it hides the other. */
  nearness(point: Coordinates): number {
    return this.#along(this.#towardsViewer, point);
  }

  /** How far a point is from the centre in a direction, in the camera's units. */
  #along([x, y, z]: Coordinates, point: Coordinates): number {
    const centre = this.#centre;
    const sum =
      x * (point[0] - centre[0]) + y * (point[1] - centre[1]) + z * (point[2] - centre[2]);
    return sum / this.#side;
  }
}

function radians(degrees: number): number {
  return (degrees * Math.PI) / 180;
}

/** The angles after a turn by so many degrees. They are whole, which keeps a link short. */
export function turned(
  [azimuth, elevation]: CameraAngles,
  right: number,
  down: number,
  manifold: Manifold,
): CameraAngles {
  const unwrapped = azimuth - right;
  const wrapped = unwrapped - 360 * Math.floor((unwrapped + 180) / 360);
  const raised = clamp(elevation + down, leastElevation(manifold), VIEW_LIMITS.elevation.most);
  return [Math.round(wrapped), Math.round(raised)];
}
