// Who runs in a scene: the setup with its own integrator, and its rivals. Each is a runner.

import { fullShapeOf, methodOf } from "./defaults.ts";
import { wholeBoundary } from "./edits/boundary.ts";
import { hasFamilies, kindOf, takesNodalFamily } from "./physics/kinds.ts";
import { isUniform } from "./physics/medium.ts";
import type { Scene } from "./scene.ts";
import type { Contestant, Integrator } from "./setup.ts";
import { hasStroke } from "./sketch.ts";
import { CONTESTANTS } from "./words/labels.ts";

export interface Runner {
  name: string;
  /** Its place in `runners`, by which the solver knows it. */
  index: number;
}

export function ownIntegrator({ setup }: Scene): Integrator {
  return methodOf(setup).integrator;
}

/** Where it cannot run, the nodal rival is left out, so that no change of the scene is refused for it. */
export function takesNodalRival(scene: Scene): boolean {
  const { setup } = scene;
  if (!takesNodalFamily(kindOf(setup)) || setup.family === "nodal") return false;
  const mesh = fullShapeOf(setup);
  const isBlock = mesh?.shape === "square" || mesh?.shape === "l-shape";
  const isWhole = mesh?.cut === undefined && !mesh?.periodic?.length && !hasStroke(scene, "wall");
  const isPlain = wholeBoundary(setup) === "essential" && isUniform(setup, "density");
  return isBlock && isWhole && isPlain;
}

export function rivals(scene: Scene): Contestant[] {
  const own = ownIntegrator(scene);
  return [...new Set(scene.race)].filter((rival) => {
    return rival === "nodal" ? takesNodalRival(scene) : rival !== own;
  });
}

/** All that run, with the setup's own first. */
export function runners(scene: Scene): Contestant[] {
  return [ownIntegrator(scene), ...rivals(scene)];
}

export function isRace(scene: Scene): boolean {
  return rivals(scene).length > 0;
}

/** A runner goes by what sets it apart from the others. */
export function nameOf(runner: Contestant, scene: Scene): string {
  const all = rivals(scene);
  const differsInElementsAlone = all.length === 1 && all[0] === "nodal";
  return differsInElementsAlone && runner !== "nodal" ? "Mixed elements" : CONTESTANTS[runner];
}

/** Whether each runner's μ has a curl part and a gradient part. With nodal elements it has none. */
export function hasHodgeParts(scene: Scene): boolean {
  const hasNodal = scene.setup.family === "nodal" || rivals(scene).includes("nodal");
  return hasFamilies(kindOf(scene.setup)) && !hasNodal;
}

/** The rival that is drawn where there is room for one: the chosen one if it runs, or the first. */
export function drawnRival(scene: Scene): Contestant | undefined {
  const all = rivals(scene);
  const chosen = scene.view.rival;
  return chosen && all.includes(chosen) ? chosen : all[0];
}

/** Those whose fields are drawn: all if there is room, and else the setup's own and one rival. */
export function drawnRunners(scene: Scene, room: number): Runner[] {
  const all = runners(scene);
  const drawn: Runner[] = [];
  for (const [index, runner] of all.entries()) {
    const isDrawn = all.length <= room || index === 0 || runner === drawnRival(scene);
    if (isDrawn) drawn.push({ name: nameOf(runner, scene), index });
  }
  return drawn;
}
