// Convergence studies as CSV. `docs/formats.md` describes the columns.

import { methodOf } from "../../scene/defaults.ts";
import { wholeBoundary } from "../../scene/edits/boundary.ts";
import { manifoldOf } from "../../scene/physics/kinds.ts";
import { DIMENSION, shapeOf } from "../../scene/setup.ts";
import { toCsv } from "../../ui/csv.ts";
import { order, type Results, sizeOf } from "./study.ts";
import { expectedOrder } from "./theory.ts";

/** Its keys are the columns, in their order. */
type Line = Record<string, string | number | undefined>;

/** A line for each error of each run that is done. */
export function studiesCsv(all: Results[]): string {
  const lines = all.flatMap((results, index) => linesOf(results, index + 1));
  const names = Object.keys(lines[0] ?? {});
  const columns = names.map((name) => ({ name, of: (line: Line) => line[name] }));
  return toCsv(columns, lines);
}

function linesOf(results: Results, table: number): Line[] {
  const { study, rows } = results;
  return rows.flatMap(({ run, errors, flaws }, row) => {
    const { setup } = run;
    const { degree, family, integrator } = methodOf(setup);
    const shape = shapeOf(setup);
    return study.norms.map((norm, column) => ({
      table,
      k: setup.k,
      degree,
      family,
      boundary: wholeBoundary(setup) ?? "mixed",
      integrator,
      n: shape && shape.n * 2 ** run.level,
      dt: setup.dt,
      steps: run.steps,
      norm,
      error: errors[norm],
      order: order(results, norm, row - 1, row),
      printed: study.printed?.errors[row]?.[column],
      h: sizeOf(study, "h", run),
      expected: expectedOrder(study, norm),
      flaw: flaws[norm],
      dimension: DIMENSION[manifoldOf(setup.mesh)],
      reference_steps: run.referenceSteps,
    }));
  });
}
