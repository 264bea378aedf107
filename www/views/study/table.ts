// One study on show: its table and its plot, which fill as its runs end.

import { effect, signal } from "@preact/signals-core";
import type { Errors } from "../../solver/protocol.ts";
import { h, hint, setChildren } from "../../ui/dom.ts";
import { Plot } from "../../ui/plot.ts";
import { errorsChart } from "./chart.ts";
import { normName, order, type Results, type Study, valueText } from "./study.ts";

const VALUE_DIGITS = 6;

export class StudyTable {
  readonly element: HTMLElement;
  readonly #study: Study;
  readonly #errors = signal<Errors[]>([]);
  readonly #plot = new Plot("errors");
  readonly #stopShowing: () => void;

  constructor(study: Study) {
    this.#study = study;
    const { title, varies, norms, k, printed } = study;
    const names = [varies, ...norms.map((norm) => normName(norm, k))];
    const heads = names.map((name) => h("th", { scope: "col" }, name));
    const body = h("tbody");
    const table = h("table", { "aria-label": title }, h("thead", {}, h("tr", {}, ...heads)), body);
    const scrolls = { class: "scroller", tabindex: 0, role: "group", "aria-label": title };
    const left = h("div", {}, h("h3", {}, title), h("div", scrolls, table));
    if (printed) left.append(hint(printed.why));
    this.element = h("article", {}, left, this.#plot.element);

    // The plot reads the theme, so this follows that too.
    this.#stopShowing = effect(() => {
      setChildren(body, ...rowsOf(this.results));
      this.#plot.show(errorsChart(this.results));
    });
  }

  get results(): Results {
    return { study: this.#study, errors: this.#errors.value };
  }

  /** Enters the errors of the next run. */
  add(errors: Errors): void {
    this.#errors.value = [...this.#errors.value, errors];
  }

  destroy(): void {
    this.#stopShowing();
    this.#plot.destroy();
  }
}

function rowsOf(results: Results): HTMLElement[] {
  const { study } = results;
  const rows = study.runs.map(({ value }, run) => {
    return row(valueText(study, value, VALUE_DIGITS), errorCells(results, run));
  });
  if (study.varies !== "T") rows.push(row("order", orderCells(results)));
  return rows;
}

/** Under each error stands the paper's, or else the order from the run before. */
function errorCells(results: Results, run: number): HTMLElement[] {
  const { norms, printed } = results.study;
  return norms.map((norm, column) => {
    const ours = results.errors[run]?.[norm]?.toExponential(4);
    if (printed) return cell(ours, `paper ${printed.errors[run]?.[column]}`);
    const slope = order(results, norm, run - 1, run);
    if (slope === undefined) return cell(ours);
    return cell(ours, `order ${slope.toFixed(2)}`);
  });
}

/** From the first run to the last. */
function orderCells(results: Results): HTMLElement[] {
  const { norms, runs, printed } = results.study;
  return norms.map((norm, column) => {
    const ours = order(results, norm, 0, runs.length - 1)?.toFixed(3);
    return printed?.orders ? cell(ours, `paper ${printed.orders[column]}`) : cell(ours);
  });
}

function row(head: string, cells: HTMLElement[]): HTMLElement {
  return h("tr", {}, h("th", { scope: "row" }, head), ...cells);
}

function cell(ours: string | undefined, below?: string): HTMLElement {
  const element = h("td", {}, h("span", {}, ours ?? "…"));
  if (below) element.append(h("small", {}, below));
  return element;
}
