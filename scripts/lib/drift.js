// How far the two energies move over a long run.

import assert from "node:assert/strict";

/** @typedef {{ E: number, H: number }} EnergyPair */
/** @typedef {{ step(count: number): void, energies(): EnergyPair }} Run */

const ENERGIES = /** @type {const} */ (["E", "H"]);
const STEPS_BETWEEN_LOOKS = 1000;

/**
 * The largest relative change of each energy over some steps.
 * @param {Run} run
 * @param {number} steps
 * @returns {EnergyPair}
 */
export function measureDrift(run, steps) {
  const start = run.energies();
  const drift = { E: 0, H: 0 };
  for (let done = 0; done < steps; done += STEPS_BETWEEN_LOOKS) {
    run.step(STEPS_BETWEEN_LOOKS);
    const now = run.energies();
    for (const name of ENERGIES) {
      drift[name] = Math.max(drift[name], Math.abs(now[name] / start[name] - 1));
    }
  }
  return drift;
}

/**
 * @param {EnergyPair} drift
 * @param {EnergyPair} bounds
 */
export function assertDriftWithin(drift, bounds) {
  for (const name of ENERGIES) {
    assert(drift[name] <= bounds[name], `${name} drifts by ${drift[name]}, over ${bounds[name]}`);
  }
}
