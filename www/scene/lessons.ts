// The built-in lessons, and the lesson that a scene began as. Each chapter is a course file in
// `www/lessons/`. Links name a lesson by its id, so an id never changes, and none is the beginning of
// another.

import formsAndHoles from "../lessons/forms-and-holes.json" with { type: "json" };
import keepingEnergy from "../lessons/keeping-energy.json" with { type: "json" };
import materials from "../lessons/materials.json" with { type: "json" };
import modes from "../lessons/modes.json" with { type: "json" };
import rippleTank from "../lessons/ripple-tank.json" with { type: "json" };
import seeing from "../lessons/seeing.json" with { type: "json" };
import solids from "../lessons/solids.json" with { type: "json" };
import surfaces from "../lessons/surfaces.json" with { type: "json" };
import whatItBuys from "../lessons/what-it-buys.json" with { type: "json" };
import type { Card } from "./card.ts";
import { type Lesson, PARTS, type Scene } from "./scene.ts";
import { readCourse } from "./stored/course.ts";

export interface BuiltInLesson extends Lesson {
  id: string;
}

const FILES = [
  keepingEnergy,
  whatItBuys,
  formsAndHoles,
  solids,
  rippleTank,
  materials,
  modes,
  seeing,
  surfaces,
];

export const CHAPTERS = FILES.map(readCourse).map(({ title, lessons }) => {
  return {
    title,
    lessons: lessons.map((one): BuiltInLesson => ({ ...one, id: String(one.lesson) })),
  };
});

export const LESSONS = CHAPTERS.flatMap(({ lessons }) => lessons);

export function findLesson(id: string | undefined): BuiltInLesson | undefined {
  return LESSONS.find((lesson) => lesson.id === id);
}

/** It names the lesson in place of holding its card, which keeps its link short. */
export function sceneOf({ id, setup, sketch, race, view }: BuiltInLesson): Scene {
  return { setup, sketch, race, view, lesson: id, stock: [...PARTS] };
}

export const OPENING_SCENE = sceneOf(LESSONS[0] as BuiltInLesson);

/**
 * Whether the scene stands in a built-in lesson's place, perhaps with changes or with a card of its own.
 * One with a card leaves that place once it is added to a course, or comes from a file or a link.
 */
export function isOfBuiltIn({ lesson, card, openedAt }: Scene): boolean {
  return findLesson(lesson) !== undefined && (card === undefined || openedAt === undefined);
}

/** The lesson as it began, if the scene is one. */
export function lessonOf(scene: Scene): Lesson | undefined {
  return scene.start ?? findLesson(scene.lesson);
}

export function cardOf(scene: Scene): Card | undefined {
  return scene.card ?? findLesson(scene.lesson)?.card;
}

/** The scene as a lesson of the user's own, which begins as the scene is now. */
export function asOwnLesson(scene: Scene, card: Card): Lesson {
  return { ...scene, card, start: { ...scene, card, start: undefined } };
}
