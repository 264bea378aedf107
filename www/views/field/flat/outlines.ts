// The lines around a picture. Each kind has its own line, and a driven side has a band under that.

import type { Mark, Picture } from "../../../solver/protocol.ts";
import { colour } from "../../../ui/theme.ts";

/** In CSS pixels. The ends of a dash are round, so a very short one is a dot. */
interface Line {
  width: number;
  dash: number[];
}

export const LINES: Record<Mark, Line> = {
  essential: { width: 1.5, dash: [] },
  natural: { width: 2, dash: [7, 6] },
  open: { width: 3, dash: [0.01, 7] },
  periodic: { width: 2, dash: [9, 5, 0.01, 5] },
  contour: { width: 1.25, dash: [] },
};

export const DRIVEN_LINE: Line = { width: 8, dash: [] };

/** The column and the row of each end, as `Outline.lines` has them. */
const FLOATS_PER_LINE = 4;

/** A CSS pixel is `unit` of the picture's own. */
export function drawOutlines(
  context: CanvasRenderingContext2D,
  { outlines }: Picture,
  unit: number,
): void {
  function draw(lines: Float32Array, { width, dash }: Line, ink: string): void {
    context.strokeStyle = colour(ink);
    const lengths = dash.map((length) => length * unit);
    context.beginPath();
    for (let start = 0; start < lines.length; start += FLOATS_PER_LINE) {
      addLine(context, lines.subarray(start), lengths);
    }
    context.lineWidth = width * unit;
    context.stroke();
  }
  context.lineCap = "round";
  for (const { kind, isDriven, lines } of outlines) {
    if (isDriven) draw(lines, DRIVEN_LINE, "work");
    draw(lines, LINES[kind], kind === "contour" ? "edge" : "ink");
  }
}

/**
 * A line whose dashes and gaps have these `lengths` in turn. The canvas would begin its dashes anew on
 * each edge, and an edge may be shorter than a dash. These are counted along the picture's rows or
 * columns, whichever the edge follows more nearly.
 */
function addLine(path: CanvasPath, ends: Float32Array, lengths: number[]): void {
  const [column = 0, row = 0, toColumn = 0, toRow = 0] = ends;
  /** The part of the line between two shares of its length. */
  function addPiece(from: number, to: number): void {
    path.moveTo(column + from * (toColumn - column), row + from * (toRow - row));
    path.lineTo(column + to * (toColumn - column), row + to * (toRow - row));
  }
  if (lengths.length === 0) {
    addPiece(0, 1);
    return;
  }
  const period = lengths.reduce((sum, length) => sum + length);
  const isLevel = Math.abs(toColumn - column) > Math.abs(toRow - row);
  const [start, end] = isLevel ? [column, toColumn] : [row, toRow];
  const [low, high] = [Math.min(start, end), Math.max(start, end)];
  const shareAt = (at: number) => (at - start) / (end - start);
  let at = Math.floor(low / period) * period;
  for (let turn = 0; at < high; turn++) {
    const next = at + (lengths[turn % lengths.length] ?? period);
    const [from, to] = [Math.max(low, at), Math.min(high, next)];
    if (turn % 2 === 0 && from < to) addPiece(shareAt(from), shareAt(to));
    at = next;
  }
}
