// Formulas as the solver reads them. It is quick, so the page does it without a worker.

import { Typesetter } from "../../pkg/hodge_wave.js";
import { manifoldOf } from "../scene/physics/kinds.ts";
import { surroundingFormulas } from "../scene/physics/medium.ts";
import type { Part } from "../scene/scene.ts";
import { AXIS_COUNT, type Definitions, type Manifold, type Setup } from "../scene/setup.ts";
import { oscillatorsOf, type Sketched } from "../scene/sketch.ts";
import { inPageWords, type Words } from "../scene/wording.ts";
import { type Complaint, complaintOf, type MathNode } from "./protocol.ts";

/** The names that a formula may use: the coordinates, and these. */
export interface Scope {
  manifold: Manifold;
  define?: Definitions | undefined;
}

export function scopeOf({ mesh, define }: Setup): Scope {
  return { manifold: manifoldOf(mesh), define };
}

/** All boxes of a form share their definitions, which are so read only once. */
let latest: { scope: string; typesetter: Typesetter } | undefined;

function typesetterFor({ manifold, define = {} }: Scope): Typesetter {
  const scope = JSON.stringify([manifold, define]);
  if (latest?.scope !== scope) {
    const typesetter = new Typesetter(AXIS_COUNT[manifold], define);
    latest?.typesetter.free();
    latest = { scope, typesetter };
  }
  return latest.typesetter;
}

/** A complaint's message is in the page's words, or in these. `loadSolver` must have finished. */
export function typeset(
  formula: string,
  scope: Scope,
  words?: Words,
): { tree: MathNode } | { complaint: Complaint } {
  try {
    return { tree: typesetterFor(scope).typeset(formula) };
  } catch (error) {
    const complaint = complaintOf(error);
    // It names no component of a field, so any k will do.
    const message = inPageWords(complaint, { manifold: scope.manifold, k: 0 }, words);
    return { complaint: { ...complaint, message } };
  }
}

/** Whether all formulas of one part of a setup can be read. */
export function isReadable(part: Setup[Part], scope: Scope): boolean {
  return formulasIn(part).every((formula) => "tree" in typeset(formula, scope));
}

function formulasIn(part: Setup[Part]): string[] {
  return Object.values(part ?? {})
    .flat()
    .map(String);
}

/**
 * Those of `names` that a formula of a running scene has in it, or in a definition that it uses. θ and
 * theta differ as text, so the name's tree is looked for in the formula's.
 */
export function namesInUse(scene: Sketched, names: string[]): string[] {
  const { setup } = scene;
  const { mesh, define, initial, source, exact } = setup;
  if (names.length === 0) return [];
  function treeText(formula: string): string {
    const read = typeset(formula, scopeOf(setup));
    return "tree" in read ? JSON.stringify(read.tree) : "";
  }
  const formulas = [initial, source, exact].flatMap(formulasIn);
  formulas.push(...surroundingFormulas(setup));
  formulas.push(...oscillatorsOf(scene).map(({ phase = 0 }) => String(phase)));
  if (mesh.cut !== undefined) formulas.push(mesh.cut);
  const trees = formulas.map(treeText);
  const definitions = Object.entries(define ?? {});
  const unused = new Map(definitions.map(([name, formula]) => [treeText(name), formula]));
  // A definition that is used joins the list, so the loop goes on to search it too.
  for (const tree of trees) {
    for (const [name, formula] of unused) {
      if (!tree.includes(name)) continue;
      unused.delete(name);
      trees.push(treeText(String(formula)));
    }
  }
  const all = trees.join();
  return names.filter((name) => all.includes(treeText(name)));
}
