// The measurements of a run. Their number is bounded: thinning drops whole measurements, and keeps
// each one in which some quantity is at its least or its greatest within an interval.

import type { Measurement, Reading } from "../solver/protocol.ts";

export const MOST_MEASUREMENTS = 6000;
/** What thinning leaves of the recent measurements, and of the older ones. */
const KEPT = 2000;
const MOST_COMPONENTS = 3;

export class History {
  measurements: Measurement[] = [];
  /** Where the run was reversed. */
  turns: Measurement[] = [];
  /** The largest size that the first runner's profile has had, so that its axis can hold still. */
  profilePeak = 0;
  #latest: Measurement | undefined;

  /** The latest measurement, with the latest of what is not measured at each step. */
  get latest(): Measurement | undefined {
    return this.#latest;
  }

  /** The last `recentSpan` of time is thinned on its own, so it keeps its detail in any run. */
  add(measurement: Measurement, recentSpan: number): void {
    // A second look at the same state replaces the first. A poke shows by its work.
    const workOf = ({ runs }: Measurement) => runs.find(Boolean)?.work;
    const before = this.measurements.at(-1);
    if (before?.elapsed === measurement.elapsed && workOf(before) === workOf(measurement)) {
      this.measurements.pop();
    }
    this.measurements.push(measurement);

    if (before) {
      const direction = this.turns.length % 2 === 0 ? 1 : -1;
      if (direction * (measurement.t - before.t) < 0) this.turns.push(before);
    }

    const runs = measurement.runs.map((reading, i) => filledIn(reading, this.#latest?.runs[i]));
    this.#latest = { ...measurement, runs };

    if (this.measurements.length > MOST_MEASUREMENTS) {
      const recentStart = measurement.elapsed - recentSpan;
      const split = this.measurements.findIndex(({ elapsed }) => elapsed >= recentStart);
      const older = this.measurements.slice(0, split);
      const recent = this.measurements.slice(split);
      this.measurements = [...thin(older), ...thin(recent)];
    }
  }

  clear(): void {
    this.measurements = [];
    this.turns = [];
    this.profilePeak = 0;
    this.#latest = undefined;
  }

  /** For when the probe has moved or reads another field. */
  forgetProbe(): void {
    for (const measurement of this.measurements) eraseProbe(measurement);
    if (this.#latest) eraseProbe(this.#latest);
  }
}

/** `reading`, with what it lacks taken from an earlier one. */
function filledIn(reading: Reading | undefined, earlier: Reading | undefined): Reading | undefined {
  if (!reading) return undefined;
  return {
    ...reading,
    H: reading.H ?? earlier?.H,
    driftH: reading.driftH ?? earlier?.driftH,
    error: reading.error ?? earlier?.error,
    families: reading.families ?? earlier?.families,
    modes: reading.modes ?? earlier?.modes,
    probe: reading.probe ?? earlier?.probe,
  };
}

function eraseProbe(measurement: Measurement): void {
  measurement.exact = undefined;
  for (const reading of measurement.runs) {
    if (reading) reading.probe = undefined;
  }
}

type Quantity = (measurement: Measurement) => number | undefined;

/** All that a plot can show of so many runners. */
function plottedQuantities(runnerCount: number): Quantity[] {
  const quantities: Quantity[] = [({ elapsed }) => elapsed];
  for (let component = 0; component < MOST_COMPONENTS; component++) {
    quantities.push(({ exact }) => exact?.[component]);
  }
  for (let runner = 0; runner < runnerCount; runner++) {
    for (const name of ["E", "H", "driftE", "driftH", "error", "fromStart"] as const) {
      quantities.push(({ runs }) => runs[runner]?.[name]);
    }
    for (let component = 0; component < MOST_COMPONENTS; component++) {
      quantities.push(({ runs }) => runs[runner]?.probe?.[component]);
    }
  }
  // Only the first runner's energy is plotted in bands.
  for (const field of ["sigma", "mu", "omega"] as const) {
    quantities.push(({ runs: [own] }) => own?.parts[field]);
  }
  for (const family of ["curl", "gradient", "harmonic"] as const) {
    quantities.push(({ runs: [own] }) => own?.families?.[family]);
  }
  return quantities;
}

function thin(measurements: Measurement[]): Measurement[] {
  const first = measurements[0];
  const last = measurements.at(-1);
  if (measurements.length <= KEPT || !first || !last) return measurements;

  const quantities = plottedQuantities(first.runs.length).filter((quantity) => {
    return measurements.some((measurement) => quantity(measurement) !== undefined);
  });
  // Each quantity keeps two measurements in each interval, and the very end opens one more interval.
  const intervalCount = Math.floor(KEPT / (2 * quantities.length)) - 1;
  const duration = last.elapsed - first.elapsed;
  const width = duration > 0 ? duration / intervalCount : 1;

  const kept = new Set([last]);
  for (const interval of inIntervals(measurements, first.elapsed, width)) {
    for (const quantity of quantities) {
      for (const extreme of extremes(interval, quantity)) kept.add(extreme);
    }
  }
  return measurements.filter((measurement) => kept.has(measurement));
}

function inIntervals(measurements: Measurement[], start: number, width: number): Measurement[][] {
  const intervals = new Map<number, Measurement[]>();
  for (const measurement of measurements) {
    const index = Math.floor((measurement.elapsed - start) / width);
    const interval = intervals.get(index);
    if (interval) interval.push(measurement);
    else intervals.set(index, [measurement]);
  }
  return [...intervals.values()];
}

/** Where a quantity is least and where it is greatest, if it was measured at all. */
function extremes(measurements: Measurement[], quantity: Quantity): Measurement[] {
  let least: { value: number; measurement: Measurement } | undefined;
  let greatest: { value: number; measurement: Measurement } | undefined;
  for (const measurement of measurements) {
    const value = quantity(measurement);
    if (value === undefined) continue;
    if (!least || value < least.value) least = { value, measurement };
    if (!greatest || value > greatest.value) greatest = { value, measurement };
  }
  if (!least || !greatest) return [];
  return [least.measurement, greatest.measurement];
}
