// One study on show: its table, its plot and its remarks, which fill as its runs end.

import { effect, signal } from "@preact/signals-core";
import { kindOf } from "../../scene/kinds.ts";
import { inPageWords } from "../../scene/wording.ts";
import { h, hint, notice, setChildren } from "../../ui/dom.ts";
import { Plot } from "../../ui/plot.ts";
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
  valueText,
} from "./study.ts";
import { expectedOrder, remarksOn } from "./theory.ts";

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
    const { title, varies, hides, norms, setup, printed } = study;
    const quantities = hides ? [varies, hides] : [varies];
    const names = [...quantities, ...norms.map((norm) => normName(norm, kindOf(setup)))];
    const heads = names.map((name) => h("th", { scope: "col" }, name));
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
      const hints = printed ? [printed.why] : remarksOn(results);
      setChildren(body, ...tableRows(results));
      setChildren(remarks, ...warnings, ...hints.map((text) => hint(text)));
      this.#plot.show(errorsChart(results));
    });
  }

  get results(): Results {
    return { study: this.#study, rows: this.#rows.value };
  }

  add(row: Row): void {
    this.#rows.value = [...this.#rows.value, row];
  }

  destroy(): void {
    this.#stopShowing();
    this.#plot.destroy();
  }
}

/** Of warnings that differ only in their figures, that of the finest run. */
function warningsOf({ study, rows }: Results): string[] {
  const byKind = new Map<string, string>();
  for (const text of rows.flatMap(({ warnings }) => warnings)) {
    const kind = text.replace(/(?<=[ (])-?\d[\d.e+-]*/g, "");
    byKind.set(kind, inPageWords(text, kindOf(study.setup)));
  }
  return [...byKind.values()];
}

function tableRows(results: Results): HTMLElement[] {
  const { study, rows } = results;
  const { varies, hides, norms, printed } = study;
  const elements = study.runs.map((planned, row) => {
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
  if (varies === "T") return elements;

  const isDone = rows.length === study.runs.length;
  const measured = norms.map((norm, column) => {
    const slope = overallOrder(results, norm)?.toFixed(3) ?? "none";
    const ofPaper = printed?.orders && `paper ${printed.orders[column]}`;
    return cell(isDone ? withMinus(slope) : NOT_YET, ofPaper);
  });
  const expected = norms.map((norm) => cell(String(expectedOrder(study, norm))));
  const headSpan = hides ? 2 : 1;
  return [
    ...elements,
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

function tableRow(head: string, cells: HTMLElement[], headSpan = 1): HTMLElement {
  return h("tr", {}, h("th", { scope: "row", colspan: headSpan }, head), ...cells);
}

function cell(ours: string, below?: string): HTMLElement {
  const element = h("td", {}, h("span", {}, ours));
  if (below) element.append(h("small", {}, below));
  return element;
}
