// Formulas as the solver reads them. It is quick, so the page does it without a worker.

import { Typesetter } from "../../pkg/hodge_wave.js";
import type { Definitions } from "../scene/setup.ts";
import { type Complaint, complaintOf, type MathNode } from "./protocol.ts";

/** All boxes of a form share their definitions, which are so read only once. */
let latest: { definitions: string; typesetter: Typesetter } | undefined;

function typesetterFor(define: Definitions): Typesetter {
  const definitions = JSON.stringify(define);
  if (latest?.definitions !== definitions) {
    const typesetter = new Typesetter(define);
    latest?.typesetter.free();
    latest = { definitions, typesetter };
  }
  return latest.typesetter;
}

/** `loadSolver` must have finished. */
export function typeset(
  formula: string,
  define: Definitions = {},
): { tree: MathNode } | { complaint: Complaint } {
  try {
    return { tree: typesetterFor(define).typeset(formula) };
  } catch (error) {
    return { complaint: complaintOf(error) };
  }
}
