// The small pictures of the two galleries: a lesson's, and a mode's.

import { DEFAULT_VIEW } from "../../scene/defaults.ts";
import { withView } from "../../scene/edits.ts";
import { type Lesson, sceneOf } from "../../scene/lessons.ts";
import { rivals, runners } from "../../scene/race.ts";
import type { Scene } from "../../scene/scene.ts";
import { Solver } from "../../solver/client.ts";
import type { RunInfo } from "../../solver/protocol.ts";
import { h } from "../../ui/dom.ts";
import { stills } from "./stills.ts";

/** In CSS pixels. */
const THUMBNAIL_SIDE = 120;

function thumbnailSize(): { side: number; pixelRatio: number } {
  return { side: THUMBNAIL_SIDE, pixelRatio: Math.max(2, devicePixelRatio) };
}

/** Runs a lesson up to the time of its picture, in a worker of its own. */
export async function thumbnail(lesson: Lesson): Promise<HTMLCanvasElement> {
  const { rival } = lesson.view ?? {};
  const scene = { ...sceneOf(lesson), race: rival ? [rival] : [] };
  const solver = new Solver();
  try {
    const { info } = await solver.call("build", scene.setup, { rivals: rivals(scene) });
    const steps = Math.round(lesson.pictureTime / scene.setup.dt);
    const options = { ...thumbnailSize(), runners: [runners(scene).length - 1], steps };
    const { canvases } = await stills(scene, { solver, info }, options);
    return canvases[0] ?? h("canvas");
  } finally {
    solver.stop();
  }
}

/** μ in one of the modes that the `run` has found, counted from 0. A solid is seen as in the scene. */
export async function modeThumbnail(
  scene: Scene,
  run: { solver: Solver; info: RunInfo },
  index: number,
): Promise<HTMLCanvasElement> {
  const { field, scale, zoom, mesh, surface } = DEFAULT_VIEW;
  const plain = withView(scene, { field, scale, zoom, mesh, surface });
  const actions = [{ do: "mode" as const, index }];
  const { canvases } = await stills(plain, run, {
    ...thumbnailSize(),
    runners: [0],
    steps: 0,
    actions,
  });
  return canvases[0] ?? h("canvas");
}
