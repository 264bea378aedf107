// A course as the JSON that its file holds: a title, and its lessons as scenes.

import * as v from "valibot";
import { messageOf } from "../../ui/text.ts";
import { type Course, type Lesson, VERSION } from "../scene.ts";
import { checkVersion, readScene } from "./schema.ts";
import { isObject, type Json, ObjectSchema, objectWithOnly, parse } from "./values.ts";
import { inBrief, inFull } from "./write.ts";

const CourseSchema = objectWithOnly({
  version: v.nullish(v.literal(VERSION)),
  title: v.nullish(v.string("text"), ""),
  lessons: v.pipe(
    v.array(v.unknown(), "a list of scenes"),
    v.nonEmpty("a list of one scene or more"),
  ),
});

export function courseTitle({ title }: Pick<Course, "title">): string {
  return title.trim() ? title : "Your course";
}

export function isCourse(json: unknown): boolean {
  return isObject(json) && "lessons" in json;
}

/** Throws an Error that names what is wrong. A scene without a card gets an empty one. */
export function readCourse(json: unknown): Course {
  checkVersion(parse(ObjectSchema, json).version);
  const { title, lessons } = parse(CourseSchema, json);
  return { title, lessons: lessons.map(readLesson) };
}

function readLesson(json: unknown, index: number): Lesson {
  try {
    const scene = readScene(json);
    return { ...scene, card: scene.card ?? {} };
  } catch (error) {
    throw new Error(`lesson ${index + 1}: ${messageOf(error)}`);
  }
}

export function storedCourse({ title, lessons }: Course): Json {
  return { version: VERSION, title, lessons: lessons.map(inFull) };
}

/** A short name for all that a course's file holds. */
export function fingerprint(course: Course): number {
  // FNV-1a. The browser's own digests need a secure context, and cannot be awaited as a tab closes.
  let hash = 0x811c9dc5;
  for (const character of JSON.stringify([course.title, course.lessons.map(inBrief)])) {
    hash = Math.imul(hash ^ (character.codePointAt(0) ?? 0), 0x01000193);
  }
  return hash;
}
