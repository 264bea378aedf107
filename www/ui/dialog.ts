// Modal dialogs.

import { type Child, closeButton, h } from "./dom.ts";

/** A modal dialog, which Escape, its button or a click beside it closes. */
export function dialog(title: string, ...children: Child[]): HTMLDialogElement {
  const close = closeButton("Close", () => element.close());
  const header = h("header", {}, h("h2", {}, title), close);
  const body = h("div", {}, header, ...children);
  const element = h("dialog", { class: title.toLowerCase(), "aria-label": title }, body);
  // Not on a click, which also ends a selection that was dragged out of the dialog.
  element.addEventListener("mousedown", (event) => {
    if (event.target === element && isOutside(element, event)) element.close();
  });
  document.body.append(element);
  return element;
}

export function closeDialogs(): void {
  for (const element of document.querySelectorAll("dialog")) element.close();
}

function isOutside(element: Element, { clientX, clientY }: MouseEvent): boolean {
  const { left, right, top, bottom } = element.getBoundingClientRect();
  return clientX < left || clientX > right || clientY < top || clientY > bottom;
}
