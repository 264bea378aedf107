// The de Rham complex, with the spaces that a setup uses marked.

import { methodOf } from "../../scene/defaults.ts";
import { formDegreeOf, SYMBOLS } from "../../scene/fields.ts";
import type { K, Method, Setup } from "../../scene/setup.ts";
import { h } from "../../ui/dom.ts";
import { superscript } from "../../ui/text.ts";

interface Space {
  /** The derivative that leads here from the space before. */
  arrow?: string;
  element: string;
}

/** V⁰, V¹ and V²: Lagrange, then Raviart–Thomas or Brezzi–Douglas–Marini, then discontinuous. */
function spacesOf({ family, degree: r }: Method): Space[] {
  const isFull = family === "full";
  return [
    { element: isFull ? `P${r + 1}` : `P${r}` },
    { arrow: "curl", element: isFull ? `BDM${r}` : `RT${r - 1}` },
    { arrow: "div", element: `DG${r - 1}` },
  ];
}

/** The symbol of the field that is a form of this degree, if one is. */
function symbolOfDegree(formDegree: number, k: K): string | undefined {
  for (const field of ["sigma", "mu", "omega"] as const) {
    if (formDegreeOf(field, k) === formDegree) return SYMBOLS[field];
  }
  return undefined;
}

export function complexDiagram(setup: Setup): HTMLElement {
  const diagram = h("div", { class: "complex", role: "img" });
  const spoken: string[] = [];
  for (const [formDegree, { arrow, element }] of spacesOf(methodOf(setup)).entries()) {
    const symbol = symbolOfDegree(formDegree, setup.k);
    const space = `V${superscript(formDegree)}`;
    const name = h("b", {}, symbol ? `${symbol} ∈ ${space}` : space);
    if (arrow) diagram.append(h("span", { class: "arrow" }, arrow));
    diagram.append(h("span", { class: "space", "data-field": symbol }, name, element));
    if (symbol) spoken.push(`${symbol} lies in V${formDegree}, ${element}`);
  }
  diagram.ariaLabel = `The complex: V0 by curl to V1 by div to V2. ${spoken.join("; ")}.`;
  return diagram;
}
