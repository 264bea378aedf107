// Opens a scene or a Gmsh mesh, from the file picker or by drag and drop. A failure changes nothing.

import { fromFile, isMesh } from "../scene/file.ts";
import { Solver } from "../solver/client.ts";
import { button, h } from "../ui/dom.ts";
import { count, messageOf } from "../ui/text.ts";
import type { App } from "./app.ts";
import type { Outcome } from "./session.ts";

const MOST_MEGABYTES = 64;

async function open({ session, edits }: App, file: File): Promise<[Outcome, string[]]> {
  if (file.size > MOST_MEGABYTES * 2 ** 20) {
    throw new Error(
      `it has ${Math.ceil(file.size / 2 ** 20)} MB, and the limit is ${MOST_MEGABYTES} MB`,
    );
  }
  const bytes = new Uint8Array(await file.arrayBuffer());
  if (!isMesh(file.name, bytes)) return [await session.open(fromFile(bytes)), []];
  const solver = new Solver();
  const { mesh, notes } = await solver.call("readMesh", bytes).finally(() => solver.stop());
  const outcome = await edits.setDomain(mesh);
  const holes = count(session.state.value.run?.info.betti[1] ?? 0, "hole");
  return [
    outcome,
    [`${file.name} has ${count(mesh.triangles.length, "triangle")} and ${holes}.`, ...notes],
  ];
}

async function openFiles(app: App, [file, ...others]: File[]): Promise<void> {
  if (!file) return;
  for (const dialog of document.querySelectorAll("dialog")) dialog.close();
  const { message } = app.session;
  try {
    if (others.length > 0) throw new Error("it came with other files; open one at a time");
    const [outcome, notes] = await open(app, file);
    if (outcome instanceof Error) throw outcome;
    if (outcome === "done" && notes.length > 0) message.value = { text: notes.join(" ") };
  } catch (error) {
    message.value = { text: `${file.name} did not open: ${messageOf(error)}`, isError: true };
  }
}

export function filePicker(app: App, label: string): HTMLElement {
  // Any type is accepted, since phones grey out endings that they do not know.
  const input = h("input", { type: "file", hidden: true });
  input.addEventListener("change", () => {
    openFiles(app, [...(input.files ?? [])]);
    input.value = "";
  });
  return h(
    "span",
    {},
    button(label, () => input.click()),
    input,
  );
}

export function acceptDrops(app: App): void {
  const handle = (event: DragEvent) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    document.body.classList.toggle("dropping", event.type === "dragover");
    if (event.type === "drop") openFiles(app, [...event.dataTransfer.files]);
  };
  for (const type of ["dragover", "dragleave", "drop"] as const) addEventListener(type, handle);
}
