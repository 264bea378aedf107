// The de Rham complex, with the spaces that a setup uses marked.

import { methodOf } from "../../scene/defaults.ts";
import { SYMBOLS } from "../../scene/physics/fields.ts";
import { derivativeName, dimensionOf, factsOf, kindOf } from "../../scene/physics/kinds.ts";
import type { Dimension, Method, Setup } from "../../scene/setup.ts";
import { h } from "../../ui/dom.ts";
import { superscript } from "../../ui/text.ts";

const FIELDS = ["sigma", "mu", "omega"] as const;

/** Lagrange, in a solid Nédélec, then Raviart–Thomas or Brezzi–Douglas–Marini, and discontinuous. */
function elementsOf({ family, degree: r }: Method, dimension: Dimension): string[] {
  const isFull = family === "full";
  const lagrange = isFull ? `P${r + dimension - 1}` : `P${r}`;
  const nedelec = isFull ? `N2(${r + 1})` : `N1(${r})`;
  const last = [isFull ? `BDM${r}` : `RT${r - 1}`, `DG${r - 1}`];
  return dimension === 2 ? [lagrange, ...last] : [lagrange, nedelec, ...last];
}

export function complexDiagram(setup: Setup): HTMLElement {
  const diagram = h("div", { class: "complex", role: "img" });
  const spoken: string[] = [];
  const dimension = dimensionOf(setup.mesh);
  const fields = factsOf(kindOf(setup))?.fields;
  let path = "V0";
  for (const [formDegree, element] of elementsOf(methodOf(setup), dimension).entries()) {
    const field = FIELDS.find((one) => fields?.[one]?.formDegree === formDegree);
    const symbol = field && SYMBOLS[field];
    const space = `V${superscript(formDegree)}`;
    const name = h("b", {}, symbol ? `${symbol} ∈ ${space}` : space);
    if (formDegree > 0) {
      const arrow = derivativeName(dimension, formDegree - 1);
      diagram.append(h("span", { class: "arrow" }, arrow));
      path += ` by ${arrow} to V${formDegree}`;
    }
    diagram.append(h("span", { class: "space", "data-field": symbol }, name, element));
    if (symbol) spoken.push(`${symbol} lies in V${formDegree}, ${element}`);
  }
  diagram.ariaLabel = `The complex: ${path}. ${spoken.join("; ")}.`;
  return diagram;
}
