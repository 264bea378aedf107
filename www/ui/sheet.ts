// Figures with their titles and legends, drawn onto one canvas for a picture or a video. Lengths are
// in CSS pixels.

import { context2d, type Size } from "./canvas.ts";
import {
  type ColourBar,
  type Curve,
  dashLengths,
  type Figure,
  lineWidth,
  type Pen,
} from "./chart.ts";
import { colour, font } from "./theme.ts";

const MARGIN = 16;
const TYPE_SIZE = 13;
const LINE_HEIGHT = 22;
const BOLD = 700;
/** A little more than the usual width of a character. */
const CHARACTER_WIDTH = 7.5;
const SWATCH = { width: 24, fillTop: 6, fillHeight: 10, gap: 6 };
const COLOUR_BAR = { top: 8, height: 12 };
/** A legend leaves room for this, so that it holds still in a video. */
const WIDEST_READING = "8.888e-88";

type Context = CanvasRenderingContext2D;

/** Where the next thing goes in a column. */
interface Place {
  left: number;
  top: number;
  width: number;
}

/** The size that the columns of figures need. */
export function sheetSize(columns: Figure[][]): Size {
  return measure(context2d(document.createElement("canvas")), columns);
}

/** Draws the figures in the middle of the canvas, as large as they fit. */
export function drawSheet(canvas: HTMLCanvasElement, columns: Figure[][]): void {
  const context = context2d(canvas);
  const { width, height } = measure(context, columns);
  context.resetTransform();
  context.fillStyle = colour("paper");
  context.fillRect(0, 0, canvas.width, canvas.height);
  const zoom = Math.min(canvas.width / width, canvas.height / height);
  const left = Math.floor((canvas.width - zoom * width) / 2);
  const top = Math.floor((canvas.height - zoom * height) / 2);
  context.setTransform(zoom, 0, 0, zoom, left, top);
  drawColumns(context, columns);
}

/** Lays the sheet out under a transform that lets nothing show. */
function measure(context: Context, columns: Figure[][]): Size {
  context.setTransform(0, 0, 0, 0, 0, 0);
  return drawColumns(context, columns);
}

function drawColumns(context: Context, columns: Figure[][]): Size {
  let left = MARGIN;
  let height = 0;
  for (const column of columns) {
    if (column.length === 0) continue;
    const widths = column.map(({ canvas, pixelRatio }) => canvas.width / pixelRatio);
    const width = Math.ceil(Math.max(...widths));
    let top = MARGIN;
    for (const figure of column) top = drawFigure(context, figure, { left, top, width }) + MARGIN;
    left += width + 2 * MARGIN;
    height = Math.max(height, top);
  }
  return { width: left - MARGIN, height };
}

/** Gives the y at which the figure ends, as each of its parts does. */
function drawFigure(context: Context, figure: Figure, place: Place): number {
  let top = drawHeading(context, figure, place);
  if (figure.curves) top = drawLegend(context, figure.curves, { ...place, top });
  top = drawCanvas(context, figure, { ...place, top });
  if (figure.colourBar) top = drawColourBar(context, figure.colourBar, { ...place, top });
  return top;
}

function drawHeading(context: Context, { title, note }: Figure, place: Place): number {
  const titleWidth = write(context, title, place.left, place.top, "left", BOLD);
  let top = place.top;
  if (note) {
    const fitsBeside = titleWidth + CHARACTER_WIDTH * note.length <= place.width;
    if (!fitsBeside) top += LINE_HEIGHT;
    write(context, note, place.left + place.width, top, "right");
  }
  return top + LINE_HEIGHT;
}

function drawLegend(context: Context, curves: Curve[], place: Place): number {
  let x = place.left;
  let y = place.top;
  for (const { pen, reading } of curves) {
    if (!pen.label) continue;
    context.font = font(TYPE_SIZE);
    const widest = `${pen.label} ${reading ? WIDEST_READING : " "}`;
    const room = SWATCH.width + SWATCH.gap + context.measureText(widest).width;
    if (x > place.left && x + room > place.left + place.width) {
      x = place.left;
      y += LINE_HEIGHT;
    }
    drawSwatch(context, pen, x, y);
    write(context, `${pen.label} ${reading ?? ""}`, x + SWATCH.width + SWATCH.gap, y, "left");
    x += room + SWATCH.gap;
  }
  return y + LINE_HEIGHT;
}

function drawSwatch(context: Context, pen: Pen, left: number, top: number): void {
  const level = top + (pen.fill ? SWATCH.fillTop : LINE_HEIGHT / 2);
  if (pen.fill) {
    context.fillStyle = colour(`${pen.colour}-fill`);
    context.fillRect(left, level, SWATCH.width, SWATCH.fillHeight);
  }
  context.lineWidth = lineWidth(pen);
  context.strokeStyle = colour(pen.colour);
  context.setLineDash(dashLengths(pen));
  context.beginPath();
  context.moveTo(left, level);
  context.lineTo(left + SWATCH.width, level);
  context.stroke();
}

function drawCanvas(
  context: Context,
  { canvas, pixelRatio }: Figure,
  { left, top }: Place,
): number {
  const width = canvas.width / pixelRatio;
  const height = canvas.height / pixelRatio;
  // Drawing an empty canvas throws.
  if (width > 0 && height > 0) context.drawImage(canvas, left, top, width, height);
  return top + Math.ceil(height);
}

/** It takes the middle three fifths of the column. */
function drawColourBar(context: Context, bar: ColourBar, place: Place): number {
  const start = place.left + place.width / 5;
  const length = (3 * place.width) / 5;
  const ramp = context.createLinearGradient(start, 0, start + length, 0);
  for (const [i, stop] of bar.stops.entries()) ramp.addColorStop(i / (bar.stops.length - 1), stop);
  context.fillStyle = ramp;
  context.fillRect(start, place.top + COLOUR_BAR.top, length, COLOUR_BAR.height);

  const labelTop = place.top + COLOUR_BAR.top + COLOUR_BAR.height;
  write(context, bar.left, start, labelTop, "center");
  write(context, bar.middle, start + length / 2, labelTop, "center");
  write(context, bar.right, start + length, labelTop, "center");
  return labelTop + LINE_HEIGHT;
}

/** Writes one line, and gives its width. */
function write(
  context: Context,
  text: string,
  x: number,
  top: number,
  align: CanvasTextAlign,
  weight?: number,
): number {
  context.font = font(TYPE_SIZE, weight);
  context.textAlign = align;
  context.textBaseline = "middle";
  context.fillStyle = colour("ink");
  context.fillText(text, x, top + LINE_HEIGHT / 2);
  return context.measureText(text).width;
}
