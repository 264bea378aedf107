// What a study takes where the user has set nothing. With these, every study gives its orders.

import { facts } from "../../scene/facts.ts";
import { type Kind, type KindKey, kindKey } from "../../scene/physics/kinds.ts";
import type { Boundary, Dimension, Integrator, Method } from "../../scene/setup.ts";
import type { Hidden } from "./study.ts";

/** Standing waves of the square and the cube that meet the essential condition. */
const WAVES: Partial<Record<KindKey, string[]>> = {
  0: ["sin(pi x) sin(pi y) cos(3t)"],
  1: ["sin(pi x) cos(pi y) cos(3t)", "cos(2pi x) sin(2pi y) sin(2t + 1)"],
  2: ["cos(pi x) cos(pi y) cos(3t)"],
  "solid 0": ["sin(pi x) sin(pi y) sin(pi z) cos(3t)"],
  "solid 1": [
    "cos(pi x) sin(pi y) sin(pi z) cos(3t)",
    "sin(pi x) cos(pi y) sin(pi z) sin(2t + 1)",
    "0",
  ],
  "solid 2": [
    "sin(pi x) cos(pi y) cos(pi z) cos(3t)",
    "cos(pi x) sin(pi y) cos(pi z) sin(2t + 1)",
    "0",
  ],
  "solid 3": ["cos(pi x) cos(pi y) cos(pi z) cos(3t)"],
};

/** With the sines and cosines of x, y and z swapped, each wave meets the natural condition. */
export function usualWave(kind: Kind, boundary: Boundary): string[] {
  const wave = WAVES[kindKey(kind)] ?? [];
  if (boundary === "essential") return wave;
  const swap = (name: string) => (name === "sin" ? "cos" : "sin");
  return wave.map((formula) => formula.replace(/(sin|cos)(?=\(\d?pi)/g, swap));
}

export const FIRST_N: Record<Dimension, number> = { 2: 4, 3: 2 };
/** A solid's runs grow so much faster that it gets fewer. */
export const RUN_COUNT: Record<Dimension, number> = { 2: 4, 3: 3 };

/** On a domain of size 1. */
interface Times {
  dt: number;
  endTime: number;
}

/**
 * At these moments the short waves that the projection starts lower no order of the waves above by
 * more than a third.
 */
const IN_H: Record<Dimension, Times> = {
  2: { dt: 0.01, endTime: 0.1 },
  3: { dt: 0.02, endTime: 0.4 },
};
/** That of the paper's tables, for an integrator whose steps must be too many for a longer one. */
const SHORT_RUN: Times = { dt: 0.0001, endTime: 0.0004 };

/**
 * The first Δt of a study in Δt. Against the exact solution, it is stable on the first meshes, and its
 * error stands well above theirs. Against a reference run, it follows the mesh's shortest waves, since
 * only then does an integrator show its order.
 */
const FIRST_DT: Record<Integrator, { exact: number; reference: number }> = {
  "crank-nicolson": { exact: 0.1, reference: 0.01 },
  "crank-nicolson-4": { exact: 0.25, reference: 0.02 },
  "backward-euler": { exact: 0.02, reference: 0.002 },
  "forward-euler": { exact: 0.0001, reference: 0.002 },
  leapfrog: { exact: 0.005, reference: 0.01 },
  rk4: { exact: 0.005, reference: 0.01 },
};
const END_TIME = { exact: 1, reference: 0.1 };

/** `n` is the first n, if the user has set it. */
export function usualTimes(
  hides: Hidden,
  dimension: Dimension,
  { integrator, degree }: Pick<Method, "integrator" | "degree">,
  n: number | undefined,
): Times {
  if (hides === "h") return { dt: FIRST_DT[integrator].exact, endTime: END_TIME.exact };
  if (hides === "Δt") {
    const { order, isExplicit } = facts().integrators[integrator];
    const isSlow = order === 1 || (isExplicit && dimension === 3);
    return isSlow ? SHORT_RUN : IN_H[dimension];
  }
  // The table is for degree 2 and the usual n. Each further degree about halves the shortest period,
  // as does each doubling of n. A solid has fewer runs, and leaves out the first.
  const doublings =
    n && Number.isInteger(n) && n > FIRST_N[dimension]
      ? Math.ceil(Math.log2(n / FIRST_N[dimension]))
      : 0;
  const halvings = Math.max(0, degree - 2) + doublings + RUN_COUNT[2] - RUN_COUNT[dimension];
  return { dt: FIRST_DT[integrator].reference / 2 ** halvings, endTime: END_TIME.reference };
}
