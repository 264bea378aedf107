// The solver draws a surface pixel by pixel, as the camera sees it. Here is where that picture lies on
// the canvas, and which point of the surface a pixel shows.

import type { Coordinates } from "../../../scene/setup.ts";
import type { Picture, RunInfo, Viewport } from "../../../solver/protocol.ts";
import type { Size } from "../../../ui/canvas.ts";
import type { Camera } from "../lit/camera.ts";
import { longestSideOf, type Place } from "../plane-map.ts";
import { type Layout, type PictureOptions, viewportOf } from "./layout.ts";

/** As `Picture.nearness` has it where no cell shows. */
const BACKGROUND = -1;
/** A point is behind the surface if it is farther by this share of the surface's size. */
const BEHIND = 0.03;

export class SurfaceLayout implements Layout {
  readonly canvas: Size;
  readonly pixelRatio: number;
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
  readonly #camera: Camera;
  /** The side of a pixel, in the camera's units. */
  readonly #pixel: number;
  /** About how many cells are in sight. */
  readonly #cells: number;

  /** The picture is the square that holds the surface however it is turned, as far as the canvas does. */
  constructor(canvas: Size, info: RunInfo, camera: Camera, pixelRatio: number) {
    this.canvas = canvas;
    this.pixelRatio = pixelRatio;
    this.#camera = camera;
    this.#pixel = 2 / (camera.zoom.x * canvas.width);
    const side = (2 * info.radius) / longestSideOf(info) / this.#pixel + 2;
    this.left = Math.max(0, Math.floor((canvas.width - side) / 2));
    this.top = Math.max(0, Math.floor((canvas.height - side) / 2));
    this.width = canvas.width - 2 * this.left;
    this.height = canvas.height - 2 * this.top;
    this.#cells = (info.cells * this.width * this.height) / side ** 2;
  }

  viewport(options: PictureOptions): Viewport {
    const pixelSize = this.#pixel;
    const corner: Viewport["corner"] = [
      (-pixelSize * this.width) / 2,
      (pixelSize * this.height) / 2,
    ];
    const camera = this.#camera.axes;
    const region = { camera, slice: { axis: "z", at: 0 }, corner, pixelSize } as const;
    return viewportOf(this, region, this.#cells, options);
  }

  /**
   * The point of the surface that a picture shows at a place on the canvas, if it shows one. The camera
   * may have moved on since the picture was drawn.
   */
  pointAt({ viewport, nearness }: Picture, place: Place): Coordinates | undefined {
    const stretch = this.width / viewport.width;
    const column = Math.floor((place.right * this.canvas.width - this.left) / stretch);
    const row = Math.floor((place.down * this.canvas.height - this.top) / stretch);
    const isInRow = column >= 0 && column < viewport.width;
    const near = isInRow ? nearness[row * viewport.width + column] : undefined;
    if (near === undefined || near === BACKGROUND) return undefined;
    const { corner, pixelSize, camera } = viewport;
    const right = corner[0] + pixelSize * (column + 0.5);
    const up = corner[1] - pixelSize * (row + 0.5);
    return this.#camera.pointAlongAxes([right, up, near], camera);
  }

  hides(picture: Picture, point: Coordinates): boolean {
    const camera = this.#camera;
    const seen = this.pointAt(picture, camera.placeOf(point));
    return seen !== undefined && camera.nearness(seen) - camera.nearness(point) > BEHIND;
  }
}
