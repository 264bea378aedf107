// Convergence studies as CSV. `docs/formats.md` describes the columns.

import { methodOf } from "../../scene/defaults.ts";
import type { Method } from "../../scene/setup.ts";
import { type Column, toCsv } from "../../ui/csv.ts";
import { type Norm, order, type Results, type StudyRun } from "./study.ts";

interface Line {
  /** Counted from 1. */
  table: number;
  run: StudyRun;
  method: Method;
  norm: Norm;
  error: number | undefined;
  order: number | undefined;
  printed: string | undefined;
}

const COLUMNS: Column<Line>[] = [
  { name: "table", of: ({ table }) => table },
  { name: "k", of: ({ run }) => run.setup.k },
  { name: "degree", of: ({ method }) => method.degree },
  { name: "family", of: ({ method }) => method.family },
  { name: "boundary", of: ({ method }) => method.boundary },
  { name: "integrator", of: ({ method }) => method.integrator },
  { name: "n", of: ({ run }) => run.setup.mesh.n },
  { name: "dt", of: ({ run }) => run.setup.dt },
  { name: "steps", of: ({ run }) => run.steps },
  { name: "norm", of: ({ norm }) => norm },
  { name: "error", of: ({ error }) => error },
  { name: "order", of: ({ order }) => order },
  { name: "printed", of: ({ printed }) => printed },
];

/** A line for each error of each run that is done. */
export function studiesCsv(all: Results[]): string {
  const lines = all.flatMap((results, index) => linesOf(results, index + 1));
  return toCsv(COLUMNS, lines);
}

function linesOf(results: Results, table: number): Line[] {
  const { runs, norms, printed } = results.study;
  const lines: Line[] = [];
  for (const [row, run] of runs.entries()) {
    const errors = results.errors[row];
    if (!errors) break;
    for (const [column, norm] of norms.entries()) {
      lines.push({
        table,
        run,
        method: methodOf(run.setup),
        norm,
        error: errors[norm],
        order: order(results, norm, row - 1, row),
        printed: printed?.errors[row]?.[column],
      });
    }
  }
  return lines;
}
