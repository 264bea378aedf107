// The field at the probe.

import { colourScaleOf } from "../../run/colour-scale.ts";
import { cardOf } from "../../scene/lessons.ts";
import { componentName, componentsOf, isEnergy, shortName } from "../../scene/physics/fields.ts";
import { kindOf } from "../../scene/physics/kinds.ts";
import type { Axis, Chart, Curve, Mark } from "../../ui/chart.ts";
import { clamp } from "../../ui/numbers.ts";
import { pointText } from "../../ui/text.ts";
import { burstsIn } from "./bursts.ts";
import { componentPens, largestSize, REACH, roundAbove } from "./curves.ts";
import type { Timeline } from "./timeline.ts";

const HEIGHT_DIGITS = 3;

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
  const title = latest.probeIsOutside
    ? "The probe is outside the domain"
    : `${name} at ${pointText(probe)}`;
  const top = roundAbove(clamp(largestSize(curves), REACH.least * range, REACH.most * range));
  const y: Axis = isEnergy(field)
    ? { range: [0, top] }
    : { range: [-top, top], ticks: [-top, 0, top] };
  const bursts = cardOf(scene)?.marksBursts ? burstMarks(timeline, computed[0]) : [];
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
  return componentPens(symbol, components).map((pen, component) => {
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
