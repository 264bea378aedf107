// What is drawn on a scene. The solver takes it beside the setup.

import { manifoldOf } from "./physics/kinds.ts";
import type { Oscillator, Scene, Sketch, Stroke } from "./scene.ts";

/** All of a scene that decides its equation. */
export type Sketched = Pick<Scene, "setup" | "sketch">;

/** The scene's sketch, if it is in use. */
export function sketchOf({ setup, sketch }: Sketched): Sketch {
  return sketch && manifoldOf(setup.mesh) === "plane" ? sketch : { strokes: [] };
}

export function oscillatorsOf(scene: Sketched): Oscillator[] {
  return sketchOf(scene).oscillators ?? [];
}

export function hasOscillator(scene: Sketched): boolean {
  return oscillatorsOf(scene).length > 0;
}

export function hasStroke(scene: Sketched, kind: Stroke["kind"]): boolean {
  return sketchOf(scene).strokes.some((stroke) => stroke.kind === kind);
}
