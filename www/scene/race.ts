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

/** The rival that is drawn where there is room for one: the chosen one if it runs, or the first. */
export function drawnRival(scene: Scene): Integrator | undefined {
  const all = rivals(scene);
  const chosen = scene.view.rival;
  return chosen && all.includes(chosen) ? chosen : all[0];
}

/** Those whose fields are drawn: all if there is room, and else the setup's own and one rival. */
export function drawnRunners(scene: Scene, room: number): Runner[] {
  const all = runners(scene).map((integrator, index) => ({ integrator, index }));
  if (all.length <= room) return all;
  return all.filter(({ integrator, index }) => index === 0 || integrator === drawnRival(scene));
}
