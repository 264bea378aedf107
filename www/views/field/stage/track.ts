// The line along which the knob of a solid's slice is dragged.

import type { Axis, Coordinates } from "../../../scene/setup.ts";
import type { Size } from "../../../ui/canvas.ts";
import { type Domain, type Place, type PlaneMap, SLICE_AXES, sidesOf } from "../plane-map.ts";

/** A shorter track, in shares of the canvas, would let a small drag move the slice too far. */
const SHORTEST = 0.15;

/** It runs along the axis: on top of the solid's box, or for z up its left side. */
export class Track {
  /** On the screen, clockwise from the right. */
  readonly angle: number;
  readonly #start: Place;
  /** From its start to its end. */
  readonly #span: Place;
  readonly #aspect: number;

  constructor(map: PlaneMap, domain: Domain, axis: Axis, canvas: Size) {
    const [low, high] = domain.bounds;
    const [width, depth] = sidesOf(domain);
    const [middleX, middleY] = [low[0] + width / 2, low[1] + depth / 2];
    const from: Coordinates = axis === "z" ? [low[0], middleY, 0] : [middleX, middleY, high[2]];
    const to: Coordinates = [...from];
    const { across } = SLICE_AXES[axis];
    from[across] = low[across];
    to[across] = high[across];

    const end = map.placeOf(to);
    this.#start = map.placeOf(from);
    this.#span = { right: end.right - this.#start.right, down: end.down - this.#start.down };
    this.#aspect = canvas.width / canvas.height;
    this.angle = Math.atan2(this.#span.down, this.#aspect * this.#span.right);
  }

  placeOf(share: number): Place {
    const { right, down } = this.#start;
    return { right: right + share * this.#span.right, down: down + share * this.#span.down };
  }

  /** How much of the track a move of the pointer covers. */
  shareOf(move: Place): number {
    const length = Math.hypot(this.#aspect * this.#span.right, this.#span.down);
    const along =
      this.#aspect * move.right * Math.cos(this.angle) + move.down * Math.sin(this.angle);
    return along / Math.max(length, SHORTEST);
  }
}
