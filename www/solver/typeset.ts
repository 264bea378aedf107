// Formulas as the solver reads them. It is quick, so the page does it without a worker.

import { Lab } from "../../pkg/hodge_wave.js";
import { type Complaint, complaintOf, type MathNode } from "./protocol.ts";

/** `loadSolver` must have finished. */
export function typeset(formula: string): { tree: MathNode } | { complaint: Complaint } {
  try {
    return { tree: Lab.typeset(formula, undefined) };
  } catch (error) {
    return { complaint: complaintOf(error) };
  }
}
