// Waiting for what another process does.

import { setTimeout as sleep } from "node:timers/promises";

/** It only ends a wait that hangs. In milliseconds. */
const PATIENCE = 180_000;
const PAUSE = 100;

/**
 * @param {string} what What is awaited, for the error.
 * @param {() => Promise<boolean>} hasHappened
 */
export async function waitUntil(what, hasHappened) {
  const deadline = Date.now() + PATIENCE;
  while (!(await hasHappened())) {
    if (Date.now() > deadline) {
      throw new Error(`waited in vain for ${what}`);
    }
    await sleep(PAUSE);
  }
}
