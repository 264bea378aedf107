// The equation of the scene, and the way to its key.

import { computed, effect } from "@preact/signals-core";
import { kindOf } from "../../scene/kinds.ts";
import { physicsOf } from "../../scene/physics.ts";
import { button, type Child, h, setChildren } from "../../ui/dom.ts";
import { type KeyPlayer, type KeySession, symbolKey } from "./key.ts";

export function equationLine(session: KeySession, player: KeyPlayer): HTMLElement {
  const formula = h("p", { class: "statement" });
  const rightSide = computed(() => {
    const { force } = physicsOf(kindOf(session.setup.value));
    return session.run.value?.info.hasSource ? `${force} + f` : force;
  });
  effect(() => {
    const left = [h("i", {}, "u", h("sub", {}, "tt")), " = "];
    setChildren(formula, ...left, ...withItalicSymbols(rightSide.value));
  });

  const label = h("span", {}, h("span", { class: "roomy" }, "What do the symbols mean?"));
  label.append(h("span", { class: "tight" }, "Symbols?"));
  const attributes = { class: "quiet", "aria-haspopup": "dialog" };
  const opener = button(label, symbolKey(session, player), attributes);
  return h("section", { class: "equation", "aria-label": "Equation" }, formula, opener);
}

/** Operators stay upright. */
function withItalicSymbols(text: string): Child[] {
  return text.split(/\b([uf])\b/).map((piece) => (piece.length === 1 ? h("i", {}, piece) : piece));
}
