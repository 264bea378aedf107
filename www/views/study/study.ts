// A convergence study: runs against an exact solution, and the orders that their errors show.

import { methodOf } from "../../scene/defaults.ts";
import { formDegreeOf, hasField, SYMBOLS } from "../../scene/fields.ts";
import type { K, Setup, ShapeMesh } from "../../scene/setup.ts";
import type { Errors } from "../../solver/protocol.ts";
import { roundToDigits } from "../../ui/numbers.ts";
import { figure } from "../../ui/text.ts";

export type Norm = keyof Errors;

/** A study runs on a shape, whose `n` gives h. */
export type StudySetup = Omit<Setup, "mesh"> & { mesh: ShapeMesh };

export interface StudyRun {
  /** Of the quantity that the study varies. */
  value: number;
  setup: StudySetup;
  steps: number;
}

export interface Study {
  title: string;
  k: K;
  /** T is the end time. */
  varies: Refined | "T";
  runs: StudyRun[];
  norms: Norm[];
  printed?: Printed;
}

/** What a refinement halves from run to run. */
export type Refined = "h" | "Δt";

/** The paper's figures as it prints them. Each list has one for each of the study's norms. */
export interface Printed {
  /** For each run. */
  errors: string[][];
  orders?: string[];
  /** Why they differ from ours. */
  why: string;
}

export interface Results {
  study: Study;
  /** For each run that is done. */
  errors: Errors[];
}

function normsOf(k: K): Norm[] {
  const norms: Norm[] = [];
  if (hasField("sigma", k)) norms.push("sigma", "d_sigma");
  norms.push("mu");
  if (hasField("omega", k)) norms.push("d_mu", "omega");
  norms.push("energy_norm");
  return norms;
}

/** What d is called on forms of this degree. */
function derivativeName(formDegree: number): string {
  return formDegree === 0 ? "curl" : "div";
}

/** What the error is in. */
export function normName(norm: Norm, k: K): string {
  if (norm === "energy_norm") return "energy norm";
  if (norm === "d_sigma") return `${derivativeName(formDegreeOf("sigma", k))} σ`;
  if (norm === "d_mu") return `${derivativeName(formDegreeOf("mu", k))} μ`;
  return SYMBOLS[norm];
}

/** The slope of log error against log h or log Δt between two runs, if both are done. */
export function order(
  { study, errors }: Results,
  norm: Norm,
  coarse: number,
  fine: number,
): number | undefined {
  if (study.varies === "T") return undefined;
  const coarseRun = study.runs[coarse];
  const fineRun = study.runs[fine];
  const coarseError = errors[coarse]?.[norm];
  const fineError = errors[fine]?.[norm];
  if (!coarseRun || !fineRun || !coarseError || !fineError) return undefined;
  const slope = Math.log(fineError / coarseError) / Math.log(fineRun.value / coarseRun.value);
  return Number.isFinite(slope) ? slope : undefined;
}

/** A run's h, Δt or T, as the table and the plot write it. */
export function valueText({ varies }: Study, value: number, digits: number): string {
  return varies === "h" ? `1/${Math.round(1 / value)}` : figure(value, digits);
}

export interface Refinement {
  first: StudySetup;
  varies: Refined;
  endTime: number;
  runCount: number;
}

/** Enough for any end time that is typed, and few enough to hide the round-off of steps × Δt. */
const TIME_DIGITS = 12;

export function refinementStudy({ first, varies, endTime, runCount }: Refinement): Study {
  const steps = Math.max(1, Math.round(endTime / first.dt));
  const runs: StudyRun[] = [];
  for (let level = 0; level < runCount; level++) {
    const factor = 2 ** level;
    if (varies === "h") {
      const n = first.mesh.n * factor;
      runs.push({ value: 1 / n, setup: { ...first, mesh: { ...first.mesh, n } }, steps });
    } else {
      const dt = first.dt / factor;
      runs.push({ value: dt, setup: { ...first, dt }, steps: steps * factor });
    }
  }
  const { family, degree } = methodOf(first);
  const fixed = varies === "h" ? `Δt = ${first.dt}` : `h = 1/${first.mesh.n}`;
  const time = roundToDigits(steps * first.dt, TIME_DIGITS);
  const title = `k = ${first.k}, ${family} degree ${degree}, ${fixed}, at t = ${time}`;
  return { title, k: first.k, varies, runs, norms: normsOf(first.k) };
}
