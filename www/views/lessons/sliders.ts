// A slider for each name of the setup's `define` that is a plain number and is in use.

import { computed } from "@preact/signals-core";
import type { App } from "../../run/app.ts";
import { findLesson, type Slider } from "../../scene/lessons.ts";
import type { Scene } from "../../scene/scene.ts";
import { namesInUse } from "../../solver/typeset.ts";
import { type Outcome, RefusalNote, whenSettled } from "../../ui/binding.ts";
import { h, newId, setChildren, setText } from "../../ui/dom.ts";
import { DECIMAL, roundToDigits } from "../../ui/numbers.ts";
import { withMinus } from "../../ui/text.ts";

/** More would crowd out the plots. Settings has every definition. */
const MOST_SLIDERS = 4;
/** Enough for any notch, and few enough to hide the round-off of least + notches × step. */
const NOTCH_DIGITS = 12;

interface Row {
  element: HTMLElement;
  slider: Slider;
  show(value: number): void;
}

export function sliders({ session, edits }: App): HTMLElement {
  const element = h("div", { class: "sliders" });
  const lesson = computed(() => findLesson(session.scene.value.lesson));
  const rows = new Map<string, Row>();
  let rowsOrigin: unknown;
  whenSettled(session, () => {
    session.setup.value;
    // Each scene that is opened has its own ranges.
    const origin = lesson.value ?? session.opened.value;
    if (origin !== rowsOrigin) rows.clear();
    rowsOrigin = origin;
    const elements: HTMLElement[] = [];
    for (const [name, value] of numbersOf(session.scene.peek())) {
      let row = rows.get(name);
      if (!row || !reaches(row.slider, value)) {
        const slider = rangeFor(name, value, lesson.value?.sliders?.[name]);
        row = sliderRow(slider, (to, drag) => edits.slide(name, to, drag));
        rows.set(name, row);
      }
      row.show(value);
      elements.push(row.element);
    }
    setChildren(element, ...elements);
  });
  return element;
}

function numbersOf(scene: Scene): [name: string, value: number][] {
  const definitions = Object.entries(scene.setup.define ?? {});
  const numbers = definitions.filter(([, text]) => DECIMAL.test(String(text)));
  const names = numbers.map(([name]) => name);
  const used = namesInUse(scene, names);
  const shown = numbers.filter(([name]) => used.includes(name)).slice(0, MOST_SLIDERS);
  return shown.map(([name, text]) => [name, Number(text)]);
}

/** The lesson's slider if that reaches the value, and else one from 0 to about twice the value. */
function rangeFor(name: string, value: number, ofLesson: Slider | undefined): Slider {
  if (ofLesson && reaches(ofLesson, value)) return ofLesson;
  const label = ofLesson?.label ?? name;
  if (value === 0) return { label, least: -1, most: 1, step: 0.01 };
  const end = roundToDigits(2 * value, 1);
  const step = 10 ** Math.floor(Math.log10(Math.abs(end)) - 1.5);
  return { label, least: Math.min(0, end), most: Math.max(0, end), step };
}

function reaches({ least, most }: Slider, value: number): boolean {
  return value >= least && value <= most;
}

function sliderRow(slider: Slider, write: (value: number, drag: string) => Promise<Outcome>): Row {
  const { label, least, most, step } = slider;
  const input = h("input", { type: "range", id: newId(), min: least, max: most, step });
  const reading = h("span");
  const note = new RefusalNote(input);
  function show(value: number): void {
    input.value = String(value);
    setText(reading, withMinus(String(value)));
  }
  /** It changes whenever the thumb is let go. */
  let drag = newId();
  input.addEventListener("change", () => {
    drag = newId();
  });
  input.addEventListener("input", async () => {
    const notch = roundToDigits(input.valueAsNumber, NOTCH_DIGITS);
    show(notch);
    note.show(await write(notch, drag));
  });
  const name = h("label", { for: input.id }, label);
  const element = h("div", { class: "slider" }, name, input, reading, note.element);
  return { element, slider, show };
}
