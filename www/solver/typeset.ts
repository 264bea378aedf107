// Formulas as the solver reads them. It is quick, so the page does it without a worker.

import { Typesetter } from "../../pkg/hodge_wave.js";
import type { Part } from "../scene/scene.ts";
import type { Definitions, Setup } from "../scene/setup.ts";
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

/** Whether all formulas of one part of a setup can be read. */
export function isReadable(part: Setup[Part], define: Definitions | undefined): boolean {
  return formulasIn(part).every((formula) => "tree" in typeset(formula, define));
}

function formulasIn(part: Setup[Part]): string[] {
  return Object.values(part ?? {})
    .flat()
    .map(String);
}

/**
 * Those of `names` that a formula of a running setup has in it. θ and theta differ as text, so the
 * name's tree is looked for in the formula's.
 */
export function namesInUse({ define, initial, source, exact }: Setup, names: string[]): string[] {
  if (names.length === 0) return [];
  function treeText(formula: string): string {
    const read = typeset(formula, define);
    return "tree" in read ? JSON.stringify(read.tree) : "";
  }
  const formulas = [define, initial, source, exact].flatMap(formulasIn);
  const all = formulas.map(treeText).join();
  return names.filter((name) => all.includes(treeText(name)));
}
