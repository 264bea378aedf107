// Under the field while the tool is Draw: what is drawn, and how.

import { effect } from "@preact/signals-core";
import type { Session } from "../../../run/session.ts";
import { choiceOf, named, segments } from "../../../ui/controls.ts";
import { button, h, setText } from "../../../ui/dom.ts";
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
  side: "Click one to change it.",
};

export function drawBar(
  session: Pick<Session, "wanted">,
  { tool, sketcher }: FieldActions,
): HTMLElement {
  const pens = choiceOf(segments, "What is drawn", named(PENS), sketcher.pen);
  const help = h("span", { role: "status" });
  const clear = button("Clear", () => sketcher.clear(), { title: "Take away all that was drawn" });
  const stop = button("Remove", () => sketcher.removeOscillator(), {
    title: "Take the oscillator away",
  });
  const element = h("div", { class: "draw-bar" }, pens, help, stop, clear);

  // Both buttons are disabled by their own work, which would leave the keyboard nowhere.
  for (const one of [stop, clear]) {
    one.addEventListener("click", () => pens.querySelector<HTMLElement>(":checked")?.focus());
  }
  sketcher.pen.subscribe(() => {
    sketcher.cancel();
    sketcher.said.value = "";
  });
  effect(() => {
    const pen = sketcher.pen.value;
    const { sketch } = session.wanted.value;
    element.hidden = tool.value !== "draw";
    setText(help, sketcher.said.value || HELP[pen]);
    stop.hidden = pen !== "oscillator";
    stop.disabled = !sketch?.oscillator;
    clear.hidden = pen === "oscillator";
    clear.disabled = !sketch;
  });
  return element;
}
