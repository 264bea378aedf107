// A run's history as CSV. `docs/formats.md` describes the columns.

import type { Contestant } from "../../scene/setup.ts";
import type { Measurement, Reading } from "../../solver/protocol.ts";
import { type Column, toCsv } from "../../ui/csv.ts";

interface Line {
  integrator: Contestant;
  measurement: Measurement;
  reading: Reading;
}

const COLUMNS: Column<Line>[] = [
  { name: "integrator", of: ({ integrator }) => integrator },
  { name: "t", of: ({ measurement }) => measurement.t },
  { name: "elapsed", of: ({ measurement }) => measurement.elapsed },
  { name: "E", of: ({ reading }) => reading.E },
  { name: "H", of: ({ reading }) => reading.H },
  { name: "drift_E", of: ({ reading }) => reading.driftE },
  { name: "drift_H", of: ({ reading }) => reading.driftH },
  { name: "work", of: ({ reading }) => reading.work },
  { name: "energy_sigma", of: ({ reading }) => reading.parts.sigma },
  { name: "energy_mu", of: ({ reading }) => reading.parts.mu },
  { name: "energy_omega", of: ({ reading }) => reading.parts.omega },
  { name: "energy_curl", of: ({ reading }) => reading.families?.curl },
  { name: "energy_gradient", of: ({ reading }) => reading.families?.gradient },
  { name: "energy_harmonic", of: ({ reading }) => reading.families?.harmonic },
  { name: "error", of: ({ reading }) => reading.error },
  { name: "probe_1", of: ({ reading }) => reading.probe?.[0] },
  { name: "probe_2", of: ({ reading }) => reading.probe?.[1] },
  { name: "bound", of: ({ measurement }) => measurement.bound },
  { name: "probe_3", of: ({ reading }) => reading.probe?.[2] },
  { name: "lost", of: ({ reading }) => reading.lost },
];

/** Only a run that measures its modes has these. */
function modalColumns(first: Reading | undefined): Column<Line>[] {
  const columns: Column<Line>[] = [];
  for (const i of first?.modes?.lowest.keys() ?? []) {
    columns.push({ name: `energy_mode_${i + 1}`, of: ({ reading }) => reading.modes?.lowest[i] });
  }
  if (first?.modes) columns.push({ name: "energy_rest", of: ({ reading }) => reading.modes?.rest });
  if (first?.phase) {
    columns.push({ name: "phase_mu", of: ({ reading }) => reading.phase?.[0] });
    columns.push({ name: "phase_lambda_u", of: ({ reading }) => reading.phase?.[1] });
  }
  return columns;
}

/** A line for each runner at each time, until it stops. */
export function historyCsv(measurements: Measurement[], runners: Contestant[]): string {
  const lines: Line[] = [];
  for (const measurement of measurements) {
    for (const [runner, integrator] of runners.entries()) {
      const reading = measurement.runs[runner];
      if (reading) lines.push({ integrator, measurement, reading });
    }
  }
  return toCsv([...COLUMNS, ...modalColumns(lines[0]?.reading)], lines);
}
