// The speeds of short waves on the square's grid. They are quick, so the page has them without a worker.

import { Lab, type Speeds } from "../../pkg/hodge_wave.js";
import { fullShapeOf, smallestMesh } from "../scene/defaults.ts";
import type { Degree, Setup } from "../scene/setup.ts";

export type { Speeds };

/** For the setup's grid, family and steps at this `degree`, and waves of so many `cells` to their length. */
export function speedsOf(setup: Setup, degree: Degree, cells: number[]): Speeds[] {
  const { family, integrator, dt } = setup;
  const method = { k: 0, mesh: smallestMesh("plane"), family, integrator, dt, degree } as const;
  return Lab.speeds(method, fullShapeOf(setup)?.n ?? 1, Float64Array.from(cells));
}
