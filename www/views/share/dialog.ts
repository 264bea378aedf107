// The ways to take a scene or its results away.

import type { App } from "../../run/app.ts";
import { toFile } from "../../scene/file.ts";
import { toLink } from "../../scene/link.ts";
import { runners } from "../../scene/race.ts";
import type { Figure } from "../../ui/chart.ts";
import { labelled } from "../../ui/choices.ts";
import { dialog } from "../../ui/dialog.ts";
import { button, h, setText } from "../../ui/dom.ts";
import { filePicker } from "../../ui/files.ts";
import { save, savePicture } from "../../ui/save.ts";
import { messageOf } from "../../ui/text.ts";
import { historyCsv } from "./csv.ts";
import type { Recorder } from "./video.ts";

interface Figures {
  fields: () => Figure[][];
  plots: () => Figure[][];
}

/** Gives the function that opens the dialog. */
export function shareDialog(app: App, figures: Figures, recorder: Recorder): () => void {
  const { session } = app;
  const status = h("p", { class: "hint", role: "status" });
  const action = (label: string, act: () => unknown) =>
    button(label, async () => {
      setText(status, "");
      try {
        await act();
      } catch (error) {
        setText(status, `That failed: ${messageOf(error) || "the scene changed meanwhile"}.`);
      }
    });
  function copyable(name: string) {
    const input = h("input", { readonly: true });
    const copy = action("Copy", async () => {
      input.select();
      // A page without HTTPS has only the older way.
      if (navigator.clipboard) await navigator.clipboard.writeText(input.value);
      else document.execCommand("copy");
      setText(status, "Copied.");
    });
    copy.ariaLabel = `Copy: ${name}`;
    return { input, element: h("div", { class: "copyable" }, labelled(name, input), copy) };
  }
  function running() {
    const { run } = session.state.value;
    if (!run) throw new Error("no scene is running yet");
    return run;
  }

  const [link, embed] = [copyable("Link"), copyable("Embed in slides or a course page")];
  const tooLarge = h(
    "p",
    { class: "notice warning" },
    "This scene is too large for a link. Save it as a file, and send that.",
  );
  const isLocal =
    location.protocol === "file:" || ["localhost", "127.0.0.1"].includes(location.hostname);
  const local = h(
    "p",
    { class: "hint", hidden: !isLocal },
    "This page is on your own computer. Others can add the part from # on to the address of their copy.",
  );
  const links = h("div", {}, link.element, embed.element, local);
  const element = dialog(
    "Share",
    links,
    tooLarge,
    h("h3", {}, "Scene"),
    h(
      "div",
      { class: "actions" },
      action("Save the scene", () => save("scene.json", new Blob([toFile(session.scene.value)]))),
      filePicker("Open a scene or a mesh…", app.openFiles),
    ),
    h("h3", {}, "Results"),
    h(
      "div",
      { class: "actions" },
      action("Energy history (CSV)", () =>
        save(
          "energy.csv",
          new Blob([historyCsv(running().history.measurements, runners(session.scene.value))]),
        ),
      ),
      action("Field (PNG)", () => savePicture("field.png", figures.fields())),
      action("Plots (PNG)", () => savePicture("plots.png", figures.plots())),
      action("Fields (VTU)", async () => save("fields.vtu", await running().solver.call("vtu"))),
      action("Record a video", () => {
        recorder.start();
        element.close();
      }),
    ),
    status,
  );

  return async () => {
    const [plain, embedded] = await Promise.all([
      toLink(session.scene.value),
      toLink(session.scene.value, { embed: true }),
    ]);
    const page = location.href.split("#")[0];
    [links.hidden, tooLarge.hidden] = [!plain, !!plain];
    embed.element.hidden = !embedded;
    link.input.value = `${page}${plain}`;
    const frame = {
      src: `${page}${embedded}`,
      title: "Hodge wave",
      width: 900,
      height: 460,
      style: "border: 0",
    };
    // In a document without a window, so that the frame loads nothing.
    const iframe = document.implementation.createHTMLDocument().createElement("iframe");
    for (const [name, value] of Object.entries(frame)) iframe.setAttribute(name, String(value));
    embed.input.value = iframe.outerHTML;
    setText(status, "");
    element.showModal();
  };
}
