// Runs studies in a worker of their own, with progress and cancel, and shows their results.

import { effect, signal } from "@preact/signals-core";
import { Cancelled, Refused, Solver } from "../../solver/client.ts";
import type { Complaint } from "../../solver/protocol.ts";
import { button, h, notice, setChildren, setText } from "../../ui/dom.ts";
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
  /** Further buttons. */
  actions?: HTMLElement[];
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
  readonly #progress = h("progress", { "aria-label": "Progress" });
  readonly #notices = h("div", { role: "alert" });
  /** That of the latest start. */
  #solver: Solver | undefined;

  constructor(options: BenchOptions) {
    this.#options = options;
    const start = button(options.verb, () => this.start(), { class: "primary" });
    const saveCsv = button("Save CSV", () => save("convergence", "csv", studiesCsv(this.#results)));
    const savePng = button("Save PNG", async () => {
      try {
        const figures = await Promise.all(this.#tables.value.map((table) => table.printed()));
        await savePicture("convergence", { columns: [figures.flat()] });
      } catch (error) {
        setChildren(
          this.#notices,
          notice("error", `The picture was not saved: ${messageOf(error)}`),
        );
      }
    });
    const cancel = button("Cancel", () => this.cancel());
    const status = h("span", { role: "status" });
    const bar = h("div", { class: "actions" });
    bar.append(start, saveCsv, savePng, ...(options.actions ?? []), this.#progress, cancel, status);
    const tables = h("div");
    this.element = h("div", {}, bar, this.#notices, tables);

    effect(() => {
      const elements = this.#tables.value.map((table) => table.element);
      setChildren(tables, elements.length > 0 ? options.caveat : undefined, ...elements);
    });
    effect(() => {
      const isBusy = this.#status.value === "computing";
      const hasResults = this.#results.some(({ rows }) => rows.length > 0);
      setText(status, STATUS[this.#status.value]);
      this.#progress.hidden = !isBusy;
      cancel.hidden = !isBusy;
      saveCsv.disabled = isBusy || !hasResults;
      savePng.disabled = isBusy || !hasResults;
    });
  }

  get hasStarted(): boolean {
    return this.#status.value !== "idle";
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
    setChildren(this.#notices);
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
    const study = error instanceof Refused ? this.#results[0]?.study : undefined;
    const message = study ? inStudyWords(messageOf(error), subjectOf(study)) : messageOf(error);
    setChildren(this.#notices, notice("error", message));
    // An empty table would seem to be still computing.
    if (this.#results.every(({ rows }) => rows.length === 0)) this.#replaceTables([]);
    if (error instanceof Refused) this.#options.refused?.(error.complaint);
  }
}
