// Going from lesson to lesson. One that the user has changed comes back as it was left.

import { type ReadonlySignal, signal } from "@preact/signals-core";
import { canBeRestored } from "../scene/changes.ts";
import { findLesson, type Lesson, sceneOf } from "../scene/lessons.ts";
import type { Scene } from "../scene/scene.ts";
import type { Messages } from "./messages.ts";
import type { Session } from "./session.ts";

/** Stands for a lesson's id where a scene is no lesson. */
export const NO_LESSON = "";

export function lessonKey(scene: Scene): string {
  return findLesson(scene.lesson)?.id ?? NO_LESSON;
}

export class Course {
  readonly #session: Session;
  readonly #messages: Messages;
  readonly #kept = signal<ReadonlyMap<string, Scene>>(new Map());
  /** By `lessonKey`, the latest scene that is not a lesson as it began. */
  readonly kept: ReadonlySignal<ReadonlyMap<string, Scene>> = this.#kept;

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

  /** Takes up the scenes that were kept before a reload. */
  recall(scenes: Scene[]): void {
    this.#kept.value = new Map(scenes.map((scene) => [lessonKey(scene), scene]));
  }

  open(lesson: Lesson): Promise<void> {
    return this.#open(this.#kept.value.get(lesson.id) ?? sceneOf(lesson));
  }

  async openOwnScene(): Promise<void> {
    const scene = this.#kept.value.get(NO_LESSON);
    if (scene) await this.#open(scene);
  }

  /** Opens a lesson as it began. Undo brings the changes back. */
  restore(lesson: Lesson): Promise<void> {
    return this.#open(sceneOf(lesson));
  }

  async #open(scene: Scene): Promise<void> {
    const outcome = await this.#session.open(scene);
    if (outcome instanceof Error) this.#messages.complain(`It did not open: ${outcome.message}`);
  }

  #note(scene: Scene, before: Scene | undefined): void {
    const key = lessonKey(scene);
    const kept = new Map(this.#kept.value);
    const wasChanged = before !== undefined && lessonKey(before) === key && canBeRestored(before);
    if (key === NO_LESSON || canBeRestored(scene)) kept.set(key, scene);
    else if (wasChanged) kept.delete(key);
    this.#kept.value = kept;
  }
}
