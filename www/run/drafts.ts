// What stands in the boxes for formulas and does not run: it is half typed, refused or hidden. Each
// lesson has its own drafts, as has each scene that is opened. They outlast a reload.

import * as v from "valibot";
import { DATA_KEYS } from "../scene/edits/formulas.ts";
import { SYMBOLS } from "../scene/physics/fields.ts";
import { type Kind, kindKey } from "../scene/physics/kinds.ts";
import type { Part, Scene } from "../scene/scene.ts";
import type { Data, Manifold } from "../scene/setup.ts";
import { MANIFOLDS } from "../scene/words/labels.ts";
import { keysOf } from "../ui/records.ts";
import { keptSignal } from "../ui/storage.ts";

/** By owner, and then by key. */
const DraftsSchema = v.record(v.string(), v.record(v.string(), v.string()));

/** It stays the same through all changes of a scene. It is the owner of that scene's drafts. */
export function sceneKey({ openedAt, lesson }: Scene): string {
  return String(openedAt ?? lesson);
}

/** `path` is that of a setup: `initial.mu[0]` for a box, and `initial` for how it is given. */
export function draftKey(kind: Kind, path: string): string {
  return `${kindKey(kind)} ${path}`;
}

/** A draft under this key marks a part as set aside: only Enter in one of its own boxes applies it. */
export function asideKey(kind: Kind, part: Part): string {
  return draftKey(kind, `${part} aside`);
}

/** Of a box whose formula fits every k of a manifold, such as the cut. */
export function settingDraftKey(manifold: Manifold, name: string): string {
  return `${name} in ${MANIFOLDS[manifold]}`;
}

export class Drafts {
  readonly #all = keptSignal("drafts", DraftsSchema, {});

  /** It does not subscribe to the drafts. */
  get(owner: string, key: string): string | undefined {
    return this.#all.peek()[owner]?.[key];
  }

  /** It does not subscribe to the drafts. */
  hasAny(owner: string): boolean {
    return Object.keys(this.#all.peek()[owner] ?? {}).length > 0;
  }

  /** Without a text, the draft is dropped. */
  set(owner: string, key: string, text: string | undefined): void {
    const ofOwner = { ...this.#all.peek()[owner] };
    if (text === undefined) delete ofOwner[key];
    else ofOwner[key] = text;
    this.#all.value = { ...this.#all.peek(), [owner]: ofOwner };
  }

  copy(from: string, to: string): void {
    const all = this.#all.peek();
    this.#all.value = { ...all, [to]: { ...all[from] } };
  }

  /** Makes drafts of formulas that have made way for others, and must not come back by themselves. */
  setAside(owner: string, kind: Kind, data: Data): void {
    this.takeIn(owner, kind, data);
    for (const part of DATA_KEYS) {
      if (data[part]) this.set(owner, asideKey(kind, part), "aside");
    }
  }

  /** Makes drafts of formulas that can no longer run. A draft that is there already is newer. */
  takeIn(owner: string, kind: Kind, { initial, source, exact }: Data): void {
    const keep = (path: string, text: string) => {
      const key = draftKey(kind, path);
      this.set(owner, key, this.get(owner, key) ?? text);
    };
    for (const [component, text] of (source ?? []).entries()) keep(`source[${component}]`, text);
    for (const [part, formulas] of Object.entries({ initial, exact })) {
      if (!formulas || "mode" in formulas) continue;
      keep(part, formulas.u ? "u" : "fields");
      for (const field of keysOf(SYMBOLS)) {
        for (const [component, text] of (formulas[field] ?? []).entries())
          keep(`${part}.${field}[${component}]`, text);
      }
    }
  }
}
