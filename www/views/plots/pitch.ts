// The error of a drum's pitch against the degree, with straight cells and with curved ones.

import { signal } from "@preact/signals-core";
import { methodOf } from "../../scene/defaults.ts";
import { isCurved } from "../../scene/edits/curved.ts";
import { drumOf, TRUE_PITCH } from "../../scene/physics/drum.ts";
import type { Setup } from "../../scene/setup.ts";
import { DEGREES } from "../../scene/words/labels.ts";
import { Cancelled, Solver } from "../../solver/client.ts";
import type { Chart, Curve, Pen } from "../../ui/chart.ts";
import { messageOf, powerOfTen } from "../../ui/text.ts";
import { inWords } from "./curves.ts";
import { inLogarithms } from "./drift.ts";
import type { Timeline } from "./timeline.ts";

const STRAIGHT: Pen = { label: "straight", colour: "omega", dash: [2.5, 1.5], dots: true };
const CURVED: Pen = { label: "curved", colour: "sigma", dots: true };

/** The label of the running drum clears its dot by this share of the axis. */
const LABEL_LIFT = 0.03;

/** What is known of the latest drum. The plots are drawn again when it changes. */
export const pitches = signal<{ straight: number[]; curved: number[]; failure?: string }>({
  straight: [],
  curved: [],
});
let search: { drum: string; solver: Solver } | undefined;

/** Finds the pitches degree by degree in a worker of their own, unless they are those of the same drum. */
async function findPitches(setup: Setup): Promise<void> {
  const drum = JSON.stringify(drumOf(setup, 1, false));
  if (search?.drum === drum) return;
  search?.solver.stop();
  const solver = new Solver();
  search = { drum, solver };
  pitches.value = { straight: [], curved: [] };
  try {
    for (const degree of DEGREES) {
      const straight = await solver.call("pitch", drumOf(setup, degree, false));
      const curved = await solver.call("pitch", drumOf(setup, degree, true));
      const known = pitches.peek();
      pitches.value = {
        straight: [...known.straight, straight],
        curved: [...known.curved, curved],
      };
    }
  } catch (error) {
    if (!(error instanceof Cancelled))
      pitches.value = { ...pitches.peek(), failure: messageOf(error) };
  } finally {
    solver.stop();
  }
}

export function pitchChart({ scene: { setup } }: Timeline): Chart {
  void findPitches(setup);
  const { straight, curved, failure } = pitches.peek();
  const { degree } = methodOf(setup);
  function curve(pen: Pen, found: number[]): Curve {
    const values = DEGREES.map((one) => found[one - 1]).map(
      (pitch) => pitch && Math.abs(pitch / TRUE_PITCH - 1),
    );
    const readingAt = (index: number) => values[index]?.toExponential(1);
    return inLogarithms({ pen, values, reading: readingAt(degree - 1), readingAt });
  }
  const curves = [curve(STRAIGHT, straight), curve(CURVED, curved)];
  const own = curves[isCurved(setup.mesh) ? 1 : 0]?.values[degree - 1];
  const lowest = Math.min(-8, ...(curves[1]?.values ?? []).map((value) => value ?? 0));
  const foot = 4 * Math.floor(lowest / 4);
  const title = "Relative error of the pitch";
  return {
    title,
    note: failure,
    description: `${title}, against the degree. At degree ${degree}, ${inWords(curves)}.`,
    curves,
    x: { name: "degree", values: [...DEGREES], range: [0.6, 4.6], ticks: [...DEGREES] },
    y: {
      range: [foot - 0.5, 0.5],
      ticks: [1, 0.75, 0.5, 0.25, 0].map((share) => share * foot),
      label: powerOfTen,
    },
    marks:
      own === undefined ? [] : [{ x: degree, y: own + LABEL_LIFT * -foot, label: "this drum" }],
  };
}
