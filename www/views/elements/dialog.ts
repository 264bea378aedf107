// The dialog of the scene's elements: its complex, and the basis of each space on one cell.

import type { App } from "../../run/app.ts";
import { methodOf } from "../../scene/defaults.ts";
import { elementNames } from "../../scene/physics/elements.ts";
import { derivativeName } from "../../scene/physics/kinds.ts";
import { type BasisFunction, TwoCells } from "../../solver/bases.ts";
import type { RunInfo } from "../../solver/protocol.ts";
import { dialog } from "../../ui/dialog.ts";
import { button, h, hint, setAttribute, setChildren } from "../../ui/dom.ts";
import { count } from "../../ui/text.ts";
import { theme } from "../../ui/theme.ts";
import { alternatingSum, complexDiagram } from "./complex.ts";
import { labelledPicture, nameOf } from "./expansion.ts";
import { neighbours } from "./neighbours.ts";

/** That of an edge in a function's pictures, in CSS pixels, for each dimension. */
const SIDES = { 2: 68, 3: 98 };
const OWNERS = ["Vertex", "Edge", "Face"];

const HELP =
  "Each function belongs to the vertex, edge, face or cell that is marked, and all cells that share that part share the function. Orange is positive and blue is negative, and arrows show a vector. Click a function to see it on two cells.";
const ESSENTIAL =
  " Unknowns on an essential boundary are not counted. If the whole boundary is essential, the last space has zero mean, which lowers its dimension.";
const NO_COMPLEX =
  "These spaces are no complex: both derivatives lead away from μ, so their dimensions say nothing of the domain’s holes.";

/** Gives the function that opens the dialog. `choices` are the controls for the degree and the family. */
export function elementsDialog({ session }: App, choices: HTMLElement): () => void {
  const complex = h("div");
  const basis = h("div", { class: "basis" });
  const pair = neighbours();
  const element = dialog(
    "Elements",
    complex,
    h("div", { class: "columns" }, pair.element, h("div", {}, choices, basis)),
  );
  /** The form degree of the space on show. */
  let chosen = 0;

  function choose(formDegree: number): void {
    chosen = formDegree;
    show();
    complex.querySelector<HTMLElement>('[aria-pressed="true"]')?.focus();
  }
  function show(): void {
    const setup = session.setup.value;
    const info = session.run.value?.info;
    if (!info) return;
    const method = methodOf(setup);
    const cells = TwoCells.of(setup);
    chosen = Math.min(chosen, cells.dimension);
    const sums = method.family === "nodal" ? hint(NO_COMPLEX) : alternatingSums(info);
    setChildren(complex, complexDiagram(setup, { info, chosen, choose }), sums);

    const functions = cells.functions(chosen);
    const tiles = new Map(functions.map((one) => [one, tile(cells, one, () => pick(one, true))]));
    function pick(of: BasisFunction, isClicked: boolean): void {
      for (const [one, element] of tiles) setAttribute(element, "aria-current", String(one === of));
      pair.show(cells, of);
      if (isClicked) pair.element.scrollIntoView({ block: "nearest" });
    }
    const { name, symbol, asForms } = elementNames(method, info.manifold)[chosen] ?? {};
    const cell = cells.dimension === 2 ? "triangle" : "tetrahedron";
    const title = `${name}, ${symbol}${asForms ? ` or ${asForms}` : ""}: ${count(functions.length, "function")} on a ${cell}`;
    setChildren(basis, h("h3", {}, title), hint(HELP), byOwner(tiles, cells.dimension));

    // The shared facet lies opposite corner 0, and its functions show most.
    const first = functions.findLast(({ owner }) => !owner.includes(0)) ?? functions[0];
    if (first) pick(first, false);
  }
  for (const cause of [session.run, theme]) cause.subscribe(() => element.open && show());
  return () => {
    chosen = session.setup.value.k;
    element.showModal();
    show();
  };
}

/** The Euler–Poincaré formula. */
function alternatingSums({
  spaceDimensions,
  harmonicDimensions,
  boundaries,
}: RunInfo): HTMLElement {
  return h(
    "p",
    { class: "sums" },
    "On this mesh, the dimensions have the alternating sum ",
    h("b", {}, alternatingSum(spaceDimensions)),
    ". Those of the harmonic spaces, whose fields no wave moves, have the same: ",
    h("b", {}, alternatingSum(harmonicDimensions)),
    ".",
    boundaries.includes("essential") && h("span", { class: "hint" }, ESSENTIAL),
  );
}

function tile(cells: TwoCells, of: BasisFunction, pick: () => void): HTMLElement {
  const side = SIDES[cells.dimension];
  const element = button(labelledPicture(nameOf(of), cells, { of, side }), pick, {
    class: "quiet",
  });
  const ofD = ` ${derivativeName(cells.manifold, of.j)} ${nameOf(of)}`;
  if (of.d) element.append(labelledPicture(ofD, cells, { of, isD: true, side }));
  return element;
}

function byOwner(tiles: Map<BasisFunction, HTMLElement>, dimension: number): HTMLElement {
  const groups = new Map<string, HTMLElement[]>();
  for (const [{ owner }, element] of tiles) {
    const isCell = owner.length > dimension;
    const name = isCell ? "The cell" : `${OWNERS[owner.length - 1]} ${owner.join("–")}`;
    groups.set(name, [...(groups.get(name) ?? []), element]);
  }
  const sections = [...groups].map(([name, elements]) => {
    return h("div", { role: "group", "aria-label": name }, h("h4", {}, name), ...elements);
  });
  return h("div", { class: "owners" }, ...sections);
}
