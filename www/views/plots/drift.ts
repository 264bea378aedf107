// How far each energy is from what it should be, and how far the wave is from the exact one and
// from its start. All but the last plot hold decimal logarithms.

import type { Reading } from "../../solver/protocol.ts";
import { type Axis, type Chart, type Curve, valuesOf } from "../../ui/chart.ts";
import { figure, powerOfTen } from "../../ui/text.ts";
import type { Quantity, Timeline } from "./timeline.ts";

/** A logarithmic axis has no zero, so anything below the least round-off is drawn at this level. */
const FOOT = -16.6;
const DRIFT_AXIS: Axis = { range: [-17, 0], ticks: [-16, -12, -8, -4, 0], label: powerOfTen };

/** The top of the error's axis is at least this, and so far above the largest error. */
const ERROR_TOP = { least: -12, headroom: 0.2 };

/** Two states of one energy E are at most 2E apart. The rest is room for the mark of a turn. */
const RETURN_AXIS: Axis = { range: [0, 2.2] };

function logarithm(value: number | undefined): number | undefined {
  if (value === undefined) return undefined;
  return Math.max(FOOT, Math.log10(value));
}

function driftText(drift: number | undefined): string | undefined {
  if (drift === 0) return "0";
  return drift?.toExponential(1);
}

export function driftChart(timeline: Timeline): Chart {
  const { own, isRace, latest, info } = timeline;
  const hasWork = latest.runs.some((reading) => reading !== undefined && reading.work !== 0);
  const labelOf = (energy: string) =>
    hasWork || info.hasLosses ? `drift of ${energy}` : `|${energy}/${energy}₀ − 1|`;

  const ofE: Quantity = ({ driftE }) => logarithm(driftE);
  let curves: Curve[];
  if (isRace) {
    curves = timeline.curvePerRunner(ofE, ({ driftE }) => driftText(driftE));
  } else {
    const penOfE = { label: labelOf("E"), colour: "ink" };
    const penOfH = { label: labelOf("H"), colour: "work", dash: [1.5, 1] };
    const ofH: Quantity = ({ driftH }) => logarithm(driftH);
    curves = [timeline.ownCurve(penOfE, ofE, driftText(own?.driftE))];
    // Nothing keeps H under a source or with losses.
    const keepsH = !info.hasSource && !info.hasLosses;
    const reading = driftText(own?.driftH) ?? (own && "none: H is 0");
    if (keepsH) curves.push(timeline.ownCurve(penOfH, ofH, reading));
  }

  let title = isRace ? "Drift of E" : "Drift";
  if (info.hasLosses) title += ": the imbalance of the books";
  else if (hasWork) title += ", beyond the work done";
  return timeline.chart(title, curves, DRIFT_AXIS);
}

/** For light, σ is what charge leaves behind. */
export function chargeChart(timeline: Timeline): Chart {
  const shareOf = ({ parts, E }: Reading) => (E > 0 ? Math.sqrt(2 * parts.sigma) / E : 0);
  const share: Quantity = (reading) => logarithm(shareOf(reading));
  const { own, isRace } = timeline;
  const pen = { label: "‖σ‖/E", colour: "sigma" };
  const curves = isRace
    ? timeline.curvePerRunner(share, (reading) => driftText(shareOf(reading)))
    : [timeline.ownCurve(pen, share, own && driftText(shareOf(own)))];
  return timeline.chart("Size of σ, which only charge can raise", curves, DRIFT_AXIS);
}

export function errorChart(timeline: Timeline): Chart | undefined {
  if (!timeline.info.hasExact) return undefined;
  const curves = timeline.curvePerRunner(
    ({ error }) => logarithm(error),
    ({ error }) => error?.toExponential(1),
  );
  let largest = ERROR_TOP.least;
  for (const value of valuesOf(curves)) largest = Math.max(largest, value);
  const top = Math.ceil(largest + ERROR_TOP.headroom);
  const ticks = [top - 6, top - 4, top - 2, top];
  return timeline.chart("Error ‖U − Uₕ‖", curves, {
    range: [top - 6, top],
    ticks,
    label: powerOfTen,
  });
}

export function returnChart(timeline: Timeline): Chart {
  const curves = timeline.curvePerRunner(
    ({ fromStart }) => fromStart,
    ({ fromStart }) => (fromStart === undefined ? undefined : figure(fromStart, 2)),
  );
  return timeline.chart("Distance from the start, over E", curves, RETURN_AXIS);
}
