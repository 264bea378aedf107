// How far each energy is from what it should be, and how far the wave is from the exact one and
// from its start. All but the last plot hold decimal logarithms.

import type { Reading } from "../../solver/protocol.ts";
import type { Axis, Chart, Curve, Pen } from "../../ui/chart.ts";
import { figure, powerOfTen } from "../../ui/text.ts";
import { largestSize } from "./curves.ts";
import type { Quantity, Timeline } from "./timeline.ts";

/** A logarithmic axis has no zero, so anything below the least round-off is drawn at this level. */
const FOOT = -16.6;
const DRIFT_AXIS: Axis = { range: [-17, 0], ticks: [-16, -12, -8, -4, 0], label: powerOfTen };

/** The top of the error's axis is at least this, and so far above the largest error. */
const ERROR_TOP = { least: -12, headroom: 0.2 };

/** Two states of one energy E are at most 2E apart. The rest is room for the mark of a turn. */
const RETURN_AXIS: Axis = { range: [0, 2.2] };

function logarithm(value: number): number {
  return Math.max(FOOT, Math.log10(value));
}

export function inLogarithms(curve: Curve): Curve {
  const values = curve.values.map((value) => (value === undefined ? value : logarithm(value)));
  return { ...curve, values };
}

function driftText(drift: number): string {
  return drift === 0 ? "0" : drift.toExponential(1);
}

/** As one figure, for when its plot is folded away. */
export function driftOf(reading: Reading | undefined): string {
  return reading ? driftText(reading.driftE) : "stopped";
}

/** A curve for each runner of a race, and else one with this pen. */
function driftCurves(timeline: Timeline, pen: Pen, quantity: Quantity): Curve[] {
  if (timeline.isRace) return timeline.curvePerRunner(quantity, driftText);
  return [timeline.runnerCurve(pen, quantity, driftText)];
}

export function driftChart(timeline: Timeline): Chart {
  const { own, isRace, latest, info } = timeline;
  const hasWork = latest.runs.some((reading) => reading !== undefined && reading.work !== 0);
  const labelOf = (energy: string) =>
    hasWork || info.hasLosses ? `drift of ${energy}` : `|${energy}/${energy}₀ − 1|`;

  const penOfE = { label: labelOf("E"), colour: "ink" };
  const curves = driftCurves(timeline, penOfE, ({ driftE }) => driftE);
  // Nothing keeps H under loads or with losses.
  if (!isRace && !info.hasLoads && !info.hasLosses) {
    const pen = { label: labelOf("H"), colour: "work", dash: [1.5, 1] };
    const ofH = timeline.runnerCurve(pen, ({ driftH }) => driftH, driftText);
    curves.push({ ...ofH, reading: ofH.reading ?? (own && "none: H is 0") });
  }

  let title = isRace ? "Drift of E" : "Drift";
  if (info.hasLosses) title += ": the energy imbalance";
  else if (hasWork) title += ", beyond the work done";
  return timeline.chart(title, curves.map(inLogarithms), DRIFT_AXIS);
}

/** For light, σ is what charge leaves behind. */
export function chargeChart(timeline: Timeline): Chart {
  const share: Quantity = ({ parts, E }) => (E > 0 ? Math.sqrt(2 * parts.sigma) / E : 0);
  const curves = driftCurves(timeline, { label: "‖σ‖/E", colour: "sigma" }, share);
  const title = "Size of σ, which only charge can raise";
  return timeline.chart(title, curves.map(inLogarithms), DRIFT_AXIS);
}

export function errorChart(timeline: Timeline): Chart {
  const text = (error: number) => error.toExponential(1);
  const curves = timeline.curvePerRunner(({ error }) => error, text);
  const largest = Math.max(ERROR_TOP.least, logarithm(largestSize(curves)));
  const top = Math.ceil(largest + ERROR_TOP.headroom);
  const ticks = [top - 6, top - 4, top - 2, top];
  const y: Axis = { range: [top - 6, top], ticks, label: powerOfTen };
  return timeline.chart("Error ‖U − Uₕ‖", curves.map(inLogarithms), y);
}

export function returnChart(timeline: Timeline): Chart {
  const text = (distance: number) => figure(distance, 2);
  const curves = timeline.curvePerRunner(({ fromStart }) => fromStart, text);
  return timeline.chart("Distance from the start, relative to E", curves, RETURN_AXIS);
}
