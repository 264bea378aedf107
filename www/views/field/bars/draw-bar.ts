// Under the field while the tool is Draw: what is drawn, and how.

import type { Session } from "../../../run/session.ts";
import { choiceOf, named, segments } from "../../../ui/controls.ts";
import { button, h } from "../../../ui/dom.ts";
import type { FieldActions } from "../input/actions.ts";
import type { Pen } from "../input/sketcher.ts";

const PENS: Record<Pen, string> = {
  wall: "Wall",
  erase: "Erase",
  oscillator: "Oscillator",
  side: "Side",
};

const HELP: Record<Pen, string> = {
  wall: "Drag to build a wall.",
  erase: "Drag over a wall.",
  oscillator: "Click to place it.",
  side: "Click a side to change it.",
};

export function drawBar(session: Session, { tool, sketcher }: FieldActions): HTMLElement {
  const { pen } = sketcher;
  const pens = choiceOf(segments, "What is drawn", named(PENS), pen);
  const help = h("span", { role: "status" }, () => sketcher.report.value || HELP[pen.value]);
  const clear = button("Clear", () => sketcher.clear(), {
    title: "Take away all that was drawn",
    hidden: () => pen.value === "oscillator",
    disabled: () => !session.wanted.value.sketch,
  });
  const remove = button("Remove", () => sketcher.removeOscillator(), {
    title: "Take the oscillator away",
    hidden: () => pen.value !== "oscillator",
    disabled: () => !session.wanted.value.sketch?.oscillator,
  });

  // Both buttons are disabled by their own work, which would leave the keyboard nowhere.
  for (const one of [remove, clear]) {
    one.addEventListener("click", () => pens.querySelector<HTMLElement>(":checked")?.focus());
  }
  pen.subscribe(() => {
    sketcher.cancel();
    sketcher.report.value = "";
  });
  const hidden = () => tool.value !== "draw";
  return h("div", { class: "draw-bar", hidden }, pens, help, remove, clear);
}
