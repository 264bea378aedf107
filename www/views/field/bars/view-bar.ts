// Under the field: which field, its colour bar, and how it is drawn.

import { effect } from "@preact/signals-core";
import type { App } from "../../../run/app.ts";
import { colourBarOf, colourScaleOf, usualRange } from "../../../run/colour-scale.ts";
import type { Session } from "../../../run/session.ts";
import { DEFAULT_VIEW } from "../../../scene/defaults.ts";
import { componentsOf, hasField, SYMBOLS, wholeOf } from "../../../scene/physics/fields.ts";
import { kindOf } from "../../../scene/physics/kinds.ts";
import { VIEW_LIMITS } from "../../../scene/scene.ts";
import type { Frame } from "../../../solver/protocol.ts";
import { named, segments } from "../../../ui/controls.ts";
import { type Attributes, button, h } from "../../../ui/dom.ts";
import { roundToDigits } from "../../../ui/numbers.ts";
import { keysOf } from "../../../ui/records.ts";
import { computedByValue } from "../../../ui/signals.ts";

/** A fitted scale goes into the link, so it is kept short. */
const SCALE_DIGITS = 3;

export function fieldBar({ session, player }: App): HTMLElement {
  function toggle(label: string, key: "mesh" | "surface" | "levels", attributes: Attributes = {}) {
    const isOn = () => session.view.value[key];
    const flip = () => session.look({ [key]: !isOn() });
    return button(label, flip, { "aria-pressed": () => String(isOn()), ...attributes });
  }
  const kind = () => kindOf(session.setup.value);
  return h(
    "section",
    { class: "field-bar", "aria-label": "View" },
    fieldChoice(session),
    colourBar(session),
    button("Fit", () => fitColours(session, player.frame.value), {
      title: "Fit the colours to the field as it is now",
    }),
    toggle("Mesh", "mesh"),
    toggle("Surface", "surface", { hidden: () => kind().dimension !== 2 }),
    toggle("Levels", "levels", {
      title: "Show the surfaces where the field is ±30% of the colour bar’s maximum",
      hidden: () => kind().dimension !== 3 || componentsOf(session.view.value.field, kind()) !== 1,
    }),
  );
}

function fieldChoice(session: Session): HTMLElement {
  const choice = segments("Field", named(SYMBOLS), (field) => session.look({ field }));
  choice.element.classList.add("symbols");
  effect(() => {
    const { setup, view } = session.scene.value;
    choice.offer(keysOf(SYMBOLS).filter((field) => hasField(field, kindOf(setup))));
    choice.show(wholeOf(view.field));
  });
  return choice.element;
}

function colourBar(session: Session): HTMLElement {
  const bar = computedByValue(() => {
    const run = session.run.value;
    return run && colourBarOf(colourScaleOf(session.scene.value, run.info));
  });
  const ramp = h("div", { class: "ramp" });
  effect(() => {
    if (bar.value) ramp.style.background = `linear-gradient(to right, ${bar.value.stops.join()})`;
  });
  const left = h("span", {}, () => bar.value?.left);
  const middle = h("i", {}, () => bar.value?.middle);
  const right = h("span", {}, () => bar.value?.right);
  return h("div", { class: "colour-bar" }, ramp, left, middle, right);
}

function fitColours(session: Session, frame: Frame | undefined): void {
  const run = session.run.value;
  if (!run || !frame) return;
  const peak = Math.max(...frame.drawings.map((drawing) => drawing.peak));
  const range = usualRange(session.view.value.field, run.info);
  const scale = roundToDigits(peak / range, SCALE_DIGITS);
  // A field that is zero, or has blown up, has no scale that fits.
  const { least, most } = VIEW_LIMITS.scale;
  session.look({ scale: scale >= least && scale <= most ? scale : DEFAULT_VIEW.scale });
}
