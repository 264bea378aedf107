// The surface view's parallel projection. The domain is centred, and its longer side is 1.

import type { Point } from "../../scene/setup.ts";
import type { RunInfo } from "../../solver/protocol.ts";

/** How high a value at the end of the colour scale stands. */
export const HEIGHT = 0.25;

export class Camera {
  /** The directions right, up and towards the viewer, in the domain's axes. */
  readonly axes: [number, number, number, number, number, number, number, number, number];
  /** From the domain's units to the canvas's, which run from −1 to 1. */
  readonly zoom: Point;
  readonly #centre: Point;
  readonly #size: number;

  constructor(angles: Point, [width, height]: Point, { bounds: [low, high] }: RunInfo) {
    const [azimuth, elevation] = angles.map((degrees) => (degrees * Math.PI) / 180) as Point;
    const [c, s] = [Math.cos(azimuth), Math.sin(azimuth)];
    const [flat, steep] = [Math.cos(elevation), Math.sin(elevation)];
    this.axes = [c, s, 0, -s * steep, c * steep, flat, s * flat, -c * flat, steep];
    this.#centre = [(low[0] + high[0]) / 2, (low[1] + high[1]) / 2];
    this.#size = Math.max(high[0] - low[0], high[1] - low[1]);
    const diagonal = Math.hypot(high[0] - low[0], high[1] - low[1]) / this.#size;
    const pixels = (1.96 * Math.min(width, height)) / diagonal;
    this.zoom = [pixels / width, pixels / height];
  }

  /** The place of a point at height zero, as shares of the canvas's width and height. */
  place(point: Point): Point {
    const [x, y] = [0, 1].map((c) => Number(point[c]) - Number(this.#centre[c])) as Point;
    const [a, b, , c, d] = this.axes;
    const [right, up] = [(a * x + b * y) * this.zoom[0], (c * x + d * y) * this.zoom[1]];
    return [(1 + right / this.#size) / 2, (1 - up / this.#size) / 2];
  }

  /** The inverse of `place`. */
  point(place: Point): Point {
    const [right, up] = [(2 * place[0] - 1) / this.zoom[0], (1 - 2 * place[1]) / this.zoom[1]];
    const [a, b, , c, d] = this.axes;
    const scale = this.#size / (a * d - b * c);
    const [x, y] = this.#centre;
    return [x + scale * (d * right - b * up), y + scale * (a * up - c * right)];
  }
}
