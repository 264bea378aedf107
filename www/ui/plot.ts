// A titled plot with a legend, on uPlot. It knows nothing of waves.

import UPlot from "uplot";
import "uplot/dist/uPlot.min.css";
import { h, setAttribute, setChildren, setText, svg } from "./dom.ts";
import type { Figure } from "./sheet.ts";
import { figure } from "./text.ts";
import { colour, font, theme } from "./theme.ts";

export interface Pen {
  /** A curve without one is left out of the legend. */
  label?: string;
  /** The name of a colour in the style sheet. */
  colour: string;
  /** In units of the line's width. */
  dash?: number[];
  width?: number;
  /** Fills down to zero, so stacked curves are given from the top one down. */
  fill?: true;
  dots?: true;
}

export interface Curve {
  pen: Pen;
  values: (number | undefined)[];
  /** Stands after the label. */
  reading?: string | undefined;
}

export interface Scale {
  range: [number, number];
  ticks?: number[];
  label?: (value: number) => string;
}

export interface Chart {
  title: string;
  /** Stands to the right of the title. */
  note?: string;
  /** What a screen reader says of the picture. */
  description: string;
  x: Scale & { name: string; values: number[] };
  y: Scale;
  curves: Curve[];
}

export const LINE_WIDTH = 2.5;

/** Labels for an axis that holds decimal logarithms. */
export function powerOfTen(exponent: number): string {
  const raised = [...String(exponent)].map((c) => "⁰¹²³⁴⁵⁶⁷⁸⁹"[Number(c)] ?? "⁻").join("");
  return exponent === 0 ? "1" : `10${raised}`;
}

export class Plot {
  readonly element: HTMLElement;
  readonly #title = h("h2");
  readonly #note = h("span", { class: "note" });
  readonly #legend = h("ul", { class: "legend" });
  readonly #area = h("div", { class: "area", role: "img" });
  readonly #observer = new ResizeObserver(([entry]) => this.#resize(entry?.contentRect));
  #size = { width: 0, height: 0 };
  #readings: (HTMLElement | undefined)[] = [];
  #plot: UPlot | undefined;
  #chart: Chart | undefined;
  /** What uPlot cannot change once it is made. */
  #style = "";

  constructor(name: string, ...controls: HTMLElement[]) {
    const header = h("header", {}, this.#title, this.#note, ...controls);
    this.element = h(
      "div",
      { class: `plot ${name}`, hidden: true },
      header,
      this.#legend,
      this.#area,
    );
    this.#observer.observe(this.#area);
  }

  /** Without a chart the plot is hidden. */
  show(chart: Chart | undefined): void {
    this.#chart = chart;
    if (this.element.hidden !== !chart) this.element.hidden = !chart;
    if (!chart) return;
    const pens = chart.curves.map(({ pen }) => pen);
    const style = JSON.stringify([pens, chart.x.name, theme.value, devicePixelRatio]);
    if (style !== this.#style) this.#restyle(chart, pens);
    this.#style = style;
    setText(this.#title, chart.title);
    setText(this.#note, chart.note ?? "");
    setAttribute(this.#area, "aria-label", chart.description);
    for (const [i, reading] of this.#readings.entries()) {
      if (reading) setText(reading, chart.curves[i]?.reading ?? "");
    }
    this.#plot?.setData([chart.x.values, ...chart.curves.map(({ values }) => values)]);
  }

  /** The plot as it stands, for a picture or a video. */
  figures(): Figure[] {
    if (!this.#chart || !this.#plot) return [];
    const { title, note, curves } = this.#chart;
    return [{ canvas: this.#plot.ctx.canvas, title, note, curves }];
  }

  destroy(): void {
    this.#observer.disconnect();
    this.#plot?.destroy();
  }

  #resize(box: DOMRectReadOnly | undefined): void {
    if (!box?.width) return;
    this.#size = { width: Math.floor(box.width), height: Math.floor(box.height) };
    this.#plot?.setSize(this.#size);
  }

  #restyle(chart: Chart, pens: Pen[]): void {
    this.#readings = pens.map((pen) => (pen.label ? h("b") : undefined));
    const entry = (pen: Pen, i: number) =>
      pen.label && h("li", {}, swatch(pen), pen.label, " ", this.#readings[i]);
    setChildren(this.#legend, ...pens.map(entry).map((item) => item || undefined));

    const scale = (name: "x" | "y") => (this.#chart ?? chart)[name];
    const pixels = Math.round(0.8 * Number.parseFloat(getComputedStyle(document.body).fontSize));
    const axis = (name: "x" | "y"): UPlot.Axis => ({
      font: font(pixels),
      stroke: colour("muted"),
      gap: 4,
      size: name === "x" ? 1.7 * pixels : 4 * pixels,
      space: name === "x" ? 5 * pixels : 2.2 * pixels,
      grid: { show: name === "y", stroke: colour("grid"), width: 1 },
      ticks: { show: name === "x", stroke: colour("edge"), width: 1, size: 4 },
      border: { show: name === "x", stroke: colour("edge"), width: 1 },
      splits: (_plot, _axis, least, most, step) =>
        scale(name).ticks ?? multiples(step, least, most),
      values: (_plot, ticks) => ticks.map((tick) => (scale(name).label ?? plain)(tick)),
      incrs: STEPS,
    });
    const nameTheAxis = ({ ctx, bbox }: UPlot) => {
      ctx.save();
      ctx.font = `italic ${font(pixels * devicePixelRatio)}`;
      [ctx.fillStyle, ctx.textAlign, ctx.textBaseline] = [colour("muted"), "left", "middle"];
      ctx.fillText(
        chart.x.name,
        bbox.left + bbox.width + 5 * devicePixelRatio,
        bbox.top + bbox.height,
      );
      ctx.restore();
    };
    const options: UPlot.Options = {
      ...this.#size,
      padding: [12, 1.6 * pixels, 0, 0],
      // Snapping to whole pixels would put steps into smooth curves.
      pxAlign: false,
      legend: { show: false },
      cursor: { show: false },
      scales: {
        x: { time: false, range: () => scale("x").range },
        y: { range: () => scale("y").range },
      },
      axes: [axis("x"), axis("y")],
      series: [{}, ...pens.map(series)],
      hooks: { draw: [nameTheAxis] },
    };
    this.#plot?.destroy();
    this.#plot = new UPlot(options, [[], ...pens.map(() => [])], this.#area);
    this.#plot.root.ariaHidden = "true";
  }
}

/** Round distances between ticks, for any units. */
const STEPS = Array.from({ length: 400 }, (_, i) =>
  [1, 2, 5].map((m) => Number(`${m}e${i - 200}`)),
).flat();

const plain = (tick: number) => figure(tick, 6);

function multiples(step: number, least: number, most: number): number[] {
  const first = Math.ceil(least / step - 1e-9);
  const length = Math.min(50, Math.floor(most / step + 1e-9) - first + 1) || 0;
  return Array.from({ length }, (_, i) => (first + i) * step);
}

function series(pen: Pen): UPlot.Series {
  const width = pen.width ?? LINE_WIDTH;
  return {
    stroke: colour(pen.colour),
    fill: pen.fill && colour(`${pen.colour}-fill`),
    width,
    dash: pen.dash?.map((length) => length * width * devicePixelRatio),
    spanGaps: true,
    points: { show: !!pen.dots, size: 7, fill: colour(pen.colour) },
  };
}

function swatch({ colour, dash, fill, width = LINE_WIDTH }: Pen): SVGElement {
  const line = { stroke: `var(--${colour})`, "stroke-width": width };
  return svg(
    "svg",
    { viewBox: "0 0 24 12", "aria-hidden": "true" },
    fill && svg("path", { d: "M0 2h24v10H0z", fill: `var(--${colour}-fill)` }),
    svg("path", {
      d: `M0 ${fill ? 2 : 6}h24`,
      ...line,
      "stroke-dasharray": dash?.map((d) => d * width).join(),
    }),
  );
}
