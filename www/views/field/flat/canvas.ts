// The flat view: the solver's pixels, with the outline and the arrows on top.

import type { Picture } from "../../../solver/protocol.ts";
import { context2d, resizeCanvas } from "../../../ui/canvas.ts";
import { arrowInks } from "../../../ui/colour-maps.ts";
import { h } from "../../../ui/dom.ts";
import type { FlatLayout } from "./layout.ts";
import { drawOutlines } from "./outlines.ts";

/** Column, row, and the two components, as `Picture.arrows` has them. */
const FLOATS_PER_ARROW = 4;
/** Where the field is weaker than this share of its range, no arrow is drawn. */
const WEAKEST_ARROW = 0.02;
/** From this share of the range on, the colour map needs the other ink. */
const STRONG_FIELD = 0.52;
/** The longest arrow, as a share of the spacing. Its neighbours stay clear of it. */
const LONGEST_ARROW = 0.88;
/** The corners of an arrow about its middle, in units of half its length. */
const ARROW_SHAPE = [
  { along: -1, aside: 0.04 },
  { along: 0.35, aside: 0.09 },
  { along: 0.28, aside: 0.3 },
  { along: 1, aside: 0 },
  { along: 0.28, aside: -0.3 },
  { along: 0.35, aside: -0.09 },
  { along: -1, aside: -0.04 },
];

type Context = CanvasRenderingContext2D;

/** Holds a picture that must be stretched. */
const buffer = h("canvas");

export function drawFlat(canvas: HTMLCanvasElement, picture: Picture, layout: FlatLayout): void {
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

/** Colour gives the magnitude. Length grows with its square root, so weak parts show a direction. */
function drawArrows(context: Context, { arrows, viewport }: Picture): void {
  const inks = arrowInks();
  const longest = LONGEST_ARROW * viewport.arrowSpacing;
  for (let start = 0; start < arrows.length; start += FLOATS_PER_ARROW) {
    const [column = 0, row = 0, fieldX = 0, fieldY = 0] = arrows.subarray(start);
    const strength = Math.hypot(fieldX, fieldY);
    if (Number.isNaN(strength) || strength <= WEAKEST_ARROW) continue;
    const halfLength = (longest / 2) * Math.sqrt(Math.min(1, strength));
    // From the middle to the tip. Rows count downwards.
    const x = (halfLength * fieldX) / strength;
    const y = (-halfLength * fieldY) / strength;
    // Many small fills are quicker than one large one.
    context.beginPath();
    for (const { along, aside } of ARROW_SHAPE) {
      context.lineTo(column + along * x - aside * y, row + along * y + aside * x);
    }
    context.fillStyle = strength < STRONG_FIELD ? inks.onWeak : inks.onStrong;
    context.fill();
  }
}
