// Lets a dialog wait for the scene with all that has been typed.

import { closeDialogs } from "../ui/dialog.ts";
import type { Session } from "./session.ts";

/** Gives the function that opens the dialog of this `name` once no set-up is under way. */
export function whenReady(
  session: Pick<Session, "settled">,
  { name, open }: { name: string; open(): void },
): () => Promise<void> {
  return async () => {
    // Leaving a box applies it, and in Safari a tap on a button does not leave it.
    document.querySelector<HTMLElement>("input:focus, textarea:focus")?.blur();
    await session.settled(`${name} opens when the set-up is done.`);
    closeDialogs();
    open();
  };
}
