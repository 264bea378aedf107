// The axis that curves need, and their legend in words.

import type { Curve } from "../../ui/chart.ts";

/** What an axis may end at, times a power of ten. */
const ROUND_ENDS = [1.2, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10, 12];
/** An axis reaches at least this factor beyond its curves. */
const HEADROOM = 1.08;
/** Beyond these sizes a plot has no ticks. */
const PLOTTABLE = { least: 1e-190, most: 1e190 };

/** The largest absolute value, or 0 if there is none. */
export function largestSize(curves: Curve[]): number {
  let largest = 0;
  for (const { values } of curves) {
    for (const value of values) largest = Math.max(largest, Math.abs(value ?? 0));
  }
  return largest;
}

/** A round number a little above `value`, so that an axis changes seldom. */
export function roundAbove(value: number): number {
  if (value > PLOTTABLE.least && value < PLOTTABLE.most) {
    const decade = 10 ** Math.floor(Math.log10(value));
    for (const end of ROUND_ENDS) {
      if (end * decade >= HEADROOM * value) return end * decade;
    }
  }
  return 1;
}

/** The legend as a sentence. */
export function inWords(curves: Curve[]): string {
  const told = curves.filter(({ pen, reading }) => pen.label && reading);
  return told.map(({ pen, reading }) => `${pen.label}: ${reading}`).join("; ");
}
