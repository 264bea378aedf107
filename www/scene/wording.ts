// The solver's refusals and warnings in the page's words. The solver names the keys of a setup, as in
// `initial.mu[0]`, which suits a program or a file. The page names its controls.

import { componentName, componentsOf, SYMBOLS, type WholeField } from "./physics/fields.ts";
import type { Kind } from "./physics/kinds.ts";
import type { DataKey, Phrases, Term } from "./setup.ts";
import { GROUPS, PROJECTIONS } from "./words/labels.ts";

/** A refusal or a warning. The crate's `Warning` describes its parts. */
export interface Remark {
  field?: string | undefined;
  aside?: Phrases;
  reason: Phrases | string;
}

/** What a view calls the fields of a setup and the solver's terms. The rest keep the solver's words. */
export interface Words {
  fields: Partial<Record<string, string>>;
  terms: Partial<Record<Term, string>>;
}

export const PAGE_WORDS: Words = {
  fields: {
    dt: "Δt",
    degree: "The degree",
    family: "The elements",
    boundary: "The boundary",
    integrator: "The integrator",
    projection: "The projection",
    define: "Definitions",
    modes: "Modes",
    "initial.mode": "The initial mode",
    mesh: "Mesh",
    "mesh.n": "Cells across",
    "mesh.curved": "Curved cells",
    "mesh.cut": "The cut",
    "mesh.periodic": "Periodic sides",
    sketch: "The drawing",
    "medium.density": "The density",
    "medium.speed": "The speed",
    "medium.speed.sigma": "The speed b",
    "medium.speed.omega": "The speed c",
    "medium.damping": "The damping",
  },
  terms: {
    ...SYMBOLS,
    ...PROJECTIONS,
    dt: "Δt",
    l2Projection: "the projection L2",
    exactU: "the exact u",
    essential: "the essential boundary",
    natural: "the natural boundary",
    moveRuleUp: "add it again, and it moves to the top",
    defineIt: "define it under Definitions",
    defineZ: "Choose Surface or 3D at the top, or define z under Definitions",
    orDefinition: ", and any other name a definition under Definitions",
  },
};

export function inPageWords(remark: Remark, kind: Kind, words = PAGE_WORDS): string {
  const { field, aside = [], reason } = remark;
  const subject = field && `${fieldName(field, kind, words)}${textOf(aside, words)}: `;
  return (subject ?? "") + textOf(reason, words);
}

export function textOf(phrases: Phrases | string, { terms } = PAGE_WORDS): string {
  if (typeof phrases === "string") return phrases;
  return phrases.map(({ term, words }) => (term && terms[term]) ?? words).join("");
}

function fieldName(field: string, kind: Kind, { fields }: Words): string {
  const [first = "", second, third, fourth] = field.split(/[.[\]]+/);
  if (fields[field]) return fields[field];
  if (first === "medium" && second === "regions") return materialName(field, fields);
  if (first === "define") return `Definition ${field.slice("define.".length)}`;
  // The page counts its rules and its oscillators from 1.
  if (second === "oscillators") return oscillatorName(third, fourth);
  if (first === "boundary") {
    return `${third === "u" ? "The wave of boundary" : "Boundary"} rule ${Number(second) + 1}`;
  }
  // The source is a form of the same degree as μ.
  if (first === "source") return `${GROUPS.source} ${boxName("f", "mu", second, kind)}`;
  if (first in GROUPS) {
    const title = GROUPS[first as DataKey];
    const whole = second as WholeField | undefined;
    return whole ? `${title} ${boxName(SYMBOLS[whole], whole, third, kind)}` : title;
  }
  return fields[`${first}.${second}`] ?? fields[first] ?? field;
}

/** A region's name may have any characters, so its key is found from the end. */
function materialName(field: string, fields: Words["fields"]): string {
  const [, region, key] =
    /^medium\.regions\.(.*?)(\.density|\.speed(?:\.sigma|\.omega)?|\.damping)?$/s.exec(field) ?? [];
  if (region === undefined) return "The materials";
  return `${key ? fields[`medium${key}`] : "The material"} of “${region}”`;
}

function oscillatorName(index: string | undefined, key: string | undefined): string {
  return `${key ? `The ${key} of oscillator` : "Oscillator"} ${Number(index) + 1}`;
}

function boxName(symbol: string, field: WholeField, component: string | undefined, kind: Kind) {
  return component ? componentName(symbol, Number(component), componentsOf(field, kind)) : symbol;
}
