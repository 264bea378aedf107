// A convergence study: runs against an exact solution or a reference run, and the orders that their
// errors show.

import { SYMBOLS } from "../../scene/physics/fields.ts";
import { derivativeName, type Kind, kindOf } from "../../scene/physics/kinds.ts";
import { cellsOf, freeShapeOf, type Mesh, type Setup, shapeOf } from "../../scene/setup.ts";
import type { Errors, StudyRun, Warning } from "../../solver/protocol.ts";
import { figure } from "../../ui/text.ts";
import type { Subject } from "./wording.ts";

export type Norm = keyof Errors;

export interface Study {
  title: string;
  /** That of the first run. */
  setup: Setup;
  /** Its h. */
  firstH: number;
  /** Whether it runs the scene, and not a problem of the dialog's own. */
  isScene?: boolean;
  varies: Varied;
  runs: StudyRun[];
  norms: Norm[];
  /** It is halved until it no longer shows in the errors. */
  hides?: Hidden;
  /** Where the runs differ from what was asked for, and why. */
  adjustments?: string[];
  printed?: Printed;
}

/** T is the end time. */
export type Varied = Refined | "T";

/** What a refinement halves from run to run. */
export type Refined = "h" | "Δt";

/** What adds to an error beside the quantity that is studied. */
export type Hidden = Refined | "reference Δt";

/** The paper's figures as it prints them. Each list has one for each of the study's norms. */
interface Printed {
  /** The table's number in the paper. */
  table: number;
  /** For each run. */
  errors: string[][];
  orders?: string[];
  /** Why they differ from ours. */
  why: string;
}

/** Why an error says nothing of the order: it is round-off, or what should be hidden may show in it. */
export type Flaw = "round-off" | "unsettled";

export interface Row {
  /** As it was run in the end. */
  run: StudyRun;
  errors: Errors;
  flaws: Partial<Record<Norm, Flaw>>;
  warnings: Warning[];
}

export interface Results {
  study: Study;
  /** For each run that is done. */
  rows: Row[];
}

export function subjectOf({ setup, isScene = false }: Study): Subject {
  return { kind: kindOf(setup), isScene, hasN: freeShapeOf(setup) !== undefined };
}

/** What the error is in. */
export function normName(norm: Norm, kind: Kind): string {
  if (norm === "energy_norm") return "energy norm";
  if (norm === "d_sigma") return `${derivativeName(kind.manifold, kind.k - 1)} σ`;
  if (norm === "d_mu") return `${derivativeName(kind.manifold, kind.k)} μ`;
  return SYMBOLS[norm];
}

/** h: 1/n for a shape, and the longest edge for a list of cells. */
export function meshSize(mesh: Mesh): number {
  if ("n" in mesh) return 1 / mesh.n;
  let longest = 0;
  for (const cell of cellsOf(mesh)) {
    const corners = cell.map((vertex) => mesh.points[vertex] ?? []);
    for (const [index, from] of corners.entries()) {
      for (const to of corners.slice(0, index)) {
        const edge = from.map((start, axis) => (to[axis] ?? 0) - start);
        longest = Math.max(longest, Math.hypot(...edge));
      }
    }
  }
  return longest;
}

export function sizeOf({ firstH }: Study, quantity: Varied | Hidden, run: StudyRun): number {
  if (quantity === "h") return firstH / 2 ** run.level;
  if (quantity === "Δt") return run.setup.dt;
  const endTime = run.steps * run.setup.dt;
  return quantity === "T" ? endTime : endTime / (run.referenceSteps ?? run.steps);
}

/** An h, a Δt or a T, as the table and the plot write it. */
export function valueText(
  study: Study,
  quantity: Varied | Hidden,
  value: number,
  digits: number,
): string {
  const isOneOverN = quantity === "h" && shapeOf(study.setup) !== undefined;
  return isOneOverN ? `1/${Math.round(1 / value)}` : figure(value, digits);
}

/** The slope of log error against log h or log Δt between two rows, if both are done and sound. */
export function order(
  { study, rows }: Results,
  norm: Norm,
  coarseRow: number,
  fineRow: number,
): number | undefined {
  const coarse = rows[coarseRow];
  const fine = rows[fineRow];
  if (study.varies === "T" || !coarse || !fine) return undefined;
  if (coarse.flaws[norm] || fine.flaws[norm]) return undefined;
  const coarseError = coarse.errors[norm];
  const fineError = fine.errors[norm];
  if (!coarseError || !fineError) return undefined;
  const refinement =
    sizeOf(study, study.varies, fine.run) / sizeOf(study, study.varies, coarse.run);
  const slope = Math.log(fineError / coarseError) / Math.log(refinement);
  return Number.isFinite(slope) ? slope : undefined;
}

/** From the first sound row to the last. */
export function overallOrder(results: Results, norm: Norm): number | undefined {
  const isSound = (row: Row) => row.flaws[norm] === undefined;
  return order(results, norm, results.rows.findIndex(isSound), results.rows.findLastIndex(isSound));
}

/** Between the finest two neighbouring rows that have one. */
export function finestOrder(results: Results, norm: Norm): number | undefined {
  const orders = results.rows.map((_, row) => order(results, norm, row - 1, row));
  return orders.findLast((slope) => slope !== undefined);
}

/** The same run with a quantity halved so many times. The reference's Δt follows the run's. */
export function refinedRun(run: StudyRun, quantity: Hidden, times: number): StudyRun {
  if (quantity === "h") return { ...run, level: run.level + times };
  const factor = 2 ** times;
  const refined = { ...run };
  if (run.referenceSteps) refined.referenceSteps = run.referenceSteps * factor;
  if (quantity === "Δt") {
    refined.setup = { ...run.setup, dt: run.setup.dt / factor };
    refined.steps = run.steps * factor;
  }
  return refined;
}
