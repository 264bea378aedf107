// The sliders on a lesson's card.

import { computed } from "@preact/signals-core";
import type { App } from "../../run/app.ts";
import { reaches, slidersOf, stepOf } from "../../run/sliders.ts";
import type { Slider } from "../../scene/card.ts";
import { type Outcome, RefusalNote, whenSettled } from "../../ui/binding.ts";
import { h, hint, newId, setChildren, setText } from "../../ui/dom.ts";
import { roundToDigits } from "../../ui/numbers.ts";
import { withMinus } from "../../ui/text.ts";

/** Enough for any notch, and few enough to hide the round-off of least + notches × step. */
const NOTCH_DIGITS = 12;

interface Row {
  element: HTMLElement;
  slider: Slider;
  show(value: number): void;
}

export function sliders({ session, edits }: App): HTMLElement {
  const element = h("div", { class: "sliders" });
  // A change of the view leaves the sliders as they are.
  const parts = (["setup", "sketch", "card", "lesson"] as const).map((key) => {
    return computed(() => session.scene.value[key]);
  });
  const rows = new Map<string, Row>();
  let opened: unknown;
  whenSettled(session, () => {
    for (const part of parts) part.value;
    // Each scene that is opened has its own ranges.
    if (opened !== session.opened.value) rows.clear();
    opened = session.opened.value;
    const scene = session.scene.peek();
    const shown = slidersOf(scene);
    const elements = shown.map(({ name, value, slider, isGiven }) => {
      let row = rows.get(name);
      // A range that the card does not give stays for as long as it reaches the value.
      const stays = isGiven
        ? row?.slider === slider
        : row && row.slider.label === slider.label && reaches(row.slider, value);
      if (!row || !stays) row = sliderRow(name, slider, (to, drag) => edits.slide(name, to, drag));
      rows.set(name, row);
      row.show(value);
      return row.element;
    });
    // A lesson with variants has sliders for each of them, and misses none.
    const given = scene.card?.variants ? [] : Object.keys(scene.card?.sliders ?? {});
    const idle = given.filter((name) => shown.every((one) => one.name !== name));
    const note =
      idle.length > 0 && hint(`No slider for ${idle.join(", ")}: this wave does not use it.`);
    setChildren(element, ...elements, note);
  });
  return element;
}

function sliderRow(
  name: string,
  slider: Slider,
  write: (value: number, drag: string) => Promise<Outcome>,
): Row {
  const { least, most } = slider;
  const step = stepOf(slider);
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
  const label = h(
    "label",
    { for: input.id, dir: "auto" },
    slider.label?.trim() ? slider.label : name,
  );
  const element = h("div", { class: "slider" }, label, reading, input, note.element);
  return { element, slider, show };
}
