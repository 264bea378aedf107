// The figures that a lesson's card can have.

import type { Card } from "../../scene/card.ts";
import type { Setup } from "../../scene/setup.ts";
import { TwoCells } from "../../solver/bases.ts";
import { complexDiagram } from "./complex.ts";
import { expansion, labelledPicture, nameOf } from "./expansion.ts";

/** That of an edge, in CSS pixels. */
const SIDE = 50;

/** "basis" has the first basis function of μ's space and its d, if that space has a d. */
export function cardFigure(
  name: NonNullable<Card["figure"]>,
  setup: Setup,
): HTMLElement | undefined {
  if (name === "complex") return complexDiagram(setup);
  const cells = TwoCells.of(setup);
  const [first] = cells.functions(setup.k);
  const sum = first && expansion(cells, first, SIDE);
  if (first) sum?.prepend(labelledPicture(`${nameOf(first)} `, cells, { of: first, side: SIDE }));
  return sum;
}
