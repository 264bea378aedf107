// One study on show: its table, its plot and its remarks, which fill as its runs end.

import { effect, signal } from "@preact/signals-core";
import { kindOf } from "../../scene/physics/kinds.ts";
import type { Figure } from "../../ui/chart.ts";
import { h, hint, notice, setChildren } from "../../ui/dom.ts";
import { Plot, printedChart } from "../../ui/plot.ts";
import { type Cell, printedTable } from "../../ui/printed-table.ts";
import { withMinus } from "../../ui/text.ts";
import { errorsChart } from "./chart.ts";
import {
  type Norm,
  normName,
  order,
  overallOrder,
  type Results,
  type Row,
  type Study,
  sizeOf,
  subjectOf,
  valueText,
} from "./study.ts";
import { expectedOrder, remarksOn } from "./theory.ts";
import { inStudyWords } from "./wording.ts";

const VALUE_DIGITS = 4;
const NOT_YET = "…";

export class StudyTable {
  readonly element: HTMLElement;
  readonly #study: Study;
  readonly #rows = signal<Row[]>([]);
  readonly #plot = new Plot("errors");
  readonly #stopShowing: () => void;

  constructor(study: Study) {
    this.#study = study;
    const { title } = study;
    const heads = columnNames(study).map((name) => h("th", { scope: "col" }, name));
    const body = h("tbody");
    const table = h("table", { "aria-label": title }, h("thead", {}, h("tr", {}, ...heads)), body);
    const scrolls = { class: "scroller", tabindex: 0, role: "group", "aria-label": title };
    const remarks = h("div", { class: "remarks" });
    const left = h("div", {}, h("h3", {}, title), h("div", scrolls, table), remarks);
    this.element = h("article", {}, left, this.#plot.element);

    // The plot reads the theme, so this follows that too.
    this.#stopShowing = effect(() => {
      const { results } = this;
      const warnings = warningsOf(results).map((text) => notice("warning", text));
      setChildren(body, ...tableRows(results).map(rowElement));
      setChildren(remarks, ...warnings, ...hintsOn(results).map((text) => hint(text)));
      this.#plot.show(errorsChart(results));
    });
  }

  get results(): Results {
    return { study: this.#study, rows: this.#rows.value };
  }

  add(row: Row): void {
    this.#rows.value = [...this.#rows.value, row];
  }

  /** The table and its plot, drawn afresh for a slide or a paper. */
  async printed(): Promise<Figure[]> {
    const { results } = this;
    const heads = columnNames(this.#study).map((text) => ({ text }));
    const table = {
      ...printedTable([heads, ...tableRows(results)]),
      title: this.#study.title,
      caption: [...warningsOf(results), ...hintsOn(results)],
    };
    const chart = errorsChart(results);
    return chart ? [table, await printedChart(chart)] : [table];
  }

  destroy(): void {
    this.#stopShowing();
    this.#plot.destroy();
  }
}

function columnNames({ varies, hides, norms, setup }: Study): string[] {
  const quantities = hides ? [varies, hides] : [varies];
  return [...quantities, ...norms.map((norm) => normName(norm, kindOf(setup)))];
}

function hintsOn(results: Results): string[] {
  const { printed } = results.study;
  return printed ? [printed.why] : remarksOn(results);
}

/** Of warnings that differ only in their figures, that of the finest run. */
function warningsOf({ study, rows }: Results): string[] {
  const byKind = new Map<string, string>();
  for (const warning of rows.flatMap(({ warnings }) => warnings)) {
    const kind = JSON.stringify([warning.code, warning.field, warning.aside]);
    byKind.set(kind, inStudyWords(warning, subjectOf(study)));
  }
  return [...(study.adjustments ?? []), ...byKind.values()];
}

function tableRows(results: Results): Cell[][] {
  const { study, rows } = results;
  const { varies, hides, norms, printed } = study;
  const ofRuns = study.runs.map((planned, row) => {
    const cells = norms.map((norm, column) => {
      const ours = rows[row]?.errors[norm]?.toExponential(4) ?? NOT_YET;
      if (printed) return cell(ours, `paper ${printed.errors[row]?.[column]}`);
      return cell(ours, verdictOn(results, row, norm));
    });
    const run = rows[row]?.run;
    if (hides) {
      const size = run && valueText(study, hides, sizeOf(study, hides, run), VALUE_DIGITS);
      cells.unshift(cell(size ?? NOT_YET));
    }
    return tableRow(valueText(study, varies, sizeOf(study, varies, planned), VALUE_DIGITS), cells);
  });
  if (varies === "T") return ofRuns;

  const isDone = rows.length === study.runs.length;
  const measured = norms.map((norm, column) => {
    const slope = overallOrder(results, norm)?.toFixed(3) ?? "none";
    const ofPaper = printed?.orders && `paper ${printed.orders[column]}`;
    return cell(isDone ? withMinus(slope) : NOT_YET, ofPaper);
  });
  const expected = norms.map((norm) => cell(String(expectedOrder(study, norm))));
  const headSpan = hides ? 2 : 1;
  return [
    ...ofRuns,
    tableRow("order", measured, headSpan),
    tableRow("expected", expected, headSpan),
  ];
}

/** The order from the row before, or why this error shows none. */
function verdictOn(results: Results, row: number, norm: Norm): string | undefined {
  const flaw = results.rows[row]?.flaws[norm];
  if (flaw === "round-off") return "round-off";
  if (flaw === "unsettled") return `${results.study.hides} may show`;
  const slope = order(results, norm, row - 1, row);
  return slope === undefined ? undefined : `order ${withMinus(slope.toFixed(2))}`;
}

function tableRow(head: string, cells: Cell[], span = 1): Cell[] {
  return [{ text: head, span }, ...cells];
}

function cell(text: string, below?: string): Cell {
  return { text, below };
}

function rowElement([head, ...cells]: Cell[]): HTMLElement {
  const data = cells.map(({ text, below }) => {
    return h("td", {}, h("span", {}, text), below ? h("small", {}, below) : undefined);
  });
  return h("tr", {}, h("th", { scope: "row", colspan: head?.span }, head?.text), ...data);
}
