// How a chart is put to uPlot: its axes, ticks and lines. Lengths are in CSS pixels.

import type UPlot from "uplot";
import type { Size } from "./canvas.ts";
import { type Axis, type Chart, dashLengths, lineWidth, type Pen } from "./chart.ts";
import { figure } from "./text.ts";
import { colour, font } from "./theme.ts";

/** The size of the axes' type, as a share of the page's. */
const TYPE_SCALE = 0.8;
const TICK_DIGITS = 6;
const MOST_TICKS = 50;
/** Keeps a tick on the very end of an axis, whichever way its quotient was rounded. */
const ROUND_OFF = 1e-9;
/** Meshes come in any units, so ticks may be this many decades above or below 1. */
const DECADES = 200;

const TICK_DISTANCES = roundDistances();

/** `latest` gives the chart on show. Its ranges and ticks may change, but not its pens. */
export function plotOptions(size: Size, latest: () => Chart): UPlot.Options {
  const pageType = Number.parseFloat(getComputedStyle(document.body).fontSize);
  const em = Math.round(TYPE_SCALE * pageType);
  const edge = colour("edge");
  const xAxis: UPlot.Axis = {
    ...labelledAxis(em, () => latest().x),
    size: 1.7 * em,
    space: 5 * em,
    grid: { show: false },
    ticks: { show: true, stroke: edge, width: 1, size: 4 },
    border: { show: true, stroke: edge, width: 1 },
  };
  const yAxis: UPlot.Axis = {
    ...labelledAxis(em, () => latest().y),
    size: 4 * em,
    space: 2.2 * em,
    grid: { show: true, stroke: colour("grid"), width: 1 },
    ticks: { show: false },
    border: { show: false },
  };
  const lines = latest().curves.map(({ pen }) => series(pen));
  return {
    ...size,
    padding: [12, 1.6 * em, 0, 0],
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
    hooks: { draw: [(plot) => nameTheAxis(plot, latest().x.name, em)] },
  };
}

function labelledAxis(em: number, latest: () => Axis): UPlot.Axis {
  function labelOf(tick: number): string {
    const { label } = latest();
    return label ? label(tick) : figure(tick, TICK_DIGITS);
  }
  return {
    font: font(em),
    stroke: colour("muted"),
    gap: 4,
    incrs: TICK_DISTANCES,
    splits: (_plot, _axis, least, most, step) => latest().ticks ?? multiples(step, least, most),
    values: (_plot, ticks) => ticks.map(labelOf),
  };
}

/** Writes the name of the x axis at its right end. */
function nameTheAxis({ ctx, bbox }: UPlot, name: string, em: number): void {
  ctx.save();
  ctx.font = `italic ${font(em * devicePixelRatio)}`;
  ctx.fillStyle = colour("muted");
  ctx.textAlign = "left";
  ctx.textBaseline = "middle";
  ctx.fillText(name, bbox.left + bbox.width + 5 * devicePixelRatio, bbox.top + bbox.height);
  ctx.restore();
}

function series(pen: Pen): UPlot.Series {
  return {
    stroke: colour(pen.colour),
    fill: pen.fill ? colour(`${pen.colour}-fill`) : undefined,
    width: lineWidth(pen),
    // uPlot scales widths to the device, but not dashes.
    dash: dashLengths(pen).map((length) => length * devicePixelRatio),
    spanGaps: true,
    points: { show: pen.dots === true, size: 7, fill: colour(pen.colour) },
  };
}

/** 1, 2 and 5 times each power of ten. They are read from text, which rounds them correctly. */
function roundDistances(): number[] {
  const distances: number[] = [];
  for (let exponent = -DECADES; exponent < DECADES; exponent++) {
    for (const digit of [1, 2, 5]) distances.push(Number(`${digit}e${exponent}`));
  }
  return distances;
}

function multiples(step: number, least: number, most: number): number[] {
  const first = Math.ceil(least / step - ROUND_OFF);
  const last = Math.floor(most / step + ROUND_OFF);
  const ticks: number[] = [];
  for (let i = 0; i < MOST_TICKS && first + i <= last; i++) ticks.push((first + i) * step);
  return ticks;
}
