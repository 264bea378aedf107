// The surface view's parallel projection. It sees the domain centred, with a longer side of 1, and
// maps it to the canvas's units, which run from −1 to 1.

import { type CameraAngles, VIEW_LIMITS } from "../../scene/scene.ts";
import type { Point } from "../../scene/setup.ts";
import type { Size } from "../../ui/canvas.ts";
import { clamp } from "../../ui/numbers.ts";
import type { Box, Place, PlaneMap } from "./plane-map.ts";

/** A direction in the domain's axes. */
interface Direction {
  x: number;
  y: number;
  z: number;
}

/** The share of the canvas's shorter side that the domain's diagonal takes, so that any turn fits. */
const FILL = 0.98;

export class Camera implements PlaneMap {
  /** From the camera's units to the canvas's. */
  readonly zoom: { x: number; y: number };
  readonly #right: Direction;
  readonly #up: Direction;
  readonly #towardsViewer: Direction;
  readonly #centre: { x: number; y: number };
  /** The domain's longer side, in the mesh's units. */
  readonly #side: number;

  constructor([azimuth, elevation]: CameraAngles, canvas: Size, domain: Box) {
    const cosA = Math.cos(radians(azimuth));
    const sinA = Math.sin(radians(azimuth));
    const cosE = Math.cos(radians(elevation));
    const sinE = Math.sin(radians(elevation));
    this.#right = { x: cosA, y: sinA, z: 0 };
    this.#up = { x: -sinA * sinE, y: cosA * sinE, z: cosE };
    this.#towardsViewer = { x: sinA * cosE, y: -cosA * cosE, z: sinE };

    this.#centre = { x: domain.left + domain.width / 2, y: domain.top - domain.height / 2 };
    this.#side = Math.max(domain.width, domain.height);
    const diagonal = Math.hypot(domain.width, domain.height) / this.#side;
    const pixelsPerUnit = (FILL * Math.min(canvas.width, canvas.height)) / diagonal;
    this.zoom = { x: (2 * pixelsPerUnit) / canvas.width, y: (2 * pixelsPerUnit) / canvas.height };
  }

  /** The columns of a 3 × 3 matrix: right, up, and towards the viewer. */
  get axes(): number[] {
    return [this.#right, this.#up, this.#towardsViewer].flatMap(({ x, y, z }) => [x, y, z]);
  }

  /** For a point at height zero. */
  placeOf([pointX, pointY]: Point): Place {
    const x = (pointX - this.#centre.x) / this.#side;
    const y = (pointY - this.#centre.y) / this.#side;
    const seenRight = this.#right.x * x + this.#right.y * y;
    const seenUp = this.#up.x * x + this.#up.y * y;
    return { right: (1 + this.zoom.x * seenRight) / 2, down: (1 - this.zoom.y * seenUp) / 2 };
  }

  pointAt(place: Place): Point {
    const seenRight = (2 * place.right - 1) / this.zoom.x;
    const seenUp = (1 - 2 * place.down) / this.zoom.y;
    // Cramer's rule, on the two equations of `placeOf`.
    const right = this.#right;
    const up = this.#up;
    const determinant = right.x * up.y - right.y * up.x;
    const x = (up.y * seenRight - right.y * seenUp) / determinant;
    const y = (right.x * seenUp - up.x * seenRight) / determinant;
    return [this.#centre.x + this.#side * x, this.#centre.y + this.#side * y];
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
): CameraAngles {
  const unwrapped = azimuth - right;
  const wrapped = unwrapped - 360 * Math.floor((unwrapped + 180) / 360);
  const { least, most } = VIEW_LIMITS.elevation;
  return [Math.round(wrapped), Math.round(clamp(elevation + down, least, most))];
}
