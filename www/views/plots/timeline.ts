// What the plots of a run have in common: rows against elapsed time, and a pen for each runner.

import { recentSpan } from "../../run/pace.ts";
import type { Run } from "../../run/session.ts";
import { INTEGRATORS } from "../../scene/labels.ts";
import { runners } from "../../scene/race.ts";
import type { Scene } from "../../scene/scene.ts";
import type { Integrator } from "../../scene/setup.ts";
import type { Measurement, Reading } from "../../solver/protocol.ts";
import type { Chart, Curve, Pen } from "../../ui/chart.ts";

const DASHES: Record<Integrator, number[]> = {
  "crank-nicolson": [],
  "crank-nicolson-4": [5, 1.5],
  "backward-euler": [2.5, 1.5],
  "forward-euler": [1, 1],
  leapfrog: [4, 1, 1, 1],
  rk4: [4, 1, 1, 1, 1, 1],
};

export class Timeline {
  readonly rows: Measurement[];
  readonly x: Chart["x"];
  /** The setup's own integrator, as last measured. */
  readonly own: Reading | undefined;
  readonly isRace: boolean;

  /** With `scrolls` it shows the last few seconds, and else the whole run. */
  constructor(
    readonly scene: Scene,
    readonly run: Run,
    readonly last: Measurement,
    scrolls: boolean,
  ) {
    const [all, window] = [run.history.measurements, recentSpan(scene, run.info)];
    const end = Math.max(window, last.elapsed);
    const start = scrolls ? end - window : 0;
    this.rows = all.slice(
      Math.max(
        0,
        all.findLastIndex(({ elapsed }) => elapsed < start),
      ),
    );
    // After a reversal the axis is the time that has passed, and no longer t.
    const name = last.t === last.elapsed ? "t" : "∫|dt|";
    this.x = { name, values: this.rows.map(({ elapsed }) => elapsed), range: [start, end] };
    this.own = last.runs[0];
    this.isRace = last.runs.length > 1;
  }

  curve(pen: Pen, value: (row: Measurement) => number | undefined, reading?: string): Curve {
    return { pen, values: this.rows.map(value), reading };
  }

  /** A curve of the setup's own integrator. */
  ownCurve(pen: Pen, value: (reading: Reading) => number | undefined, reading?: string): Curve {
    return this.curve(pen, ({ runs: [own] }) => own && value(own), reading);
  }

  /** A curve for each runner. `text` gives what the legend says of its latest reading. */
  perRunner(
    value: (reading: Reading) => number | undefined,
    text: (reading: Reading) => string | undefined,
  ): Curve[] {
    return runners(this.scene).map((integrator, i) => {
      const pen = { label: INTEGRATORS[integrator], colour: integrator, dash: DASHES[integrator] };
      const now = this.last.runs[i];
      return this.curve(pen, ({ runs }) => runs[i] && value(runs[i]), now ? text(now) : "stopped");
    });
  }
}

export function largest(curves: Curve[]): number {
  const of = ({ values }: Curve) =>
    values.reduce<number>((most, v = 0) => Math.max(most, Math.abs(v)), 0);
  return Math.max(0, ...curves.map(of));
}

/** A round number a little above `value`, so that an axis changes seldom. */
export function above(value: number): number {
  if (!(value > 1e-190 && value < 1e190)) return 1;
  const decade = 10 ** Math.floor(Math.log10(value));
  const steps = [1.2, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10, 12];
  return decade * (steps.find((step) => step * decade >= 1.08 * value) ?? 12);
}

/** The legend as a sentence. */
export function inWords(curves: Curve[]): string {
  const named = curves.filter(({ pen, reading }) => pen.label && reading);
  return named.map(({ pen, reading }) => `${pen.label}: ${reading}`).join("; ");
}
