// Formulas in MathML.

import { h, mathMl } from "./dom.ts";

/** A MathML element. */
export type MathTree = [tag: string, content: string | MathTree[]];

/** Laying out a formula of more characters would stall the page. */
export const LONGEST_TYPESET = 1500;

const INFIX_OPERATORS = ["+", "−", "·", "<", "≤", ">", "≥", "=", "≠"];
const WORD_OPERATORS = ["and", "or"];

function toMathMl([tag, content]: MathTree): Element {
  const children = typeof content === "string" ? [content] : content.map(toMathMl);
  const element = mathMl(tag, ...children);
  // Stretching needs the mathematical font, which a browser may refuse.
  if (tag === "mo") element.setAttribute("stretchy", "false");
  if (typeof content === "string" && tag === "mo" && WORD_OPERATORS.includes(content)) {
    element.setAttribute("lspace", "0.4em");
    element.setAttribute("rspace", "0.4em");
  }
  return element;
}

/** MathML breaks no lines, so each term or factor of the outermost row is a formula of its own. */
export function wrappable(tree: MathTree): HTMLElement {
  const [tag, content] = tree;
  const terms = tag === "mrow" && typeof content !== "string" ? content : [tree];
  const paragraph = h("p", { class: "terms" });
  for (const [i, term] of terms.entries()) {
    const element = toMathMl(term);
    // An operator that stands alone would lose its spacing.
    const isInfix = i > 0 && INFIX_OPERATORS.includes(element.textContent);
    if (isInfix) element.setAttribute("form", "infix");
    paragraph.append(mathMl("math", mathMl("mrow", mathMl("mspace"), element)));
  }
  return paragraph;
}
