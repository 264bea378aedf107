// The figures that a lesson's card can have.

import type { Card } from "../../scene/card.ts";
import type { Setup } from "../../scene/setup.ts";
import { TwoCells } from "../../solver/bases.ts";
import { complexDiagram } from "./complex.ts";
import { expansion } from "./expansion.ts";

/** That of an edge, in CSS pixels. */
const SIDE = 62;

/** "basis" has d of the first basis function of μ's space, if that space has a d. */
export function cardFigure(
  name: NonNullable<Card["figure"]>,
  setup: Setup,
): HTMLElement | undefined {
  if (name === "complex") return complexDiagram(setup);
  const cells = TwoCells.of(setup);
  const [first] = cells.functions(setup.k);
  return first && expansion(cells, first, SIDE);
}
