// The pace and the history of a run.

import { expect, test } from "@playwright/test";
import { History, MOST_MEASUREMENTS } from "../../www/run/history.ts";
import { Pace } from "../../www/run/pace.ts";

interface Machine {
  hertz: number;
  mostStepsPerFrame: number;
}

/** Ten seconds of play at `rate` steps a second. */
function play(rate: number, { hertz, mostStepsPerFrame }: Machine) {
  const pace = new Pace();
  let steps = 0;
  for (let frame = 0; frame < 10 * hertz; frame++) {
    pace.advance(1 / hertz, rate);
    const taken = Math.min(pace.due, mostStepsPerFrame);
    pace.took(taken);
    steps += taken;
  }
  return { steps, share: pace.share };
}

test("pace is the same at any frame rate", () => {
  for (const hertz of [30, 60, 120, 144]) {
    const fast = { hertz, mostStepsPerFrame: Number.POSITIVE_INFINITY };
    for (const rate of [1.2, 60, 777]) {
      expect(play(rate, fast)).toEqual({ steps: 10 * rate, share: 1 });
    }
  }
});

test("pace knows the share that a slow machine reaches", () => {
  const slow = { hertz: 60, mostStepsPerFrame: 1 };
  expect(play(240, slow).share).toBeCloseTo(60 / 240, 2);
});

test("history is bounded, and keeps a drift that lasted one step", () => {
  const steps = 100_000;
  const recentSpan = 700;
  const spikes = [17, 5000, 31_337, 99_000];
  const dip = 777;
  const history = new History();
  for (let t = 0; t < steps; t++) {
    const driftE = spikes.includes(t) ? 1e-9 : 1e-16 * Math.abs(Math.sin(t));
    const parts = { sigma: 0, mu: 0.5, omega: 0 };
    const reading = { E: t === dip ? 0.5 : 1, parts, work: 0, driftE };
    history.add({ t, elapsed: t, bound: 1, runs: [reading] }, recentSpan);
  }
  expect(history.measurements.length).toBeLessThanOrEqual(MOST_MEASUREMENTS);
  const times = history.measurements.map(({ t }) => t);
  expect(times).toEqual(expect.arrayContaining([0, dip, ...spikes, steps - 1]));
  expect(times.filter((t) => t >= steps - recentSpan)).toHaveLength(recentSpan);
});
