// What the browser keeps for the page. A sandboxed frame has no storage, and any storage can be
// full, so nothing here throws: what cannot be kept lasts until the page closes.

import { type Signal, signal } from "@preact/signals-core";
import * as v from "valibot";

const PREFIX = "hodge-wave-";

class Store {
  readonly #storage: () => Storage;

  constructor(storage: () => Storage) {
    this.#storage = storage;
  }

  read(key: string): string | undefined {
    try {
      return this.#storage().getItem(PREFIX + key) ?? undefined;
    } catch {
      return undefined;
    }
  }

  /** Gives whether it is kept. Without a text, the key is removed. */
  write(key: string, text: string | undefined): boolean {
    try {
      if (text === undefined) this.#storage().removeItem(PREFIX + key);
      else this.#storage().setItem(PREFIX + key, text);
      return true;
    } catch {
      return false;
    }
  }

  /** The JSON under a key, if there is some and it fits the schema. */
  readJson<T>(key: string, schema: v.GenericSchema<unknown, T>): T | undefined {
    const result = v.safeParse(v.pipe(v.string(), v.parseJson(), schema), this.read(key));
    return result.success ? result.output : undefined;
  }
}

/** For all tabs, and for later visits. */
export const browserStore = new Store(() => localStorage);
/** For this tab alone. It outlasts a reload. */
export const tabStore = new Store(() => sessionStorage);

/** A signal of plain data that outlasts a reload. */
export function keptSignal<T>(
  key: string,
  schema: v.GenericSchema<unknown, T>,
  atFirst: T,
): Signal<T> {
  const kept = signal(tabStore.readJson(key, schema) ?? atFirst);
  kept.subscribe((value) => tabStore.write(key, JSON.stringify(value)));
  return kept;
}
