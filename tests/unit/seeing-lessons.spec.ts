// What each lesson on seeing the energy and the elements claims, held against theory.

import { readFileSync } from "node:fs";
import { expect, test } from "@playwright/test";
import init, { type Setup } from "../../package/node.js";
import { Lab, type ShownField } from "../../pkg/hodge_wave.js";
import { findLesson } from "../../www/scene/lessons.ts";
import { inSpace } from "../../www/scene/setup.ts";
import { present } from "../page/records.ts";

await init();

const guide = readFileSync(new URL("../../docs/teaching.md", import.meta.url), "utf8");

/** The run as the page has it. `read` takes steps, and gives the profile along a line. */
function start(id: string, change: Partial<Setup> = {}) {
  const { setup, sketch, view } = present(findLesson(id));
  const lab = new Lab({ ...setup, ...change }, [], 0, () => {}, sketch);
  expect(lab.info().warnings).toEqual([]);
  function read(shown: ShownField, time: number, ends = view.line) {
    const [from = [], to = []] = ends ?? [];
    const { profiles, measurements } = lab.frame({
      actions: [],
      steps: Math.round(time / setup.dt),
      thorough: true,
      shown,
      families: false,
      fromStart: false,
      probe: undefined,
      line: [inSpace(from), inSpace(to)],
      drawings: [],
    });
    const values = present(profiles[0]).values.map(present);
    const component = (index: number) => values.map((value) => present(value[index]));
    return { component, E: present(measurements.at(-1)?.runs[0]).E };
  }
  return read;
}

function sum(values: number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

for (const radius of [0.12, 0.18]) {
  test(`a pulse of radius ${radius} carries its energy outward at the speed 1, until a wall turns it`, () => {
    const read = start("flux", { define: { radius } });
    /** On a ray from the pulse's centre to the right wall. Until the echoes come, all rays are alike. */
    function onRay(time: number) {
      const { component, E } = read("energy", time, [
        [0.35, 0.6],
        [1, 0.6],
      ]);
      const inRing = (value: number, i: number) => 2 * Math.PI * (i * 0.0013) * value * 0.0013;
      const rings = component(0).map(inRing);
      const distance = sum(rings.map((energy, i) => energy * i * 0.0013)) / sum(rings);
      const speed = sum(component(1).map(inRing)) / sum(rings);
      return { share: sum(rings) / (E ** 2 / 2), distance, speed };
    }
    const [before, after] = [onRay(0.25), onRay(0.1)];
    expect(before.share).toBeCloseTo(1, 2);
    expect(after.share).toBeCloseTo(1, 2);
    expect((after.distance - before.distance) / 0.1).toBeCloseTo(1, 1);
    expect(after.speed).toBeCloseTo(1, 1);
    if (radius === 0.18)
      expect(guide).toContain(`the flux is ${after.speed.toFixed(2)} times the density`);

    // The left wall is 0.35 away, so by t = 0.55 the energy on that side flows to the right again.
    const { component } = read("energy", 0.2, [
      [0, 0.6],
      [0.35, 0.6],
    ]);
    expect(sum(component(1)) / sum(component(0))).toBeGreaterThan(0.85);
  });
}

for (const phase of [0, 90, 180]) {
  test(`with a phase of ${phase}°, the mean energy is least where the two waves arrive opposed`, () => {
    const read = start("sources", { define: { phase } });
    // The mean holds the start too, as it does on the page.
    const energies = read("mean-energy", 2).component(0);
    const extremes = (sign: number) => {
      return energies.flatMap((energy, i) => {
        const near = energies.slice(Math.max(0, i - 30), i + 31);
        const isExtreme =
          near.length === 61 && near.every((other) => sign * other <= sign * energy);
        return isExtreme ? 0.1 + 0.0016 * i : [];
      });
    };
    /** How far the upper source's wave lags behind the lower one's on the line, in periods. */
    function lag(y: number): number {
      return phase / 360 + (Math.hypot(0.58, y - 0.65) - Math.hypot(0.58, y - 0.35)) / 0.125;
    }
    const [bright, dark] = [extremes(1), extremes(-1)];
    expect(Math.min(bright.length, dark.length)).toBeGreaterThanOrEqual(2);
    for (const y of bright) expect(Math.abs(lag(y) - Math.round(lag(y)))).toBeLessThan(0.1);
    for (const y of dark) expect(Math.abs(Math.abs(lag(y) % 1) - 0.5)).toBeLessThan(0.1);

    const middle = present(energies[250]) / Math.max(...energies);
    if (phase === 0) expect(middle).toBeCloseTo(1, 2);
    if (phase === 180) expect(middle).toBeLessThan(0.05);
    if (phase === 90) {
      const nearest = present(bright.find((y) => y > 0.5));
      expect(guide).toContain(`so it moves up to y = ${nearest.toFixed(2)}`);
    }
  });
}

test("u is one tent, and du has a continuous normal part and a tangential part that jumps", () => {
  const read = start("basis");
  // Through the tent's top, where it is 1, and through the nodes on either side, where it is 0.
  const heights = read("u", 0, [
    [0, 0.5],
    [1, 0.5],
  ]).component(0);
  for (const [i, height] of heights.entries()) {
    expect(height).toBeCloseTo(Math.max(0, 1 - 4 * Math.abs(i / 500 - 0.5)), 12);
  }
  // The line crosses the upright edge x = ½ half-way. ω is (∂u/∂y, −∂u/∂x).
  const { component, E } = read("omega", 0);
  const sides = (values: number[]) => [values[0], values[249], values[251], values[500]];
  const near = (values: number[]) => values.map((value) => expect.closeTo(value, 11));
  expect(sides(component(0))).toEqual(near([-4, -4, -4, -4]));
  expect(sides(component(1))).toEqual(near([0, 0, 4, 4]));
  expect(E).toBeCloseTo(2, 12);
  expect(guide).toContain("so E = 2");

  // It stays so as the wave moves.
  const later = read("omega", 0.1);
  const [normal, tangential] = [later.component(0), later.component(1)];
  expect(normal[249]).toBeCloseTo(present(normal[251]), 11);
  expect(Math.abs(present(tangential[249]) - present(tangential[251]))).toBeGreaterThan(0.1);
});
