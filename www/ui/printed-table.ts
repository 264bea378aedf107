// A table drawn on a canvas, for a saved picture. Lengths are in CSS pixels.

import { context2d } from "./canvas.ts";
import { type Figure, PRINT_RATIO } from "./chart.ts";
import { h } from "./dom.ts";
import { colour, font } from "./theme.ts";

export interface Cell {
  text: string;
  /** In small type. */
  below?: string | undefined;
  /** So many columns, if more than one. */
  span?: number;
}

const COLUMN_WIDTH = 106;
/** That of a printed plot. */
const LEAST_WIDTH = 640;
const TYPE = { size: 13, lineHeight: 22 };
const SMALL_TYPE = { size: 11, lineHeight: 14 };

/** The first row names the columns, and the first cell of each row names the row. */
export function printedTable(rows: Cell[][]): Pick<Figure, "canvas" | "pixelRatio"> {
  const columns = rows[0]?.length ?? 1;
  const width = Math.max(LEAST_WIDTH, columns * COLUMN_WIDTH);
  const height = rows.reduce((sum, row) => sum + heightOf(row), 0) + TYPE.lineHeight / 4;
  const canvas = h("canvas", { width: PRINT_RATIO * width, height: PRINT_RATIO * height });
  const context = context2d(canvas);
  context.scale(PRINT_RATIO, PRINT_RATIO);
  context.textBaseline = "middle";
  context.fillStyle = colour("ink");
  for (const rule of [0, TYPE.lineHeight, height - 1]) context.fillRect(0, rule, width, 1);

  let top = 0;
  for (const row of rows) {
    let column = 0;
    for (const { text, below = "", span = 1 } of row) {
      const x = column === 0 ? 0 : ((column + span) * width) / columns;
      context.textAlign = column === 0 ? "left" : "right";
      context.font = font(TYPE.size);
      context.fillStyle = colour("ink");
      context.fillText(text, x, top + TYPE.lineHeight / 2 + 1);
      context.font = font(SMALL_TYPE.size);
      context.fillStyle = colour("muted");
      context.fillText(below, x, top + TYPE.lineHeight + SMALL_TYPE.lineHeight / 3);
      column += span;
    }
    top += heightOf(row);
  }
  return { canvas, pixelRatio: PRINT_RATIO };
}

function heightOf(row: Cell[]): number {
  return TYPE.lineHeight + (row.some(({ below }) => below) ? SMALL_TYPE.lineHeight : 0);
}
