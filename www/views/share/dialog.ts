// The ways to take a scene or its results away.

import type { Run, Session } from "../../run/session.ts";
import { toFile } from "../../scene/file.ts";
import { runners } from "../../scene/race.ts";
import { dialog } from "../../ui/dialog.ts";
import { h } from "../../ui/dom.ts";
import { type FileHandler, filePicker } from "../../ui/files.ts";
import { save, savePicture } from "../../ui/save.ts";
import { Actions } from "./actions.ts";
import { fieldColumns, type PageFigures } from "./figures.ts";
import { historyCsv } from "./history-csv.ts";
import { Links } from "./links.ts";
import type { Recorder } from "./video.ts";

interface ShareParts {
  session: Pick<Session, "scene" | "run">;
  figures: PageFigures;
  recorder: Recorder;
  openFiles: FileHandler;
}

/** Gives the function that opens the dialog. */
export function shareDialog({ session, figures, recorder, openFiles }: ShareParts): () => void {
  const actions = new Actions();
  const links = new Links(actions);

  function currentRun(): Run {
    if (!session.run.value) throw new Error("no scene is running yet");
    return session.run.value;
  }
  function saveScene(): void {
    save("scene", "json", toFile(session.scene.value));
  }
  function saveHistory(): void {
    const { measurements } = currentRun().history;
    save("energy", "csv", historyCsv(measurements, runners(session.scene.value)));
  }
  async function saveVtu(): Promise<void> {
    save("fields", "vtu", await currentRun().solver.call("vtu"));
  }
  async function saveFields(): Promise<void> {
    await savePicture("field", fieldColumns(await figures.fields.printed()));
  }
  async function savePlots(): Promise<void> {
    await savePicture("plots", [await figures.plots.printed()]);
  }
  function record(): void {
    recorder.start();
    element.close();
  }

  const sceneActions = h(
    "div",
    { class: "actions" },
    actions.button("Save the scene", saveScene),
    filePicker("Open a scene or a mesh…", openFiles),
  );
  const resultActions = h(
    "div",
    { class: "actions" },
    actions.button("Energy history (CSV)", saveHistory),
    actions.button("Field (PNG)", saveFields),
    actions.button("Plots (PNG)", savePlots),
    actions.button("Fields (VTU)", saveVtu),
    actions.button("Record a video", record),
  );
  const element = dialog(
    "Share",
    links.element,
    h("h3", {}, "Scene"),
    sceneActions,
    h("h3", {}, "Results"),
    resultActions,
    actions.status,
  );

  return async () => {
    await links.show(session.scene.value);
    actions.say("");
    element.showModal();
  };
}
