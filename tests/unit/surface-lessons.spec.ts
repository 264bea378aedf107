// The claims of the lessons on surfaces, periodic sides and curved cells.

import { expect, test } from "@playwright/test";
import type { Setup } from "../../package/node.js";
import { findLesson } from "../../www/scene/lessons.ts";
import { TRUE_PITCH } from "../../www/scene/physics/drum.ts";
import { DEGREES } from "../../www/scene/words/labels.ts";
import { speedsOf } from "../../www/solver/speeds.ts";
import { present } from "../page/records.ts";
import { range, start, sum } from "./lesson-runs.ts";

test("globe: the pulse gathers again at the far pole, after half the way round", () => {
  const { simulation, runTo } = start("globe", {}, { mesh: { shape: "sphere", n: 16 } });
  const first = simulation.energies().E;
  const size = (x: number, y: number) => Math.abs(present(simulation.probe(x, y, 0.5)?.mu[0]));
  const readings = range(0.01, 2, 0.01).map((t) => {
    runTo(t);
    return { t, atPole: size(1, 0.5), atEquator: size(0.5, 1) };
  });
  const peak = readings.reduce((best, one) => (one.atPole > best.atPole ? one : best));
  // The pulse arrives as a swing down and up, whose middle is at π/2.
  expect(Math.abs(peak.t - Math.PI / 2)).toBeLessThan(0.08);
  expect(peak.atPole).toBeGreaterThan(3 * Math.max(...readings.map(({ atEquator }) => atEquator)));
  expect(Math.abs(simulation.energies().E / first - 1)).toBeLessThan(1e-13);
});

test("globe: the modes come in threes, fives and sevens", () => {
  const { simulation } = start("globe", {}, { mesh: { shape: "sphere", n: 12 }, initial: {} });
  const rounded = simulation.modes(17).map(({ frequency }) => frequency.toFixed(0));
  const counts = [...new Set(rounded)].map(
    (one) => rounded.filter((other) => other === one).length,
  );
  expect(counts).toEqual([1, 3, 5, 7, 1]);
});

test("handles: the sphere has no harmonic field, and each slider feeds one of the torus's two", () => {
  const stillModes = (shape: "sphere" | "torus") => {
    const { simulation } = start("handles", {}, { mesh: { shape, n: 8 }, initial: {} });
    return simulation.modes(5).filter(({ family }) => family === "harmonic").length;
  };
  expect([stillModes("sphere"), stillModes("torus")]).toEqual([0, 2]);

  /** Waves average out over time, and the harmonic part is left. */
  function meanFlow(shape: "sphere" | "torus", ring: number, tube: number): number[] {
    const change = { mesh: { shape, n: 12 }, dt: 0.05 };
    const { simulation } = start("handles", { ring, tube, gust: 0 }, change);
    const flows = range(1, 400, 1).map(() => {
      simulation.step();
      return present(simulation.probe(0.99, 0.51, 0.51)).mu;
    });
    return [1, 2].map((axis) => sum(flows.map((flow) => present(flow[axis]))) / flows.length);
  }
  const isThere = (flow: number[]) => flow.map((part) => Math.abs(part) > 0.1);
  expect(isThere(meanFlow("torus", 1, 0))).toEqual([true, false]);
  expect(isThere(meanFlow("torus", 0, 1))).toEqual([false, true]);
  expect(isThere(meanFlow("sphere", 1, 1))).toEqual([false, false]);
});

/** How far the packet is past the middle at t = 1, where the true one is back there. */
function leadAfterOneRound(change: Partial<Setup>): number {
  const { simulation, at } = start("short-waves", {}, change);
  const first = simulation.energies().E;
  simulation.step(Math.round(1 / (change.dt ?? 0.01)));
  expect(Math.abs(simulation.energies().E / first - 1)).toBeLessThan(1e-13);
  const places = range(0, 0.995, 0.005);
  const moment = (wave: (angle: number) => number) =>
    sum(places.map((x) => present(at([x, 0.3]).mu[0]) ** 2 * wave(2 * Math.PI * (x - 0.5))));
  return Math.atan2(moment(Math.sin), moment(Math.cos)) / (2 * Math.PI);
}

test("short waves: the mesh hurries the packet and the step slows it, as the plot says", () => {
  const { setup } = present(findLesson("short-waves"));
  for (const change of [{}, { dt: 0.002 }, { degree: 3 }] as const) {
    // A packet moves at dλ/dκ, where λ is κ times the plotted speed. It has 6 waves on 32 cells.
    const degree = "degree" in change ? change.degree : 1;
    const speeds = speedsOf({ ...setup, ...change }, degree, [32 / 5.5, 32 / 6.5]);
    const groupSpeed = 6.5 * present(speeds[1]?.computed) - 5.5 * present(speeds[0]?.computed);
    expect(Math.abs(leadAfterOneRound(change) - (groupSpeed - 1))).toBeLessThan(0.01);
    expect(degree === 1 ? groupSpeed - 1 : 1 - groupSpeed).toBeGreaterThan(0.03);
  }
});

test("polygon: the pitch stalls on straight cells and not on curved ones, and both keep the energy", () => {
  const { card, setup } = present(findLesson("polygon"));
  expect(card.text).toContain(TRUE_PITCH.toFixed(5));
  function errorsWith(curved: boolean): number[] {
    return DEGREES.map((degree) => {
      const { simulation } = start("polygon", {}, { degree, mesh: { ...setup.mesh, curved } });
      const first = simulation.energies().E;
      simulation.step(1000);
      expect(Math.abs(simulation.energies().E / first - 1)).toBeLessThan(1e-13);
      return Math.abs(present(simulation.modes(1)[0]).frequency / TRUE_PITCH - 1);
    });
  }
  for (const error of errorsWith(false)) expect(error).toBeGreaterThan(0.04);
  const curved = errorsWith(true);
  for (const [index, error] of curved.slice(1).entries()) {
    expect(error).toBeLessThan(present(curved[index]) / 10);
  }
  expect(curved[3]).toBeLessThan(1e-6);
});
