// The convergence dialog: the paper's tables, and a study of one's own.

import { signal } from "@preact/signals-core";
import * as v from "valibot";
import type { Library } from "../../run/library.ts";
import { findLesson } from "../../scene/lessons.ts";
import { areAlike } from "../../scene/setup.ts";
import { choiceOf, named, segments } from "../../ui/controls.ts";
import { dialog } from "../../ui/dialog.ts";
import { button, h, hint, notice } from "../../ui/dom.ts";
import { keysOf } from "../../ui/records.ts";
import { keptSignal } from "../../ui/storage.ts";
import { Bench } from "./bench.ts";
import { Choices, type StudySession } from "./choices.ts";
import { StudyForm } from "./form.ts";
import { PAPER_TABLES } from "./paper.ts";
import type { Study } from "./study.ts";

const PAGES = { paper: "The paper’s tables", own: "Your own study" };
/** The lesson that has the paper's one figure: E and H against time. */
const PAPER_FIGURE = "huge-step";
const HELP = "L2 errors, and the orders at which they fall.";
const OUTDATED = "Your choices have changed since this table was computed. Press Run to update it.";

/** Gives the function that opens the dialog. */
export function convergenceDialog(session: StudySession, library: Library): () => void {
  const toFigure = button("Open the paper’s figure", () => {
    element.close();
    const lesson = findLesson(PAPER_FIGURE);
    if (lesson) library.open(library.sceneFor(lesson));
  });
  const paper = new Bench({ verb: "Recompute", studies: () => PAPER_TABLES, action: toFigure });
  const choices = new Choices(session);
  const form = new StudyForm(choices);
  const shown = signal<Study | undefined>(undefined);
  const isCurrent = () => shown.value === undefined || fits(shown.value, choices);
  const own = new Bench({
    verb: "Run",
    studies() {
      form.fillEmptyBoxes();
      const study = choices.study();
      shown.value = study;
      return [study];
    },
    refused: (complaint) => form.mark(complaint),
    caveat: h("div", { hidden: isCurrent }, notice("warning", OUTDATED)),
  });

  const page = keptSignal("study-page", v.picklist(keysOf(PAGES)), "paper");
  const paperPage = h("div", { hidden: () => page.value !== "paper" }, paper.element);
  const ownPage = h("div", { hidden: () => page.value !== "own" }, form.element, own.element);
  const pageChoice = choiceOf(segments, "Study", named(PAGES), page);
  const top = h("div", { class: "actions" }, pageChoice, hint(HELP));
  const element = dialog("Convergence", top, paperPage, ownPage);
  element.addEventListener("close", () => {
    paper.cancel();
    own.cancel();
  });
  return () => {
    element.showModal();
    if (!paper.hasStarted) paper.start();
  };
}

/** Whether the choices would give this study again. */
function fits(study: Study, choices: Choices): boolean {
  try {
    return areAlike(choices.study(), study);
  } catch {
    // They give no study at all.
    return false;
  }
}
