// What a plot shows, as plain data, and a canvas with the words that go around it.

export interface Pen {
  /** A curve without one is left out of the legend. */
  label?: string | undefined;
  /** The name of a colour in the style sheet. */
  colour: string;
  /** In units of the line's width. */
  dash?: number[];
  width?: number;
  /** Fills down to zero, so stacked curves are given from the top one down. */
  fill?: true;
  dots?: true;
  /** Breaks the line where it has no value. Otherwise its values are joined. */
  hasGaps?: true;
  /** Draws a bar at each x, as one of so many that stand side by side. */
  bar?: { place: number; of: number };
}

export interface Curve {
  pen: Pen;
  values: (number | undefined)[];
  /** In place of values. A chart of orbits has a panel for each, and no axes. */
  orbit?: Orbit;
  /** Stands after the label. */
  reading?: string | undefined;
  /** What the pointer shows of one of the values, if not that number itself. */
  readingAt?: ReadingAt | undefined;
}

type ReadingAt = (index: number) => string | undefined;

export type Point = [x: number, y: number];

/** The way of a point round the origin, step by step. */
export interface Orbit {
  points: Point[];
  /** Where on the unit circle the last should be. */
  due?: Point | undefined;
  /** Whether arcs join the points. They show a turn, which an unstable run does not make. */
  turns: boolean;
}

export interface Axis {
  range: [least: number, most: number];
  /** Round numbers, unless they are given. */
  ticks?: number[];
  label?: (value: number) => string;
}

export interface Chart {
  title: string;
  /** Stands to the right of the title. */
  note?: string | undefined;
  /** What a screen reader says of the picture. */
  description: string;
  x: Axis & { name: string; values: number[]; readingAt?: ReadingAt };
  /** Only orbits show its name. */
  y: Axis & { name?: string };
  curves: Curve[];
  /** Upright lines across the plot. */
  marks?: Mark[];
}

/** A label over the point (x, y). Without a y it stands beside an upright line. */
export interface Mark {
  x: number;
  y?: number;
  label: string;
}

export interface ColourBar {
  /** Evenly spaced colours, from left to right. */
  stops: string[];
  left: string;
  middle: string;
  right: string;
}

/** A path in a box of 24 × 12, with the attributes of SVG. */
export interface Shape {
  d: string;
  fill?: string;
  stroke?: string;
  width?: number;
  dash?: number[];
  cap?: CanvasLineCap;
  opacity?: number;
}

/** Something that a picture shows, and its name. */
export interface KeyEntry {
  name: string;
  shapes: Shape[];
}

/** An entry of the key as it stands on a picture, at shares of its width and height. */
export interface Marker {
  entry: KeyEntry;
  right: number;
  down: number;
}

/** A field, a plot or a table as it stands, for a picture or a video. */
export interface Figure {
  canvas: HTMLCanvasElement;
  /** The canvas's pixels for each CSS pixel. */
  pixelRatio: number;
  title: string;
  note?: string | undefined;
  /** For a legend. */
  curves?: Curve[];
  markers?: Marker[];
  /** The ends of a line that is drawn on it. */
  line?: Omit<Marker, "entry">[] | undefined;
  /** It stands on the picture. */
  verdict?: string;
  colourBar?: ColourBar;
  /** Paragraphs, which stand under it. */
  caption?: string[];
}

/** A field, or those of a race, with what they have in common. */
export interface Fields {
  title: string;
  figures: Figure[];
  key: KeyEntry[];
}

/** The size of a figure in CSS pixels, and its canvas's pixels for each. */
export interface Format {
  width: number;
  height: number;
  pixelRatio: number;
}

/** All that a picture or a frame of a video shows. */
export interface Sheet {
  title?: string | undefined;
  columns: Figure[][];
  key?: KeyEntry[] | undefined;
}

/** A saved picture has so many pixels for each CSS pixel, on any screen. */
export const PRINT_RATIO = 4;

/** In CSS pixels. */
const USUAL_LINE_WIDTH = 2.5;
/** A legend shows a bar as a line of this width. */
const BAR_IN_LEGEND = 10;

export function lineWidth(pen: Pen): number {
  return pen.width ?? (pen.bar ? BAR_IN_LEGEND : USUAL_LINE_WIDTH);
}

/** The lengths of a pen's dashes and gaps, in CSS pixels. A solid line has none. */
export function dashLengths(pen: Pen): number[] {
  return (pen.dash ?? []).map((length) => length * lineWidth(pen));
}

/** The values that the curves have, without their gaps. */
export function valuesOf(curves: Curve[]): number[] {
  return curves.flatMap(({ values }) => values.filter((value) => value !== undefined));
}
