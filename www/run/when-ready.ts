// Lets a dialog wait for the scene with all that has been typed.

import { closeDialogs } from "../ui/dialog.ts";
import type { Messages } from "./messages.ts";
import type { Session } from "./session.ts";

/** A wait of more milliseconds is explained. */
const PATIENCE = 500;

/** Gives the function that opens the dialog of this `name` once no set-up is under way. */
export function whenReady(
  session: Pick<Session, "settled">,
  messages: Messages,
  { name, open }: { name: string; open(): void },
): () => Promise<void> {
  const explanation = `${name} opens when the set-up is done.`;
  return async () => {
    // Leaving a box applies it, and in Safari a tap on a button does not leave it.
    document.querySelector<HTMLElement>("input:focus, textarea:focus")?.blur();
    const timer = setTimeout(() => messages.tell(explanation), PATIENCE);
    await session.settled();
    clearTimeout(timer);
    messages.takeBack(explanation);
    closeDialogs();
    open();
  };
}
