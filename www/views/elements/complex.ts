// The de Rham complex, with the spaces that a setup uses marked.

import { methodOf } from "../../scene/defaults.ts";
import { elementNames } from "../../scene/physics/elements.ts";
import { SYMBOLS } from "../../scene/physics/fields.ts";
import { derivativeName, factsOf, kindOf, manifoldOf } from "../../scene/physics/kinds.ts";
import type { Setup } from "../../scene/setup.ts";
import type { RunInfo } from "../../solver/protocol.ts";
import { button, h } from "../../ui/dom.ts";
import { superscript, withMinus } from "../../ui/text.ts";

const FIELDS = ["sigma", "mu", "omega"] as const;

/** With it, each space gives its dimension, and is a button. */
interface Chooser {
  info: RunInfo;
  chosen: number;
  choose(formDegree: number): void;
}

export function complexDiagram(setup: Setup, chooser?: Chooser): HTMLElement {
  const diagram = h("div", { class: "complex", role: "group", "aria-label": "The complex" });
  const method = methodOf(setup);
  const manifold = manifoldOf(setup.mesh);
  const fields = factsOf(kindOf(setup))?.fields;
  for (const [j, element] of elementNames(method, manifold).entries()) {
    // The nodal σ is no potential for μ: it follows from μ, as ω does.
    const isBackward = method.family === "nodal" && j === 1;
    const arrow = isBackward ? "rot" : derivativeName(manifold, j - 1);
    if (j > 0) diagram.append(h("span", { class: isBackward ? "arrow back" : "arrow" }, arrow));

    const field = FIELDS.find((one) => fields?.[one]?.formDegree === j);
    const symbol = field && SYMBOLS[field];
    const name = h("b", {}, symbol ? `${symbol} ∈ V${superscript(j)}` : `V${superscript(j)}`);
    const attributes = { class: "space", "data-field": symbol };
    if (!chooser) {
      diagram.append(h("span", attributes, name, element.symbol));
      continue;
    }
    const pressed = { "aria-pressed": String(j === chooser.chosen) };
    const space = button(name, () => chooser.choose(j), { ...attributes, ...pressed });
    const size = chooser.info.spaceDimensions[j]?.toLocaleString("en");
    space.append(h("span", {}, ` ${element.symbol}`), h("span", {}, ` dim ${size}`));
    diagram.append(space);
  }
  return diagram;
}

/** Such as "9 − 16 + 8 = 1". */
export function alternatingSum(numbers: number[]): string {
  const signs = numbers.map((_, j) => (j % 2 === 0 ? 1 : -1));
  const sum = numbers.reduce((total, number, j) => total + (signs[j] ?? 0) * number, 0);
  const terms = numbers.map((number, j) => {
    const sign = signs[j] === 1 ? "+ " : "− ";
    return `${j === 0 ? "" : sign}${number.toLocaleString("en")}`;
  });
  return `${terms.join(" ")} = ${withMinus(String(sum))}`;
}
