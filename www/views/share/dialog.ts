// The ways to take a scene or its results away.

import type { App } from "../../run/app.ts";
import { sceneKey } from "../../run/drafts.ts";
import type { Run } from "../../run/session.ts";
import { toFile } from "../../scene/file.ts";
import { runners } from "../../scene/race.ts";
import { strandedSliders } from "../../scene/stored/card.ts";
import { dialog } from "../../ui/dialog.ts";
import { h, notice, setChildren } from "../../ui/dom.ts";
import { filePicker } from "../../ui/files.ts";
import { save, savePicture } from "../../ui/save.ts";
import { Actions } from "./actions.ts";
import { fieldSheet, type PageFigures } from "./figures.ts";
import { historyCsv } from "./history-csv.ts";
import { linkBoxes } from "./links.ts";

const HAS_DRAFTS =
  "Settings has formulas that are not in use. Links and saved scenes leave them out.";

/** Gives the function that opens the dialog. */
export function shareDialog(
  app: App,
  figures: PageFigures,
  startRecording: () => void,
): () => void {
  const { session, openFiles } = app;
  const omission = h("div");
  const actions = new Actions();
  const links = linkBoxes(actions);

  function currentRun(): Run {
    if (!session.run.value) throw new Error("no scene is running yet");
    return session.run.value;
  }
  const sceneActions = [
    actions.button("Save the scene", () => save("scene", "json", toFile(session.scene.value))),
    filePicker("Open a scene, a course or a mesh…", openFiles),
  ];
  const resultActions = [
    actions.button("Energy history (CSV)", () => {
      const { measurements } = currentRun().history;
      save("energy", "csv", historyCsv(measurements, runners(session.scene.value)));
    }),
    actions.button("Field (PNG)", async () => {
      await savePicture("field", fieldSheet(await figures.fields.printed()));
    }),
    actions.button("Plots (PNG)", async () => {
      await savePicture("plots", { columns: [await figures.plots.printed()] });
    }),
    actions.button("Fields (VTU)", async () => {
      save("fields", "vtu", await currentRun().solver.call("vtu"));
    }),
    actions.button("Record a video", () => {
      startRecording();
      element.close();
    }),
  ];
  const element = dialog(
    "Share",
    omission,
    links.element,
    h("h3", {}, "Scene"),
    h("div", { class: "actions" }, ...sceneActions),
    h("h3", {}, "Results"),
    h("div", { class: "actions" }, ...resultActions),
    actions.status,
  );

  function showOmission(): void {
    const text = element.open ? whatIsLeftOut(app) : undefined;
    setChildren(omission, text !== undefined && notice("warning", text));
  }
  // The refusal of the last edit may arrive just after the dialog has opened.
  session.refusal.subscribe(showOmission);

  return async () => {
    await links.show(session.scene.value);
    actions.say("");
    element.showModal();
    showOmission();
  };
}

function whatIsLeftOut({ session, drafts }: App): string | undefined {
  const refusal = session.refusal.value;
  if (refusal) return `A change was refused, and is left out. ${refusal.message}.`;
  const [stranded] = strandedSliders(session.scene.value);
  if (stranded)
    return `The slider for ${stranded} is left out, since that is no longer a defined number.`;
  return drafts.hasAny(sceneKey(session.scene.value)) ? HAS_DRAFTS : undefined;
}
