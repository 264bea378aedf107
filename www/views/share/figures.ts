// What other views have on show, and how a picture or a video lays it out.

import type { Figure } from "../../ui/chart.ts";

export interface FigureSource {
  /** As they are on the screen, which is quick. */
  figures(): Figure[];
  /** Drawn afresh for a slide or a paper. */
  printed(): Promise<Figure[]>;
}

export interface PageFigures {
  fields: FigureSource;
  /** The largest comes first. */
  plots: FigureSource;
}

/** So many plots, one above the other, are about as high as a field. */
const PLOTS_IN_VIDEO = 2;
/** More fields than this stand in two rows. */
const MOST_IN_ONE_ROW = 3;

export function fieldColumns(fields: Figure[]): Figure[][] {
  const count = fields.length > MOST_IN_ONE_ROW ? Math.ceil(fields.length / 2) : fields.length;
  return Array.from({ length: count }, (_, column) =>
    fields.filter((_, i) => i % count === column),
  );
}

export function videoColumns({ fields, plots }: PageFigures): Figure[][] {
  return [...fieldColumns(fields.figures()), plots.figures().slice(0, PLOTS_IN_VIDEO)];
}
