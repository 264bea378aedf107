// The small pictures of the two galleries: a lesson's, and a mode's.

import type { Run } from "../../../run/session.ts";
import { DEFAULT_VIEW } from "../../../scene/defaults.ts";
import { type Lesson, sceneOf } from "../../../scene/lessons.ts";
import { rivals, runners } from "../../../scene/race.ts";
import type { Scene } from "../../../scene/scene.ts";
import { Solver } from "../../../solver/client.ts";
import { h } from "../../../ui/dom.ts";
import { sliceChoiceOf } from "../plane-map.ts";
import { type StillOptions, stills } from "./stills.ts";

/** In CSS pixels. */
const THUMBNAIL_SIDE = 120;
/** Off the middle, where half the modes of a symmetric solid vanish. */
const SLICE_OF_MODES = 0.43;

type Solved = Pick<Run, "solver" | "info">;

async function smallStill(scene: Scene, run: Solved, options: Partial<StillOptions>) {
  const size = { side: THUMBNAIL_SIDE, pixelRatio: Math.max(2, devicePixelRatio) };
  const { canvases } = await stills(scene, run, { ...size, runners: [0], ...options });
  return canvases[0] ?? h("canvas");
}

/** Runs a lesson up to the time of its picture, in a worker of its own. */
export async function thumbnail(lesson: Lesson): Promise<HTMLCanvasElement> {
  const { rival } = lesson.view ?? {};
  const scene = { ...sceneOf(lesson), race: rival ? [rival] : [] };
  const solver = new Solver();
  try {
    const { info } = await solver.call("build", scene.setup, { rivals: rivals(scene) });
    const steps = Math.round(lesson.pictureTime / scene.setup.dt);
    const last = runners(scene).length - 1;
    return await smallStill(scene, { solver, info }, { runners: [last], steps });
  } finally {
    solver.stop();
  }
}

/**
 * μ in one of the modes that the `run` has found, counted from 0. It owes nothing to the scene's view,
 * whose slice or camera may show none of a solid's inside.
 */
export function modeThumbnail(scene: Scene, run: Solved, index: number) {
  const slice = { axis: sliceChoiceOf({}, run.info).axis, share: SLICE_OF_MODES };
  const plain = { ...scene, view: { ...DEFAULT_VIEW, slice } };
  return smallStill(plain, run, { actions: [{ do: "mode", index }] });
}
