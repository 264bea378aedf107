// The field along the view's line, as it is now.

import { colourScaleOf } from "../../run/colour-scale.ts";
import { type Station, stationsOf } from "../../run/profile.ts";
import { componentName, componentsOf, shortName } from "../../scene/physics/fields.ts";
import { kindOf } from "../../scene/physics/kinds.ts";
import type { Line } from "../../scene/scene.ts";
import type { Chart, Curve, Pen } from "../../ui/chart.ts";
import { clamp } from "../../ui/numbers.ts";
import { pointText } from "../../ui/text.ts";
import { componentPens, largestSize, REACH, roundAbove } from "./curves.ts";
import type { Timeline } from "./timeline.ts";

export function profileChart(timeline: Timeline): Chart | undefined {
  const { scene, info, frame, isRace } = timeline;
  const { line, field } = scene.view;
  if (!line || frame.profiles.length === 0) return undefined;
  const { symbol, range, isSigned, isVector } = colourScaleOf(scene, info);
  const components = componentsOf(field, kindOf(scene.setup));
  const { name: xName, of: xOf } = abscissaOf(line);
  // An axis must ascend.
  const stations = frame.profiles.map((profile) => {
    return stationsOf(line, profile).sort((one, other) => xOf(one) - xOf(other));
  });
  function curve(pen: Pen, runner: number, component: number): Curve {
    const all = stations[runner] ?? [];
    const values = all.map((at) => (frame.stops[runner] ? undefined : at.values?.[component]));
    return { pen: { ...pen, hasGaps: true }, values };
  }
  // A race shows the first component of each runner, and a single run every component.
  const curves = isRace
    ? timeline.runnerPens().map((pen, runner) => curve(pen, runner, 0))
    : componentPens(symbol, components).map((pen, component) => curve(pen, 0, component));

  // A wave that swings leaves the axis at its highest. A mean holds still by itself.
  const peak = Math.max(largestSize(curves), field === "mean-energy" ? 0 : timeline.profilePeak);
  const top = roundAbove(clamp(peak, REACH.least * range, REACH.most * range));
  const xs = stations[0]?.map(xOf) ?? [];
  const name = isRace ? componentName(shortName(field), 0, components) : shortName(field);
  const isOutside = stations[0]?.every(({ values }) => !values);
  const title = isOutside ? "The line is outside the domain" : `${name} along the line`;
  return {
    title,
    description: `${title}, from ${pointText(line[0])} to ${pointText(line[1])}.`,
    curves,
    x: { name: xName, values: xs, range: [xs[0] ?? 0, xs.at(-1) ?? 1] },
    y: isSigned || isVector ? { range: [-top, top], ticks: [-top, 0, top] } : { range: [0, top] },
  };
}

/** A line along an axis is measured by that coordinate. */
function abscissaOf([from, to]: Line): { name: string; of(station: Station): number } {
  const [axis, ...others] = [...from.keys()].filter((one) => from[one] !== to[one]);
  if (axis === undefined || others.length > 0) {
    return { name: "distance", of: ({ distance }) => distance };
  }
  return { name: "xyz".charAt(axis), of: ({ point }) => point[axis] ?? 0 };
}
