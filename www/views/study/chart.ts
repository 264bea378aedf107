// A study's errors on logarithmic axes. The chart holds decimal logarithms.

import { kindOf } from "../../scene/physics/kinds.ts";
import { type Axis, type Chart, type Curve, type Pen, valuesOf } from "../../ui/chart.ts";
import { powerOfTen } from "../../ui/text.ts";
import { type Norm, normName, type Results, sizeOf, valueText } from "./study.ts";
import { expectedOrder } from "./theory.ts";

const PENS: Record<Norm, Pen> = {
  sigma: { colour: "sigma", dash: [] },
  d_sigma: { colour: "sigma", dash: [3, 1.5] },
  mu: { colour: "mu", dash: [6, 1] },
  d_mu: { colour: "mu", dash: [1, 1] },
  omega: { colour: "omega", dash: [4, 1, 1, 1] },
  energy_norm: { colour: "work", dash: [2, 2] },
};

/** How far a reference line runs under its curve, in decades. */
const REFERENCE_GAP = 0.35;
/** Room for the outer dots, in decades. */
const X_MARGIN = 0.06;
const MOST_Y_INTERVALS = 6;

/** Absent while there is no error to show, and for a study that refines nothing. */
export function errorsChart(results: Results): Chart | undefined {
  const { study, rows } = results;
  if (study.varies === "T") return undefined;
  // An axis must ascend, and the runs get finer, so every list is reversed.
  const xs = study.runs.map((run) => Math.log10(sizeOf(study, study.varies, run))).reverse();
  const curves: Curve[] = study.norms.map((norm) => ({
    pen: { label: normName(norm, kindOf(study.setup)), ...PENS[norm], width: 2, dots: true },
    values: study.runs.map((_, row) => logarithm(rows[row]?.errors[norm])).reverse(),
    readingAt: (index) => rows[xs.length - 1 - index]?.errors[norm]?.toExponential(3),
  }));
  if (valuesOf(curves).length === 0) return undefined;
  curves.push(...referenceLines(results, xs));

  const title = `Error against ${study.varies}`;
  return {
    title,
    note: study.printed && `Table ${study.printed.table}`,
    description: `${title} on logarithmic axes. The table gives the same figures.`,
    curves,
    x: {
      name: study.varies,
      values: xs,
      range: [Math.min(...xs) - X_MARGIN, Math.max(...xs) + X_MARGIN],
      ticks: xs,
      label: (x) => valueText(study, study.varies, 10 ** x, 2),
      readingAt: (index) => valueText(study, study.varies, 10 ** (xs[index] ?? 0), 4),
    },
    y: wholeDecades(valuesOf(curves)),
  };
}

/** An error of zero has none. */
function logarithm(error: number | undefined): number | undefined {
  if (error === undefined || error === 0) return undefined;
  return Math.log10(error);
}

/** For each order that theory expects, a line under the lowest curve that should have it. */
function referenceLines({ study, rows }: Results, xs: number[]): Curve[] {
  /** By its slope, where each line stands at the coarsest run. */
  const heights = new Map<number, number>();
  for (const norm of study.norms) {
    const slope = expectedOrder(study, norm);
    const coarsest = logarithm(rows[0]?.errors[norm]);
    if (slope === undefined || coarsest === undefined || rows[0]?.flaws[norm]) continue;
    const height = coarsest - REFERENCE_GAP;
    heights.set(slope, Math.min(height, heights.get(slope) ?? height));
  }

  const coarsestX = Math.max(...xs);
  const bySlope = [...heights].sort(([one], [other]) => one - other);
  return bySlope.map(([slope, height], rank) => {
    // The first is solid, and each further one has shorter dashes.
    const dash = rank === 0 ? [] : [8 / rank, 3];
    return {
      pen: { label: `slope ${slope}`, colour: "muted", width: 1, dash },
      values: xs.map((x) => height + slope * (x - coarsestX)),
      // It only guides the eye.
      readingAt: () => undefined,
    };
  });
}

function wholeDecades(values: number[]): Axis {
  const low = Math.floor(Math.min(...values));
  const high = Math.floor(Math.max(...values)) + 1;
  const stride = Math.ceil((high - low) / MOST_Y_INTERVALS);
  const ticks: number[] = [];
  for (let tick = high; tick >= low; tick -= stride) ticks.unshift(tick);
  return { range: [low, high], ticks, label: powerOfTen };
}
