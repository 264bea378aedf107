// The measurements of a run. Their number is bounded: thinning drops whole rows, and keeps every
// row in which some quantity is at its least or its greatest within an interval.

import type { Measurement } from "../solver/protocol.ts";

export const MOST_ROWS = 6000;
/** What thinning leaves of the recent rows, and of the older ones. */
const KEPT = 2000;

export class History {
  rows: Measurement[] = [];
  #last: Measurement | undefined;

  /** The latest row, with the latest of what is not measured at each step. */
  get last(): Measurement | undefined {
    return this.#last;
  }

  /** The last `window` of time is thinned on its own, so it keeps its detail however long the run. */
  add(row: Measurement, window: number): void {
    // A second look at the same state replaces the first.
    const before = this.rows.at(-1);
    if (before?.elapsed === row.elapsed && before.bound === row.bound) this.rows.pop();
    this.rows.push(row);
    const runs = row.runs.map((reading, i) => {
      const earlier = this.#last?.runs[i];
      const { H = earlier?.H, driftH = earlier?.driftH, error = earlier?.error } = reading ?? {};
      const { families = earlier?.families, probe = earlier?.probe } = reading ?? {};
      return reading && { ...reading, H, driftH, error, families, probe };
    });
    this.#last = { ...row, runs };
    if (this.rows.length <= MOST_ROWS) return;
    const split = this.rows.findIndex(({ elapsed }) => elapsed >= row.elapsed - window);
    this.rows = [...thin(this.rows.slice(0, split)), ...thin(this.rows.slice(split))];
  }

  clear(): void {
    [this.rows, this.#last] = [[], undefined];
  }

  /** For when the probe has moved or reads another field. */
  forgetProbe(): void {
    for (const row of this.#last ? [...this.rows, this.#last] : []) {
      row.exact = undefined;
      for (const reading of row.runs) if (reading) reading.probe = undefined;
    }
  }
}

/** Calls `visit` with each quantity that a row has, and a number that stands for that quantity. */
function eachQuantity(row: Measurement, visit: (slot: number, value: number) => void): void {
  const each = (first: number, values: (number | undefined)[] = []) => {
    for (const [i, value] of values.entries()) if (value !== undefined) visit(first + i, value);
  };
  each(0, [row.elapsed]);
  each(1, row.exact);
  for (const [i, reading] of row.runs.entries()) {
    if (!reading) continue;
    const first = 20 * (i + 1);
    each(first, [reading.E, reading.H, reading.driftE, reading.driftH, reading.error]);
    each(first + 5, reading.probe);
    // Only the first runner's parts are plotted.
    if (i === 0) each(first + 7, [...reading.parts, ...(reading.families ?? [])]);
  }
}

function thin(rows: Measurement[]): Measurement[] {
  const [first, last] = [rows[0], rows.at(-1)];
  if (rows.length <= KEPT || !first || !last) return rows;
  const slots = new Set<number>();
  for (const row of rows) eachQuantity(row, (slot) => slots.add(slot));
  const intervals = Math.floor(KEPT / (2 * slots.size)) - 1;
  const width = (last.elapsed - first.elapsed) / intervals || 1;

  const extremes = new Map<number, { value: number; row: Measurement }>();
  const offer = (key: number, value: number, row: Measurement) => {
    if (!(value <= (extremes.get(key)?.value ?? Number.NaN))) extremes.set(key, { value, row });
  };
  for (const row of rows) {
    const interval = Math.floor((row.elapsed - first.elapsed) / width);
    eachQuantity(row, (slot, value) => {
      offer(2 * (1000 * interval + slot), value, row);
      offer(2 * (1000 * interval + slot) + 1, -value, row);
    });
  }
  const kept = new Set([...extremes.values()].map(({ row }) => row)).add(last);
  return rows.filter((row) => kept.has(row));
}
