// Under the field: which field, its colour bar, and how it is drawn.

import { effect, type ReadonlySignal } from "@preact/signals-core";
import { colourBarOf, colourScaleOf, usualRange } from "../../../run/colour-scale.ts";
import type { Session } from "../../../run/session.ts";
import { DEFAULT_VIEW } from "../../../scene/defaults.ts";
import { componentsOf, hasField, SYMBOLS, wholeOf } from "../../../scene/physics/fields.ts";
import { kindOf } from "../../../scene/physics/kinds.ts";
import { VIEW_LIMITS } from "../../../scene/scene.ts";
import type { Frame } from "../../../solver/protocol.ts";
import { named, segments, toggle } from "../../../ui/controls.ts";
import { button, h, setText } from "../../../ui/dom.ts";
import { roundToDigits } from "../../../ui/numbers.ts";
import { keysOf } from "../../../ui/records.ts";

type BarSession = Pick<Session, "scene" | "view" | "run" | "look">;

/** A fitted scale goes into the link, so it is kept short. */
const SCALE_DIGITS = 3;

export function fieldBar(
  session: BarSession,
  frame: ReadonlySignal<Frame | undefined>,
): HTMLElement {
  const fit = button("Fit", () => fitColours(session, frame.value), {
    title: "Fit the colours to the field as it is now",
  });
  const meshToggle = toggle(
    "Mesh",
    () => session.view.value.mesh,
    (mesh) => session.look({ mesh }),
  );
  const surfaceToggle = toggle(
    "Surface",
    () => session.view.value.surface,
    (surface) => session.look({ surface }),
  );
  const levelsToggle = toggle(
    "Levels",
    () => session.view.value.levels,
    (levels) => session.look({ levels }),
  );
  levelsToggle.title = "Show where the field is ±30% of the colour bar’s end";
  effect(() => {
    const { setup, view } = session.scene.value;
    const kind = kindOf(setup);
    surfaceToggle.hidden = kind.dimension !== 2;
    levelsToggle.hidden = kind.dimension !== 3 || componentsOf(view.field, kind) !== 1;
  });
  const toggles = [meshToggle, surfaceToggle, levelsToggle];
  const parts = [fieldChoice(session), colourBar(session), fit, ...toggles];
  return h("section", { class: "field-bar", "aria-label": "View" }, ...parts);
}

function fieldChoice(session: BarSession): HTMLElement {
  const choice = segments("Field", named(SYMBOLS), (field) => session.look({ field }));
  choice.element.classList.add("symbols");
  effect(() => {
    const { setup, view } = session.scene.value;
    choice.offer(keysOf(SYMBOLS).filter((field) => hasField(field, kindOf(setup))));
    choice.show(wholeOf(view.field));
  });
  return choice.element;
}

function colourBar(session: BarSession): HTMLElement {
  const ramp = h("div", { class: "ramp" });
  const left = h("span");
  const middle = h("i");
  const right = h("span");
  effect(() => {
    const run = session.run.value;
    if (!run) return;
    const bar = colourBarOf(colourScaleOf(session.scene.value, run.info));
    ramp.style.background = `linear-gradient(to right, ${bar.stops.join()})`;
    setText(left, bar.left);
    setText(middle, bar.middle);
    setText(right, bar.right);
  });
  return h("div", { class: "colour-bar" }, ramp, left, middle, right);
}

function fitColours(session: BarSession, frame: Frame | undefined): void {
  const run = session.run.value;
  if (!run || !frame) return;
  const peak = Math.max(...frame.drawings.map((drawing) => drawing.peak));
  const range = usualRange(session.view.value.field, run.info);
  const scale = roundToDigits(peak / range, SCALE_DIGITS);
  // A field that is zero, or has blown up, has no scale that fits.
  const { least, most } = VIEW_LIMITS.scale;
  session.look({ scale: scale >= least && scale <= most ? scale : DEFAULT_VIEW.scale });
}
