// The de Rham complex, with the spaces that a setup uses marked.

import { setupDefaults } from "../../scene/defaults.ts";
import type { Setup } from "../../scene/setup.ts";
import { h } from "../../ui/dom.ts";

export function complexDiagram(setup: Setup): HTMLElement {
  const { k, degree: r = setupDefaults().degree, family } = setup;
  const elements = family === "full" ? [`P${r + 1}`, `BDM${r}`] : [`P${r}`, `RT${r - 1}`];
  const spaces = [...elements, `DG${r - 1}`].map((element, j) => {
    return { name: `V${"⁰¹²"[j]}`, element, field: ["σ", "μ", "ω"][j - k + 1] };
  });
  const parts = spaces.flatMap(({ name, element, field }, j) => [
    j > 0 && h("span", { class: "arrow" }, j === 1 ? "curl" : "div"),
    h(
      "span",
      { class: "space", "data-field": field },
      h("b", {}, field ? `${field} ∈ ${name}` : name),
      element,
    ),
  ]);
  const used = spaces.flatMap(({ field, element }, j) =>
    field ? `${field} lies in V${j}, ${element}` : [],
  );
  const description = `The complex: V0 by curl to V1 by div to V2. ${used.join("; ")}.`;
  return h("div", { class: "complex", role: "img", "aria-label": description }, ...parts);
}
