// What each lesson of the ripple tank claims, held against theory, at several places of its sliders.

import { expect, test } from "@playwright/test";
import { findLesson } from "../../www/scene/lessons.ts";
import { burstsIn } from "../../www/views/plots/bursts.ts";
import { first, last, present } from "../page/records.ts";
import {
  expectBooksBalance,
  overPeriod,
  range,
  type Spot,
  start,
  sum,
  swings,
} from "./lesson-runs.ts";

/** The places at which a value is the largest within `reach` places to each side. */
function peaks(places: number[], values: number[], reach: number): number[] {
  return places.filter((_, i) => {
    const isInside = i >= reach && i + reach < places.length;
    return isInside && values[i] === Math.max(...values.slice(i - reach, i + reach + 1));
  });
}

for (const [apart, wavelength, fringeCount] of [
  [0.3, 0.1, 3],
  [0.5, 0.08, 7],
  [0.4, 0.14, 3],
] as const) {
  test(`slits ${apart} apart make fringes where the paths differ by whole wavelengths of ${wavelength}`, () => {
    const run = start("slits", { apart, wavelength });
    run.runTo(1.4);
    const ys = range(0.1, 0.9, 0.005);
    const screen = 0.75;
    const heights = swings(
      run,
      wavelength,
      ys.map((y) => [screen, y]),
    ).map(({ height }) => height);
    // From the slits' mouths, in wavelengths.
    const path = (y: number, side: number) =>
      Math.hypot(screen - 0.175, y - 0.5 - (side * apart) / 2);
    const difference = (y: number) => (path(y, -1) - path(y, 1)) / wavelength;

    const bright = peaks(ys, heights, 6).map(difference);
    const still = peaks(
      ys,
      heights.map((height) => -height),
      6,
    ).map(difference);
    expect(bright).toHaveLength(fringeCount);
    expect(still.length).toBeGreaterThanOrEqual(fringeCount - 1);
    for (const waves of bright) expect(Math.abs(waves - Math.round(waves))).toBeLessThan(0.1);
    for (const waves of still) expect(Math.abs(Math.abs(waves % 1) - 0.5)).toBeLessThan(0.1);
    expectBooksBalance(run, 0);
  });
}

/** The lesson sends a burst at t = 0.2, and the next this much later. */
const BETWEEN_BURSTS = 1.25;

for (const [angle, c] of [
  [35, 0.6],
  [50, 0.5],
  [20, 0.9],
] as const) {
  test(`a beam at ${angle}° into the speed ${c} turns by Snell's law`, () => {
    const run = start("snell", { angle, c });
    const beta = Math.asin(c * Math.sin((angle * Math.PI) / 180));
    // Energy flows along the beam, in the middle of which this spot lies. Its flux is μ (ω₂, −ω₁).
    const spot: Spot = [0.5 + 0.15 * Math.cos(beta), 0.5 + 0.15 * Math.sin(beta)];
    const values = overPeriod(run, BETWEEN_BURSTS, () => run.at(spot));
    const flux = (component: number) =>
      sum(values.map(({ mu, omega }) => present(mu[0]) * present(omega?.[component])));
    const found = Math.atan(-flux(0) / flux(1));
    expect((Math.abs(found - beta) * 180) / Math.PI).toBeLessThan(1.5);
  });
}

for (const c of [0.5, 0.7]) {
  test(`head on, the speed ${c} reflects (1 − c) / (1 + c) of the height, and its square of the energy`, () => {
    const run = start("snell", { angle: 0, c });
    const [x, y] = present(findLesson("snell")?.view?.probe);
    const moments = overPeriod(run, BETWEEN_BURSTS, () => {
      const values = range(0.01, 0.99, 0.02).map((across) => run.at([x, across]));
      return {
        atProbe: present(run.at([x, y]).mu[0]),
        // What flows through the probe's line: ∫ μ ω₂ dy.
        flow: sum(values.map(({ mu, omega }) => present(mu[0]) * present(omega?.[1]))),
      };
    });
    const bursts = burstsIn(moments.map(({ atProbe }) => atProbe));
    expect(bursts).toHaveLength(2);
    const [burst, echo] = [first(bursts), last(bursts)];
    const reflected = (1 - c) / (1 + c);
    expect(Math.abs(echo.height / burst.height - reflected)).toBeLessThan(0.01);

    const flows = moments.map(({ flow }) => flow);
    const calm = Math.round((burst.index + echo.index) / 2);
    const share = -sum(flows.slice(calm)) / sum(flows.slice(0, calm));
    expect(Math.abs(share - reflected ** 2)).toBeLessThan(0.01);
  });
}

for (const focus of [0.55, 0.7, 0.8]) {
  test(`the lens brings a flat wave to a focus at x = ${focus}`, () => {
    const wavelength = 0.1;
    const run = start("lens", { focus });
    run.runTo(1.4);
    const [xs, ys] = [range(0.4, 0.98, 0.005), range(0.3, 0.7, 0.005)];
    const onAxis = swings(
      run,
      wavelength,
      xs.map((x) => [x, 0.5]),
    ).map(({ height }) => height);
    const highest = Math.max(...onAxis);
    const across = swings(
      run,
      wavelength,
      ys.map((y) => [focus, y]),
    );
    const width = 0.005 * across.filter(({ height }) => height > highest / 2).length;

    const flat = start("lens", { focus }, { medium: {} });
    flat.runTo(1.1);
    const [withoutLens] = swings(flat, wavelength, [[focus, 0.5]]);
    // A small lens has its brightest spot a little before the geometric focus.
    expect(Math.abs(present(xs[onAxis.indexOf(highest)]) - focus)).toBeLessThan(wavelength / 2);
    expect(highest).toBeGreaterThan(2 * present(withoutLens).height);
    expect(width).toBeGreaterThan(0.5 * wavelength);
    expect(width).toBeLessThan(1.5 * wavelength);
  });
}

for (const shear of [0.4, 0.8]) {
  test(`pressure travels at 1, and shear at ${shear}`, () => {
    const run = start("quake", { shear });
    /** The mean distance of a field's energy from the shock, on a line towards a corner. */
    function distance(field: "sigma" | "omega"): number {
      const radii = range(0, 0.6, 0.002);
      const energies = radii.map((r) => {
        const value = run.at([0.5 + 0.8 * r, 0.55 + 0.6 * r])[field]?.[0];
        return r * present(value) ** 2;
      });
      return sum(energies.map((energy, i) => energy * present(radii[i]))) / sum(energies);
    }
    run.runTo(0.25);
    const before = { shear: distance("sigma"), pressure: distance("omega") };
    run.runTo(0.35);
    expect(Math.abs((distance("sigma") - before.shear) / 0.1 / shear - 1)).toBeLessThan(0.05);
    expect(Math.abs((distance("omega") - before.pressure) / 0.1 - 1)).toBeLessThan(0.05);
  });
}

test("a shock without a twist makes no shear, at the walls or in a slower and denser layer", () => {
  const speed = { sigma: "shear - 0.2 (y < 0.15)", omega: "1 - 0.5 (y < 0.15)" };
  for (const change of [{}, { medium: { speed, density: "1 + 2 (y < 0.15)" } }]) {
    const { simulation, runTo } = start("quake", { twist: 0 }, change);
    runTo(0.8);
    const { E, norms } = simulation.energies();
    expect((present(norms.sigma) / E) ** 2).toBeLessThan(1e-9);
  }
});

/**
 * A ray at the angle θ meets the right side after 0.7 / cos θ, or after 1.3 / cos θ if it sets out
 * to the left. An open side reflects ((1 − cos θ) / (1 + cos θ))² of it.
 */
test("through a window as wide as the wall, the clap leaves as its rays say", () => {
  const run = start("window", { width: 1 });
  const firstE = run.simulation.energies().E;
  for (const t of [0.4, 1, 1.7, 2.4]) {
    const cosines = range(0.0005, 0.9995, 0.001).map((share) => Math.cos((share * Math.PI) / 2));
    const shares = cosines.map((cos) => {
      const arrivals = [0.7, 1.3].filter((distance) => distance < t * cos).length;
      return (arrivals / 2) * (1 - ((1 - cos) / (1 + cos)) ** 2);
    });
    run.runTo(t);
    const lost = run.simulation.energies().lost / firstE ** 2;
    expect(Math.abs(lost - sum(shares) / shares.length), `at t = ${t}`).toBeLessThan(0.02);
  }
  expectBooksBalance(run, firstE);
});

test("twice the window drains the room about twice as fast, and the energy balance holds", () => {
  const [narrow = 0, middle = 0, wide = 0] = [0.2, 0.4, 0.8].map((width) => {
    const run = start("window", { width });
    const firstE = run.simulation.energies().E;
    while (run.simulation.energies().E ** 2 > firstE ** 2 / 2) run.simulation.step(10);
    expectBooksBalance(run, firstE);
    return run.simulation.time;
  });
  for (const ratio of [narrow / middle, middle / wide])
    expect(Math.abs(ratio - 2)).toBeLessThan(0.3);
});
