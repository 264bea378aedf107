// A titled plot with a legend, on uPlot.

import UPlot from "uplot";
import "uplot/dist/uPlot.min.css";
import type { Size } from "./canvas.ts";
import {
  type Chart,
  type Curve,
  type Figure,
  type Format,
  type Pen,
  PRINT_RATIO,
} from "./chart.ts";
import { h, setAttribute, setChildren, setText } from "./dom.ts";
import { inSvg, swatchOf } from "./legend.ts";
import { plotOptions } from "./plot-options.ts";
import { Readout } from "./readout.ts";
import { pageTypeSize } from "./room.ts";
import { theme } from "./theme.ts";

/** The size of the axes' type, as a share of the page's. */
const TYPE_SCALE = 0.85;
/** Of a plot in a saved picture. */
const IN_PRINT: Format = { width: 640, height: 280, pixelRatio: PRINT_RATIO };
/** The type of its axes, in CSS pixels. */
const PRINTED_TYPE_SIZE = 14;

export class Plot {
  readonly element: HTMLElement;
  readonly #title = h("h2");
  readonly #note = h("span", { class: "note" });
  readonly #legend = h("ul", { class: "legend" });
  readonly #area = h("div", { class: "area", role: "img" });
  readonly #readout = new Readout(this.#area);
  readonly #observer = new ResizeObserver(([entry]) => this.#resize(entry?.contentRect));
  #size: Size = { width: 0, height: 0 };
  /** Where the legend shows each curve's reading. */
  #readings: HTMLElement[] = [];
  /** The size of the page's type. */
  #rem = pageTypeSize();
  #plot: UPlot | undefined;
  #chart: Chart | undefined;
  /** What uPlot cannot change once it is made, as JSON. */
  #style = "";

  /** `name` is the plot's class in the style sheet, and `controls` stand beside its title. */
  constructor(name: string, ...controls: HTMLElement[]) {
    const header = h("header", {}, this.#title, this.#note, ...controls);
    const attributes = { class: `plot ${name}`, hidden: true };
    this.element = h("div", attributes, header, this.#legend, this.#area);
    this.#observer.observe(this.#area);
  }

  /** Without a chart the plot is hidden. */
  show(chart: Chart | undefined): void {
    const ticksBefore = ticksOf(this.#chart);
    this.#chart = chart;
    this.element.toggleAttribute("hidden", chart === undefined);
    if (!chart) return;

    const pens = chart.curves.map(({ pen }) => pen);
    const style = JSON.stringify([pens, chart.x.name, theme.value, devicePixelRatio, this.#rem]);
    if (style !== this.#style) {
      this.#style = style;
      this.#makeLegend(pens);
      this.#makePlot(chart);
    }
    setText(this.#title, chart.title);
    setText(this.#note, chart.note ?? "");
    setAttribute(this.#area, "aria-label", chart.description);
    for (const [i, element] of this.#readings.entries())
      setText(element, chart.curves[i]?.reading ?? "");
    this.#plot?.setData(dataOf(chart));
    // By itself uPlot asks for ticks only when a range changes.
    if (ticksOf(chart) !== ticksBefore) this.#plot?.redraw(false, true);
    this.#readout.follow(this.#plot, chart);
  }

  /** The plot as it stands, drawn afresh, or nothing while it is hidden. */
  async printed(format?: Format): Promise<Figure[]> {
    return this.#chart ? [await printedChart(this.#chart, format)] : [];
  }

  destroy(): void {
    this.#observer.disconnect();
    this.#plot?.destroy();
  }

  #resize(box: DOMRectReadOnly | undefined): void {
    if (!box || box.width === 0) return;
    this.#size = { width: Math.floor(box.width), height: Math.floor(box.height) };
    this.#plot?.setSize(this.#size);
    if (this.#rem === pageTypeSize()) return;
    this.#rem = pageTypeSize();
    this.show(this.#chart);
  }

  #makeLegend(pens: Pen[]): void {
    this.#readings = pens.map(() => h("b"));
    const entries = pens.map((pen, i) => {
      return pen.label && h("li", {}, inSvg(swatchOf(pen)), pen.label, " ", this.#readings[i]);
    });
    setChildren(this.#legend, ...entries);
  }

  #makePlot(first: Chart): void {
    const em = TYPE_SCALE * this.#rem;
    const options = plotOptions({ ...this.#size, em, zoom: 1 }, () => this.#chart ?? first);
    const noData: UPlot.AlignedData = [[], ...first.curves.map(() => [])];
    this.#plot?.destroy();
    this.#plot = new UPlot(options, noData, this.#area);
    this.#plot.root.ariaHidden = "true";
  }
}

/** A chart drawn afresh for a slide or a paper, at a size that owes nothing to the screen. */
export async function printedChart(chart: Chart, format = IN_PRINT): Promise<Figure> {
  const { width, height, pixelRatio } = format;
  const zoom = pixelRatio / devicePixelRatio;
  const look = { width, height, em: PRINTED_TYPE_SIZE, zoom, isPrinted: true };
  const options = plotOptions(look, () => chart);
  const plot = await new Promise<UPlot>((resolve) => {
    const hooks = { ...options.hooks, ready: [resolve] };
    new UPlot({ ...options, hooks }, dataOf(chart), h("div"));
  });
  // Its canvas keeps the picture.
  plot.destroy();
  const { title, note, curves } = chart;
  return { canvas: plot.ctx.canvas, pixelRatio, title, note, curves };
}

function ticksOf(chart: Chart | undefined): string {
  return JSON.stringify([chart?.x.ticks, chart?.y.ticks]);
}

function dataOf({ x, curves }: Chart): UPlot.AlignedData {
  // uPlot leaves a gap for null, and passes over undefined.
  const withGaps = ({ pen, values }: Curve) =>
    pen.hasGaps ? values.map((y) => y ?? null) : values;
  return [x.values, ...curves.map(withGaps)];
}
