// What the page adds to the signals library.

import { computed, type ReadonlySignal } from "@preact/signals-core";

/**
 * A `computed` for plain data. The library compares by identity, so an equal copy would count as a
 * change. This one keeps its value until the JSON differs.
 */
export function computedByValue<T>(compute: () => T): ReadonlySignal<T> {
  let kept: { value: T; json: string } | undefined;
  return computed(() => {
    const value = compute();
    const json = JSON.stringify(value);
    if (kept === undefined || kept.json !== json) kept = { value, json };
    return kept.value;
  });
}

/** Resolves when a signal next takes another value. */
export function nextChange(watched: ReadonlySignal<unknown>): Promise<void> {
  const before = watched.peek();
  return new Promise((resolve) => {
    const stop = watched.subscribe((value) => {
      if (value === before) return;
      stop();
      resolve();
    });
  });
}
