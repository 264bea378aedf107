// The field at the probe.

import { colourScaleOf } from "../../run/colour-scale.ts";
import type { Reading } from "../../solver/protocol.ts";
import type { Chart, Curve } from "../../ui/chart.ts";
import { figure } from "../../ui/text.ts";
import { above, inWords, largest, type Timeline } from "./timeline.ts";

export function probeChart(line: Timeline): Chart | undefined {
  const { scene, run, last, own } = line;
  if (!scene.view.probe) return undefined;
  const { isSigned, symbol, range } = colourScaleOf(scene, run.info);
  const text = (value: number | undefined) => value?.toPrecision(3).replace("-", "−");

  // A race shows one component of each runner, and a single run every component.
  const components = isSigned || line.isRace ? [0] : [0, 1];
  const name = (c: number) => (isSigned ? symbol : symbol + "₁₂"[c]);
  const first = ({ probe }: Reading) => probe?.[0];
  const curves: Curve[] = line.isRace
    ? line.perRunner(first, (reading) => text(first(reading)))
    : components.map((c) => {
        const pen = { label: name(c), colour: c ? "omega" : "mu", dash: c ? [2.5, 1.5] : [] };
        return line.ownCurve(pen, ({ probe }) => probe?.[c], text(own?.probe?.[c]));
      });
  for (const c of last.exact ? components : []) {
    const pen = { label: c ? undefined : "exact", colour: "muted", width: 1.25 };
    curves.push(line.curve(pen, ({ exact }) => exact?.[c], text(last.exact?.[c])));
  }

  const place = scene.view.probe.map((at) => figure(at, 7)).join(", ");
  const isOutside = last.runs.some(Boolean) && !last.runs.some((reading) => reading?.probe);
  const title = isOutside
    ? "The probe is outside the domain"
    : `${line.isRace ? name(0) : symbol} at (${place})`;
  const top = above(Math.min(Math.max(largest(curves), range / 100), 10 * range));
  return {
    title,
    description: `${title}, against time. ${inWords(curves)}.`,
    curves,
    x: line.x,
    y: { range: [-top, top], ticks: [-top, 0, top] },
  };
}
