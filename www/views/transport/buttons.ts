// The buttons that move a run through time, and the space bar.

import { effect } from "@preact/signals-core";
import type { Player } from "../../run/player.ts";
import { toggle } from "../../ui/controls.ts";
import { button, h, setChildren, svg } from "../../ui/dom.ts";

export type ButtonsPlayer = Pick<
  Player,
  "playing" | "reversed" | "toggle" | "step" | "reverse" | "reset"
>;

/** SVG paths in a square of side 24. */
const ICONS = {
  Play: { d: "M7 4.500v15l12-7.500z", fill: "currentColor" },
  Pause: { d: "M7 5h2.500v14H7zM14.500 5H17v14h-2.500z", fill: "currentColor" },
  Step: { d: "M6 6v12l8.500-6zM18 5.500v13", fill: "currentColor" },
  Reverse: { d: "M9 5 4.500 9 9 13M5 9h9.500a5 5 0 0 1 0 10H10", fill: "none" },
  Reset: { d: "M18 6v12l-8.500-6zM6 5.500v13", fill: "currentColor" },
};

export function playButtons(player: ButtonsPlayer): HTMLElement {
  const play = button("", () => player.toggle(), { class: "play" });
  const step = button("", () => player.step());
  const reverse = toggle(
    "",
    () => player.reversed.value,
    () => player.reverse(),
  );
  const reset = button("", () => player.reset());
  effect(() => showIcon(play, player.playing.value ? "Pause" : "Play"));
  showIcon(step, "Step");
  showIcon(reverse, "Reverse");
  showIcon(reset, "Reset");

  document.addEventListener("keydown", (event) => {
    // On any other element the space bar has a job of its own.
    const isFree = event.target instanceof Element && event.target.matches("body, .stage");
    if (event.key !== " " || !isFree) return;
    event.preventDefault();
    player.toggle();
  });
  return h("div", { class: "buttons" }, play, step, reverse, reset);
}

function showIcon(element: HTMLElement, name: keyof typeof ICONS): void {
  const icon = svg(
    "svg",
    { viewBox: "0 0 24 24", "aria-hidden": "true" },
    svg("path", ICONS[name]),
  );
  setChildren(element, icon, h("span", {}, name));
  element.classList.add("icon");
}
