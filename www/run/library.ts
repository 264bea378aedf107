// All that the user can go to: the built-in lessons, the user's own courses, and the scenes that were
// left. A lesson that the user has changed comes back as it was left, and no scene from a file or a
// link takes its place.

import { computed, type ReadonlySignal, signal } from "@preact/signals-core";
import type { Card } from "../scene/card.ts";
import { canBeRestored } from "../scene/edits/changes.ts";
import {
  asOwnLesson,
  type BuiltInLesson,
  cardOf,
  findLesson,
  isOfBuiltIn,
  LESSONS,
  OPENING_SCENE,
  sceneOf,
} from "../scene/lessons.ts";
import type { Course, Lesson, Scene } from "../scene/scene.ts";
import { fingerprint } from "../scene/stored/course.ts";
import { inBrief } from "../scene/stored/write.ts";
import { sceneKey } from "./drafts.ts";
import type { Messages } from "./messages.ts";
import type { Session } from "./session.ts";

/** Each may hold a large mesh. One with a card is never dropped. */
const MOST_OTHER_SCENES = 8;

/** A course of the user's own. Its lessons are kept scenes, so each is always as it was left. */
export interface OwnCourse {
  title: string;
  /** The `sceneKey` of each lesson, in their order. */
  lessonKeys: string[];
  /** The `fingerprint` of the file that it came from, and of the one that it was last in. */
  origin?: number | undefined;
  saved?: number | undefined;
  /** Whether the user has written or arranged any of it, and so is its author and no student. */
  isEdited: boolean;
}

/** Whether opening a built-in lesson would not bring it back. */
function isWorthKeeping(scene: Scene): boolean {
  return scene.card !== undefined || !isOfBuiltIn(scene) || canBeRestored(scene);
}

export class Library {
  readonly #session: Session;
  readonly #messages: Messages;
  readonly #kept = signal<Scene[]>([]);
  /** The lesson that was last asked for, until it has opened. */
  readonly #destination = signal<Scene | undefined>(undefined);
  #lastStamp = 0;
  /** The course that the page was saved with, if any. */
  #ofPage: Course | undefined;

  /** The latest scene of each `sceneKey`, in the order in which they were first kept. */
  readonly kept: ReadonlySignal<Scene[]> = this.#kept;
  /** The newest comes first. */
  readonly courses = signal<OwnCourse[]>([]);
  /** The kept scenes that no lesson leads to. */
  readonly others = computed(() => this.#othersAmong(this.#kept.value));

  constructor(session: Session, messages: Messages) {
    this.#session = session;
    this.#messages = messages;

    let before: Scene | undefined;
    session.scene.subscribe((scene) => {
      if (!session.run.value) return;
      this.#note(scene, before);
      before = scene;
    });
  }

  /** Takes up what was kept before a reload. */
  recall(scenes: Scene[], courses: OwnCourse[]): void {
    this.#kept.value = scenes;
    this.courses.value = courses;
  }

  /** Takes in the course that the page was saved with. Gives false if a reload has brought it back already. */
  startWith(course: Course): boolean {
    this.#ofPage = course;
    const isNew = !this.#openedFrom(course);
    if (isNew) this.takeIn(course);
    return isNew;
  }

  /** Whether closing the tab would lose work on a course. */
  get hasUnsavedCourse(): boolean {
    return this.courses.value.some((course) => {
      return course.isEdited && course.saved !== fingerprint(this.contentsOf(course));
    });
  }

  get hasCourseOfPage(): boolean {
    return this.#ofPage !== undefined;
  }

  /** What an address without a scene opens. */
  opening(): Scene {
    const course = this.#ofPage && this.#openedFrom(this.#ofPage);
    const [first] = course ? this.contentsOf(course).lessons : [];
    return first ?? this.received(OPENING_SCENE);
  }

  /** The lesson as the user left it, if that is not as it began. */
  keptOf(lesson: BuiltInLesson | undefined): Scene | undefined {
    return this.#kept.value.find((scene) => isOfBuiltIn(scene) && scene.lesson === lesson?.id);
  }

  /** With each lesson as it was left. */
  contentsOf({ title, lessonKeys }: OwnCourse): Course {
    const lessons = lessonKeys.flatMap((key) => {
      const scene = this.#kept.value.find((one) => sceneKey(one) === key);
      return scene ? { ...scene, card: scene.card ?? {} } : [];
    });
    return { title, lessons };
  }

  courseOf(scene: Scene): OwnCourse | undefined {
    return this.courses.value.find(({ lessonKeys }) => lessonKeys.includes(sceneKey(scene)));
  }

  /** Its place in its course or among the built-in lessons, counted from 1. */
  numberOf(scene: Scene): number | undefined {
    const { index } = this.#placeOf(scene);
    return index < 0 ? undefined : index + 1;
  }

  /** A scene from a file or a link, marked so that it replaces no kept scene, and gets no old draft. */
  received(scene: Scene): Scene {
    if (scene.card) {
      // The address of a course's lesson holds all of that lesson.
      const lessons = this.courses.value.flatMap((course) => this.contentsOf(course).lessons);
      return lessons.find((lesson) => areEqual(lesson, scene)) ?? this.stamped(scene, scene.card);
    }
    const isApart = isWorthKeeping(scene) || this.keptOf(findLesson(scene.lesson)) !== undefined;
    return isApart ? { ...scene, openedAt: this.#newStamp() } : scene;
  }

  /** A new lesson of the user's own, which is no other scene's later state. */
  stamped(scene: Scene, card: Card): Lesson {
    return asOwnLesson({ ...scene, openedAt: this.#newStamp() }, card);
  }

  /** Takes in a course from a file, unless it is here already. Gives its first lesson. */
  takeIn(course: Course): Scene {
    const origin = fingerprint(course);
    const known = this.courses.value.map((one) => this.contentsOf(one));
    let lessons = known.find((one) => fingerprint(one) === origin)?.lessons;
    if (!lessons) {
      lessons = course.lessons.map((lesson) => this.stamped(lesson, lesson.card));
      const lessonKeys = lessons.map(sceneKey);
      const added = { title: course.title, lessonKeys, origin, saved: origin, isEdited: false };
      this.courses.value = [added, ...this.courses.value];
      this.#kept.value = [...this.#kept.value, ...lessons];
    }
    return lessons[0] ?? OPENING_SCENE;
  }

  /** For a scene that goes on under another `sceneKey`. */
  forget(scene: Scene): void {
    this.#kept.value = this.#kept.value.filter((one) => sceneKey(one) !== sceneKey(scene));
  }

  /** The scene that a built-in lesson leads to. */
  sceneFor(lesson: BuiltInLesson): Scene {
    return this.keptOf(lesson) ?? sceneOf(lesson);
  }

  /** After a scene that is none of the lessons comes the first of them. */
  neighbour(offset: -1 | 1): Scene | undefined {
    const { scenes, index } = this.#placeOf(this.#destination.value ?? this.#session.wanted.value);
    return scenes[index + offset];
  }

  /** Each turn goes on from the one before, even while that lesson is still being set up. */
  turn(offset: -1 | 1): void {
    const scene = this.neighbour(offset);
    if (scene) this.open(scene);
  }

  /** Takes a lesson back to how it began. */
  restore(scene: Scene): void {
    const { start, lesson, openedAt } = scene;
    const builtIn = findLesson(lesson);
    const isIt = (other: Scene) => sceneKey(other) === sceneKey(scene);
    const restored = start ? { ...start, start } : builtIn && { ...sceneOf(builtIn), openedAt };
    if (!restored) return;
    if (start) this.#kept.value = this.#kept.value.map((one) => (isIt(one) ? restored : one));
    if (isIt(this.#session.scene.value)) this.open(restored);
  }

  /** Drops the card that was written for the built-in lesson that runs. */
  async openOriginal(): Promise<void> {
    const builtIn = findLesson(this.#session.scene.value.lesson);
    if (!builtIn) return;
    await this.open(sceneOf(builtIn));
    this.#messages.add("This is the built-in lesson again. Undo returns to your version.");
  }

  async open(scene: Scene): Promise<void> {
    this.#destination.value = scene;
    const outcome = await this.#session.open(scene);
    if (this.#destination.value !== scene) return;
    if (!(outcome instanceof Error)) {
      this.#destination.value = undefined;
      return;
    }
    // The destination stays, so that Next goes on past a lesson that does not open.
    const title = cardOf(scene)?.title;
    this.#messages.complain(
      `${title ? `“${title}”` : "The scene"} did not open: ${outcome.message}`,
    );
  }

  /** The lessons that Previous and Next walk through, and the scene's index among them or −1. */
  #placeOf(scene: Scene): { scenes: Scene[]; index: number } {
    const course = this.courseOf(scene);
    if (course) {
      return {
        scenes: this.contentsOf(course).lessons,
        index: course.lessonKeys.indexOf(sceneKey(scene)),
      };
    }
    const index = LESSONS.findIndex(({ id }) => id === scene.lesson && isOfBuiltIn(scene));
    return { scenes: LESSONS.map((lesson) => this.sceneFor(lesson)), index };
  }

  #openedFrom(course: Course): OwnCourse | undefined {
    const origin = fingerprint(course);
    return this.courses.value.find((one) => [one.origin, one.saved].includes(origin));
  }

  /** The time now, or just after the last stamp, so that no two are equal. */
  #newStamp(): number {
    this.#lastStamp = Math.max(Date.now(), this.#lastStamp + 1);
    return this.#lastStamp;
  }

  /** A built-in lesson leads to the first scene that was kept of it. */
  #othersAmong(kept: Scene[]): Scene[] {
    const ofBuiltIns = kept.filter(isOfBuiltIn);
    const isFirst = (scene: Scene) =>
      scene === ofBuiltIns.find(({ lesson }) => lesson === scene.lesson);
    return kept.filter((scene) => !isFirst(scene) && !this.courseOf(scene));
  }

  #note(scene: Scene, before: Scene | undefined): void {
    const isItsOwn = (other: Scene) => sceneKey(other) === sceneKey(scene);
    if (!before || !isItsOwn(before)) this.#destination.value = undefined;
    let kept = this.#kept.value;
    if (isWorthKeeping(scene)) {
      const index = kept.findIndex(isItsOwn);
      kept = index < 0 ? [...kept, scene] : kept.with(index, scene);
    } else if (before && isItsOwn(before) && isWorthKeeping(before)) {
      kept = kept.filter((other) => !isItsOwn(other));
    }
    const withoutCards = this.#othersAmong(kept).filter(({ card }) => !card);
    const tooOld = withoutCards.slice(0, -MOST_OTHER_SCENES);
    this.#kept.value = kept.filter((other) => !tooOld.includes(other));
  }
}

/** Whether they have the same setup, sketch, race, view and card. The card's picture does not count. */
function areEqual(one: Scene, other: Scene): boolean {
  if (one.card?.title !== other.card?.title) return false;
  const textOf = ({ setup, sketch, race, view, card }: Scene) => {
    return JSON.stringify(inBrief({ setup, sketch, race, view, card, stock: [] }));
  };
  return textOf(one) === textOf(other);
}
