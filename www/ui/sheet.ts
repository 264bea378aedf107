// Figures with their titles and legends, drawn onto one canvas for a picture or a video. Lengths are
// in CSS pixels.

import { context2d, type Size } from "./canvas.ts";
import type { ColourBar, Curve, Figure, KeyEntry, Shape, Sheet } from "./chart.ts";
import { haloedLine, swatchOf } from "./legend.ts";
import { colour, font } from "./theme.ts";

const MARGIN = 16;
const TYPE_SIZE = 13;
const LINE_HEIGHT = 22;
const BOLD = 700;
/** A little more than the usual width of a character. */
const CHARACTER_WIDTH = 7.5;
const COLOUR_BAR = { top: 8, height: 12 };
/** A shape's box, the gap before its name, and how much larger than in the key a marker is. */
const SHAPE = { width: 24, height: 12, gap: 6, asMarker: 1.7 };
const VERDICT_PADDING = 6;
/** A legend leaves room for this, so that it holds still in a video. */
const WIDEST_READING = "8.888e-88";

type Context = CanvasRenderingContext2D;
type Type = { align?: CanvasTextAlign; weight?: number; ink?: string };

/** Where the next thing goes in a column. */
interface Place {
  left: number;
  top: number;
  width: number;
}

/** The size that the sheet needs. It is laid out under a transform that lets nothing show. */
export function sheetSize(sheet: Sheet, canvas = document.createElement("canvas")): Size {
  const context = context2d(canvas);
  context.setTransform(0, 0, 0, 0, 0, 0);
  return drawAll(context, sheet);
}

/** Draws the figures in the middle of the canvas, as large as they fit. */
export function drawSheet(canvas: HTMLCanvasElement, sheet: Sheet): void {
  const context = context2d(canvas);
  const { width, height } = sheetSize(sheet, canvas);
  context.resetTransform();
  context.fillStyle = colour("paper");
  context.fillRect(0, 0, canvas.width, canvas.height);
  const zoom = Math.min(canvas.width / width, canvas.height / height);
  const left = Math.floor((canvas.width - zoom * width) / 2);
  const top = Math.floor((canvas.height - zoom * height) / 2);
  context.setTransform(zoom, 0, 0, zoom, left, top);
  drawAll(context, sheet);
}

function drawAll(context: Context, { title, columns, key = [] }: Sheet): Size {
  context.textBaseline = "middle";
  let left = MARGIN;
  let start = MARGIN;
  let right = 0;
  if (title) {
    write(context, title, left, start, { weight: BOLD });
    right = left + textWidth(context, title, BOLD);
    start += LINE_HEIGHT;
  }
  let bottom = start;
  for (const column of columns) {
    if (column.length === 0) continue;
    const width = Math.ceil(Math.max(...column.map((figure) => widthOf(context, figure))));
    let top = start - MARGIN;
    for (const figure of column) {
      top = drawFigure(context, figure, { left, top: top + MARGIN, width });
    }
    right = Math.max(right, left + width);
    bottom = Math.max(bottom, top);
    left += width + 2 * MARGIN;
  }
  bottom = drawKey(context, key, { left: MARGIN, top: bottom, width: right - MARGIN }, MARGIN);
  return { width: Math.ceil(right) + MARGIN, height: bottom + MARGIN };
}

function widthOf(context: Context, { canvas, pixelRatio, title }: Figure): number {
  return Math.max(canvas.width / pixelRatio, textWidth(context, title, BOLD));
}

/** Gives the y at which the figure ends, as each of its parts does. */
function drawFigure(context: Context, figure: Figure, place: Place): number {
  let top = drawHeading(context, figure, place);
  if (figure.curves) top = drawLegend(context, figure.curves, { ...place, top });
  top = drawCanvas(context, figure, { ...place, top });
  if (figure.colourBar) top = drawColourBar(context, figure.colourBar, { ...place, top });
  for (const paragraph of figure.caption ?? []) {
    for (const line of linesOf(context, paragraph, place.width)) {
      write(context, line, place.left, top);
      top += LINE_HEIGHT;
    }
  }
  return top;
}

function drawHeading(context: Context, { title, note }: Figure, place: Place): number {
  write(context, title, place.left, place.top, { weight: BOLD });
  const titleWidth = textWidth(context, title, BOLD);
  let top = place.top;
  if (note) {
    const fitsBeside = titleWidth + CHARACTER_WIDTH * note.length <= place.width;
    if (!fitsBeside) top += LINE_HEIGHT;
    write(context, note, place.left + place.width, top, { align: "right" });
  }
  return top + LINE_HEIGHT;
}

function drawLegend(context: Context, curves: Curve[], place: Place): number {
  const entries = curves
    .filter(({ pen }) => pen.label)
    .map(({ pen, reading }) => ({
      name: `${pen.label} ${reading ?? ""}`,
      widest: `${pen.label} ${reading ? WIDEST_READING : " "}`,
      shapes: swatchOf(pen),
    }));
  return drawKey(context, entries, place, SHAPE.gap);
}

/** The entries stand in lines, a `gap` apart. Each has the room of its name, or of its `widest`. */
function drawKey(
  context: Context,
  key: (KeyEntry & { widest?: string })[],
  place: Place,
  gap: number,
): number {
  let x = place.left;
  let y = place.top;
  for (const { name, shapes, widest = name } of key) {
    const room = SHAPE.width + SHAPE.gap + textWidth(context, widest);
    if (x > place.left && x + room > place.left + place.width) {
      x = place.left;
      y += LINE_HEIGHT;
    }
    drawShapes(context, shapes, x + SHAPE.width / 2, y + LINE_HEIGHT / 2, 1);
    write(context, name, x + SHAPE.width + SHAPE.gap, y);
    x += room + gap;
  }
  return key.length > 0 ? y + LINE_HEIGHT : y;
}

/** The middle of their box comes to (x, y). */
function drawShapes(context: Context, shapes: Shape[], x: number, y: number, scale: number): void {
  context.save();
  context.translate(x, y);
  context.scale(scale, scale);
  context.translate(-SHAPE.width / 2, -SHAPE.height / 2);
  for (const { d, fill, stroke, width = 1, dash = [], cap = "butt", opacity = 1 } of shapes) {
    const path = new Path2D(d);
    context.globalAlpha = opacity;
    context.fillStyle = fill ?? "transparent";
    context.strokeStyle = stroke ?? "transparent";
    context.lineWidth = width;
    context.lineCap = cap;
    context.setLineDash(dash);
    context.fill(path);
    context.stroke(path);
  }
  context.restore();
}

/** In the middle of the column, with what stands on it. */
function drawCanvas(context: Context, figure: Figure, place: Place): number {
  const { canvas, pixelRatio, markers = [], line, verdict } = figure;
  const width = canvas.width / pixelRatio;
  const height = canvas.height / pixelRatio;
  const { top } = place;
  const left = place.left + Math.floor((place.width - width) / 2);
  // Drawing an empty canvas throws.
  if (width > 0 && height > 0) context.drawImage(canvas, left, top, width, height);
  if (line) {
    const ends = line.map(({ right, down }) => `${right * width} ${down * height}`);
    context.save();
    context.beginPath();
    context.rect(left, top, width, height);
    context.clip();
    const corner = [left + SHAPE.width / 2, top + SHAPE.height / 2] as const;
    drawShapes(context, haloedLine(`M${ends.join("L")}`), ...corner, 1);
    context.restore();
  }
  for (const { entry, right, down } of markers) {
    drawShapes(context, entry.shapes, left + right * width, top + down * height, SHAPE.asMarker);
  }
  if (verdict) drawVerdict(context, verdict, { ...place, top: top + height - VERDICT_PADDING });
  return top + Math.ceil(height);
}

/** Light on dark, in lines that end at the place's top. */
function drawVerdict(context: Context, verdict: string, place: Place): void {
  const lines = linesOf(context, verdict, place.width - 2 * VERDICT_PADDING);
  const width = Math.max(...lines.map((line) => textWidth(context, line))) + 2 * VERDICT_PADDING;
  const middle = place.left + place.width / 2;
  const top = place.top - lines.length * LINE_HEIGHT;
  context.fillStyle = colour("ink");
  context.fillRect(middle - width / 2, top, width, place.top - top);
  for (const [i, line] of lines.entries()) {
    write(context, line, middle, top + i * LINE_HEIGHT, { align: "center", ink: "paper" });
  }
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
  for (const [i, label] of [bar.left, bar.middle, bar.right].entries()) {
    write(context, label, start + (i * length) / 2, labelTop, { align: "center" });
  }
  return labelTop + LINE_HEIGHT;
}

function textWidth(context: Context, text: string, weight?: number): number {
  context.font = font(TYPE_SIZE, weight);
  return context.measureText(text).width;
}

/** Breaks a text at its spaces. */
function linesOf(context: Context, text: string, width: number): string[] {
  const lines: string[] = [];
  for (const word of text.split(" ")) {
    const longer = `${lines.at(-1)} ${word}`;
    if (lines.length > 0 && textWidth(context, longer) <= width) lines[lines.length - 1] = longer;
    else lines.push(word);
  }
  return lines;
}

function write(context: Context, text: string, x: number, top: number, type: Type = {}): void {
  context.font = font(TYPE_SIZE, type.weight);
  context.textAlign = type.align ?? "left";
  context.fillStyle = colour(type.ink ?? "ink");
  context.fillText(text, x, top + LINE_HEIGHT / 2);
}
