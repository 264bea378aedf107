// d of a basis function as a sum of basis functions of the next space, in pictures.

import { derivativeName } from "../../scene/physics/kinds.ts";
import type { BasisFunction, TwoCells } from "../../solver/bases.ts";
import { h } from "../../ui/dom.ts";
import { figure, subscript } from "../../ui/text.ts";
import { basisPicture, type Depiction } from "./picture.ts";

/** Such as "φ₃". The functions of the next space are called ψ. */
export function nameOf({ number }: BasisFunction, letter = "φ"): string {
  return letter + subscript(number);
}

export function labelledPicture(words: string, cells: TwoCells, depiction: Depiction): HTMLElement {
  const picture = basisPicture(cells, depiction);
  picture.ariaHidden = "true";
  return h("span", {}, h("span", {}, words), picture);
}

/** Nothing, if the function's space has no d. */
export function expansion(
  cells: TwoCells,
  of: BasisFunction,
  side: number,
): HTMLElement | undefined {
  if (!of.d) return undefined;
  const d = `${derivativeName(cells.manifold, of.j)} ${nameOf(of)}`;
  const factors = new Map(of.d);
  const terms = cells.functions(of.j + 1).flatMap((next) => {
    const factor = factors.get(next.index);
    return factor === undefined ? [] : { next, factor };
  });
  const sum = terms.map(({ next, factor }, place) => {
    const positive = place === 0 ? "" : "+ ";
    const size = figure(Math.abs(factor), 4);
    const times = `${factor < 0 ? "− " : positive}${size === "1" ? "" : `${size} `}`;
    return labelledPicture(`${place === 0 ? "= " : ""}${times}${nameOf(next, "ψ")} `, cells, {
      of: next,
      side,
    });
  });
  const left = labelledPicture(`${d} `, cells, { of, isD: true, side });
  return h("p", { class: "expansion" }, left, ...sum, sum.length === 0 && "= 0");
}
