// What the browser keeps for the page. A sandboxed frame has no storage, and any storage can be
// full, so nothing here throws: what cannot be kept lasts until the page closes.

import { type Signal, signal } from "@preact/signals-core";
import * as v from "valibot";

const PREFIX = "hodge-wave-";

/** Even naming the storage may throw, so it is given as a function. */
function storeIn(storage: () => Storage) {
  function read(key: string): string | undefined {
    try {
      return storage().getItem(PREFIX + key) ?? undefined;
    } catch {
      return undefined;
    }
  }

  /** Gives whether it is kept. Without a text, the key is removed. */
  function write(key: string, text: string | undefined): boolean {
    try {
      if (text === undefined) storage().removeItem(PREFIX + key);
      else storage().setItem(PREFIX + key, text);
      return true;
    } catch {
      return false;
    }
  }

  /** The JSON under a key, if there is some and it fits the schema. */
  function readJson<T>(key: string, schema: v.GenericSchema<unknown, T>): T | undefined {
    const result = v.safeParse(v.pipe(v.string(), v.parseJson(), schema), read(key));
    return result.success ? result.output : undefined;
  }
  return { read, write, readJson };
}

/** For all tabs, and for later visits. */
export const browserStore = storeIn(() => localStorage);
/** For this tab alone. It outlasts a reload. */
export const tabStore = storeIn(() => sessionStorage);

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
