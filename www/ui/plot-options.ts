// How a chart is put to uPlot: its axes, ticks and lines. Lengths are in CSS pixels.

import UPlot from "uplot";
import type { Size } from "./canvas.ts";
import { type Axis, type Chart, dashLengths, lineWidth, type Pen } from "./chart.ts";
import { drawOrbits } from "./orbits.ts";
import { figure, withExponent } from "./text.ts";
import { colour, font } from "./theme.ts";

/** No character of an axis's name is wider, in units of the type's size. */
const CHARACTER_WIDTH = 0.65;
const LINE_HEIGHT = 1.4;
const TICK_DIGITS = 6;
const MOST_TICKS = 50;
/** Keeps a tick on the very end of an axis, whichever way its quotient was rounded. */
const ROUND_OFF = 1e-9;
/** Meshes come in any units, so ticks may be this many decades above or below 1. */
const DECADES = 200;

/** The bars at one x take this share of the way to the next. */
const BARS_WIDTH = 0.8;

/** 1, 2 and 5 times each power of ten. They are read from text, which rounds them correctly. */
const TICK_DISTANCES = Array.from({ length: 2 * DECADES }, (_, i) => {
  return [1, 2, 5].map((digit) => Number(`${digit}e${i - DECADES}`));
}).flat();

export interface PlotLook extends Size {
  /** The size of the axes' type. */
  em: number;
  /** It enlarges everything. uPlot draws at the screen's pixel ratio, so print needs this. */
  zoom: number;
  /** Whether it is for a picture, and not for the page. */
  isPrinted?: boolean;
}

/** `latest` gives the chart on show. Its ranges and ticks may change, but not its pens. */
export function plotOptions(look: PlotLook, latest: () => Chart): UPlot.Options {
  const { zoom, isPrinted = false } = look;
  const em = Math.round(look.em * zoom);
  const edge = colour("edge");
  const xAxis: UPlot.Axis = {
    ...labelledAxis(em, () => latest().x),
    size: 1.7 * em,
    space: 5 * em,
    grid: { show: false },
    ticks: { show: true, stroke: edge, width: zoom, size: em / 3 },
    border: { show: true, stroke: edge, width: zoom },
  };
  const yAxis: UPlot.Axis = {
    ...labelledAxis(em, () => latest().y),
    size: 4 * em,
    space: 2 * em,
    filter: (plot, ticks) => thinnedOut(ticks, plot.bbox.height / devicePixelRatio / em),
    grid: { show: true, stroke: colour("grid"), width: zoom },
    ticks: { show: false },
    border: { show: false },
  };
  const lines = latest().curves.map(({ pen }) => series(pen, zoom));
  const roomForName = (1 + CHARACTER_WIDTH * latest().x.name.length) * em;
  const options: UPlot.Options = {
    width: look.width * zoom,
    height: look.height * zoom,
    padding: [0.8 * em, roomForName, 0, 0],
    // Snapping to whole pixels would put steps into smooth curves.
    pxAlign: false,
    legend: { show: false },
    cursor: { show: false },
    scales: {
      x: { time: false, range: () => latest().x.range },
      y: { range: () => latest().y.range },
    },
    axes: [xAxis, yAxis],
    // uPlot's first series is that of the x values.
    series: [{}, ...lines],
    hooks: { draw: [(plot) => annotate(plot, latest(), em * devicePixelRatio)] },
  };
  if (!latest().curves.some(({ orbit }) => orbit)) return options;
  return {
    ...options,
    padding: [0, 0, 0, 0],
    axes: [{ show: false }, { show: false }],
    hooks: {
      draw: [({ ctx, bbox }) => drawOrbits(ctx, bbox, latest(), em * devicePixelRatio, isPrinted)],
    },
  };
}

function labelledAxis(em: number, latest: () => Axis): UPlot.Axis {
  function labelsOf(ticks: (number | null)[]): string[] {
    const { label = inOneNotation(ticks) } = latest();
    return ticks.map((tick) => (tick === null ? "" : label(tick)));
  }
  return {
    font: font(em),
    stroke: colour("muted"),
    gap: em / 3,
    incrs: TICK_DISTANCES,
    splits: (_plot, _axis, least, most, step) => latest().ticks ?? multiples(step, least, most),
    values: (_plot, ticks: (number | null)[]) => labelsOf(ticks),
  };
}

/** If one of the ticks needs an exponent, all get one. */
function inOneNotation(ticks: (number | null)[]): (tick: number) => string {
  const plain = (tick: number) => figure(tick, TICK_DIGITS);
  if (!ticks.some((tick) => tick !== null && plain(tick).includes("e"))) return plain;
  return (tick) => (tick === 0 ? "0" : withExponent(tick, TICK_DIGITS));
}

/** Where an axis is only so many `lines` of type high, every other label goes, lest they overlap. */
function thinnedOut(ticks: number[], lines: number): (number | null)[] {
  if (lines >= LINE_HEIGHT * (ticks.length - 1)) return ticks;
  return ticks.map((tick, i) => (i % 2 === 0 ? tick : null));
}

/** Draws the marks, and the name of the x axis at its right end. `em` is in the canvas's pixels. */
function annotate(plot: UPlot, { x, marks = [] }: Chart, em: number): void {
  const { ctx, bbox } = plot;
  const right = bbox.left + bbox.width;
  const bottom = bbox.top + bbox.height;
  ctx.save();
  ctx.font = `italic ${font(em)}`;
  ctx.fillStyle = colour("muted");
  ctx.textAlign = "left";
  ctx.textBaseline = "middle";
  ctx.fillText(x.name, right + 0.4 * em, bottom);

  ctx.fillStyle = colour("accent");
  ctx.strokeStyle = colour("paper");
  ctx.lineWidth = em / 2;
  ctx.lineJoin = "round";
  ctx.setLineDash([]);
  let lastLabelEnd = 0;
  for (const mark of marks) {
    const column = plot.valToPos(mark.x, "x", true);
    if (column < bbox.left || column > right) continue;
    const { width } = ctx.measureText(mark.label);
    let start = column - width / 2;
    let row = bbox.top + 0.7 * em;
    if (mark.y === undefined) {
      ctx.fillRect(column - em / 12, bbox.top, em / 6, bbox.height);
      const fitsRight = column + em / 2 + width < right;
      start = fitsRight ? column + em / 2 : column - em / 2 - width;
    } else {
      row = Math.max(em / 2, plot.valToPos(mark.y, "y", true) - 0.7 * em);
    }
    if (start < lastLabelEnd) continue;
    // A rim of the paper's colour keeps it legible over a curve.
    ctx.strokeText(mark.label, start, row);
    ctx.fillText(mark.label, start, row);
    lastLabelEnd = start + width;
  }
  ctx.restore();
}

function series(pen: Pen, zoom: number): UPlot.Series {
  if (pen.bar) return barSeries(pen.colour, pen.bar);
  return {
    stroke: colour(pen.colour),
    fill: pen.fill ? colour(`${pen.colour}-fill`) : undefined,
    width: lineWidth(pen) * zoom,
    // uPlot scales widths to the device, but not dashes.
    dash: dashLengths(pen).map((length) => length * zoom * devicePixelRatio),
    spanGaps: !pen.hasGaps,
    points: { show: pen.dots === true, size: 7 * zoom, fill: colour(pen.colour) },
  };
}

function barSeries(colourName: string, { place, of }: NonNullable<Pen["bar"]>): UPlot.Series {
  const width = BARS_WIDTH / of;
  const leftOf = (x: number) => x - BARS_WIDTH / 2 + place * width;
  // Unit 1 is that of the x axis.
  const disp: UPlot.Series.BarsPathBuilderDisplay = {
    x0: { unit: 1, values: (plot) => Array.from(plot.data[0], leftOf) },
    size: { unit: 1, values: () => [width] },
  };
  const paths = UPlot.paths.bars?.({ disp });
  return { paths, fill: colour(colourName), width: 0, points: { show: false } };
}

function multiples(step: number, least: number, most: number): number[] {
  const first = Math.ceil(least / step - ROUND_OFF);
  const last = Math.floor(most / step + ROUND_OFF);
  const ticks: number[] = [];
  for (let i = 0; i < MOST_TICKS && first + i <= last; i++) ticks.push((first + i) * step);
  return ticks;
}
