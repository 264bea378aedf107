// The axis and the pens that curves need, and their legend in words.

import { componentName } from "../../scene/physics/fields.ts";
import type { Curve, Pen } from "../../ui/chart.ts";

/** What an axis may end at, times a power of ten. */
const ROUND_ENDS = [1.2, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10, 12];
/** An axis reaches at least this factor beyond its curves. */
const HEADROOM = 1.08;
/** Beyond these sizes a plot has no ticks. */
const PLOTTABLE = { least: 1e-190, most: 1e190 };

/**
 * How far the axis of a field's values may reach, in units of the colour scale's range. The least keeps
 * round-off from looking like a wave, and the most lets a runner that explodes leave.
 */
export const REACH = { least: 0.01, most: 10 };

const COMPONENT_PENS: Pen[] = [
  { colour: "mu", dash: [] },
  { colour: "omega", dash: [2.5, 1.5] },
  { colour: "sigma", dash: [1, 1.2] },
];

export function componentPens(symbol: string, components: number): Pen[] {
  return COMPONENT_PENS.slice(0, components).map((style, component) => {
    return { label: componentName(symbol, component, components), ...style };
  });
}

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
