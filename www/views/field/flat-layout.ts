// Where the flat view puts the domain on its canvas. Lengths are in device pixels, unless they are
// said to be in CSS pixels.

import type { Point } from "../../scene/setup.ts";
import type { Viewport } from "../../solver/protocol.ts";
import type { Size } from "../../ui/canvas.ts";
import type { Box, Place, PlaneMap } from "./plane-map.ts";

/** Room for the outline, in CSS pixels. */
const MARGIN = 2;
/** Keeps a side that should be a whole number of pixels from being rounded up. */
const ROUND_OFF = 1e-6;
/** A picture with more pixels is computed smaller and stretched. */
const MOST_PIXELS = { moving: 1.5e6, still: 16e6 };
/** Arrows stand so many to the longer side, but no closer than so many CSS pixels. */
const ARROWS = { across: 19, leastSpacing: 20 };
/** Lines are no wider than this share of a cell, or they would cover a fine mesh. */
const WIDEST_LINE = 0.1;

interface PictureOptions {
  cells: number;
  withMesh: boolean;
  isMoving: boolean;
}

export class FlatLayout implements PlaneMap {
  readonly canvas: Size;
  /** The canvas's pixels for each CSS pixel. */
  readonly pixelRatio: number;
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
  readonly #domain: Box;
  /** The side of a pixel, in the mesh's units. */
  readonly #pixel: number;

  constructor(canvas: Size, domain: Box, pixelRatio: number) {
    const margins = 2 * MARGIN * pixelRatio;
    const roomAcross = Math.max(1, canvas.width - margins);
    const roomDown = Math.max(1, canvas.height - margins);
    this.canvas = canvas;
    this.pixelRatio = pixelRatio;
    this.#domain = domain;
    this.#pixel = Math.max(domain.width / roomAcross, domain.height / roomDown);
    this.width = Math.ceil(domain.width / this.#pixel - ROUND_OFF);
    this.height = Math.ceil(domain.height / this.#pixel - ROUND_OFF);
    this.left = Math.floor((canvas.width - this.width) / 2);
    this.top = Math.floor((canvas.height - this.height) / 2);
  }

  columnOf(x: number): number {
    return this.left + (x - this.#domain.left) / this.#pixel;
  }

  rowOf(y: number): number {
    return this.top + (this.#domain.top - y) / this.#pixel;
  }

  placeOf([x, y]: Point): Place {
    return {
      right: this.columnOf(x) / this.canvas.width,
      down: this.rowOf(y) / this.canvas.height,
    };
  }

  pointAt({ right, down }: Place): Point {
    const x = this.#domain.left + (right * this.canvas.width - this.left) * this.#pixel;
    const y = this.#domain.top - (down * this.canvas.height - this.top) * this.#pixel;
    return [x, y];
  }

  /** The picture to ask the solver for. */
  viewport({ cells, withMesh, isMoving }: PictureOptions): Viewport {
    const pixels = this.width * this.height;
    const mostPixels = isMoving ? MOST_PIXELS.moving : MOST_PIXELS.still;
    const shrink = Math.min(1, Math.sqrt(mostPixels / pixels));
    const cssPixel = this.pixelRatio * shrink;
    // Two triangles make a square of this side.
    const cellSide = Math.sqrt((2 * pixels) / cells) * shrink;
    const longerSide = Math.max(this.width, this.height) * shrink;
    return {
      width: Math.max(1, Math.round(this.width * shrink)),
      height: Math.max(1, Math.round(this.height * shrink)),
      corner: [this.#domain.left, this.#domain.top],
      pixelSize: this.#pixel / shrink,
      lineWidth: withMesh ? Math.min(cssPixel, WIDEST_LINE * cellSide) : 0,
      arrowSpacing: Math.max(ARROWS.leastSpacing * cssPixel, longerSide / ARROWS.across),
    };
  }
}
