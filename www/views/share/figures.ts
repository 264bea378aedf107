// What other views have on show, and how a picture or a video lays it out.

import type { Fields, Figure, Format, Sheet } from "../../ui/chart.ts";
import { drawSheet } from "../../ui/sheet.ts";

export interface PageFigures {
  fields: {
    /** As they are on the screen, which is quick. */
    onShow(): Fields;
    /** Drawn afresh for a slide or a paper. */
    printed(): Promise<Fields>;
  };
  /** The largest comes first. */
  plots: { printed(format?: Format, count?: number): Promise<Figure[]> };
}

/** More fields than this stand in two rows. */
const MOST_IN_ONE_ROW = 2;

// A video is laid out at these sizes, in CSS pixels, and then fills its frame. So its type has the
// same size whatever the screen.
const PLOT_IN_VIDEO: Format = { width: 460, height: 200, pixelRatio: 2 };
/** So many plots, one above the other, are about as high as the fields. */
const PLOTS_IN_VIDEO = 2;
/** The room that all fields share. */
const FIELDS_IN_VIDEO = { width: 620, height: 480 };

export function fieldSheet({ title, figures, key }: Fields): Sheet {
  const count = columnCount(figures);
  const columns = Array.from({ length: count }, (_, column) => {
    return figures.filter((_, i) => i % count === column);
  });
  return { title, columns, key };
}

function columnCount({ length }: Figure[]): number {
  return length > MOST_IN_ONE_ROW ? Math.ceil(length / 2) : length;
}

export async function drawVideoFrame(
  frame: HTMLCanvasElement,
  { fields, plots }: PageFigures,
): Promise<void> {
  const charts = await plots.printed(PLOT_IN_VIDEO, PLOTS_IN_VIDEO);
  const shown = fields.onShow();
  const columns = columnCount(shown.figures);
  const width = FIELDS_IN_VIDEO.width / columns;
  const height = FIELDS_IN_VIDEO.height / Math.ceil(shown.figures.length / columns);
  const figures = shown.figures.map((figure) => {
    const { canvas } = figure;
    return { ...figure, pixelRatio: Math.max(canvas.width / width, canvas.height / height) };
  });
  const sheet = fieldSheet({ ...shown, figures });
  drawSheet(frame, { ...sheet, columns: [...sheet.columns, charts] });
  // Each frame draws its plots anew, and a browser may be slow to free their canvases.
  for (const { canvas } of charts) canvas.width = 0;
}
