// The scenes that undo and redo step through.

import type { Scene } from "../scene/scene.ts";

export interface Steps {
  /** The oldest first. */
  scenes: Scene[];
  /** That of the scene that runs, or −1 before the first. */
  position: number;
  /** The control that made that scene, if its next change is the same step, as a slider's is. */
  gesture?: string | undefined;
}

export const NO_STEPS: Steps = { scenes: [], position: -1 };

const MOST_STEPS = 100;

/** Whatever was undone can then no longer be redone. */
export function withNext(steps: Steps, scene: Scene, gesture: string | undefined): Steps {
  const goesOn = gesture !== undefined && gesture === steps.gesture;
  const earlier = steps.scenes.slice(0, goesOn ? steps.position : steps.position + 1);
  const scenes = [...earlier, scene].slice(-MOST_STEPS);
  return { scenes, position: scenes.length - 1, gesture };
}

/** Goes to a step, whose scene may have got another view. */
export function withCurrent(steps: Steps, position: number, scene: Scene): Steps {
  const scenes = steps.scenes.map((old, i) => (i === position ? scene : old));
  return { scenes, position };
}
