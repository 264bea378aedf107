// Where the flat view puts the domain on its canvas. Lengths are in device pixels, unless they are
// said to be in CSS pixels.

import type { Coordinates } from "../../../scene/setup.ts";
import type { RunInfo, Slice, Viewport } from "../../../solver/protocol.ts";
import type { Size } from "../../../ui/canvas.ts";
import {
  type Box,
  boxOf,
  type Domain,
  type Place,
  type PlaneMap,
  pointInSlice,
  SLICE_AXES,
} from "../plane-map.ts";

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

export interface PictureOptions {
  withMesh: boolean;
  isMoving: boolean;
}

/** Where a picture lies on its canvas. */
export interface Layout extends Size {
  canvas: Size;
  /** The canvas's pixels for each CSS pixel. */
  pixelRatio: number;
  left: number;
  top: number;
  /** The picture to ask the solver for. */
  viewport(options: PictureOptions): Viewport;
}

/** `region` is what the picture shows at the canvas's own resolution, and `cells` how many are in sight. */
export function viewportOf(
  { width, height, pixelRatio }: Layout,
  region: Pick<Viewport, "camera" | "slice" | "corner" | "pixelSize">,
  cells: number,
  { withMesh, isMoving }: PictureOptions,
): Viewport {
  const pixels = width * height;
  const mostPixels = isMoving ? MOST_PIXELS.moving : MOST_PIXELS.still;
  const shrink = Math.min(1, Math.sqrt(mostPixels / pixels));
  const cssPixel = pixelRatio * shrink;
  // Two triangles make a square of this side.
  const cellSide = Math.sqrt((2 * pixels) / cells) * shrink;
  const longerSide = Math.max(width, height) * shrink;
  return {
    ...region,
    width: Math.max(1, Math.round(width * shrink)),
    height: Math.max(1, Math.round(height * shrink)),
    pixelSize: region.pixelSize / shrink,
    lineWidth: withMesh ? Math.min(cssPixel, WIDEST_LINE * cellSide) : 0,
    arrowSpacing: Math.max(ARROWS.leastSpacing * cssPixel, longerSide / ARROWS.across),
  };
}

export class FlatLayout implements Layout, PlaneMap {
  readonly canvas: Size;
  readonly pixelRatio: number;
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
  readonly #slice: Slice;
  readonly #domain: Box;
  /** The side of a pixel, in the mesh's units. */
  readonly #pixel: number;
  readonly #cells: number;

  constructor(
    canvas: Size,
    whole: Domain & Pick<RunInfo, "cells">,
    slice: Slice,
    pixelRatio: number,
  ) {
    const domain = boxOf(whole, slice);
    const margins = 2 * MARGIN * pixelRatio;
    const roomAcross = Math.max(1, canvas.width - margins);
    const roomDown = Math.max(1, canvas.height - margins);
    this.canvas = canvas;
    this.pixelRatio = pixelRatio;
    this.#slice = slice;
    this.#domain = domain;
    // A slice meets about so many cells of a solid.
    this.#cells = whole.manifold === "solid" ? 2 * whole.cells ** (2 / 3) : whole.cells;
    this.#pixel = Math.max(domain.width / roomAcross, domain.height / roomDown);
    this.width = Math.ceil(domain.width / this.#pixel - ROUND_OFF);
    this.height = Math.ceil(domain.height / this.#pixel - ROUND_OFF);
    this.left = Math.floor((canvas.width - this.width) / 2);
    this.top = Math.floor((canvas.height - this.height) / 2);
  }

  placeOf(point: Coordinates): Place {
    const { right, up } = SLICE_AXES[this.#slice.axis];
    const column = this.left + (point[right] - this.#domain.left) / this.#pixel;
    const row = this.top + (this.#domain.top - point[up]) / this.#pixel;
    return { right: column / this.canvas.width, down: row / this.canvas.height };
  }

  pointAt({ right, down }: Place): Coordinates {
    const x = this.#domain.left + (right * this.canvas.width - this.left) * this.#pixel;
    const y = this.#domain.top - (down * this.canvas.height - this.top) * this.#pixel;
    return pointInSlice(this.#slice, x, y);
  }

  viewport(options: PictureOptions): Viewport {
    const corner: Viewport["corner"] = [this.#domain.left, this.#domain.top];
    const region = { slice: this.#slice, corner, pixelSize: this.#pixel };
    return viewportOf(this, region, this.#cells, options);
  }
}
