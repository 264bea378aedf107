// The values of a plot under the pointer.

import type UPlot from "uplot";
import type { Chart } from "./chart.ts";
import { h, setChildren } from "./dom.ts";
import { figure } from "./text.ts";

const DIGITS = 4;
/** Some curves have a value only at some steps. The readout looks so many places to each side for them. */
const SEARCH = 12;

export class Readout {
  readonly #rule = h("div", { class: "pointer-rule", hidden: true });
  readonly #box = h("ul", { class: "readout", hidden: true });
  #shown: { plot: UPlot; chart: Chart } | undefined;
  /** In the window. Absent while the pointer is elsewhere. */
  #pointerX: number | undefined;

  constructor(area: HTMLElement) {
    area.append(this.#rule, this.#box);
    for (const type of ["pointerdown", "pointermove", "pointerleave"] as const) {
      area.addEventListener(type, ({ clientX }) => {
        this.#pointerX = type === "pointerleave" ? undefined : clientX;
        this.#update();
      });
    }
  }

  /** The curves move under a pointer that rests, so each new chart is given here. */
  follow(plot: UPlot | undefined, chart: Chart): void {
    this.#shown = plot && { plot, chart };
    // uPlot takes up its new scales in a microtask.
    if (this.#pointerX !== undefined) queueMicrotask(() => this.#update());
  }

  #update(): void {
    const index = this.#indexUnderPointer();
    this.#rule.hidden = index === undefined;
    this.#box.hidden = index === undefined;
    if (index === undefined || !this.#shown) return;
    const { plot, chart } = this.#shown;
    setChildren(this.#box, ...linesAt(chart, index).map((line) => h("li", {}, line)));
    const left = plot.over.offsetLeft + plot.valToPos(chart.x.values[index] ?? 0, "x");
    this.#rule.style.left = `${left}px`;
    // The box stands on the side that has more room.
    const isOnRight = left < plot.width / 2;
    this.#box.style.left = isOnRight ? `${left}px` : "";
    this.#box.style.right = isOnRight ? "" : `${plot.width - left}px`;
  }

  #indexUnderPointer(): number | undefined {
    if (!this.#shown || this.#pointerX === undefined) return undefined;
    const { plot, chart } = this.#shown;
    if (chart.x.values.length === 0) return undefined;
    const nearest = plot.posToIdx(this.#pointerX - plot.over.getBoundingClientRect().left);
    // A bar, or a curve with gaps, has nothing where it has no value.
    const joined = chart.curves.filter(({ pen }) => !pen.bar && !pen.hasGaps);
    const countAt = (index: number) =>
      joined.filter((one) => one.values[index] !== undefined).length;
    let best = nearest;
    for (let distance = 1; distance <= SEARCH; distance++) {
      for (const index of [nearest - distance, nearest + distance]) {
        if (countAt(index) > countAt(best)) best = index;
      }
    }
    return best;
  }
}

function linesAt({ x, curves }: Chart, index: number): string[] {
  const place = x.readingAt?.(index) ?? figure(x.values[index] ?? 0, DIGITS);
  const lines = [x.name ? `${x.name} = ${place}` : place];
  for (const { pen, values, readingAt } of curves) {
    const value = values[index];
    if (!pen.label || value === undefined) continue;
    const reading = readingAt ? readingAt(index) : figure(value, DIGITS);
    if (reading) lines.push(`${pen.label}: ${reading}`);
  }
  return lines;
}
