// What the worker computes for a convergence study.

import { Lab, type Simulation } from "../../pkg/hodge_wave.js";
import type { StudyResult, StudyRun } from "./protocol.ts";

/** A run reports its progress at least so often, and at least every so many steps. */
const PROGRESS = { reports: 20, mostStepsBetween: 1000 };

/** Infinite for an implicit integrator. */
export function stabilityLimit({ setup, sketch, level }: StudyRun): number {
  const trial = Lab.simulation(setup, sketch, level);
  try {
    return Lab.stabilityLimit(trial) ?? Number.POSITIVE_INFINITY;
  } finally {
    trial.free();
  }
}

/** `report` is told the share of the steps that is done. */
export function errorsAfter(run: StudyRun, report: (share: number) => void): StudyResult {
  const { setup, sketch, level, steps, referenceSteps = 0 } = run;
  const reportSteps = (done: number) => report(done / (steps + referenceSteps));
  const simulation = Lab.simulation(setup, sketch, level);
  let reference: Simulation | undefined;
  try {
    const largestE = advance(simulation, steps, reportSteps);
    if (referenceSteps > 0) {
      const dt = (setup.dt * steps) / referenceSteps;
      reference = Lab.simulation({ ...setup, integrator: "crank-nicolson-4", dt }, sketch, level);
      advance(reference, referenceSteps, (done) => reportSteps(steps + done));
    }
    const errors = reference ? Lab.errorsBetween(simulation, reference) : simulation.errors();
    const { sigma = 0, mu, omega = 0 } = simulation.unknowns;
    return { errors, warnings: Lab.warningsOf(simulation), largestE, unknowns: sigma + mu + omega };
  } finally {
    simulation.free();
    reference?.free();
  }
}

/** Takes the steps, and gives the largest E that it saw on the way. */
function advance(simulation: Simulation, steps: number, report: (done: number) => void): number {
  const stride = Math.min(PROGRESS.mostStepsBetween, Math.ceil(steps / PROGRESS.reports));
  let largestE = simulation.energies().E;
  for (let done = 0; done < steps; done += stride) {
    report(done);
    simulation.step(Math.min(stride, steps - done));
    largestE = Math.max(largestE, simulation.energies().E);
  }
  return largestE;
}
