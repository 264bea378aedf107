import { expect, test } from "@playwright/test";
import { History, MOST_MEASUREMENTS } from "../../www/run/history.ts";
import { Pace } from "../../www/run/pace.ts";
import { isPulse, MODES, pulse } from "../../www/scene/waves.ts";
import { readNumber } from "../../www/ui/numbers.ts";
import { clock } from "../../www/ui/text.ts";

function stepsIn(seconds, hertz, rate, mostPerFrame = Number.POSITIVE_INFINITY) {
  const pace = new Pace();
  let steps = 0;
  for (let frame = 0; frame < seconds * hertz; frame++) {
    pace.advance(1 / hertz, rate);
    const taken = Math.min(pace.due, mostPerFrame);
    pace.took(taken);
    steps += taken;
  }
  return { steps, share: pace.share };
}

test("pace is the same at any frame rate", () => {
  for (const hertz of [30, 60, 120, 144]) {
    for (const rate of [1.2, 60, 777]) {
      expect(stepsIn(10, hertz, rate)).toEqual({ steps: 10 * rate, share: 1 });
    }
  }
});

test("pace knows the share that a slow machine reaches", () => {
  expect(stepsIn(10, 60, 240, 1).share).toBeCloseTo(0.25, 2);
});

test("history is bounded, and keeps a drift that lasted one step", () => {
  const history = new History();
  const spikes = [17, 5000, 31_337, 99_000];
  for (let t = 0; t < 100_000; t++) {
    const driftE = spikes.includes(t) ? 1e-9 : 1e-16 * Math.abs(Math.sin(t));
    const reading = { E: t === 777 ? 0.5 : 1, parts: [0, 0.5, 0], work: 0, driftE };
    history.add({ t, elapsed: t, bound: 1, runs: [reading] }, 700);
  }
  expect(history.measurements.length).toBeLessThanOrEqual(MOST_MEASUREMENTS);
  const times = history.measurements.map(({ t }) => t);
  expect(times).toEqual(expect.arrayContaining([0, 777, ...spikes, 99_999]));
  expect(times.filter((t) => t >= 99_300)).toHaveLength(700);
});

test("numbers are read as people type them, and never guessed", () => {
  for (const text of ["0.25", "0,25", " 1/4", "2.5E-1", ".25"]) {
    expect(readNumber("Δt", text)).toBe(0.25);
  }
  for (const text of ["", "1,000", "0x10", "1/2/3", "1 2"]) {
    expect(() => readNumber("Δt", text)).toThrow("Δt: ");
  }
});

test("the page knows its own pulses from typed formulas", () => {
  for (const k of [0, 1, 2]) {
    expect(isPulse(pulse(k, [-3e-7, 120.5], 0.25))).toBe(true);
    expect(isPulse(MODES[k])).toBe(false);
  }
});

test("every step shows on the clock", () => {
  for (const dt of [0.001, 0.005, 0.008, 0.01, 0.25]) {
    const times = Array.from({ length: 500 }, (_, step) => clock(step * dt, dt, 1));
    expect(new Set(times).size).toBe(500);
  }
});
