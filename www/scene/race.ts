// The integrators of a scene: the setup's own, and its rivals. Each is a runner.

import { methodOf } from "./defaults.ts";
import type { Scene } from "./scene.ts";
import type { Integrator } from "./setup.ts";

export interface Runner {
  integrator: Integrator;
  /** Its place in `runners`, by which the solver knows it. */
  index: number;
}

export function ownIntegrator({ setup }: Scene): Integrator {
  return methodOf(setup).integrator;
}

export function rivals(scene: Scene): Integrator[] {
  const own = ownIntegrator(scene);
  return [...new Set(scene.race)].filter((integrator) => integrator !== own);
}

/** All that run, with the setup's own first. */
export function runners(scene: Scene): Integrator[] {
  return [ownIntegrator(scene), ...rivals(scene)];
}

export function isRace(scene: Scene): boolean {
  return rivals(scene).length > 0;
}

/** The rival whose field is drawn: the chosen one if it runs, and else the first. */
export function drawnRival(scene: Scene): Integrator | undefined {
  const all = rivals(scene);
  const chosen = scene.view.rival;
  return chosen && all.includes(chosen) ? chosen : all[0];
}

/** The one or two whose fields are drawn, from left to right. */
export function drawnRunners(scene: Scene): Runner[] {
  const own = { integrator: ownIntegrator(scene), index: 0 };
  const rival = drawnRival(scene);
  if (!rival) return [own];
  return [own, { integrator: rival, index: runners(scene).indexOf(rival) }];
}
