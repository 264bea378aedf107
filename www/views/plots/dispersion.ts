// How fast the computed waves run on the square's grid, against the cells to a wavelength.

import { fullShapeOf, methodOf } from "../../scene/defaults.ts";
import type { Degree, Setup } from "../../scene/setup.ts";
import { DEGREES } from "../../scene/words/labels.ts";
import { type Speeds, speedsOf } from "../../solver/speeds.ts";
import type { Chart, Curve, Pen } from "../../ui/chart.ts";
import { figure, withMinus } from "../../ui/text.ts";
import type { Timeline } from "./timeline.ts";

/** The axis is logarithmic. It runs from 1 to 16 cells, with so many points to each doubling. */
const OCTAVES = 4;
const POINTS_PER_OCTAVE = 24;
const PLACES = Array.from({ length: OCTAVES * POINTS_PER_OCTAVE }, (_, i) => {
  return (i + 1) / POINTS_PER_OCTAVE;
});
const CELLS = PLACES.map((place) => 2 ** place);
/** The speed jumps where a wavelength is two cells, and the curves break just before that. */
const AT_BAND_GAP = POINTS_PER_OCTAVE - 2;

const PENS: Record<Degree, Pen> = {
  1: { colour: "omega", dash: [] },
  2: { colour: "mu", dash: [5, 2] },
  3: { colour: "sigma", dash: [2.5, 1.5] },
  4: { colour: "work", dash: [5, 1.5, 1, 1.5] },
};
const OF_STEP: Pen = { label: "Δt alone", colour: "muted", dash: [1, 1.2] };

/** The curves of the latest setup. They change only with it. */
const known = new WeakMap<Setup, Record<Degree, Speeds[]>>();

export function dispersionChart({ scene: { setup }, latest }: Timeline): Chart {
  const speeds = known.get(setup) ?? {
    1: speedsOf(setup, 1, CELLS),
    2: speedsOf(setup, 2, CELLS),
    3: speedsOf(setup, 3, CELLS),
    4: speedsOf(setup, 4, CELLS),
  };
  known.set(setup, speeds);
  const curves: Curve[] = DEGREES.map((degree) => ({
    pen: { ...PENS[degree], label: `degree ${degree}`, hasGaps: true },
    values: speeds[degree].map(({ computed }, i) => (i === AT_BAND_GAP ? undefined : computed)),
  }));
  curves.push({ pen: OF_STEP, values: speeds[1].map(({ ofStep }) => ofStep) });

  const { E, H } = latest.runs[0] ?? {};
  const own = E && H ? waveOfFrequency(H / E, setup, speeds[methodOf(setup).degree]) : undefined;
  const slowest = speeds[1][POINTS_PER_OCTAVE - 1]?.ofStep ?? 1;
  const title = "Speed of crests by cells per wavelength";
  return {
    title,
    note: own?.note,
    description: `${title}, for each degree. The true speed is 1. ${own?.note ?? ""}`,
    curves,
    x: {
      name: "cells",
      values: PLACES,
      range: [0, OCTAVES],
      ticks: [0, 1, 2, 3, 4],
      label: (place) => String(2 ** place),
      readingAt: (index) => `${figure(CELLS[index] ?? 0)} to a wavelength`,
    },
    y: { range: [Math.min(0.8, Math.floor(10 * slowest) / 10), 1.25] },
    marks: own && [{ x: own.place, label: "this wave" }],
  };
}

/** The wave along x that has this frequency on the mesh, if the plot holds one. */
function waveOfFrequency(frequency: number, setup: Setup, speeds: Speeds[]) {
  const n = fullShapeOf(setup)?.n ?? 1;
  const frequencies = speeds.map(({ ofMesh = Number.NaN }, i) => {
    return (2 * Math.PI * n * ofMesh) / (CELLS[i] ?? 1);
  });
  const index = frequencies.findLastIndex((one) => one >= frequency);
  const [higher, lower] = [frequencies[index], frequencies[index + 1]];
  if (higher === undefined || lower === undefined) return undefined;
  const place = (index + 1 + (higher - frequency) / (higher - lower)) / POINTS_PER_OCTAVE;
  const [{ ofMesh, computed } = {}] = speedsOf(setup, methodOf(setup).degree, [2 ** place]);
  if (ofMesh === undefined || computed === undefined) return undefined;
  return { place, note: `mesh ${percent(ofMesh - 1)}, Δt ${percent(computed - ofMesh)}` };
}

function percent(share: number): string {
  return `${share < 0 ? "" : "+"}${withMinus(figure(100 * share, 2))}%`;
}
