// How a scene differs from the lesson that it began as. The view plays no part in this.

import { fullShapeOf } from "../defaults.ts";
import { findLesson, type Lesson, sceneOf } from "../lessons.ts";
import { dimensionOf } from "../physics/kinds.ts";
import { rivals } from "../race.ts";
import type { Scene } from "../scene.ts";
import { dataOf, shapeOf } from "../setup.ts";
import { inBrief } from "../stored/write.ts";
import { withSetup } from "./edits.ts";
import { hasStockData, holdsWork, lessonData } from "./formulas.ts";

/** Whether the scene is a lesson, and opening that afresh would give something else. */
export function canBeRestored(scene: Scene): boolean {
  const lesson = findLesson(scene.lesson);
  return lesson !== undefined && (holdsWork(scene) || isChanged(scene, lesson));
}

function isChanged(scene: Scene, lesson: Lesson): boolean {
  // No lesson has a list of cells, and writing one out would take long.
  return !shapeOf(scene.setup) || runText(scene) !== runText(sceneOf(lesson));
}

/** Whether what the lesson says is true of the scene. */
export function textHolds(scene: Scene, lesson: Lesson): boolean {
  const { holdsFor = [], setup } = lesson;
  const mesh = shapeOf(scene.setup);
  if (!mesh) return false;
  const isInOtherDimension = dimensionOf(mesh) !== dimensionOf(setup.mesh);
  if (isInOtherDimension && !holdsFor.includes("dimension")) return false;

  // The changes that the text allows are taken back, and nothing may then be left.
  let rest = scene;
  if (isInOtherDimension) {
    const { shape } = fullShapeOf(scene.setup) ?? {};
    const { degree, dt, define } = setup;
    rest = withSetup(rest, { mesh: { ...setup.mesh, shape }, degree, dt, define });
  }
  if (holdsFor.includes("k")) rest = withSetup(rest, { k: setup.k });
  if (holdsFor.includes("dt")) rest = withSetup(rest, { dt: setup.dt });
  if (holdsFor.includes("n")) {
    rest = withSetup(rest, { mesh: { ...rest.setup.mesh, n: fullShapeOf(setup)?.n ?? mesh.n } });
  }
  if (holdsFor.includes("shape")) {
    rest = withSetup(rest, { mesh: { ...rest.setup.mesh, shape: fullShapeOf(setup)?.shape } });
  }
  if (holdsFor.includes("sliders") && scene.stock.includes("define")) {
    rest = withSetup(rest, { define: setup.define });
  }
  if (runsWhatLessonOffers(scene)) rest = withSetup(rest, dataOf(setup));
  return !isChanged(rest, lesson);
}

/** For a k or a shape that it has no formulas for, a lesson offers the standard wave. */
function runsWhatLessonOffers(scene: Scene): boolean {
  if (!hasStockData(scene)) return false;
  const offered = lessonData(scene);
  if (!offered) return true;
  const { initial, source, exact } = offered;
  return JSON.stringify({ initial, source, exact }) === JSON.stringify(dataOf(scene.setup));
}

/** Equal for scenes that run alike, however they write their defaults. */
function runText(scene: Scene): string {
  const { setup, sketch } = inBrief(withSetup(scene, { mesh: fullShapeOf(scene.setup) }));
  return JSON.stringify([setup, sketch, rivals(scene).sort()]);
}
