// Convergence studies as CSV. `docs/formats.md` describes the columns.

import { methodOf } from "../../scene/defaults.ts";
import { wholeBoundary } from "../../scene/edits/boundary.ts";
import { dimensionOf } from "../../scene/physics/kinds.ts";
import { type Method, shapeOf } from "../../scene/setup.ts";
import type { StudyRun } from "../../solver/protocol.ts";
import { type Column, toCsv } from "../../ui/csv.ts";
import { type Flaw, type Norm, order, type Results, sizeOf } from "./study.ts";
import { expectedOrder } from "./theory.ts";

interface Line {
  /** Counted from 1. */
  table: number;
  run: StudyRun;
  method: Method;
  norm: Norm;
  error: number | undefined;
  order: number | undefined;
  printed: string | undefined;
  h: number;
  expected: number | undefined;
  flaw: Flaw | undefined;
}

const COLUMNS: Column<Line>[] = [
  { name: "table", of: ({ table }) => table },
  { name: "k", of: ({ run }) => run.setup.k },
  { name: "degree", of: ({ method }) => method.degree },
  { name: "family", of: ({ method }) => method.family },
  { name: "boundary", of: ({ method }) => wholeBoundary(method) ?? "mixed" },
  { name: "integrator", of: ({ method }) => method.integrator },
  { name: "n", of: ({ run }) => cellsAcross(run) },
  { name: "dt", of: ({ run }) => run.setup.dt },
  { name: "steps", of: ({ run }) => run.steps },
  { name: "norm", of: ({ norm }) => norm },
  { name: "error", of: ({ error }) => error },
  { name: "order", of: ({ order }) => order },
  { name: "printed", of: ({ printed }) => printed },
  { name: "h", of: ({ h }) => h },
  { name: "expected", of: ({ expected }) => expected },
  { name: "flaw", of: ({ flaw }) => flaw },
  { name: "dimension", of: ({ run }) => dimensionOf(run.setup.mesh) },
  { name: "reference_steps", of: ({ run }) => run.referenceSteps },
];

function cellsAcross({ setup, level }: StudyRun): number | undefined {
  const shape = shapeOf(setup);
  return shape && shape.n * 2 ** level;
}

/** A line for each error of each run that is done. */
export function studiesCsv(all: Results[]): string {
  const lines = all.flatMap((results, index) => linesOf(results, index + 1));
  return toCsv(COLUMNS, lines);
}

function linesOf(results: Results, table: number): Line[] {
  const { study, rows } = results;
  const { norms, printed } = study;
  const lines: Line[] = [];
  for (const [row, { run, errors, flaws }] of rows.entries()) {
    for (const [column, norm] of norms.entries()) {
      lines.push({
        table,
        run,
        method: methodOf(run.setup),
        norm,
        error: errors[norm],
        order: order(results, norm, row - 1, row),
        printed: printed?.errors[row]?.[column],
        h: sizeOf(study, "h", run),
        expected: expectedOrder(study, norm),
        flaw: flaws[norm],
      });
    }
  }
  return lines;
}
