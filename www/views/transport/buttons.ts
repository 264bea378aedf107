// The buttons that move a run through time, and the space bar.

import type { Player } from "../../run/player.ts";
import { type Attributes, button, h } from "../../ui/dom.ts";
import { type IconName, icon } from "../../ui/icon.ts";

export function playButtons(player: Player): HTMLElement {
  const playOrPause = () => (player.playing.value ? "Pause" : "Play");
  const play = namedIcon(playOrPause, () => player.toggle(), { class: "play icon" });
  const step = namedIcon("Step", () => player.step());
  const pressed = { "aria-pressed": () => String(player.reversed.value) };
  const reverse = namedIcon("Reverse", () => player.reverse(), pressed);
  const reset = namedIcon("Reset", () => player.reset());

  document.addEventListener("keydown", (event) => {
    // On any other element the space bar has a job of its own.
    const isFree = event.target instanceof Element && event.target.matches("body, .stage");
    if (event.key !== " " || !isFree) return;
    event.preventDefault();
    player.toggle();
  });
  return h("div", { class: "buttons" }, play, step, reverse, reset);
}

function namedIcon(name: IconName | (() => IconName), act: () => void, more: Attributes = {}) {
  const title = typeof name === "function" ? name : () => name;
  const label = () => [icon(title()), h("span", {}, title())];
  return button(label, act, { class: "quiet icon", title, ...more });
}
