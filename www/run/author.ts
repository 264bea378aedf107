// What a lecturer does: write a scene's card, and arrange lessons in a course.

import { batch, computed } from "@preact/signals-core";
import type { Card } from "../scene/card.ts";
import { asOwnLesson, cardOf } from "../scene/lessons.ts";
import { modesNeeded } from "../scene/physics/modes.ts";
import type { Course } from "../scene/scene.ts";
import { fingerprint } from "../scene/stored/course.ts";
import { type Drafts, sceneKey } from "./drafts.ts";
import type { Library, OwnCourse } from "./library.ts";
import type { Session } from "./session.ts";
import { slidersOf } from "./sliders.ts";

export class Author {
  readonly #session: Session;
  readonly #library: Library;
  readonly #drafts: Drafts;

  /** The card of the scene that runs, or an empty one. It names all the sliders that are on show. */
  readonly card = computed((): Card => {
    const scene = this.#session.scene.value;
    const card = cardOf(scene);
    const shown = slidersOf(scene).map(({ name, slider }) => [name, slider]);
    return { ...card, sliders: { ...Object.fromEntries(shown), ...card?.sliders } };
  });

  constructor(session: Session, library: Library, drafts: Drafts) {
    this.#session = session;
    this.#library = library;
    this.#drafts = drafts;
  }

  /**
   * Changes the card, and lets the lesson begin as the scene is now. The run goes on, and changes in a
   * row are one step to undo.
   */
  write(change: Card): void {
    const session = this.#session;
    const card = { ...this.card.value, ...change };
    // What was known of the old text says nothing of the new one.
    if ("text" in change) card.holdsFor = undefined;
    const hadModes = modesNeeded(session.scene.value) > 0;
    session.amend(asOwnLesson(session.scene.value, card), "card");
    const course = this.#library.courseOf(session.scene.value);
    if (course) this.arrange(course, { isEdited: true });
    // It is built as an edit, which keeps what is written meanwhile.
    const needsModes = !hadModes && modesNeeded(session.scene.value) > 0;
    if (needsModes) session.edit({ make: (scene) => ({ scene }) });
  }

  /** Makes the scene the last lesson of a course, or the first of a new one. */
  add(course: OwnCourse | undefined, picture: string | undefined): void {
    const library = this.#library;
    const scene = this.#session.scene.value;
    const lesson = library.stamped(scene, { ...this.card.value, picture });
    const key = sceneKey(lesson);
    this.#drafts.copy(sceneKey(scene), key);
    batch(() => {
      // A lesson of a course is copied. Any other scene moves, and leaves a built-in lesson as it began.
      if (!library.courseOf(scene)) library.forget(scene);
      if (course) {
        this.arrange(course, { lessonKeys: [...course.lessonKeys, key] });
      } else {
        const begun = { title: "", lessonKeys: [key], isEdited: true };
        library.courses.value = [begun, ...library.courses.value];
      }
      this.#session.amend(lesson);
    });
  }

  /** A course without lessons ends. */
  arrange(course: OwnCourse, change: Partial<OwnCourse>): void {
    const { courses } = this.#library;
    const changed = { ...course, isEdited: true, ...change };
    const all = courses.value.map((one) => (one === course ? changed : one));
    courses.value = all.filter(({ lessonKeys }) => lessonKeys.length > 0);
  }

  /** Gives the course to `write`, with each lesson as it was left, and notes that it is saved. */
  save(course: OwnCourse, write: (contents: Course) => void): void {
    const contents = this.#library.contentsOf(course);
    write(contents);
    this.arrange(course, { saved: fingerprint(contents), isEdited: course.isEdited });
  }
}
