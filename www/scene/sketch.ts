// What is drawn on a scene. The solver takes it beside the setup.

import { dimensionOf } from "./physics/kinds.ts";
import type { Scene, Sketch } from "./scene.ts";

/** The scene's sketch, if it is in use. */
export function sketchOf({ setup, sketch }: Pick<Scene, "setup" | "sketch">): Sketch {
  return sketch && dimensionOf(setup.mesh) === 2 ? sketch : { strokes: [] };
}
