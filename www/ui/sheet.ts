// Fields and plots with their titles and legends, drawn onto one canvas for a picture or a video.

import type { Scale } from "../run/colour-scale.ts";
import { scaleLabels } from "../views/field/bar.ts";
import { stops } from "./colour-maps.ts";
import { context2d } from "./dom.ts";
import { type Curve, LINE_WIDTH } from "./plot.ts";
import { colour, font } from "./theme.ts";

export interface Figure {
  canvas: HTMLCanvasElement;
  title: string;
  note?: string | undefined;
  /** For a legend. */
  curves?: Curve[];
  /** For a colour bar. */
  scale?: Scale;
}

/** Lengths are in CSS pixels. */
const [MARGIN, LINE, SWATCH] = [16, 22, 30];

type Context = CanvasRenderingContext2D;

/** Draws the figures in columns. With `keepsSize` they are fitted to the canvas, as a video needs. */
export function drawSheet(canvas: HTMLCanvasElement, columns: Figure[][], keepsSize = false): void {
  const context = context2d(canvas);
  // The first pass only measures.
  context.setTransform(0, 0, 0, 0, 0, 0);
  const [width, height] = drawColumns(context, columns);
  if (!keepsSize) {
    // Video encoders need even sizes.
    const even = (length: number) => 2 * Math.ceil((length * devicePixelRatio) / 2);
    [canvas.width, canvas.height] = [even(width), even(height)];
  }
  context.resetTransform();
  context.fillStyle = colour("paper");
  context.fillRect(0, 0, canvas.width, canvas.height);
  const zoom = Math.min(devicePixelRatio, canvas.width / width, canvas.height / height);
  context.scale(zoom, zoom);
  drawColumns(context, columns);
}

function drawColumns(context: Context, columns: Figure[][]): [number, number] {
  let [left, bottom] = [MARGIN, 0];
  for (const column of columns.filter((figures) => figures.length > 0)) {
    const width = Math.ceil(
      Math.max(...column.map(({ canvas }) => canvas.width)) / devicePixelRatio,
    );
    let top = MARGIN;
    for (const figure of column) top = drawFigure(context, figure, left, top, width) + MARGIN;
    [left, bottom] = [left + width + 2 * MARGIN, Math.max(bottom, top)];
  }
  return [left - MARGIN, bottom];
}

function write(
  context: Context,
  text: string,
  x: number,
  y: number,
  align: CanvasTextAlign,
  weight = 400,
) {
  [context.font, context.textAlign, context.textBaseline] = [font(13, weight), align, "middle"];
  context.fillStyle = colour("ink");
  context.fillText(text, x, y + LINE / 2);
  return context.measureText(text).width;
}

/** Gives the y at which the figure ends. */
function drawFigure(
  context: Context,
  figure: Figure,
  left: number,
  top: number,
  width: number,
): number {
  const { canvas, title, note = "", curves, scale } = figure;
  const used = write(context, title, left, top, "left", 700);
  let y = top + (note && used + 7.5 * note.length > width ? LINE : 0);
  write(context, note, left + width, y, "right");
  y += LINE;
  if (curves) y = drawLegend(context, curves, left, y, width);
  const [across, down] = [canvas.width / devicePixelRatio, canvas.height / devicePixelRatio];
  if (across * down > 0) context.drawImage(canvas, left, y, across, down);
  y += Math.ceil(down);
  if (!scale) return y;

  const [start, length] = [left + width / 5, (3 * width) / 5];
  const ramp = context.createLinearGradient(start, 0, start + length, 0);
  for (const [i, stop] of stops(scale.isSigned).entries())
    ramp.addColorStop(i / (stops(scale.isSigned).length - 1), stop);
  context.fillStyle = ramp;
  context.fillRect(start, y + 8, length, 12);
  for (const [i, text] of scaleLabels(scale).entries())
    write(context, text, start + (i * length) / 2, y + 20, "center");
  return y + 20 + LINE;
}

function drawLegend(
  context: Context,
  curves: Curve[],
  left: number,
  top: number,
  width: number,
): number {
  let [x, y] = [left, top];
  for (const { pen, reading } of curves.filter(({ pen }) => pen.label)) {
    context.font = font(13);
    // Room for any reading, so that a video's legend holds still.
    const room = SWATCH + context.measureText(`${pen.label} ${reading ? "8.888e-88" : " "}`).width;
    if (x > left && x + room > left + width) [x, y] = [left, y + LINE];
    const level = y + (pen.fill ? 6 : LINE / 2);
    if (pen.fill) {
      context.fillStyle = colour(`${pen.colour}-fill`);
      context.fillRect(x, level, 24, 10);
    }
    context.lineWidth = pen.width ?? LINE_WIDTH;
    context.strokeStyle = colour(pen.colour);
    context.setLineDash((pen.dash ?? []).map((length) => length * context.lineWidth));
    context.stroke(new Path2D(`M${x} ${level}h24`));
    write(context, `${pen.label} ${reading ?? ""}`, x + SWATCH, y, "left");
    x += room + 6;
  }
  return y + LINE;
}
