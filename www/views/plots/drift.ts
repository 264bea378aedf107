// How far each energy is from what it should be, and how far the wave is from the exact one.

import type { Reading } from "../../solver/protocol.ts";
import type { Chart } from "../../ui/chart.ts";
import { powerOfTen } from "../../ui/text.ts";
import { inWords, type Timeline } from "./timeline.ts";

/** A logarithmic axis has no zero, so less than this is drawn along its foot. */
const FOOT = -16.6;

const log = (value: number | undefined) =>
  value === undefined ? undefined : Math.max(FOOT, Math.log10(value));
const text = (value: number | undefined) => (value ? value.toExponential(1) : value?.toString());

export function driftChart(line: Timeline): Chart {
  const { own, isRace } = line;
  const hasWork = line.last.runs.some((reading) => reading?.work);
  const label = (name: string) => (hasWork ? name : `|${name}/${name}₀ − 1|`);
  const ofE = ({ driftE }: Reading) => log(driftE);
  const curves = isRace
    ? line.perRunner(ofE, ({ driftE }) => text(driftE))
    : [line.ownCurve({ label: label("E"), colour: "ink" }, ofE, text(own?.driftE))];
  if (!line.run.info.hasSource) {
    const pen = { label: isRace ? "its H" : label("H"), colour: "work", dash: [1.5, 1] };
    curves.splice(
      1,
      0,
      line.ownCurve(pen, ({ driftH }) => log(driftH), text(own?.driftH)),
    );
  }
  const title = `Drift${isRace ? " of E" : ""}${hasWork ? ", beyond the work done" : ""}`;
  return {
    title,
    description: `${title}, against time on a logarithmic axis. ${inWords(curves)}.`,
    curves,
    x: line.x,
    y: { range: [FOOT - 0.4, 0], ticks: [-16, -12, -8, -4, 0], label: powerOfTen },
  };
}

export function errorChart(line: Timeline): Chart | undefined {
  if (!line.run.info.hasExact) return undefined;
  const curves = line.perRunner(
    ({ error }) => log(error),
    ({ error }) => error?.toExponential(1),
  );
  const values = curves.flatMap(({ values }) => values.filter((value) => value !== undefined));
  const top = Math.ceil(values.reduce((most, value) => Math.max(most, value), -12) + 0.2);
  return {
    title: "Error ‖U − Uₕ‖",
    description: `The distance from the exact solution against time. ${inWords(curves)}.`,
    curves,
    x: line.x,
    y: { range: [top - 6, top], ticks: [top - 6, top - 4, top - 2, top], label: powerOfTen },
  };
}
