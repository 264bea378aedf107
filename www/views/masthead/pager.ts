// Previous and next lesson, by their buttons or by a presenter's remote.

import type { Library } from "../../run/library.ts";
import { titleOf } from "../../scene/card.ts";
import { cardOf } from "../../scene/lessons.ts";
import { h } from "../../ui/dom.ts";
import { iconButton } from "../../ui/icon.ts";

const PAGE_KEYS: Record<string, -1 | 1> = { PageUp: -1, PageDown: 1 };

/** The two buttons stand on either side of `between`. */
export function pager(library: Library, between: HTMLElement): HTMLElement {
  function turner(name: "Previous lesson" | "Next lesson", offset: -1 | 1): HTMLElement {
    return iconButton(name, () => library.turn(offset), {
      disabled: () => !library.neighbour(offset),
      title() {
        const scene = library.neighbour(offset);
        return scene && titleOf(cardOf(scene) ?? {});
      },
    });
  }
  document.addEventListener("keydown", (event) => {
    const offset = PAGE_KEYS[event.key];
    const isPlain = !event.ctrlKey && !event.metaKey && !event.altKey && !event.shiftKey;
    // A solid moves its slice with these keys, and a panel or a dialog scrolls.
    const isTaken = event.defaultPrevented || document.activeElement?.closest("dialog, aside");
    if (!offset || !isPlain || isTaken || document.body.matches(".embed")) return;
    event.preventDefault();
    library.turn(offset);
  });
  const turners = [turner("Previous lesson", -1), between, turner("Next lesson", 1)];
  return h("div", { class: "pager" }, ...turners);
}
