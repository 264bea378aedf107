// How far each energy is from what it should be, and how far the wave is from the exact one. Both
// plots hold decimal logarithms.

import { type Axis, type Chart, type Curve, valuesOf } from "../../ui/chart.ts";
import { powerOfTen } from "../../ui/text.ts";
import { inWords } from "./curves.ts";
import type { Quantity, Timeline } from "./timeline.ts";

/** A logarithmic axis has no zero, so anything below the least round-off is drawn at this level. */
const FOOT = -16.6;
const DRIFT_AXIS: Axis = { range: [-17, 0], ticks: [-16, -12, -8, -4, 0], label: powerOfTen };

/** The top of the error's axis is at least this, and so far above the largest error. */
const ERROR_TOP = { least: -12, headroom: 0.2 };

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
  const labelOf = (energy: string) => (hasWork ? energy : `|${energy}/${energy}₀ − 1|`);

  const ofE: Quantity = ({ driftE }) => logarithm(driftE);
  let curves: Curve[];
  if (isRace) {
    curves = timeline.curvePerRunner(ofE, ({ driftE }) => driftText(driftE));
  } else {
    const pen = { label: labelOf("E"), colour: "ink" };
    curves = [timeline.ownCurve(pen, ofE, driftText(own?.driftE))];
  }

  // Under a source H obeys no law.
  if (!info.hasSource) {
    const pen = { label: isRace ? "its H" : labelOf("H"), colour: "work", dash: [1.5, 1] };
    const ofH: Quantity = ({ driftH }) => logarithm(driftH);
    const curveOfH = timeline.ownCurve(pen, ofH, driftText(own?.driftH));
    const ownCurves = [...curves.slice(0, 1), curveOfH];
    const rivalCurves = curves.slice(1);
    curves = [...ownCurves, ...rivalCurves];
  }

  let title = isRace ? "Drift of E" : "Drift";
  if (hasWork) title += ", beyond the work done";
  const description = `${title}, against time on a logarithmic axis. ${inWords(curves)}.`;
  return { title, description, curves, x: timeline.x, y: DRIFT_AXIS };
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
  return {
    title: "Error ‖U − Uₕ‖",
    description: `The distance from the exact solution against time. ${inWords(curves)}.`,
    curves,
    x: timeline.x,
    y: { range: [top - 6, top], ticks: [top - 6, top - 4, top - 2, top], label: powerOfTen },
  };
}
