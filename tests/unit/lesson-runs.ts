// Runs a built-in lesson with its sliders set, and measures it.

import { expect } from "@playwright/test";
import init, { type Setup, Simulation } from "../../package/node.js";
import { findLesson } from "../../www/scene/lessons.ts";
import { present } from "../page/records.ts";

await init();

export type Spot = [x: number, y: number];

export function start(id: string, sliders: Record<string, number>, change: Partial<Setup> = {}) {
  const { setup } = present(findLesson(id));
  const simulation = new Simulation({
    ...setup,
    define: { ...setup.define, ...sliders },
    ...change,
  });
  expect(simulation.warnings).toEqual([]);
  const runTo = (t: number) => simulation.step(Math.round((t - simulation.time) / setup.dt));
  const at = ([x, y]: Spot) => present(simulation.probe(x, y));
  return { simulation, runTo, at, dt: setup.dt };
}
export type Run = ReturnType<typeof start>;

export function range(from: number, to: number, step: number): number[] {
  return Array.from({ length: Math.round((to - from) / step) + 1 }, (_, i) => from + i * step);
}

export function sum(values: number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

/** Takes the steps of one period, and gives what `read` finds after each. */
export function overPeriod<T>({ simulation, dt }: Run, period: number, read: () => T): T[] {
  return range(1, Math.round(period / dt), 1).map(() => {
    simulation.step();
    return read();
  });
}

/** The height and the phase of μ at each spot, for a steady wave of this period. */
export function swings(run: Run, period: number, spots: Spot[]) {
  const rows = overPeriod(run, period, () => spots.map((spot) => present(run.at(spot).mu[0])));
  return spots.map((_, i) => {
    const part = (wave: (angle: number) => number) =>
      (2 * sum(rows.map((row, n) => present(row[i]) * wave((2 * Math.PI * n) / rows.length)))) /
      rows.length;
    const [cos, sin] = [part(Math.cos), part(Math.sin)];
    return { height: Math.hypot(cos, sin), phase: Math.atan2(sin, cos) };
  });
}

export function expectBooksBalance({ simulation }: Run, firstE: number): void {
  const { E, work, lost } = simulation.energies();
  expect(lost).toBeGreaterThan(0.01 * E ** 2);
  const imbalance = E ** 2 - firstE ** 2 - work + lost;
  expect(Math.abs(imbalance)).toBeLessThan(1e-12 * Math.max(E, firstE) ** 2);
}
