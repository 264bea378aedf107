// A round drum that is held at its rim. Its pitch is its lowest frequency.

import { fullShapeOf } from "../defaults.ts";
import { wholeBoundary } from "../edits/boundary.ts";
import type { Scene } from "../scene.ts";
import type { Degree, Setup } from "../setup.ts";

/** The first zero of Bessel's function J₀, over the disc's radius. */
export const TRUE_PITCH = 2.404825557695773 / 0.5;

/** The pitches of a finer drum would take long to find, for every degree. */
const LARGEST_N = 48;

export function isDrum({ setup, sketch }: Scene): boolean {
  const mesh = fullShapeOf(setup);
  const isWholeDisc = mesh?.shape === "disc" && mesh.cut === undefined && !sketch?.strokes.length;
  const isPlain = !setup.medium && wholeBoundary(setup) === "essential";
  return setup.k === 0 && isWholeDisc && isPlain && mesh.n <= LARGEST_N;
}

/** The drum of a setup at rest, with elements of this `degree` on straight or `curved` cells. */
export function drumOf(setup: Setup, degree: Degree, curved: boolean): Setup {
  const mesh = { shape: "disc", n: fullShapeOf(setup)?.n ?? 1, curved } as const;
  return { k: 0, degree, family: setup.family, mesh, dt: 1 };
}
