// A lesson's picture in the gallery.

import { type Lesson, sceneOf } from "../../scene/lessons.ts";
import { rivals, runners } from "../../scene/race.ts";
import { Solver } from "../../solver/client.ts";
import { h } from "../../ui/dom.ts";
import { stills } from "./stills.ts";

/** In CSS pixels. */
const THUMBNAIL_SIDE = 120;

/** Runs a lesson up to the time of its picture, in a worker of its own. */
export async function thumbnail(lesson: Lesson): Promise<HTMLCanvasElement> {
  const { rival } = lesson.view ?? {};
  const scene = { ...sceneOf(lesson), race: rival ? [rival] : [] };
  const solver = new Solver();
  try {
    const { info } = await solver.call("build", scene.setup, rivals(scene), {});
    const { canvases } = await stills(
      scene,
      { solver, info },
      {
        runners: [runners(scene).length - 1],
        side: THUMBNAIL_SIDE,
        pixelRatio: Math.max(2, devicePixelRatio),
        steps: Math.round(lesson.pictureTime / scene.setup.dt),
      },
    );
    return canvases[0] ?? h("canvas");
  } finally {
    solver.stop();
  }
}
