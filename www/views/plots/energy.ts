// The energy: in bands for one integrator, and as a line for each in a race.

import type { Reading } from "../../solver/protocol.ts";
import type { Chart, Pen } from "../../ui/chart.ts";
import { figure } from "../../ui/text.ts";
import { above, inWords, largest, type Timeline } from "./timeline.ts";

const band = (label: string, colour: string, dash: number[]): Pen => {
  return { label, colour, dash, fill: true, width: 1.5 };
};
const FIELDS = [
  band("½‖σ‖²", "sigma", [4, 2]),
  band("½‖μ‖²", "mu", []),
  band("½‖ω‖²", "omega", [1, 1.5]),
];
const FAMILIES = [
  band("curl waves", "sigma", [4, 2]),
  band("gradient waves", "omega", [1, 1.5]),
  band("harmonic", "mu", []),
];

export function energyChart(line: Timeline): Chart {
  const { own } = line;
  const digits = (value: number | undefined) => value?.toPrecision(10) ?? "…";
  const note = own && `E = ${digits(own.E)}\u2003H = ${digits(own.H)}`;
  const { title, curves, top } = line.isRace ? lines(line) : bands(line);
  const description = `${title} against time. ${inWords(curves)}.`;
  return { title, note, description, curves, x: line.x, y: { range: [0, above(top)] } };
}

function bands(line: Timeline) {
  const { own, scene, run } = line;
  const byFamily = scene.view.energy === "families";
  const partsOf = (reading: Reading) => (byFamily ? reading.families : reading.parts);
  const exists = byFamily
    ? [true, true, run.info.betti[1] > 0]
    : [scene.setup.k > 0, true, scene.setup.k < 2];
  const stack = (byFamily ? FAMILIES : FIELDS).flatMap((pen, i) => {
    const upTo = (reading: Reading) =>
      partsOf(reading)
        ?.slice(0, i + 1)
        .reduce((a, b) => a + b);
    const share = own && (2 * (partsOf(own)?.[i] ?? 0)) / (own.E ** 2 || 1);
    return exists[i] ? line.ownCurve(pen, upTo, own && `${Math.round(100 * Number(share))}%`) : [];
  });
  const total = line.ownCurve(
    { label: "total ½E²", colour: "ink", width: 3.5 },
    ({ E }) => E ** 2 / 2,
    own ? figure(own.E ** 2 / 2, 4) : "stopped",
  );
  const curves = [...stack.reverse(), total];
  if (run.info.hasSource) {
    const start = (run.history.measurements[0]?.runs[0]?.E ?? 0) ** 2;
    const pen = { label: "start + work", colour: "work", dash: [2, 2] };
    const due = ({ work }: Reading) => (start + work) / 2;
    curves.push(line.ownCurve(pen, due, own && figure(due(own), 4)));
  }
  return { title: "Energy", curves, top: largest([total]) };
}

function lines(line: Timeline) {
  const curves = line.perRunner(
    ({ E }) => E,
    ({ E }) => E.toPrecision(4),
  );
  // The scale is that of the energy due, so one that explodes leaves through the top.
  const start = line.rows[0]?.runs[0]?.E ?? 0;
  const due = ({ runs }: { runs: (Reading | undefined)[] }) =>
    Math.sqrt(start ** 2 + Math.min(...runs.map((one) => (one ? Math.abs(one.work) : Infinity))));
  const top = line.rows.reduce(
    (most, row) => (row.runs.some(Boolean) ? Math.max(most, due(row)) : most),
    0,
  );
  return { title: "Energy E", curves, top: 1.4 * top };
}

/** E under the paper's bound, where there is a source. */
export function boundChart(line: Timeline): Chart | undefined {
  if (!line.run.info.hasSource) return undefined;
  const pen = { label: "E(0) + 2∫‖f‖", colour: "work", dash: [3, 1.5] };
  const finite = (bound: number) => (Number.isFinite(bound) ? bound : undefined);
  const bound = line.curve(pen, (row) => finite(row.bound), figure(line.last.bound));
  const energy = line.ownCurve(
    { label: "E", colour: "ink" },
    ({ E }) => E,
    line.own && figure(line.own.E),
  );
  const curves = [bound, energy];
  const description = `The energy and its bound against time. ${inWords(curves)}.`;
  return {
    title: "Bound",
    description,
    curves,
    x: line.x,
    y: { range: [0, above(largest([bound]))] },
  };
}
