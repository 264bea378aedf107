// A button that drops down a panel of controls.

import { signal } from "@preact/signals-core";
import { button, type Content, h } from "./dom.ts";

/** The panel closes on Escape, on a press elsewhere, and once one of its controls has been used. */
export function dropDown(label: Content, name: string, ...controls: Content[]): HTMLElement {
  const isOpen = signal(false);
  function close(): void {
    if (panel.contains(document.activeElement)) opener.focus();
    isOpen.value = false;
  }
  function flip(): void {
    isOpen.value = !isOpen.value;
  }
  const opener = button(label, flip, {
    class: "quiet",
    "aria-expanded": () => String(isOpen.value),
  });
  const hidden = () => !isOpen.value;
  const panel = h("div", { role: "group", "aria-label": name, hidden }, ...controls);
  const element = h("div", { class: "drop-down" }, opener, panel);

  // It listens first, so that a dialog which a button opens gives the focus back to the opener.
  const onClick = ({ target, detail }: MouseEvent) => {
    // The arrow keys click each radio button on their way, and such a click counts no presses.
    const isPress = target instanceof Element && (detail > 0 || target.matches("button"));
    if (isPress && target.closest("button, label")) close();
  };
  panel.addEventListener("click", onClick, { capture: true });
  element.addEventListener("keydown", (event) => {
    const isDone = event.key === "Enter" && event.target instanceof HTMLInputElement;
    if (event.key !== "Escape" && !isDone) return;
    // Otherwise Enter would go on to press the opener.
    event.preventDefault();
    close();
  });
  for (const type of ["pointerdown", "focusin"]) {
    document.addEventListener(type, ({ target }) => {
      if (!(target instanceof Node && element.contains(target))) isOpen.value = false;
    });
  }
  return element;
}
