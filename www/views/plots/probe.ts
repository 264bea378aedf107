// The field at the probe.

import { colourScaleOf } from "../../run/colour-scale.ts";
import { findLesson } from "../../scene/lessons.ts";
import { componentName, componentsOf, shortName } from "../../scene/physics/fields.ts";
import { kindOf } from "../../scene/physics/kinds.ts";
import type { Axis, Chart, Curve, Mark, Pen } from "../../ui/chart.ts";
import { clamp } from "../../ui/numbers.ts";
import { figure } from "../../ui/text.ts";
import { burstsIn } from "./bursts.ts";
import { largestSize, roundAbove } from "./curves.ts";
import type { Timeline } from "./timeline.ts";

/**
 * How far the axis may reach, in units of the colour scale's range. The least keeps round-off from
 * looking like a wave, and the most lets a runner that explodes leave.
 */
const REACH = { least: 0.01, most: 10 };
const PLACE_DIGITS = 7;
const HEIGHT_DIGITS = 3;

const COMPONENT_PENS: Pen[] = [
  { colour: "mu", dash: [] },
  { colour: "omega", dash: [2.5, 1.5] },
  { colour: "sigma", dash: [1, 1.2] },
];

function valueText(value: number): string {
  return value.toPrecision(3).replace("-", "−");
}

export function probeChart(timeline: Timeline): Chart | undefined {
  const { scene, info, latest, isRace } = timeline;
  const { probe, field } = scene.view;
  if (!probe) return undefined;
  const { symbol, range } = colourScaleOf(scene, info);
  const components = componentsOf(field, kindOf(scene.setup));

  // A race shows the first component of each runner, and a single run every component.
  const computed = isRace
    ? timeline.curvePerRunner(({ probe }) => probe?.[0], valueText)
    : componentCurves(timeline, symbol, components);
  // The exact wave is a broad band under the others, so that one that follows it hides nothing.
  const exact = latest.exact ? exactCurves(timeline, isRace ? 1 : components) : [];
  const curves = [...exact, ...computed];

  const whole = shortName(field);
  const name = isRace ? componentName(whole, 0, components) : whole;
  const place = probe.map((coordinate) => figure(coordinate, PLACE_DIGITS)).join(", ");
  const title = latest.probeIsOutside ? "The probe is outside the domain" : `${name} at (${place})`;
  const top = roundAbove(clamp(largestSize(curves), REACH.least * range, REACH.most * range));
  const y: Axis = { range: [-top, top], ticks: [-top, 0, top] };
  const bursts = findLesson(scene.lesson)?.marksBursts ? burstMarks(timeline, computed[0]) : [];
  if (bursts.length === 0) return timeline.chart(title, curves, y);
  const heights = bursts.slice(-2).map(({ label }) => label);
  const chart = timeline.chart(title, curves, y, `Burst heights: ${heights.join(", ")}`);
  return { ...chart, marks: [...timeline.marks, ...bursts] };
}

/** The history of a long run is thinned, and may then lack a crest. So only its latest part counts. */
function burstMarks({ x, scene }: Timeline, curve: Curve | undefined): Mark[] {
  const followsGap = (time: number, i: number) =>
    Math.round((time - (x.values[i - 1] ?? time)) / scene.setup.dt) > 1;
  const start = Math.max(0, x.values.findLastIndex(followsGap));
  return burstsIn(curve?.values.slice(start) ?? []).map(({ index, height }) => {
    return { x: x.values[start + index] ?? 0, y: height, label: height.toPrecision(HEIGHT_DIGITS) };
  });
}

function componentCurves(timeline: Timeline, symbol: string, components: number): Curve[] {
  return COMPONENT_PENS.slice(0, components).map((style, component) => {
    const pen = { label: componentName(symbol, component, components), ...style };
    return timeline.runnerCurve(pen, ({ probe }) => probe?.[component], valueText);
  });
}

function exactCurves(timeline: Timeline, components: number): Curve[] {
  return Array.from({ length: components }, (_, component) => {
    // They look alike, so the legend names only the first.
    const pen = { label: component === 0 ? "exact" : undefined, colour: "exact", width: 9 };
    return timeline.curve(pen, ({ exact }) => exact?.[component], valueText);
  });
}
