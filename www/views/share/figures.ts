// What other views have on show, and how a picture or a video lays it out.

import type { Figure } from "../../ui/chart.ts";

export interface PageFigures {
  fields(): Figure[];
  /** The energy comes first. */
  plots(): Figure[];
}

/** So many plots, one above the other, are about as high as a field. */
const PLOTS_IN_VIDEO = 2;

/** The fields side by side. */
export function fieldColumns(figures: PageFigures): Figure[][] {
  return figures.fields().map((field) => [field]);
}

export function videoColumns(figures: PageFigures): Figure[][] {
  return [...fieldColumns(figures), figures.plots().slice(0, PLOTS_IN_VIDEO)];
}
