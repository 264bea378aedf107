// What stands in the boxes for formulas and does not run: it is half typed, refused or hidden. Each
// lesson has its own drafts, and they outlast a reload.

import * as v from "valibot";
import { keptSignal } from "../ui/storage.ts";

/** By lesson, and then by a key of the editor's choosing. */
const DraftsSchema = v.record(v.string(), v.record(v.string(), v.string()));

export class Drafts {
  readonly #all = keptSignal("drafts", DraftsSchema, {});

  /** It does not subscribe to the drafts. `lesson` is "" for a scene that is none. */
  get(lesson: string, key: string): string | undefined {
    return this.#all.peek()[lesson]?.[key];
  }

  /** Without a text, the draft is dropped. */
  set(lesson: string, key: string, text: string | undefined): void {
    const ofLesson = { ...this.#all.peek()[lesson] };
    if (text === undefined) delete ofLesson[key];
    else ofLesson[key] = text;
    this.#all.value = { ...this.#all.peek(), [lesson]: ofLesson };
  }

  clear(lesson: string): void {
    this.#all.value = { ...this.#all.peek(), [lesson]: {} };
  }
}
