// The key to the symbols and words of the page, for the scene that runs.

import { effect, signal } from "@preact/signals-core";
import type { Player } from "../../run/player.ts";
import type { Session } from "../../run/session.ts";
import { methodOf } from "../../scene/defaults.ts";
import { componentName, definitionOf, hasField, SYMBOLS } from "../../scene/fields.ts";
import { BOUNDARY_TERMS, FIELD_MEANINGS, OTHER_TERMS, type Term } from "../../scene/glossary.ts";
import type { K, Setup } from "../../scene/setup.ts";
import { typeset } from "../../solver/typeset.ts";
import { dialog } from "../../ui/dialog.ts";
import { type Child, h, hint, setChildren, setText, withSubscripts } from "../../ui/dom.ts";
import { LONGEST_TYPESET, wrappable } from "../../ui/math.ts";
import { keysOf } from "../../ui/records.ts";
import { inPaperDigits } from "../../ui/text.ts";

export type KeySession = Pick<Session, "setup" | "run">;
export type KeyPlayer = Pick<Player, "latest">;

const OPERATORS: Record<K, Term> = {
  0: ["curl", "curl u = (∂u/∂y, −∂u/∂x), and div grad is the Laplacian."],
  1: ["rot, curl", "rot u = ∂u₂/∂x − ∂u₁/∂y, and curl σ = (∂σ/∂y, −∂σ/∂x)."],
  2: ["div grad", "The Laplacian, ∂²/∂x² + ∂²/∂y²."],
};

const GENERAL_FORM: Term = [
  "d, δ",
  "For every k the equation is u_{tt} + (dδ + δd)u = f, with σ = δu and ω = du. d is the exterior derivative, and δ its adjoint.",
];

const CREDIT =
  "The method is from Wu and Bai, “Energy-preserving mixed finite element methods for the Hodge wave equation”.";

/** Gives the function that opens the dialog. */
export function symbolKey(session: KeySession, player: KeyPlayer): () => void {
  const ofScene = h("dl");
  const others = h("dl", {}, ...OTHER_TERMS.flatMap((term) => entry(term)));
  const more = h("details", {}, h("summary", {}, "The other words on this page"), others);
  const element = dialog("Symbols", ofScene, more, hint(CREDIT));
  const isOpen = signal(false);
  element.addEventListener("close", () => {
    isOpen.value = false;
  });

  const valueOfE = h("b");
  const valueOfH = h("b");
  effect(() => {
    if (!isOpen.value) return;
    const setup = session.setup.value;
    const [termOfE, termOfH] = energyTerms(setup.k);
    setChildren(
      ofScene,
      ...fieldTerms(setup.k).flatMap((term) => entry(term)),
      ...(session.run.value?.info.hasSource ? sourceEntry(setup) : []),
      ...entry(termOfE, " Now ", valueOfE),
      ...entry(termOfH, " Now ", valueOfH),
      ...entry(BOUNDARY_TERMS[setup.k][methodOf(setup).boundary], " n is the outward normal."),
      ...entry(OPERATORS[setup.k]),
      ...entry(GENERAL_FORM),
    );
  });
  effect(() => {
    if (!isOpen.value) return;
    const own = player.latest.value?.runs[0];
    setText(valueOfE, `E = ${inPaperDigits(own?.E)}.`);
    setText(valueOfH, `H = ${inPaperDigits(own?.H)}.`);
  });
  return () => {
    isOpen.value = true;
    element.showModal();
  };
}

function entry([name, meaning]: Term, ...after: Child[]): HTMLElement[] {
  return [h("dt", {}, name), h("dd", {}, ...withSubscripts(meaning), ...after)];
}

function fieldTerms(k: K): Term[] {
  const terms: Term[] = [];
  for (const field of keysOf(SYMBOLS)) {
    const meaning = FIELD_MEANINGS[k][field];
    if (meaning) terms.push([definitionOf(field, k), meaning]);
  }
  return terms;
}

function energyTerms(k: K): [Term, Term] {
  const fields = (["sigma", "mu", "omega"] as const).filter((field) => hasField(field, k));
  const squares = fields.map((field) => `‖${SYMBOLS[field]}‖²`).join(" + ");
  const rates = fields.map((field) => `‖${SYMBOLS[field]}_{t}‖²`).join(" + ");
  return [
    [
      "E",
      `E² = ${squares}, where ‖v‖² is the integral of |v|². The energy of the wave is ½E², and the paper calls E itself an energy too.`,
    ],
    [
      "H",
      `H² = ${rates}, for the rates without a source. It measures how fast the wave changes, and is the second energy that is kept.`,
    ],
  ];
}

function sourceEntry({ source, define }: Setup): HTMLElement[] {
  if (!source)
    return entry(["f", "The source: the force under which the exact u solves the equation."]);
  const formulas = source.map((formula, component) => {
    const read = typeset(formula, define);
    if (!("tree" in read) || formula.length > LONGEST_TYPESET)
      return hint("Settings has its formula.");
    const name = componentName("f", component, source.length);
    return h("div", { class: "echo" }, `${name} = `, wrappable(read.tree));
  });
  return entry(["f", "The source: a force from outside."], ...formulas);
}
