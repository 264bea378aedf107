// Tables as CSV. Each number has the digits that read back to the same bits. No cell holds text that
// a user typed.

import type { Integrator } from "../../scene/setup.ts";
import type { Measurement, Reading } from "../../solver/protocol.ts";

type Value = string | number | undefined;

function csv(rows: Value[][]): string {
  return rows.map((row) => `${row.join(",")}\r\n`).join("");
}

const COLUMNS: Record<string, (reading: Reading) => number | undefined> = {
  E: ({ E }) => E,
  H: ({ H }) => H,
  drift_E: ({ driftE }) => driftE,
  drift_H: ({ driftH }) => driftH,
  work: ({ work }) => work,
  energy_sigma: ({ parts }) => parts[0],
  energy_mu: ({ parts }) => parts[1],
  energy_omega: ({ parts }) => parts[2],
  energy_curl: ({ families }) => families?.[0],
  energy_gradient: ({ families }) => families?.[1],
  energy_harmonic: ({ families }) => families?.[2],
  error: ({ error }) => error,
  probe_1: ({ probe }) => probe?.[0],
  probe_2: ({ probe }) => probe?.[1],
};

/** A line for each runner at each time. */
export function historyCsv(rows: Measurement[], runners: Integrator[]): string {
  const lines = rows.flatMap(({ t, elapsed, bound, runs }) =>
    runs.flatMap((reading, i) =>
      reading
        ? [[runners[i], t, elapsed, ...Object.values(COLUMNS).map((of) => of(reading)), bound]]
        : [],
    ),
  );
  return csv([["integrator", "t", "elapsed", ...Object.keys(COLUMNS), "bound"], ...lines]);
}
