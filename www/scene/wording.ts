// The solver's messages in the page's words. The solver names the keys of a setup, as in
// `initial.mu[0]`, which suits a program or a file. The page names its controls.

import { componentName, componentsOf, SYMBOLS, type WholeField } from "./physics/fields.ts";
import type { Kind } from "./physics/kinds.ts";
import type { DataKey } from "./setup.ts";
import { GROUPS } from "./words/labels.ts";

const FORMULA_PATH =
  /^(?<group>initial|source|exact)(\.(?<field>u|sigma|mu|omega))?(\[(?<component>\d)\])?(?=:| \()/;

const RULE_PATH = /^boundary\[(\d+)\][.\w]*(?=:)/;

const PHRASES: [library: RegExp, page: string][] = [
  [/^initial\.mode(?=:)/, "The initial mode"],
  [/^modes(?=:)/, "Modes"],
  [/^dt(?=:)/, "Δt"],
  [/^mesh\.n(?=:)/, "Cells across"],
  [/^mesh\.cut(?=:)/, "The cut"],
  [/^mesh[\w.[\]]*(?=:)/, "Mesh"],
  [/^sketch\.oscillator[\d[\]]*(?=:)/, "The oscillator"],
  [/^sketch(?=:)/, "The drawing"],
  [/^medium\.speed\.sigma(?=:)/, "The speed b"],
  [/^medium\.speed\.omega(?=:)/, "The speed c"],
  [/^medium\.(speed|damping)(?=:)/, "The $1"],
  [/^define\.(?=[^:]*:)/, "Definition "],
  [/^define(?=:)/, "Definitions"],
  [/^family(?=:)/, "The elements"],
  [/^(degree|boundary|integrator|projection)(?=:)/, "The $1"],
  [/put this one before them/, "add it again, and it moves to the top"],
  [/Choose a solid mesh/, "Choose 3D at the top"],
  [/exact\.u\b/g, "the exact u"],
  [/\(sigma = /, "(σ = "],
  [/\(mu = /, "(μ = "],
  [/\(omega = /, "(ω = "],
  [/sigma, mu and omega/, "σ, μ and ω"],
  [/\bI_h\b/g, "Iₕ"],
  [/projection "l2"/g, "the projection L2"],
  [/"l2"/g, "L2"],
  [/boundary "(essential|natural)"/g, "the $1 boundary"],
  [/\(under Definitions on the page, or in the setup's "define"\)/, "under Definitions"],
];

export function inPageWords(message: string, kind: Kind): string {
  // The page counts its rules from 1.
  let text = message.replace(RULE_PATH, (_, index) => `Boundary rule ${Number(index) + 1}`);
  const path = FORMULA_PATH.exec(message);
  if (path?.groups) text = formulaName(path.groups, kind) + message.slice(path[0].length);
  for (const [library, page] of PHRASES) text = text.replace(library, page);
  return text;
}

/** As its box is labelled: "Initial data μ₂". */
function formulaName({ group, field, component }: Record<string, string>, kind: Kind): string {
  const title = GROUPS[group as DataKey];
  const isSource = group === "source";
  if (!field && !isSource) return title;
  // The source is a form of the same degree as μ.
  const ofField = isSource ? "mu" : (field as WholeField);
  const symbol = isSource ? "f" : SYMBOLS[ofField];
  if (component === undefined) return `${title} ${symbol}`;
  return `${title} ${componentName(symbol, Number(component), componentsOf(ofField, kind))}`;
}
