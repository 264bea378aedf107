// The CSV files that the page exports, and what tests ask of them. Whatever picks from a list here
// fails on an empty one, so that no check passes for want of data.

import { expect } from "@playwright/test";

/** A line of the energy history. `docs/formats.md` describes the columns. */
export interface HistoryLine {
  integrator: string;
  t: number;
  E: number;
  H?: number;
  work: number;
  lost: number;
  bound: number;
  drift_E: number;
  drift_H?: number;
  energy_sigma: number;
  energy_mu: number;
  energy_omega: number;
  energy_curl?: number;
  energy_gradient?: number;
  energy_harmonic?: number;
  error?: number;
  probe_1?: number;
  probe_2?: number;
  probe_3?: number;
  [ofMode: `energy_mode_${number}`]: number | undefined;
  energy_rest?: number;
  phase_mu?: number;
  phase_lambda_u?: number;
}

type Quantity = Exclude<keyof HistoryLine, "integrator">;

/** The most that the README lets Crank–Nicolson drift. */
export const MOST_DRIFT = { E: 1e-13, H: 1e-12 };

/** The round-off of the solves that split a field into its families, as a share of the total. */
export const SPLIT_ROUND_OFF = 1e-11;

function cellValue(cell: string): number | string | undefined {
  if (cell === "") return undefined;
  return Number.isNaN(Number(cell)) ? cell : Number(cell);
}

export function parseCsv<Line>(bytes: Buffer): Line[] {
  const [head, ...lines] = String(bytes).trim().split("\r\n");
  const names = present(head).split(",");
  return lines.map((line) => {
    const cells = line.split(",");
    expect(cells.length, line).toBe(names.length);
    return Object.fromEntries(cells.map((cell, i) => [names[i], cellValue(cell)]));
  });
}

export function present<T>(value: T | undefined | null): T {
  if (value === undefined || value === null) throw new Error(`Expected a value, and got ${value}.`);
  return value;
}

export function first<T>(list: readonly T[]): T {
  return present(list[0]);
}

export function last<T>(list: readonly T[]): T {
  return present(list.at(-1));
}

/** The values that a column has. There must be at least two. */
export function column(lines: HistoryLine[], name: Quantity): number[] {
  const values = lines.map((line) => line[name]).filter((value) => value !== undefined);
  expect(values.length, name).toBeGreaterThan(1);
  return values;
}

/** The largest absolute value. */
export function most(lines: HistoryLine[], name: Quantity): number {
  return Math.max(...column(lines, name).map(Math.abs));
}

export function spread(lines: HistoryLine[], name: Quantity): number {
  const values = column(lines, name);
  return Math.max(...values) - Math.min(...values);
}

/** ½E² at the start. */
export function totalEnergy(lines: HistoryLine[]): number {
  return first(lines).E ** 2 / 2;
}

export function expectConserved(lines: HistoryLine[]): void {
  expect(most(lines, "drift_E")).toBeLessThanOrEqual(MOST_DRIFT.E);
  expect(most(lines, "drift_H")).toBeLessThanOrEqual(MOST_DRIFT.H);
}

/** The curl and the gradient family each hold over `leastShare` of the total, and keep what they hold. */
export function expectFamiliesKept(lines: HistoryLine[], leastShare: number): void {
  const total = totalEnergy(lines);
  for (const family of ["energy_curl", "energy_gradient"] as const) {
    expect(most(lines, family)).toBeGreaterThan(leastShare * total);
    expect(spread(lines, family)).toBeLessThan(SPLIT_ROUND_OFF * total);
  }
}

/** The energies of the lesson "A huge time step". `cases.json` has them from NGSolve. */
export const HUGE_STEP = { E: "1.959935156", H: "14.01597392" };

/** It fails the test if the bytes are no PNG. */
export function pngWidth(png: Buffer): number {
  expect(String(png.subarray(1, 4))).toBe("PNG");
  // After 8 bytes of signature, and the length and the name of the first chunk.
  return png.readUInt32BE(16);
}

/** A scene file of the first release as it is saved now: with the defaults of the keys that it lacks. */
export function withLaterKeys(file: Buffer) {
  const stored = JSON.parse(String(file));
  return { ...stored, view: { levels: true, zoom: 1, ...stored.view } };
}
