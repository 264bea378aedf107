// Runs studies in a worker of their own, with progress and cancel, and shows their results.

import { effect, signal } from "@preact/signals-core";
import { Cancelled, Refused, Solver } from "../../solver/client.ts";
import type { Complaint } from "../../solver/protocol.ts";
import { button, h, notice, setChildren, setText } from "../../ui/dom.ts";
import { printedChart } from "../../ui/plot.ts";
import { save, savePicture } from "../../ui/save.ts";
import { messageOf } from "../../ui/text.ts";
import { errorsChart } from "./chart.ts";
import { studiesCsv } from "./csv.ts";
import type { Results, Study, StudyRun } from "./study.ts";
import { StudyTable } from "./table.ts";

interface BenchOptions {
  /** The label of the button that starts them. */
  verb: string;
  /** It may throw an Error that says what is wrong. */
  studies(): Study[];
  refused?(complaint: Complaint): void;
}

const STATUS = {
  idle: "",
  computing: "Computing…",
  done: "Computed in this browser just now.",
  cancelled: "Cancelled.",
  failed: "Stopped.",
};

/** Setting a run up and measuring its errors cost about as much as so many steps. */
const OVERHEAD_STEPS = 100;

/** In steps of one cell, roughly. */
function costOf({ setup, steps }: StudyRun): number {
  return setup.mesh.n ** 2 * (steps + OVERHEAD_STEPS);
}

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
      const charts = this.#results.flatMap((results) => errorsChart(results) ?? []);
      await savePicture("convergence", [await Promise.all(charts.map(printedChart))]);
    });
    const cancel = button("Cancel", () => this.cancel());
    const status = h("span", { role: "status" });
    const bar = h("div", { class: "actions" });
    bar.append(start, saveCsv, savePng, this.#progress, cancel, status);
    const tables = h("div");
    this.element = h("div", {}, bar, this.#notices, tables);

    effect(() => setChildren(tables, ...this.#tables.value.map((table) => table.element)));
    effect(() => {
      const isBusy = this.#status.value === "computing";
      const hasResults = this.#results.some(({ errors }) => errors.length > 0);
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
    for (const table of this.#tables.value) table.destroy();
    const tables = studies.map((study) => new StudyTable(study));
    this.#tables.value = tables;

    let totalCost = 0;
    for (const run of studies.flatMap(({ runs }) => runs)) totalCost += costOf(run);
    this.#progress.max = totalCost;

    let costDone = 0;
    for (const table of tables) {
      for (const run of table.results.study.runs) {
        const answer = solver.call("errorsAfter", run.setup, run.steps);
        const stopFollowing = solver.share.subscribe((share) => {
          this.#progress.value = costDone + share * costOf(run);
        });
        const { errors, warnings } = await answer.finally(stopFollowing);
        costDone += costOf(run);
        table.add(errors);
        setChildren(this.#notices, ...warnings.map((text) => notice("warning", text)));
      }
    }
  }

  #report(error: unknown): void {
    if (error instanceof Cancelled) {
      this.#status.value = "cancelled";
      return;
    }
    this.#status.value = "failed";
    this.#notices.append(notice("error", messageOf(error)));
    if (error instanceof Refused) this.#options.refused?.(error.complaint);
  }
}
