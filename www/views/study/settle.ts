// Makes the rows of a study. An error has a part from h and a part from Δt, and a study of one must
// not see the other. So the other is halved until that no longer changes the errors. Against a
// reference run on the same mesh h has no part, and the reference's Δt is halved in its place.

import { methodOf } from "../../scene/defaults.ts";
import { facts } from "../../scene/facts.ts";
import { manifoldOf } from "../../scene/physics/kinds.ts";
import { DIMENSION, type Dimension } from "../../scene/setup.ts";
import { INTEGRATORS } from "../../scene/words/labels.ts";
import type { StudyResult, StudyRun } from "../../solver/protocol.ts";
import { figure } from "../../ui/text.ts";
import { type Hidden, type Norm, type Row, refinedRun, type Study, sizeOf } from "./study.ts";

export interface Computer {
  errorsAfter(run: StudyRun): Promise<StudyResult>;
  stabilityLimit(run: StudyRun): Promise<number>;
  /** Whether an error of these says that the solver does not take the run, and can go on. */
  isRefusal(error: unknown): boolean;
}

type Outcome = StudyResult & { run: StudyRun };

/** What is left of the hidden part may be this share of an error. That moves an order by 0.03. */
const HIDDEN_SHARE = 0.02;
/** No larger change counts as settled, since a rough solution gains less from h than its degree says. */
const LARGEST_CHANGE = 0.1;
/** After the first halving, no run is tried with more unknowns × solves than this: some seconds. */
const MOST_WORK = 2e8;
/** Setting a run up and measuring its errors cost about as much as so many solves. */
const OVERHEAD_SOLVES = 100;
/** What one halving multiplies the work by. In a solid the factors grow faster than the unknowns. */
const WORK_FACTOR: Record<Dimension, Record<Hidden, number>> = {
  2: { h: 4, Δt: 2, "reference Δt": 2 },
  3: { h: 16, Δt: 2, "reference Δt": 2 },
};
/** An unknown of a solid costs about as much as so many in the plane. */
const COST_IN_SOLID = 8;

/**
 * Round-off in a field, in units of ε E, and what a derivative multiplies it by, in units of
 * degree / h. They lie well above the errors of solutions that the elements hold exactly.
 */
const ROUND_OFF = { atFirst: 200, eachStep: 2, derivative: 5 };
const DERIVATIVES: Norm[] = ["d_sigma", "d_mu", "energy_norm"];

export async function* rowsOf(study: Study, computer: Computer): AsyncGenerator<Row> {
  const { hides } = study;
  /** So often the hidden quantity is halved at once: each row starts where the one before settled. */
  let headStart = 0;
  for (const planned of study.runs) {
    if (hides === undefined) {
      yield rowOf(study, await compute(planned, computer));
      continue;
    }
    if (hides === "Δt") {
      const limit = await limitOf(planned, computer);
      while (planned.setup.dt / 2 ** headStart > limit) headStart += 1;
    }
    const first = refinedRun(planned, hides, headStart);
    const { row, wasted } = await settle(study, hides, first, computer);
    headStart += wasted;
    yield row;
  }
}

/** The row is of the last run, and is checked against the one before. Any earlier are `wasted`. */
async function settle(
  study: Study,
  hides: Hidden,
  first: StudyRun,
  computer: Computer,
): Promise<{ row: Row; wasted: number }> {
  let last = await computeIfStable(first, computer);
  let unsettled = study.norms;
  let runs = 1;
  do {
    const finer = await computeIfPossible(refinedRun(last.run, hides, 1), computer);
    if (!finer) break;
    const before = last;
    unsettled = study.norms.filter((norm) => !hasSettled(study, norm, before, finer));
    last = finer;
    runs += 1;
  } while (unsettled.length > 0 && workAfter(study, hides, last) <= MOST_WORK);
  return { row: rowOf(study, last, unsettled), wasted: Math.max(0, runs - 2) };
}

/** That of the run after one more halving. A mesh is kept for later rows, which take more steps. */
function workAfter(study: Study, hides: Hidden, { run, unknowns }: Outcome): number {
  const steps = Math.max(run.steps, ...study.runs.map((planned) => planned.steps));
  const { integrators } = facts();
  const ofRun = steps * integrators[methodOf(run.setup).integrator].cost;
  const ofReference = (run.referenceSteps ?? 0) * integrators["crank-nicolson-4"].cost;
  const dimension = DIMENSION[manifoldOf(run.setup.mesh)];
  const cost = dimension === 2 ? unknowns : COST_IN_SOLID * unknowns;
  return WORK_FACTOR[dimension][hides] * cost * (ofRun + ofReference + OVERHEAD_SOLVES);
}

async function compute(run: StudyRun, computer: Computer): Promise<Outcome> {
  return { ...(await computer.errorsAfter(run)), run };
}

/** Forward Euler is unstable at every Δt, yet converges in a short run. So it is given no limit. */
async function limitOf(run: StudyRun, computer: Computer): Promise<number> {
  const { isExplicit } = facts().integrators[methodOf(run.setup).integrator];
  const limit = isExplicit ? await computer.stabilityLimit(run) : 0;
  return limit > 0 ? limit : Number.POSITIVE_INFINITY;
}

async function computeIfStable(run: StudyRun, computer: Computer): Promise<Outcome> {
  const limit = await limitOf(run, computer);
  if (run.setup.dt <= limit) return compute(run, computer);
  const name = INTEGRATORS[methodOf(run.setup).integrator];
  throw new Error(
    `First Δt: on this mesh ${name} is stable only up to Δt = ${figure(limit)}; take a smaller step`,
  );
}

/** Absent for a run that is unstable, or too large. */
async function computeIfPossible(run: StudyRun, computer: Computer): Promise<Outcome | undefined> {
  try {
    return run.setup.dt <= (await limitOf(run, computer))
      ? await compute(run, computer)
      : undefined;
  } catch (error) {
    if (computer.isRefusal(error)) return undefined;
    throw error;
  }
}

function hasSettled(study: Study, norm: Norm, coarse: Outcome, fine: Outcome): boolean {
  if (isRoundOff(study, norm, fine)) return true;
  const before = coarse.errors[norm] ?? 0;
  const after = fine.errors[norm] ?? 0;
  // At order p, a halving takes away 2^p − 1 times what it leaves. Short waves obey no order in Δt.
  const order = study.hides === "h" ? methodOf(study.setup).degree : 1;
  const allowedChange = Math.min(LARGEST_CHANGE, HIDDEN_SHARE * (2 ** order - 1));
  return Math.abs(before - after) <= allowedChange * after;
}

function isRoundOff(study: Study, norm: Norm, { run, errors, largestE }: Outcome): boolean {
  const steps = run.steps + (run.referenceSteps ?? 0);
  let noise = Number.EPSILON * largestE * (ROUND_OFF.atFirst + ROUND_OFF.eachStep * steps);
  if (DERIVATIVES.includes(norm)) {
    noise *= (ROUND_OFF.derivative * methodOf(run.setup).degree) / sizeOf(study, "h", run);
  }
  return (errors[norm] ?? 0) <= noise;
}

function rowOf(study: Study, outcome: Outcome, unsettled: Norm[] = []): Row {
  const flaws: Row["flaws"] = {};
  for (const norm of study.norms) {
    if (isRoundOff(study, norm, outcome)) flaws[norm] = "round-off";
    else if (unsettled.includes(norm)) flaws[norm] = "unsettled";
  }
  return { run: outcome.run, errors: outcome.errors, warnings: outcome.warnings, flaws };
}
