// Runs studies in a worker of their own, with progress and cancel, and shows their results.

import { signal } from "@preact/signals-core";
import { Cancelled, Refused, Solver } from "../../solver/client.ts";
import type { Complaint } from "../../solver/protocol.ts";
import { button, h, notice } from "../../ui/dom.ts";
import { save, savePicture } from "../../ui/save.ts";
import { messageOf } from "../../ui/text.ts";
import { studiesCsv } from "./csv.ts";
import { type Computer, rowsOf } from "./settle.ts";
import { type Results, type Study, subjectOf } from "./study.ts";
import { StudyTable } from "./table.ts";
import { inStudyWords } from "./wording.ts";

interface BenchOptions {
  /** The label of the button that starts them. */
  verb: string;
  /** It may throw an Error that says what is wrong. */
  studies(): Study[];
  refused?(complaint: Complaint): void;
  /** Shows above the tables, while there are any. */
  caveat?: HTMLElement;
  /** A further button. */
  action?: HTMLElement;
}

const STATUS = {
  idle: "",
  computing: "Computing…",
  done: "Computed in this browser just now.",
  cancelled: "Cancelled.",
  failed: "Stopped.",
};

export class Bench {
  readonly element: HTMLElement;
  readonly #options: BenchOptions;
  readonly #status = signal<keyof typeof STATUS>("idle");
  readonly #tables = signal<StudyTable[]>([]);
  readonly #progress = h("progress", { "aria-label": "Progress", hidden: () => !this.#isBusy });
  readonly #error = signal("");
  /** That of the latest start. */
  #solver: Solver | undefined;

  constructor(options: BenchOptions) {
    this.#options = options;
    const disabled = () => this.#isBusy || this.#results.every(({ rows }) => rows.length === 0);
    const bar = h(
      "div",
      { class: "actions" },
      button(options.verb, () => this.start(), { class: "primary" }),
      button("Save CSV", () => save("convergence", "csv", studiesCsv(this.#results)), { disabled }),
      button("Save PNG", () => this.#savePng(), { disabled }),
      options.action,
      this.#progress,
      button("Cancel", () => this.cancel(), { hidden: () => !this.#isBusy }),
      h("span", { role: "status" }, () => STATUS[this.#status.value]),
    );
    const error = () => this.#error.value !== "" && notice("error", this.#error.value);
    const caveat = () => this.#tables.value.length > 0 && options.caveat;
    const tables = h("div", {}, caveat, () => this.#tables.value.map((table) => table.element));
    this.element = h("div", {}, bar, h("div", { role: "alert" }, error), tables);
  }

  get hasStarted(): boolean {
    return this.#status.value !== "idle";
  }

  get #isBusy(): boolean {
    return this.#status.value === "computing";
  }

  get #results(): Results[] {
    return this.#tables.value.map((table) => table.results);
  }

  cancel(): void {
    this.#solver?.stop();
  }

  async start(): Promise<void> {
    this.cancel();
    const solver = new Solver();
    this.#solver = solver;
    this.#status.value = "computing";
    this.#progress.value = 0;
    this.#error.value = "";
    try {
      await this.#compute(solver, this.#options.studies());
      this.#status.value = "done";
    } catch (error) {
      // After a newer start, the status is that one's.
      if (solver === this.#solver) this.#report(error);
    } finally {
      solver.stop();
    }
  }

  async #compute(solver: Solver, studies: Study[]): Promise<void> {
    const tables = studies.map((study) => new StudyTable(study));
    this.#replaceTables(tables);

    this.#progress.max = studies.flatMap(({ runs }) => runs).length;
    let rowsDone = 0;
    let runsOfRow = 0;
    const computer: Computer = {
      stabilityLimit: (run) => solver.call("stabilityLimit", run),
      isRefusal: (error) => error instanceof Refused,
      errorsAfter: (run) => {
        // How many runs a row takes is not known, so each fills half of what is left.
        const left = 2 ** -runsOfRow;
        runsOfRow += 1;
        const answer = solver.call("errorsAfter", run);
        const stopFollowing = solver.share.subscribe((share) => {
          this.#progress.value = rowsDone + 1 - left + (share * left) / 2;
        });
        return answer.finally(stopFollowing);
      },
    };
    for (const table of tables) {
      for await (const row of rowsOf(table.results.study, computer)) {
        table.add(row);
        rowsDone += 1;
        runsOfRow = 0;
      }
    }
  }

  async #savePng(): Promise<void> {
    try {
      const figures = await Promise.all(this.#tables.value.map((table) => table.printed()));
      await savePicture("convergence", { columns: [figures.flat()] });
    } catch (error) {
      this.#error.value = `The picture was not saved: ${messageOf(error)}`;
    }
  }

  #replaceTables(tables: StudyTable[]): void {
    for (const table of this.#tables.value) table.destroy();
    this.#tables.value = tables;
  }

  #report(error: unknown): void {
    if (error instanceof Cancelled) {
      this.#status.value = "cancelled";
      return;
    }
    this.#status.value = "failed";
    // Only the solver's own messages are in other words than the dialog's.
    const study = this.#results[0]?.study;
    const isOfSolver = error instanceof Refused && study;
    this.#error.value = isOfSolver
      ? inStudyWords(error.complaint, subjectOf(study))
      : messageOf(error);
    // An empty table would seem to be still computing.
    if (this.#results.every(({ rows }) => rows.length === 0)) this.#replaceTables([]);
    if (error instanceof Refused) this.#options.refused?.(error.complaint);
  }
}
