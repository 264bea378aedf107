// The part of the editor that gives a slider to any defined number.

import type { App } from "../../run/app.ts";
import { rangeAround, reaches, stepOf } from "../../run/sliders.ts";
import { definedNumbers, faultOfRange, type Slider } from "../../scene/card.ts";
import { namesInUse } from "../../solver/typeset.ts";
import { RefusalNote } from "../../ui/binding.ts";
import { labelled, numberInput } from "../../ui/controls.ts";
import { button, h, hint, newId, setChildren } from "../../ui/dom.ts";
import { clamp, readNumber } from "../../ui/numbers.ts";
import { keysOf } from "../../ui/records.ts";
import { messageOf } from "../../ui/text.ts";

const HELP = "Any number that is defined in Settings, and used in a formula, can have a slider.";
const UNUSED = "No formula in use has this name, so its slider does not show.";
const RANGE = { least: "From", most: "To", step: "Step" };

export function sliderEditor(app: App, openSettings: () => void) {
  const list = h("div");
  const define = button("Open Settings", openSettings, { class: "quiet" });

  function show(): void {
    const scene = app.session.scene.value;
    const numbers = definedNumbers(scene.setup.define);
    const inUse = namesInUse(scene, [...numbers.keys()]);
    const rows = [...numbers].map(([name, value]) => row(app, name, value, inUse.includes(name)));
    setChildren(list, ...rows);
  }
  /** What is wrong with a row, if anything is. */
  const refusal = () => list.querySelector(".refusal:not(:empty)")?.textContent;
  const element = h("div", {}, h("h3", {}, "Sliders"), list, hint(HELP, define));
  return { element, show, refusal };
}

function row({ session, author, edits }: App, name: string, value: number, isInUse: boolean) {
  const entries = () => Object.entries(author.card.value.sliders ?? {});
  const given = new Map(entries()).get(name);
  const first = given ?? rangeAround(value);
  const tick = h("input", { type: "checkbox", checked: given !== undefined });
  const label = h("input", { dir: "auto", placeholder: name, "aria-label": `Label of ${name}` });
  label.value = first.label ?? "";
  const boxes = { least: numberInput(), most: numberInput(), step: numberInput() };
  for (const key of keysOf(RANGE)) {
    boxes[key].ariaLabel = `${RANGE[key]}, for ${name}`;
    boxes[key].value = String(first[key] ?? "");
  }
  const range = keysOf(RANGE).map((key) => labelled(RANGE[key], boxes[key]));
  const details = h("div", { class: "row", hidden: !given }, labelled("Label", label), ...range);
  const note = new RefusalNote(details);

  /** Throws an Error that says what is wrong. */
  function read(): Slider {
    const number = (key: keyof typeof RANGE) => readNumber(RANGE[key], boxes[key].value);
    const step = boxes.step.value.trim() === "" ? undefined : number("step");
    const slider = {
      label: label.value || undefined,
      least: number("least"),
      most: number("most"),
      step,
    };
    const fault = faultOfRange(slider);
    if (fault) throw new Error(fault);
    return slider;
  }
  async function apply(): Promise<void> {
    details.hidden = !tick.checked;
    const sliders = new Map(entries());
    try {
      if (tick.checked) sliders.set(name, read());
      else sliders.delete(name);
    } catch (error) {
      return note.show(new Error(`The slider for ${name}: ${messageOf(error)}`));
    }
    note.clear();
    author.write({ sliders: Object.fromEntries(sliders) });
    const slider = sliders.get(name);
    if (!slider) return;
    boxes.step.placeholder = String(stepOf(slider));
    // The number moves to the nearer end of a range that leaves it out.
    const now = definedNumbers(session.wanted.value.setup.define).get(name) ?? value;
    if (reaches(slider, now)) return;
    note.show(await edits.slide(name, clamp(now, slider.least, slider.most), newId()));
    // The lesson then begins with the number where it is now.
    author.write({});
  }
  boxes.step.placeholder = String(stepOf(first));
  const title = h("label", { class: "check" }, tick, `Slider for ${name}`);
  const element = h(
    "div",
    { class: "slider-row" },
    title,
    details,
    note.element,
    !isInUse && hint(UNUSED),
  );
  element.addEventListener("change", apply);
  return element;
}
