// The flat view and a surface: the solver's pixels, with the outline and the arrows on top.

import type { Picture } from "../../../solver/protocol.ts";
import { fillArrow } from "../../../ui/arrow.ts";
import { context2d, resizeCanvas } from "../../../ui/canvas.ts";
import { arrowInk } from "../../../ui/colour-maps.ts";
import { h } from "../../../ui/dom.ts";
import type { Layout } from "./layout.ts";
import { drawOutlines } from "./outlines.ts";

/** As `Picture.arrows` has them. */
const FLOATS_PER_ARROW = 8;
/** Where the field is weaker than this share of its range, no arrow is drawn. */
const WEAKEST_ARROW = 0.02;
/** The longest arrow, as a share of the spacing. Its neighbours stay clear of it. */
const LONGEST_ARROW = 0.88;

type Context = CanvasRenderingContext2D;

/** Holds a picture that must be stretched. */
const buffer = h("canvas");

export function drawFlat(canvas: HTMLCanvasElement, picture: Picture, layout: Layout): void {
  resizeCanvas(canvas, layout.canvas);
  const context = context2d(canvas);
  context.resetTransform();
  context.clearRect(0, 0, canvas.width, canvas.height);
  const image = new ImageData(new Uint8ClampedArray(picture.pixels.buffer), picture.viewport.width);
  if (image.width === layout.width && image.height === layout.height) {
    context.putImageData(image, layout.left, layout.top);
  } else {
    resizeCanvas(buffer, image);
    context2d(buffer).putImageData(image, 0, 0);
    context.drawImage(buffer, layout.left, layout.top, layout.width, layout.height);
  }

  // The outline and the arrows come in the picture's own pixels.
  const stretch = layout.width / image.width;
  context.translate(layout.left, layout.top);
  context.scale(stretch, stretch);
  drawOutlines(context, picture, layout.pixelRatio / stretch);
  drawArrows(context, picture);
}

/** Length grows with the square root of the magnitude, so weak parts show a direction. */
function drawArrows(context: Context, { arrows, viewport }: Picture): void {
  const longest = LONGEST_ARROW * viewport.arrowSpacing;
  for (let start = 0; start < arrows.length; start += FLOATS_PER_ARROW) {
    const [column = 0, row = 0, ...numbers] = arrows.subarray(start, start + FLOATS_PER_ARROW);
    const [right = 0, up = 0, asideRight = 0, asideUp = 0, strength = 0, size = 0] = numbers;
    if (Number.isNaN(strength) || strength <= WEAKEST_ARROW) continue;
    const scale = ((longest / 2) * Math.sqrt(Math.min(1, strength))) / strength;
    context.fillStyle = arrowInk(size);
    // Rows count downwards.
    fillArrow(
      context,
      [column, row],
      [scale * right, -scale * up],
      [scale * asideRight, -scale * asideUp],
    );
  }
}
