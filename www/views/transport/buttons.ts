// The buttons that move a run through time, and the space bar.

import { effect } from "@preact/signals-core";
import type { Player } from "../../run/player.ts";
import { toggle } from "../../ui/controls.ts";
import { button, h, setChildren } from "../../ui/dom.ts";
import { type IconName, icon } from "../../ui/icon.ts";

export type ButtonsPlayer = Pick<
  Player,
  "playing" | "reversed" | "toggle" | "step" | "reverse" | "reset"
>;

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

function showIcon(element: HTMLElement, name: IconName): void {
  setChildren(element, icon(name), h("span", {}, name));
  element.title = name;
  element.classList.add("icon");
}
