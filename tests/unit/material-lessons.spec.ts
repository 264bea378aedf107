// What each lesson on materials and driven sides claims, held against theory.

import { expect, test } from "@playwright/test";
import { findLesson } from "../../www/scene/lessons.ts";
import { first, present } from "../page/records.ts";
import {
  expectBooksBalance,
  overPeriod,
  type Run,
  range,
  type Spot,
  start,
  sum,
  swings,
} from "./lesson-runs.ts";

/** The rope's furthest move at a spot in the time to come. μ is its velocity. */
function largestOver(run: Run, duration: number, spot: Spot): number {
  let u = 0;
  const heights = overPeriod(run, duration, () => {
    u += run.dt * present(run.at(spot).mu[0]);
    return u;
  });
  return first(heights.toSorted((a, b) => Math.abs(b) - Math.abs(a)));
}

for (const [rho, c] of [
  [6, 0.5],
  [8, 1.5],
  [0.5, 0.5],
  [2, 0.5],
  [1, 0.7],
] as const) {
  test(`a rope of density ${rho} and speed ${c} echoes (1 − Z) / (1 + Z) of a pulse`, () => {
    const run = start("ropes", { rho, c });
    const impedance = rho * c;
    // The pulse passes this spot at t = 0.55, and its echo at t = 1.15.
    const spot: Spot = [0.2, 0.5];
    expect(largestOver(run, 0.85, spot)).toBeCloseTo(1, 2);
    expect(largestOver(run, 0.6, spot)).toBeCloseTo((1 - impedance) / (1 + impedance), 2);
    // The next pulse is under way.
    run.runTo(2.7);
    expectBooksBalance(run, 0);
  });
}

/**
 * The lowest frequencies of light in a metal cube whose lower half is filled. In each half the field
 * is a standing wave along z, and the tangential parts of E and H are continuous between them.
 */
function layeredCavity(epsilon: number, m: number): number[] {
  /** cos(β/2) and sin(β/2) / β, which are real even if β² is negative. */
  function half(betaSquared: number) {
    const beta = Math.sqrt(Math.abs(betaSquared));
    const [cos, sin] = betaSquared > 0 ? [Math.cos, Math.sin] : [Math.cosh, Math.sinh];
    return { betaSquared, cos: cos(beta / 2), sinc: sin(beta / 2) / beta };
  }
  /** `across` is the square of the wave number in x and y, over π². */
  function halves(frequency: number, across: number) {
    const [filled, empty] = [epsilon * m, 1].map(
      (slowness) => slowness * frequency ** 2 - across * Math.PI ** 2,
    );
    return [half(present(filled)), half(present(empty))] as const;
  }
  const withLevelE = (across: number) => (frequency: number) => {
    const [filled, empty] = halves(frequency, across);
    return (filled.cos * empty.sinc) / m + empty.cos * filled.sinc;
  };
  const withLevelH = (frequency: number) => {
    const [filled, empty] = halves(frequency, 2);
    const inFilled = (filled.betaSquared * filled.sinc * empty.cos) / epsilon;
    return inFilled + empty.betaSquared * empty.sinc * filled.cos;
  };
  // A wave with `across` = 1 may run along x or along y.
  const conditions = [withLevelE(1), withLevelE(1), withLevelE(2), withLevelH];
  return conditions.map(lowestRoot).toSorted((a, b) => a - b);
}

function lowestRoot(condition: (frequency: number) => number): number {
  const hasCrossed = (frequency: number) => condition(frequency) * condition(0.1) < 0;
  let [below, above] = [0.1, present(range(0.1, 8, 0.01).find(hasCrossed))];
  while (above - below > 1e-10) {
    const middle = (below + above) / 2;
    if (hasCrossed(middle)) above = middle;
    else below = middle;
  }
  return below;
}

test("the layered cavity's equations give the frequencies that the docs and the card quote", () => {
  const lowest = (epsilon: number, m: number) =>
    layeredCavity(epsilon, m)
      .slice(0, 3)
      .map((frequency) => frequency.toFixed(5));
  expect(lowest(4, 1)).toEqual(["2.61091", "2.62453", "2.62453"]);
  expect(lowest(1, 4)).toEqual(["2.45222", "3.03041", "3.03041"]);
  const { text, task } = present(findLesson("glass")).card;
  expect(text).toContain(first(layeredCavity(1, 1)).toFixed(3));
  expect(task).toContain(first(layeredCavity(1, 4)).toFixed(3));
});

for (const [epsilon, m] of [
  [4, 1],
  [1, 4],
  [1, 1],
  [8, 8],
] as const) {
  test(`the box with ε = ${epsilon} and m = ${m} rings at the layered cavity's frequencies`, () => {
    const modes = start("glass", { epsilon, m }).simulation.modes(6);
    const ofLight = modes.filter(({ family }) => family === "omega");
    expect(first(modes)).toBe(first(ofLight));
    for (const [i, exact] of layeredCavity(epsilon, m).slice(0, 3).entries()) {
      expect(Math.abs(present(ofLight[i]).frequency / exact - 1)).toBeLessThan(3e-4);
    }
  });
}

const GUIDES = [
  { bottom: 0.15, width: 0.15 },
  { bottom: 0.45, width: 0.4 },
];

for (const wavelength of [0.5, 0.25, 1]) {
  test(`the wavelength ${wavelength} gets through a guide only if it is under twice the width`, () => {
    const run = start("waveguide", { wavelength });
    // What the start has stirred up near the cut-off is slow to leave.
    run.runTo(40);
    for (const { bottom, width } of GUIDES) {
      const ys = range(0.025, 0.975, 0.05).map((share) => bottom + share * width);
      const flows = overPeriod(run, wavelength, () => {
        const values = ys.map((y) => run.at([0.9, y]));
        return sum(values.map(({ mu, omega }) => present(mu[0]) * present(omega?.[1])));
      });
      // The wave that is sent in has the height 1, and so the mean flux ¼ across the guide.
      const share = (4 * sum(flows)) / flows.length / ys.length;
      /** The square of the wave number along the guide, over that of a free wave. */
      const along = 1 - (wavelength / (2 * width)) ** 2;
      if (along > 0) {
        // An open end reflects this share of the height, and the two ends make a weak resonator.
        const reflected = (1 - Math.sqrt(along)) / (1 + Math.sqrt(along));
        const least = ((1 - reflected ** 2) / (1 + reflected ** 2)) ** 2;
        expect(share).toBeGreaterThan(least - 0.01);
        expect(share).toBeLessThan(1.01);
        continue;
      }
      const decay = ((2 * Math.PI) / wavelength) * Math.sqrt(-along);
      const middle = bottom + width / 2;
      const [near, far] = swings(run, wavelength, [
        [0.05, middle],
        [0.15, middle],
      ]);
      const found = Math.log(present(near).height / present(far).height) / 0.1;
      expect(Math.abs(found / decay - 1)).toBeLessThan(0.01);
      // The end of the guide is reached only by this tail.
      expect(Math.abs(share)).toBeLessThan(4 * Math.exp(-2 * decay) + 1e-8);
    }
    expectBooksBalance(run, 0);
  });
}
