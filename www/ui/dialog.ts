import { button, type Child, h } from "./dom.ts";

/** A modal dialog, which Escape, its button or a click beside it closes. */
export function dialog(title: string, ...children: Child[]): HTMLDialogElement {
  const close = button("×", () => element.close(), { class: "quiet", "aria-label": "Close" });
  const body = h("div", {}, h("header", {}, h("h2", {}, title), close), ...children);
  const element = h("dialog", { class: title.toLowerCase(), "aria-label": title }, body);
  // Not on a click, which also ends a selection that was dragged out of the dialog.
  element.addEventListener("mousedown", (event) => {
    const { left, right, top, bottom } = element.getBoundingClientRect();
    const { clientX: x, clientY: y } = event;
    if (event.target === element && (x < left || x > right || y < top || y > bottom))
      element.close();
  });
  document.body.append(element);
  return element;
}
