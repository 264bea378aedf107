// The equation of the scene, and the way to its key.

import { computed } from "@preact/signals-core";
import type { App } from "../../run/app.ts";
import { kindOf } from "../../scene/physics/kinds.ts";
import { isInEquation, sigmaBy } from "../../scene/physics/medium.ts";
import { physicsOf } from "../../scene/physics/physics.ts";
import type { Scene } from "../../scene/scene.ts";
import { button, type Child, h, roomyOrTight, withSubscripts } from "../../ui/dom.ts";
import { symbolKey } from "./key.ts";

/** A term of a force: its speed, and its outer and inner operator. */
const TERM = /\{([bc]) (\w+) (\w+)\}/g;
/** An equation of more characters is set smaller. */
const LONG = 42;

export function equationLine(app: App): HTMLElement {
  const { session } = app;
  const statement = computed(() => {
    const scene = session.scene.value;
    const force = physicsOf(kindOf(scene.setup)).force.replace(TERM, (_, speed, outer, inner) => {
      return termOf(scene, speed, outer, inner);
    });
    const rho = isInEquation(scene, "density") ? "ρ" : "";
    const drag = isInEquation(scene, "damping") ? ` + ${rho}γu_{t}` : "";
    const source = session.run.value?.info.hasSource ? " + f" : "";
    return `${rho}u_{tt}${drag} = ${force}${source}`;
  });
  const classes = () => (statement.value.length > LONG ? "statement long" : "statement");
  const formula = h("p", { class: classes }, () => withItalicSymbols(statement.value));

  const label = () => roomyOrTight("What do the symbols mean?", "Symbols?");
  const attributes = { class: "quiet", "aria-haspopup": "dialog" };
  const opener = button(label, symbolKey(app), attributes);
  return h("section", { class: "equation", "aria-label": "Equation" }, formula, opener);
}

/** ρ dσ for the speed b, and δ(ρ c² du) for c, without the coefficients that are 1. */
function termOf(scene: Scene, speed: string, outer: string, inner: string): string {
  const rho = isInEquation(scene, "density") ? "ρ" : "";
  const ofC = `${rho}${isInEquation(scene, "omega") ? "c²" : ""} ${inner} u`.trim();
  const argument = speed === "b" ? sigmaBy(inner, scene) : ofC;
  const term = argument.startsWith(inner) ? `${outer} ${argument}` : `${outer}(${argument})`;
  return speed === "b" && rho ? `ρ ${term}` : term;
}

/** Operators stay upright. */
function withItalicSymbols(text: string): Child[] {
  // What the pattern captures lands at the odd places.
  const pieces = text.split(/([ργ]|\b[ufbc](?:_\{t+\}|\b))/);
  return pieces.map((piece, i) => (i % 2 === 1 ? h("i", {}, ...withSubscripts(piece)) : piece));
}
