// What the plots of a run have in common: measurements against elapsed time, and a pen for each runner.

import { recentSpan } from "../../run/pace.ts";
import type { Run } from "../../run/session.ts";
import { isRace, nameOf, runners } from "../../scene/race.ts";
import type { Scene } from "../../scene/scene.ts";
import type { Contestant } from "../../scene/setup.ts";
import type { Frame, Measurement, Reading, RunInfo } from "../../solver/protocol.ts";
import type { Axis, Chart, Curve, Mark, Pen } from "../../ui/chart.ts";
import { figure } from "../../ui/text.ts";
import { inWords } from "./curves.ts";
import { timeAxis } from "./time-axis.ts";

const DASHES: Record<Contestant, number[]> = {
  "crank-nicolson": [],
  "crank-nicolson-4": [5, 1.5],
  "backward-euler": [2.5, 1.5],
  "forward-euler": [1, 1],
  leapfrog: [4, 1, 1, 1],
  rk4: [4, 1, 1, 1, 1, 1],
  nodal: [2, 2],
};

const TIME_DIGITS = 6;

/** What a curve plots of a runner. */
export type Quantity = (reading: Reading) => number | undefined;

/** What the legend says of a curve's latest value. */
type Text = (value: number) => string;

/** What a plot spans: the last few seconds of play, with which it scrolls, or the whole run. */
export type Stretch = "recent" | "whole";

export class Timeline {
  readonly scene: Scene;
  readonly info: RunInfo;
  readonly frame: Frame;
  readonly profilePeak: number;
  readonly latest: Measurement;
  readonly measurements: Measurement[];
  /** Also those before the plot's start. */
  readonly wholeRun: Measurement[];
  readonly x: Chart["x"];
  /** Where the run was reversed. */
  readonly marks: Mark[];
  /** The setup's own integrator, as last measured. Absent once it has stopped. */
  readonly own: Reading | undefined;
  /** The same at the start of the run. */
  readonly ownAtStart: Reading | undefined;
  readonly isRace: boolean;

  constructor(scene: Scene, run: Run, frame: Frame, latest: Measurement, shows: Stretch) {
    this.scene = scene;
    this.info = run.info;
    this.frame = frame;
    this.profilePeak = run.history.profilePeak;
    this.latest = latest;
    this.isRace = isRace(scene);

    const all = run.history.measurements;
    this.wholeRun = all;
    this.own = latest.runs[0];
    this.ownAtStart = all[0]?.runs[0];

    const span = recentSpan(scene, run.info);
    const end = Math.max(span, latest.elapsed);
    const start = shows === "recent" ? end - span : 0;
    // With the last one before the start, the curves reach the left edge.
    const lastBefore = all.findLastIndex(({ elapsed }) => elapsed < start);
    this.measurements = all.slice(Math.max(0, lastBefore));

    const { turns } = run.history;
    this.marks = turns.map(({ elapsed }) => ({ x: elapsed, label: "reversed" }));
    this.x = {
      name: "t",
      values: this.measurements.map(({ elapsed }) => elapsed),
      ...timeAxis([start, end], turns),
      readingAt: (index) => figure(this.measurements[index]?.t ?? 0, TIME_DIGITS),
    };
  }

  /** The chart with these curves against time. */
  chart(title: string, curves: Curve[], y: Axis, note?: string): Chart {
    const description = `${title}, against time. ${inWords(curves)}.`;
    return { title, note, description, curves, x: this.x, y, marks: this.marks };
  }

  curve(pen: Pen, of: (measurement: Measurement) => number | undefined, text?: Text): Curve {
    const values = this.measurements.map(of);
    const told = (value: number | undefined) => (value === undefined ? value : text?.(value));
    const readingAt = text && ((index: number) => told(values[index]));
    return { pen, values, reading: told(of(this.latest)), readingAt };
  }

  /** A curve of one runner, and unless another is named, of the setup's own. */
  runnerCurve(pen: Pen, quantity: Quantity, text?: Text, runner = 0): Curve {
    return this.curve(pen, ({ runs }) => runs[runner] && quantity(runs[runner]), text);
  }

  /** The same, for the curve whose legend says when its runner has stopped. */
  mainCurve(pen: Pen, quantity: Quantity, text: Text, runner = 0): Curve {
    const curve = this.runnerCurve(pen, quantity, text, runner);
    return this.latest.runs[runner] ? curve : { ...curve, reading: "stopped" };
  }

  runnerPens(): Pen[] {
    return runners(this.scene).map((runner) => {
      return { label: nameOf(runner, this.scene), colour: runner, dash: DASHES[runner] };
    });
  }

  curvePerRunner(quantity: Quantity, text: Text): Curve[] {
    return this.runnerPens().map((pen, runner) => this.mainCurve(pen, quantity, text, runner));
  }
}
