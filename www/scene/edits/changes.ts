// How a scene differs from the lesson that it began as. The view plays no part in this.

import { fullShapeOf } from "../defaults.ts";
import { cardOf, lessonOf } from "../lessons.ts";
import { manifoldOf } from "../physics/kinds.ts";
import { rivals } from "../race.ts";
import type { Lesson, Scene } from "../scene.ts";
import { areAlike, dataOf } from "../setup.ts";
import { briefSetup, storedSketch } from "../stored/write.ts";
import { isCurved } from "./curved.ts";
import { withSetup } from "./edits.ts";
import { hasStockData, holdsWork, lessonData } from "./formulas.ts";

/** Whether the scene is a lesson, and opening that afresh would give something else. */
export function canBeRestored(scene: Scene): boolean {
  const lesson = lessonOf(scene);
  if (!lesson) return false;
  return (!scene.start && holdsWork(scene)) || isChanged(scene, lesson);
}

export function isChanged(scene: Scene, lesson: Lesson): boolean {
  return !areAlike(runOf(scene), runOf(lesson));
}

/** Whether what the scene's card says can still be trusted. */
export function textHolds(scene: Scene): boolean {
  const lesson = lessonOf(scene);
  const holdsFor = cardOf(scene)?.holdsFor;
  if (!lesson || !holdsFor || !isChanged(scene, lesson)) return true;
  const { setup } = lesson;
  const { mesh } = scene.setup;
  if (!("n" in mesh) && !holdsFor.includes("mesh")) return false;
  const isOnOtherManifold = manifoldOf(mesh) !== manifoldOf(setup.mesh);
  if (isOnOtherManifold && !holdsFor.includes("dimension")) return false;

  // The changes that the text allows are taken back, and nothing may then be left.
  let rest = scene;
  if (isOnOtherManifold) {
    const { shape } = fullShapeOf(scene.setup) ?? {};
    const { degree, dt, define } = setup;
    rest = withSetup(rest, { mesh: { ...setup.mesh, shape }, degree, dt, define });
  }
  if (holdsFor.includes("k")) rest = withSetup(rest, { k: setup.k });
  if (holdsFor.includes("dt")) rest = withSetup(rest, { dt: setup.dt });
  if (holdsFor.includes("degree")) rest = withSetup(rest, { degree: setup.degree });
  if (holdsFor.includes("mesh") && mesh.cut === setup.mesh.cut) {
    // A new mesh brings its own Δt, and a large one its own degree.
    rest = withSetup(rest, { mesh: setup.mesh, dt: setup.dt, degree: setup.degree });
  }
  if (holdsFor.includes("n") && "n" in setup.mesh) {
    rest = withSetup(rest, { mesh: { ...rest.setup.mesh, n: setup.mesh.n } });
  }
  if (holdsFor.includes("shape")) {
    rest = withSetup(rest, { mesh: { ...rest.setup.mesh, shape: fullShapeOf(setup)?.shape } });
  }
  if (holdsFor.includes("n") || holdsFor.includes("shape")) {
    rest = withSetup(rest, { mesh: { ...rest.setup.mesh, curved: isCurved(setup.mesh) } });
  }
  if (holdsFor.includes("sliders")) {
    const names = Object.keys(lesson.card.sliders ?? {});
    const slid = Object.entries(setup.define ?? {}).filter(([name]) => names.includes(name));
    const define = rest.setup.define && { ...rest.setup.define, ...Object.fromEntries(slid) };
    rest = withSetup(rest, { define });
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

/** Alike for scenes that run alike, however they write their defaults. */
function runOf(scene: Scene) {
  const given = fullShapeOf(scene.setup) ?? scene.setup.mesh;
  const mesh = { ...given, curved: isCurved(given) };
  const setup = briefSetup({ ...scene.setup, mesh });
  return { setup, sketch: storedSketch(scene.sketch), rivals: rivals(scene).sort() };
}
