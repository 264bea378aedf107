// Changes to a scene. Each gives a new scene, and leaves the old one as it was.

import { DEFAULT_VIEW } from "./defaults.ts";
import { hasField } from "./fields.ts";
import { findLesson, LESSONS } from "./lessons.ts";
import { ownIntegrator } from "./race.ts";
import type { Scene, View } from "./scene.ts";
import { type Data, dataOf, type Integrator, type Setup } from "./setup.ts";
import { isPulse, MODES } from "./waves.ts";

const NO_DATA: Data = { initial: undefined, source: undefined, exact: undefined };

export function withSetup(scene: Scene, change: Partial<Setup>): Scene {
  return { ...scene, setup: { ...scene.setup, ...change } };
}

export function withView(scene: Scene, change: Partial<View>): Scene {
  return { ...scene, view: { ...scene.view, ...change } };
}

/** Replaces all formulas. A lesson that spoke of the old ones ends. */
export function withData(scene: Scene, data: Data): Scene {
  const lessonGoesOn = findLesson(scene.lesson)?.anyK === true;
  return {
    ...scene,
    setup: { ...scene.setup, ...NO_DATA, ...data },
    view: { ...scene.view, scale: DEFAULT_VIEW.scale },
    lesson: lessonGoesOn ? scene.lesson : undefined,
  };
}

/** A rival that takes the lead swaps places with the leader, so that the race keeps its runners. */
export function withIntegrator(scene: Scene, integrator: Integrator): Scene {
  const leader = ownIntegrator(scene);
  const race = scene.race.map((rival) => (rival === integrator ? leader : rival));
  return { ...withSetup(scene, { integrator }), race: [...new Set(race)] };
}

/** Puts the defaults for whatever the view asks for and this k lacks. */
export function withViewThatFits(scene: Scene): Scene {
  const { setup, view } = scene;
  return withView(scene, {
    field: hasField(view.field, setup.k) ? view.field : DEFAULT_VIEW.field,
    energy: setup.k === 1 ? view.energy : DEFAULT_VIEW.energy,
  });
}

/** Whether the formulas are the page's own, so that replacing them loses nothing. */
export function hasStockData(setup: Setup): boolean {
  const { initial, source, exact } = setup;
  if (initial && isPulse(setup.k, initial) && !source && !exact) return true;
  const ofLessons = LESSONS.map((lesson) => dataOf(lesson.setup));
  const stock: Data[] = [NO_DATA, { initial: MODES[setup.k] }, ...ofLessons];
  const text = JSON.stringify(dataOf(setup));
  return stock.some((data) => JSON.stringify(data) === text);
}
