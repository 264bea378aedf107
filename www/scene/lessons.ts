// The lessons, in their order. Links name a lesson by its id, so an id never changes, and none is
// the beginning of another. The tests in `tests/page/` check what each one claims.

import { DEFAULT_VIEW } from "./defaults.ts";
import type { Chapter, Lesson } from "./lessons/lesson.ts";
import { MODES_CHAPTER } from "./lessons/modes.ts";
import { CHAPTERS_IN_PLANE, FIRST_LESSON } from "./lessons/plane.ts";
import { SOLIDS } from "./lessons/solids.ts";
import { RIPPLE_TANK } from "./lessons/tank.ts";
import { PARTS, type Scene } from "./scene.ts";

export type { Lesson, Slider } from "./lessons/lesson.ts";
export { FIRST_LESSON };

export const CHAPTERS: Chapter[] = [...CHAPTERS_IN_PLANE, SOLIDS, RIPPLE_TANK, MODES_CHAPTER];

export const LESSONS: Lesson[] = CHAPTERS.flatMap(({ lessons }) => lessons);

export function findLesson(id: string | undefined): Lesson | undefined {
  return LESSONS.find((lesson) => lesson.id === id);
}

export function sceneOf({ id, setup, race = [], view }: Lesson): Scene {
  return { setup, race, view: { ...DEFAULT_VIEW, ...view }, lesson: id, stock: [...PARTS] };
}

export const OPENING_SCENE = sceneOf(FIRST_LESSON);
