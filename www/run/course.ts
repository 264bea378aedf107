// Going from lesson to lesson. One that the user has changed comes back as it was left, and no scene
// from a file or a link takes its place.

import { computed, type ReadonlySignal, signal } from "@preact/signals-core";
import { canBeRestored } from "../scene/edits/changes.ts";
import { findLesson, type Lesson, sceneOf } from "../scene/lessons.ts";
import type { Scene } from "../scene/scene.ts";
import { draftOwner } from "./drafts.ts";
import type { Messages } from "./messages.ts";
import type { Session } from "./session.ts";

/** Each may hold a large mesh. */
const MOST_OTHER_SCENES = 8;

/** Whether opening a lesson would not bring it back. */
function isWorthKeeping(scene: Scene): boolean {
  return findLesson(scene.lesson) === undefined || canBeRestored(scene);
}

/** A lesson leads to the first scene that was kept of it. */
function othersAmong(kept: Scene[]): Scene[] {
  const isFirst = (scene: Scene) => scene === kept.find(({ lesson }) => lesson === scene.lesson);
  return kept.filter((scene) => !findLesson(scene.lesson) || !isFirst(scene));
}

export class Course {
  readonly #session: Session;
  readonly #messages: Messages;
  readonly #kept = signal<Scene[]>([]);
  /** The latest scene of each `draftOwner`, in the order in which they were first kept. */
  readonly kept: ReadonlySignal<Scene[]> = this.#kept;
  /** Those of them that no lesson leads to. */
  readonly others = computed(() => othersAmong(this.#kept.value));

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
    this.#kept.value = scenes;
  }

  /** The lesson as the user left it, if that is not as it began. */
  keptOf(lesson: Lesson | undefined): Scene | undefined {
    return lesson && this.#kept.value.find((scene) => scene.lesson === lesson.id);
  }

  /** A scene from a file or a link, marked so that it replaces no kept scene, and gets no old draft. */
  received(scene: Scene): Scene {
    const isApart = isWorthKeeping(scene) || this.keptOf(findLesson(scene.lesson)) !== undefined;
    return isApart ? { ...scene, openedAt: Date.now() } : scene;
  }

  open(lesson: Lesson): Promise<void> {
    return this.reopen(this.keptOf(lesson) ?? sceneOf(lesson));
  }

  /** Puts the lesson as it began in place of the scene that runs. Undo brings the changes back. */
  restore(lesson: Lesson): Promise<void> {
    return this.reopen({ ...sceneOf(lesson), openedAt: this.#session.scene.value.openedAt });
  }

  async reopen(scene: Scene): Promise<void> {
    const outcome = await this.#session.open(scene);
    if (outcome instanceof Error)
      this.#messages.complain(`The scene did not open: ${outcome.message}`);
  }

  #note(scene: Scene, before: Scene | undefined): void {
    const isItsOwn = (other: Scene) => draftOwner(other) === draftOwner(scene);
    let kept = this.#kept.value;
    if (isWorthKeeping(scene)) {
      const index = kept.findIndex(isItsOwn);
      kept = index < 0 ? [...kept, scene] : kept.with(index, scene);
    } else if (before && isItsOwn(before) && isWorthKeeping(before)) {
      kept = kept.filter((other) => !isItsOwn(other));
    }
    const tooOld = othersAmong(kept).slice(0, -MOST_OTHER_SCENES);
    this.#kept.value = kept.filter((other) => !tooOld.includes(other));
  }
}
