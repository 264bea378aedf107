// Undo, redo and full screen.

import type { Session } from "../../run/session.ts";
import { h } from "../../ui/dom.ts";
import { iconButton } from "../../ui/icon.ts";

export function undoButtons(session: Session): HTMLElement {
  const undo = iconButton("Undo", () => session.undo(), { disabled: () => !session.canUndo.value });
  const redo = iconButton("Redo", () => session.redo(), { disabled: () => !session.canRedo.value });

  document.addEventListener("keydown", (event) => {
    const key = event.key.toLowerCase();
    const isShortcut =
      (event.ctrlKey || event.metaKey) && !event.altKey && ["z", "y"].includes(key);
    // A box has its own undo, and a dialog would hide what is undone.
    const isTaken = document.activeElement?.matches("textarea, input:not([type]), dialog *");
    if (!isShortcut || isTaken) return;
    event.preventDefault();
    if (key === "y" || event.shiftKey) session.redo();
    else session.undo();
  });
  return h("div", { class: "undo" }, undo, redo);
}

/** It is hidden where there is no full screen, as on an iPhone or in a frame that forbids it. */
export function fullScreenButton(): HTMLElement {
  const element = iconButton("Full screen", () => {
    if (document.fullscreenElement) document.exitFullscreen();
    else document.documentElement.requestFullscreen();
  });
  element.hidden = !document.fullscreenEnabled;
  element.ariaPressed = "false";
  document.addEventListener("fullscreenchange", () => {
    element.ariaPressed = String(document.fullscreenElement !== null);
  });
  return element;
}
