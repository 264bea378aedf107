// The flat view: the solver's pixels, with the outline and the arrows on top.

import type { Point } from "../../scene/setup.ts";
import type { Picture, RunInfo, Viewport } from "../../solver/protocol.ts";
import { context2d } from "../../ui/canvas.ts";
import { arrowInks } from "../../ui/colour-maps.ts";
import { h } from "../../ui/dom.ts";
import { colour } from "../../ui/theme.ts";

/** While the wave moves, a picture with more pixels is computed smaller and stretched. */
const MOST_MOVING_PIXELS = 1.5e6;
const MOST_PIXELS = 16e6;
/** Room for the outline, in CSS pixels. */
const MARGIN = 2;

export class Flat {
  readonly canvas = h("canvas");
  readonly #buffer = h("canvas");
  /** In device pixels. */
  size: Point = [0, 0];

  /** Where the domain lies on the canvas, in device pixels. */
  #box({ bounds: [low, high] }: RunInfo) {
    const [across, up] = [high[0] - low[0], high[1] - low[1]];
    const room = (axis: 0 | 1) => Math.max(1, this.size[axis] - 2 * MARGIN * devicePixelRatio);
    const pixel = Math.max(across / room(0), up / room(1));
    const [width, height] = [Math.ceil(across / pixel - 1e-6), Math.ceil(up / pixel - 1e-6)];
    const [left, top] = [(this.size[0] - width) >> 1, (this.size[1] - height) >> 1];
    return { left, top, width, height, pixel, corner: [low[0], high[1]] as Point };
  }

  /** A point's place, as shares of the canvas's width and height. */
  place(info: RunInfo, [x, y]: Point): Point {
    const { left, top, pixel, corner } = this.#box(info);
    const [column, row] = [left + (x - corner[0]) / pixel, top + (corner[1] - y) / pixel];
    return [column / this.size[0], row / this.size[1]];
  }

  /** The inverse of `place`. */
  point(info: RunInfo, [right, down]: Point): Point {
    const { left, top, pixel, corner } = this.#box(info);
    const [column, row] = [right * this.size[0] - left, down * this.size[1] - top];
    return [corner[0] + column * pixel, corner[1] - row * pixel];
  }

  paint(info: RunInfo, withMesh: boolean, isMoving: boolean): Viewport {
    const { width, height, pixel, corner } = this.#box(info);
    const most = isMoving ? MOST_MOVING_PIXELS : MOST_PIXELS;
    const shrink = Math.min(1, Math.sqrt(most / (width * height)));
    const ratio = devicePixelRatio * shrink;
    // Lines thin out on a fine mesh, which they would otherwise cover.
    const cellSize = Math.sqrt((2 * width * height) / info.cells) * shrink;
    return {
      width: Math.max(1, Math.round(width * shrink)),
      height: Math.max(1, Math.round(height * shrink)),
      corner,
      pixel: pixel / shrink,
      lines: withMesh ? Math.min(ratio, cellSize / 10) : 0,
      spacing: Math.max(20 * ratio, (Math.max(width, height) * shrink) / 19),
    };
  }

  draw(info: RunInfo, { viewport: paint, pixels, arrows }: Picture): void {
    const context = context2d(resized(this.canvas, ...this.size));
    const { left, top, width, height, pixel, corner } = this.#box(info);
    const image = new ImageData(new Uint8ClampedArray(pixels.buffer), paint.width, paint.height);
    context.resetTransform();
    context.clearRect(0, 0, ...this.size);
    if (width === paint.width && height === paint.height) context.putImageData(image, left, top);
    else {
      context2d(resized(this.#buffer, paint.width, paint.height)).putImageData(image, 0, 0);
      context.drawImage(this.#buffer, left, top, width, height);
    }
    context.translate(left, top);
    context.lineCap = "round";
    context.beginPath();
    for (let i = 0; i < info.outline.length; i += 2) {
      const [x = 0, y = 0] = info.outline.subarray(i, i + 2);
      context[i % 4 ? "lineTo" : "moveTo"]((x - corner[0]) / pixel, (corner[1] - y) / pixel);
    }
    context.lineWidth = 1.5 * devicePixelRatio;
    context.strokeStyle = colour("ink");
    context.stroke();
    context.scale(width / paint.width, width / paint.width);
    drawArrows(context, arrows, paint.spacing);
  }
}

export function resized(canvas: HTMLCanvasElement, width: number, height: number) {
  if (canvas.width !== width) canvas.width = width;
  if (canvas.height !== height) canvas.height = height;
  return canvas;
}

/** Colour gives the magnitude. Length grows with its square root, so weak parts show a direction. */
function drawArrows(
  context: CanvasRenderingContext2D,
  arrows: Float32Array,
  spacing: number,
): void {
  const inks = arrowInks();
  for (let i = 0; i < arrows.length; i += 4) {
    const [column = 0, row = 0, vx = 0, vy = 0] = arrows.subarray(i, i + 4);
    const size = Math.hypot(vx, vy);
    if (!(size > 0.02)) continue;
    const half = 0.44 * spacing * Math.sqrt(Math.min(1, size));
    const [x, y] = [(half * vx) / size, (-half * vy) / size];
    // Many small fills are quicker than one large one.
    context.beginPath();
    for (const [along, aside] of ARROW) {
      context.lineTo(column + along * x - aside * y, row + along * y + aside * x);
    }
    context.fillStyle = size < 0.52 ? inks.onWeak : inks.onStrong;
    context.fill();
  }
}

const ARROW: Point[] = [
  [-1, 0.04],
  [0.35, 0.09],
  [0.28, 0.3],
  [1, 0],
  [0.28, -0.3],
  [0.35, -0.09],
  [-1, -0.04],
];
