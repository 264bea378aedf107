// A slider for each name of the setup's `define` that is a plain number and is in use.

import { computed } from "@preact/signals-core";
import type { Edits } from "../../run/edits.ts";
import type { Session } from "../../run/session.ts";
import { findLesson, type Slider } from "../../scene/lessons.ts";
import type { Setup } from "../../scene/setup.ts";
import { namesInUse } from "../../solver/typeset.ts";
import { type Outcome, RefusalNote, type Subject, whenSettled } from "../../ui/binding.ts";
import { h, newId, setText } from "../../ui/dom.ts";
import { DECIMAL, roundToDigits } from "../../ui/numbers.ts";
import { withMinus } from "../../ui/text.ts";

export type SliderSession = Subject & Pick<Session, "scene" | "setup">;
export type SliderEdits = Pick<Edits, "slide">;

/** More would crowd out the plots. Settings has every definition. */
const MOST_SLIDERS = 4;
/** Enough for any notch, and few enough to hide the round-off of least + notches × step. */
const NOTCH_DIGITS = 12;

export function sliders(session: SliderSession, edits: SliderEdits): HTMLElement {
  const element = h("div", { class: "sliders" });
  const lesson = computed(() => findLesson(session.scene.value.lesson));
  const rows = new Map<string, SliderRow>();
  let rowsOrigin: unknown;
  whenSettled(session, () => {
    // Each scene that is opened has its own ranges.
    const origin = lesson.value ?? session.opened.value;
    if (origin !== rowsOrigin) rows.clear();
    rowsOrigin = origin;
    const elements: HTMLElement[] = [];
    for (const [name, value] of numbersOf(session.setup.value)) {
      let row = rows.get(name);
      if (!row?.reaches(value)) {
        const slider = rangeFor(name, value, lesson.value?.sliders?.[name]);
        row = new SliderRow(slider, (to, drag) => edits.slide(name, to, drag));
        rows.set(name, row);
      }
      row.show(value);
      elements.push(row.element);
    }
    // Taking a slider out, even for a moment, would end a drag.
    const isSame =
      elements.length === element.children.length && elements.every((row) => row.parentNode);
    if (!isSame) element.replaceChildren(...elements);
  });
  return element;
}

function numbersOf(setup: Setup): [name: string, value: number][] {
  const numbers = Object.entries(setup.define ?? {}).filter(([, text]) =>
    DECIMAL.test(String(text)),
  );
  const used = namesInUse(
    setup,
    numbers.map(([name]) => name),
  );
  const shown = numbers.filter(([name]) => used.includes(name)).slice(0, MOST_SLIDERS);
  return shown.map(([name, text]) => [name, Number(text)]);
}

/** The lesson's slider if that reaches the value, and else one from 0 to about twice the value. */
function rangeFor(name: string, value: number, ofLesson: Slider | undefined): Slider {
  if (ofLesson && value >= ofLesson.least && value <= ofLesson.most) return ofLesson;
  const label = ofLesson?.label ?? name;
  if (value === 0) return { label, least: -1, most: 1, step: 0.01 };
  const end = roundToDigits(2 * value, 1);
  const step = 10 ** Math.floor(Math.log10(Math.abs(end)) - 1.5);
  return { label, least: Math.min(0, end), most: Math.max(0, end), step };
}

type Write = (value: number, drag: string) => Promise<Outcome>;

class SliderRow {
  readonly element: HTMLElement;
  readonly #slider: Slider;
  readonly #input: HTMLInputElement;
  readonly #value = h("span");
  readonly #note: RefusalNote;
  readonly #write: Write;
  /** It changes whenever the thumb is let go. */
  #drag = newId();

  constructor(slider: Slider, write: Write) {
    const { label, least, most, step } = slider;
    this.#slider = slider;
    this.#write = write;
    this.#input = h("input", { type: "range", id: newId(), min: least, max: most, step });
    this.#note = new RefusalNote(this.#input);
    this.#input.addEventListener("input", () => this.#moved());
    this.#input.addEventListener("change", () => {
      this.#drag = newId();
    });
    const name = h("label", { for: this.#input.id }, label);
    this.element = h(
      "div",
      { class: "slider" },
      name,
      this.#input,
      this.#value,
      this.#note.element,
    );
  }

  reaches(value: number): boolean {
    return value >= this.#slider.least && value <= this.#slider.most;
  }

  show(value: number): void {
    this.#input.value = String(value);
    setText(this.#value, withMinus(String(value)));
  }

  async #moved(): Promise<void> {
    const notch = roundToDigits(this.#input.valueAsNumber, NOTCH_DIGITS);
    setText(this.#value, withMinus(String(notch)));
    this.#note.show(await this.#write(notch, this.#drag));
  }
}
