// What a study takes where the user has set nothing. With these, every study gives its orders.

import type { KindKey } from "../../scene/physics/kinds.ts";
import type { Dimension, Integrator, Method } from "../../scene/setup.ts";
import type { CLOSED_BOUNDARIES } from "../../scene/words/labels.ts";
import type { Hidden } from "./study.ts";
import { TIME_STEPPING } from "./theory.ts";

const SINES = "sin(pi x) sin(pi y) sin(pi z) cos(3t)";
const COSINES = "cos(pi x) cos(pi y) cos(pi z) cos(3t)";
const NORMAL_TO_WALLS = [
  "cos(pi x) sin(pi y) sin(pi z) cos(3t)",
  "sin(pi x) cos(pi y) sin(pi z) sin(2t + 1)",
  "0",
];
const ALONG_WALLS = [
  "sin(pi x) cos(pi y) cos(pi z) cos(3t)",
  "cos(pi x) sin(pi y) cos(pi z) sin(2t + 1)",
  "0",
];

/** Standing waves that meet each boundary condition. */
export const WAVES: Record<keyof typeof CLOSED_BOUNDARIES, Record<KindKey, string[]>> = {
  essential: {
    0: ["sin(pi x) sin(pi y) cos(3t)"],
    1: ["sin(pi x) cos(pi y) cos(3t)", "cos(2pi x) sin(2pi y) sin(2t + 1)"],
    2: ["cos(pi x) cos(pi y) cos(3t)"],
    "solid 0": [SINES],
    "solid 1": NORMAL_TO_WALLS,
    "solid 2": ALONG_WALLS,
    "solid 3": [COSINES],
  },
  natural: {
    0: ["cos(pi x) cos(pi y) cos(3t)"],
    1: ["cos(pi x) sin(pi y) cos(3t)", "sin(2pi x) cos(2pi y) sin(2t + 1)"],
    2: ["sin(pi x) sin(pi y) cos(3t)"],
    "solid 0": [COSINES],
    "solid 1": ALONG_WALLS,
    "solid 2": NORMAL_TO_WALLS,
    "solid 3": [SINES],
  },
};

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

/** Stable on the first meshes, and with an error that stands well above theirs. */
const AGAINST_EXACT: Record<Integrator, Times> = {
  "crank-nicolson": { dt: 0.1, endTime: 1 },
  "crank-nicolson-4": { dt: 0.25, endTime: 1 },
  "backward-euler": { dt: 0.02, endTime: 1 },
  "forward-euler": { dt: 0.0001, endTime: 1 },
  leapfrog: { dt: 0.005, endTime: 1 },
  rk4: { dt: 0.005, endTime: 1 },
};

/** An integrator has its order only once its steps follow the shortest waves of the mesh. */
const AGAINST_REFERENCE: Record<Integrator, Times> = {
  "crank-nicolson": { dt: 0.01, endTime: 0.1 },
  "crank-nicolson-4": { dt: 0.02, endTime: 0.1 },
  "backward-euler": { dt: 0.002, endTime: 0.1 },
  "forward-euler": { dt: 0.002, endTime: 0.1 },
  leapfrog: { dt: 0.01, endTime: 0.1 },
  rk4: { dt: 0.01, endTime: 0.1 },
};

/** `n` is the first n, if the user has set it. */
export function usualTimes(
  hides: Hidden,
  dimension: Dimension,
  { integrator, degree }: Pick<Method, "integrator" | "degree">,
  n: number | undefined,
): Times {
  if (hides === "h") return AGAINST_EXACT[integrator];
  if (hides === "Δt") {
    const { order, isExplicit } = TIME_STEPPING[integrator];
    const isSlow = order === 1 || (isExplicit && dimension === 3);
    return isSlow ? SHORT_RUN : IN_H[dimension];
  }
  const { dt, endTime } = AGAINST_REFERENCE[integrator];
  // The table is for degree 2 and the usual n. Each further degree about halves the shortest period,
  // as does each doubling of n. A solid has fewer runs, and leaves out the first.
  const doublings =
    n && Number.isInteger(n) && n > FIRST_N[dimension]
      ? Math.ceil(Math.log2(n / FIRST_N[dimension]))
      : 0;
  const halvings = Math.max(0, degree - 2) + doublings + RUN_COUNT[2] - RUN_COUNT[dimension];
  return { dt: dt / 2 ** halvings, endTime };
}
