// The equation of the scene, and the way to its key.

import { computed } from "@preact/signals-core";
import type { App } from "../../run/app.ts";
import { kindOf } from "../../scene/physics/kinds.ts";
import { isInEquation } from "../../scene/physics/medium.ts";
import { physicsOf } from "../../scene/physics/physics.ts";
import { button, type Child, h, roomyOrTight, withSubscripts } from "../../ui/dom.ts";
import { symbolKey } from "./key.ts";

/** A term of a force that a speed's square may multiply. */
const WEIGHED = /\{([bc]) (.*?)\}/g;
/** An equation of more characters is set smaller. */
const LONG = 42;

export function equationLine(app: App): HTMLElement {
  const { session } = app;
  const statement = computed(() => {
    const scene = session.scene.value;
    const force = physicsOf(kindOf(scene.setup)).force.replace(WEIGHED, (_, symbol, term) => {
      const isWeighed = isInEquation(scene, symbol === "b" ? "sigma" : "omega");
      return isWeighed ? `(${symbol}² ${term})` : term;
    });
    const drag = isInEquation(scene, "damping") ? " + γu_{t}" : "";
    const source = session.run.value?.info.hasSource ? " + f" : "";
    return `u_{tt}${drag} = ${force.replaceAll(" (", "(")}${source}`;
  });
  const classes = () => (statement.value.length > LONG ? "statement long" : "statement");
  const formula = h("p", { class: classes }, () => withItalicSymbols(statement.value));

  const label = () => roomyOrTight("What do the symbols mean?", "Symbols?");
  const attributes = { class: "quiet", "aria-haspopup": "dialog" };
  const opener = button(label, symbolKey(app), attributes);
  return h("section", { class: "equation", "aria-label": "Equation" }, formula, opener);
}

/** Operators stay upright. */
function withItalicSymbols(text: string): Child[] {
  // What the pattern captures lands at the odd places.
  const pieces = text.split(/(γ?\b[ufbc](?:_\{t+\}|\b))/);
  return pieces.map((piece, i) => (i % 2 === 1 ? h("i", {}, ...withSubscripts(piece)) : piece));
}
