// Formulas as the solver reads them. It is quick, so the page does it without a worker.

import { Lab } from "../../pkg/hodge_wave.js";
import { refusalOf } from "./error-text.ts";
import type { FormulaTree, Refusal } from "./protocol.ts";

/** `loadSolver` must have finished. */
export function typeset(formula: string): { tree: FormulaTree } | { refusal: Refusal } {
  try {
    return { tree: Lab.typeset(formula) };
  } catch (error) {
    return { refusal: refusalOf(error) };
  }
}
