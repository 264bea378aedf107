// One study on show: its table, and its errors on logarithmic axes.

import type { Errors } from "../../../pkg/hodge_wave.js";
import type { Chart, Curve } from "../../ui/chart.ts";
import { type Child, h, setChildren } from "../../ui/dom.ts";
import { Plot } from "../../ui/plot.ts";
import { figure, powerOfTen } from "../../ui/text.ts";
import { type Norm, normName, order, type Study } from "./study.ts";

const PENS: Record<Norm, { colour: string; dash: number[] }> = {
  sigma: { colour: "sigma", dash: [] },
  d_sigma: { colour: "sigma", dash: [3, 1.5] },
  mu: { colour: "mu", dash: [6, 1] },
  d_mu: { colour: "mu", dash: [1, 1] },
  omega: { colour: "omega", dash: [4, 1, 1, 1] },
  energy_norm: { colour: "work", dash: [2, 2] },
};

function label({ varies }: Study, value: number): string {
  return varies === "h" ? `1/${Math.round(1 / value)}` : figure(value, 6);
}

export class StudyTable {
  readonly element: HTMLElement;
  readonly errors: Errors[] = [];
  readonly #body = h("tbody");
  readonly plot = new Plot("errors");

  constructor(readonly study: Study) {
    const { title, varies, norms, why } = study;
    const heads = [varies, ...norms.map((norm) => normName(norm, study))];
    const head = h(
      "thead",
      {},
      h("tr", {}, ...heads.map((text) => h("th", { scope: "col" }, text))),
    );
    const table = h("table", { "aria-label": title }, head, this.#body);
    const scroller = h(
      "div",
      { class: "scroller", tabindex: 0, role: "group", "aria-label": title },
      table,
    );
    const left = h("div", {}, h("h3", {}, title), scroller, why && h("p", { class: "hint" }, why));
    this.element = h("article", {}, left, this.plot.element);
    this.show();
  }

  show(): void {
    const { study, errors } = this;
    const { runs, norms, printed, varies } = study;
    const cell = (ours: string | undefined, beside: Child) =>
      h("td", {}, h("span", {}, ours ?? "…"), beside && h("small", {}, beside));
    const paper = (row: number, column: number) => printed && `paper ${printed[row]?.[column]}`;
    const rows = runs.map(({ value }, row) => {
      const cells = norms.map((norm, column) => {
        const slope = order(study, errors, norm, row - 1, row);
        const beside = paper(row, column) ?? (slope !== undefined && `order ${slope.toFixed(2)}`);
        return cell(errors[row]?.[norm]?.toExponential(4), beside);
      });
      return h("tr", {}, h("th", { scope: "row" }, label(study, value)), ...cells);
    });
    const orders = norms.map((norm, column) =>
      cell(order(study, errors, norm, 0, runs.length - 1)?.toFixed(3), paper(runs.length, column)),
    );
    const overall = h("tr", {}, h("th", { scope: "row" }, "order"), ...orders);
    setChildren(this.#body, ...rows, varies !== "T" && overall);
    this.plot.show(varies !== "T" && errors.length > 0 ? chart(study, errors) : undefined);
  }
}

function chart(study: Study, errors: Errors[]): Chart | undefined {
  // An axis must ascend, and the runs get finer.
  const places = study.runs.map((_, run) => run).reverse();
  const xs = places.map((run) => Math.log10(study.runs[run]?.value ?? 1));
  const log = (error: number | undefined) => (error ? Math.log10(error) : undefined);
  const curves: Curve[] = study.norms.map((norm) => ({
    pen: { label: normName(norm, study), ...PENS[norm], width: 2, dots: true },
    values: places.map((run) => log(errors[run]?.[norm])),
  }));
  const all = () => curves.flatMap(({ values }) => values.filter((value) => value !== undefined));
  if (all().length === 0) return undefined;

  // A reference line runs under the lowest curve of each whole order.
  const [left = 0, right = 0] = [xs[0], xs.at(-1)];
  const anchors = new Map<number, number>();
  for (const norm of study.norms) {
    const slope = Math.round(order(study, errors, norm, errors.length - 2, errors.length - 1) ?? 0);
    const anchor = (log(errors[0]?.[norm]) ?? 0) - 0.35;
    if (slope > 0) anchors.set(slope, Math.min(anchor, anchors.get(slope) ?? anchor));
  }
  for (const [i, [slope, anchor]] of [...anchors].sort(([a], [b]) => a - b).entries()) {
    const pen = { label: `slope ${slope}`, colour: "muted", width: 1, dash: i ? [8 / i, 3] : [] };
    curves.push({ pen, values: xs.map((x) => anchor + slope * (x - right)) });
  }
  const [low, high] = [Math.floor(Math.min(...all())), Math.floor(Math.max(...all())) + 1];
  const stride = Math.ceil((high - low) / 6);
  const ticks = Array.from(
    { length: Math.floor((high - low) / stride) + 1 },
    (_, i) => high - i * stride,
  );
  const title = `Error against ${study.varies}`;
  return {
    title,
    description: `${title} on logarithmic axes. The table gives the same figures.`,
    curves,
    x: {
      name: study.varies,
      values: xs,
      range: [left - 0.06, right + 0.06],
      ticks: xs,
      label: (x) => (study.varies === "h" ? label(study, 10 ** x) : figure(10 ** x, 2)),
    },
    y: { range: [low, high], ticks: ticks.reverse(), label: powerOfTen },
  };
}
