// Runs studies in a worker of their own, with progress and cancel.

import { shapeOf } from "../../scene/setup.ts";
import { Cancelled, Refused, Solver } from "../../solver/client.ts";
import type { Refusal } from "../../solver/protocol.ts";
import { segments } from "../../ui/choices.ts";
import { dialog } from "../../ui/dialog.ts";
import { button, h, setChildren, setText } from "../../ui/dom.ts";
import { save, savePicture } from "../../ui/save.ts";
import { messageOf } from "../../ui/text.ts";
import { theme } from "../../ui/theme.ts";
import { studiesCsv } from "../share/csv.ts";
import { StudyForm } from "./form.ts";
import { PAPER_TABLES } from "./paper.ts";
import type { Study } from "./study.ts";
import { StudyTable } from "./table.ts";

/** A run's rough cost, where setting up and measuring count as a hundred steps. */
const cost = ({ setup, steps }: Study["runs"][number]) =>
  (shapeOf(setup)?.n ?? 1) ** 2 * (steps + 100);

class Bench {
  readonly element: HTMLElement;
  readonly #progress = h("progress", { "aria-label": "Progress", hidden: true });
  readonly #status = h("span", { role: "status" });
  readonly #cancel = button("Cancel", () => this.cancel(), { hidden: true });
  readonly #warnings = h("div", { role: "alert" });
  readonly #results = h("div");
  readonly #exports: HTMLButtonElement[];
  readonly #studies: () => Study[];
  #tables: StudyTable[] = [];
  #solver: Solver | undefined;
  onFault: (fault: Refusal) => void = () => {};

  constructor(verb: string, studies: () => Study[], ...before: HTMLElement[]) {
    this.#studies = studies;
    const figures = () => this.#tables.flatMap(({ plot }) => plot.figures());
    this.#exports = [
      button("Save CSV", () => save("convergence.csv", new Blob([studiesCsv(this.#tables)])), {
        disabled: true,
      }),
      button("Save PNG", () => savePicture("convergence.png", [figures()]), { disabled: true }),
    ];
    const start = button(verb, () => this.run(), { class: "primary" });
    const bar = h(
      "div",
      { class: "actions" },
      start,
      ...this.#exports,
      this.#progress,
      this.#cancel,
      this.#status,
    );
    this.element = h("div", {}, ...before, bar, this.#warnings, this.#results);
    theme.subscribe(() => {
      for (const table of this.#tables) table.show();
    });
  }

  get hasRun(): boolean {
    return this.#tables.length > 0;
  }

  cancel(): void {
    this.#solver?.stop();
  }

  async run(): Promise<void> {
    this.cancel();
    const solver = new Solver();
    this.#solver = solver;
    setChildren(this.#warnings);
    this.#say("Computing…", true);
    try {
      await this.#compute(solver, this.#studies());
      this.#say("Computed in this browser just now.", false);
    } catch (error) {
      if (solver !== this.#solver) return;
      this.#say(error instanceof Cancelled ? "Cancelled." : "Stopped.", false);
      if (error instanceof Cancelled) return;
      this.#warnings.append(h("p", { class: "notice error" }, messageOf(error)));
      if (error instanceof Refused) this.onFault(error.refusal);
    } finally {
      solver.stop();
    }
  }

  async #compute(solver: Solver, studies: Study[]): Promise<void> {
    for (const { plot } of this.#tables) plot.destroy();
    this.#tables = studies.map((study) => new StudyTable(study));
    setChildren(this.#results, ...this.#tables.map((table) => table.element));
    this.#progress.max = studies
      .flatMap(({ runs }) => runs)
      .reduce((sum, run) => sum + cost(run), 0);
    let done = 0;
    for (const table of this.#tables) {
      for (const run of table.study.runs) {
        const unsubscribe = solver.share.subscribe((share) => {
          this.#progress.value = done + share * cost(run);
        });
        const { errors, warnings } = await solver.call("errorsAfter", run.setup, run.steps);
        unsubscribe();
        done += cost(run);
        table.errors.push(errors);
        table.show();
        setChildren(
          this.#warnings,
          ...warnings.map((text) => h("p", { class: "notice warning" }, text)),
        );
      }
    }
  }

  #say(status: string, isBusy: boolean): void {
    setText(this.#status, status);
    this.#progress.hidden = this.#cancel.hidden = !isBusy;
    this.#progress.value = 0;
    const hasResults = this.#tables.some(({ errors }) => errors.length > 0);
    for (const one of this.#exports) one.disabled = isBusy || !hasResults;
  }
}

/** Gives the function that opens the dialog. */
export function convergenceDialog(): () => void {
  const form = new StudyForm();
  const intro = h(
    "p",
    { class: "hint" },
    "L2 errors against the exact solution. The last row is the order from the first run to the last.",
  );
  const paper = new Bench("Recompute", () => PAPER_TABLES);
  const own = new Bench("Run", () => [form.read()], form.element);
  own.onFault = (fault) => form.boxes[fault.formula?.component ?? -1]?.refuse(fault);
  const show = (page: "paper" | "own") => {
    pages.show(page);
    [paper.element.hidden, own.element.hidden] = [page !== "paper", page !== "own"];
  };
  const pages = segments("Study", show, { paper: "The paper’s tables", own: "Your own study" });
  show("paper");
  const element = dialog(
    "Convergence",
    h("div", { class: "actions" }, pages.element, intro),
    paper.element,
    own.element,
  );
  element.addEventListener("close", () => {
    paper.cancel();
    own.cancel();
  });
  return () => {
    element.showModal();
    if (!paper.hasRun) paper.run();
  };
}
