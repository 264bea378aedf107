// The two ways in which a user hands over files: a picker, and drag and drop.

import { button, h } from "./dom.ts";

/** It is given at least one file. */
export type FileHandler = (files: File[]) => void;

export function filePicker(label: string, handle: FileHandler): HTMLElement {
  // Any type is accepted, since phones grey out endings that they do not know.
  const input = h("input", { type: "file", hidden: true });
  input.addEventListener("change", () => {
    if (input.files?.length) handle([...input.files]);
    // Otherwise choosing the same file again would be no change.
    input.value = "";
  });
  const opener = button(label, () => input.click());
  return h("span", {}, opener, input);
}

/** Takes files that are dropped anywhere on the page. */
export function acceptDrops(handle: FileHandler): void {
  function onDrag(event: DragEvent): void {
    const transfer = event.dataTransfer;
    if (!transfer?.types.includes("Files")) return;
    event.preventDefault();
    document.body.classList.toggle("dropping", event.type === "dragover");
    if (event.type === "drop" && transfer.files.length > 0) handle([...transfer.files]);
  }
  addEventListener("dragover", onDrag);
  addEventListener("dragleave", onDrag);
  addEventListener("drop", onDrag);
}
