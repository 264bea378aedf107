// The convergence dialog: the paper's tables, and a study of one's own.

import { effect, signal } from "@preact/signals-core";
import { choiceOf, named, segments } from "../../ui/controls.ts";
import { dialog } from "../../ui/dialog.ts";
import { h, hint } from "../../ui/dom.ts";
import { Bench } from "./bench.ts";
import { StudyForm } from "./form.ts";
import { PAPER_TABLES } from "./paper.ts";

const PAGES = { paper: "The paper’s tables", own: "Your own study" };
const HELP =
  "L2 errors against the exact solution. The last row is the order from the first run to the last.";

/** Gives the function that opens the dialog. */
export function convergenceDialog(): () => void {
  const paper = new Bench({ verb: "Recompute", studies: () => PAPER_TABLES });
  const form = new StudyForm();
  const own = new Bench({
    verb: "Run",
    studies: () => [form.read()],
    refused: (complaint) => form.mark(complaint),
  });
  const paperPage = h("div", {}, paper.element);
  const ownPage = h("div", {}, form.element, own.element);

  const page = signal<keyof typeof PAGES>("paper");
  effect(() => {
    paperPage.hidden = page.value !== "paper";
    ownPage.hidden = page.value !== "own";
  });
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
