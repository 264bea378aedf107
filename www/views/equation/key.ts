// The key to the symbols and words of the page, for the scene that runs.

import { signal } from "@preact/signals-core";
import type { App } from "../../run/app.ts";
import { wavesOf } from "../../scene/edits/boundary-waves.ts";
import { componentName, hasField, SYMBOLS } from "../../scene/physics/fields.ts";
import { kindOf } from "../../scene/physics/kinds.ts";
import {
  COEFFICIENTS,
  definitionOf,
  filledRegions,
  formulaOf,
  isInEquation,
  isSpeed,
  meaningOf,
  squaredNorm,
  wordsOf,
} from "../../scene/physics/medium.ts";
import { physicsOf } from "../../scene/physics/physics.ts";
import type { Scene } from "../../scene/scene.ts";
import type { Setup } from "../../scene/setup.ts";
import { hasStroke, oscillatorsOf } from "../../scene/sketch.ts";
import {
  boundaryTerm,
  DRIVEN_TERM,
  OTHER_TERMS,
  PERIODIC_TERM,
  type Term,
} from "../../scene/words/glossary.ts";
import { scopeOf, typeset } from "../../solver/typeset.ts";
import { dialog } from "../../ui/dialog.ts";
import { type Child, fold, h, hint, withSubscripts } from "../../ui/dom.ts";
import { LONGEST_TYPESET, wrappable } from "../../ui/math.ts";
import { keysOf } from "../../ui/records.ts";
import { inPaperDigits } from "../../ui/text.ts";

/** The key lists the materials of so many regions, and Settings has them all. */
const MOST_REGIONS = 6;
const SLOWED = "Where the pen Slow has drawn, that is multiplied by the pen’s speed.";

const CREDIT =
  "The method is from Wu and Bai, “Energy-preserving mixed finite element methods for the Hodge wave equation”.";

/** Gives the function that opens the dialog. */
export function symbolKey({ session, player }: App): () => void {
  const isOpen = signal(false);
  const own = () => (isOpen.value ? player.latest.value?.runs[0] : undefined);
  const valueOfE = h("b", {}, () => `E = ${inPaperDigits(own()?.E)}.`);
  const valueOfH = h("b", {}, () => `H = ${inPaperDigits(own()?.H)}.`);

  function entriesOfScene(): HTMLElement[] {
    const scene = session.scene.value;
    const info = session.run.value?.info;
    const kind = kindOf(scene.setup);
    const { ofE, ofH } = energyMeanings(scene);
    return [
      ...fieldTerms(scene).flatMap((term) => entry(term)),
      ...mediumEntries(scene),
      ...(info?.hasSource ? sourceEntry(scene) : []),
      ...(info?.isDriven ? waveEntry(scene) : []),
      ...entry(["E", ofE], " Now ", valueOfE),
      ...entry(["H", ofH], " Now ", valueOfH),
      ...(info?.boundaries ?? []).flatMap((boundary, i) => {
        const namesNormal = i === 0 && boundary !== "open";
        return entry(boundaryTerm(kind, boundary), namesNormal && " n is the outward normal.");
      }),
      ...(info?.isPeriodic ? entry(PERIODIC_TERM) : []),
      ...entry(physicsOf(kind).operators),
      ...entry(generalForm(scene)),
    ];
  }
  const ofScene = h("dl", {}, () => isOpen.value && entriesOfScene());
  const others = h("dl", {}, ...OTHER_TERMS.flatMap((term) => entry(term)));
  const more = fold("The other words on this page", others);
  const element = dialog("Symbols", ofScene, more, hint(CREDIT));
  element.addEventListener("close", () => {
    isOpen.value = false;
  });
  return () => {
    isOpen.value = true;
    element.showModal();
  };
}

function entry([name, meaning]: Term, ...after: Child[]): HTMLElement[] {
  return [h("dt", {}, name), h("dd", {}, ...withSubscripts(meaning), ...after)];
}

function generalForm(scene: Scene): Term {
  const hasMedium = scene.setup.medium !== undefined || hasStroke(scene, "slow");
  const equation = hasMedium
    ? "ρ(u_{tt} + γu_{t} + dσ) + δ(ρc²ω) = f, with σ = (b²/ρ)δ(ρu)"
    : "u_{tt} + (dδ + δd)u = f, with σ = δu";
  const operators = "d is the exterior derivative, and δ its adjoint.";
  return ["d, δ", `For every k the equation is ${equation} and ω = du. ${operators}`];
}

function fieldTerms(scene: Scene): Term[] {
  const terms: Term[] = [];
  for (const field of keysOf(SYMBOLS)) {
    const words = wordsOf(field, scene);
    if (words) terms.push([definitionOf(field, scene), words.meaning]);
  }
  return terms;
}

function energyMeanings(scene: Scene): { ofE: string; ofH: string } {
  const kind = kindOf(scene.setup);
  const fields = (["sigma", "mu", "omega"] as const).filter((field) => hasField(field, kind));
  const squares = fields.map((field) => squaredNorm(scene, field)).join(" + ");
  const rates = fields.map((field) => squaredNorm(scene, field, "_{t}")).join(" + ");
  const ofE = `E² = ${squares}, where ‖v‖² is the integral of |v|². The energy of the wave is ½E², and the paper calls E itself an energy too.`;
  const ofH = `H² = ${rates}, where the rates of change leave out any source or driven side. H measures how fast the wave changes, and is the second conserved energy. Losses lower both E and H.`;
  return { ofE, ofH };
}

function mediumEntries(scene: Scene): HTMLElement[] {
  const { setup } = scene;
  const inUse = keysOf(COEFFICIENTS).filter((coefficient) => isInEquation(scene, coefficient));
  return inUse.flatMap((coefficient) => {
    const { symbol, usual } = COEFFICIENTS[coefficient];
    const formula = echo(symbol, formulaOf(setup, coefficient) ?? usual, setup);
    const regions = filledRegions(setup).filter((one) => formulaOf(setup, coefficient, one));
    const ofRegions = regions.slice(0, MOST_REGIONS).map((region) => {
      return echo(
        `In “${region}”, ${symbol}`,
        String(formulaOf(setup, coefficient, region)),
        setup,
      );
    });
    const more = regions.length > MOST_REGIONS && hint("Settings lists the other regions.");
    const slowed = isSpeed(coefficient) && hasStroke(scene, "slow") && hint(SLOWED);
    return entry(
      [symbol, meaningOf(coefficient, kindOf(setup))],
      formula,
      ...ofRegions,
      more,
      slowed,
    );
  });
}

function waveEntry({ setup }: Scene): HTMLElement[] {
  const waves = wavesOf(setup).flatMap((u) => {
    return u.map((formula, component) =>
      echo(componentName("u", component, u.length), formula, setup),
    );
  });
  return entry(DRIVEN_TERM, ...waves);
}

function sourceEntry(scene: Scene): HTMLElement[] {
  const { setup } = scene;
  const { source = [] } = setup;
  const isDerived = source.length === 0 && setup.exact?.u !== undefined;
  const meaning = isDerived
    ? "The source: the force under which the exact u solves the equation."
    : "The source: a force from outside.";
  const parts = source.map((formula, component) => {
    return echo(componentName("f", component, source.length), formula, setup);
  });
  for (const { at, period, phase } of oscillatorsOf(scene)) {
    const lag = phase === undefined ? "" : ` and phase ${phase}`;
    parts.push(
      hint(`An oscillator adds a push at (${at.join(", ")}), with period ${period}${lag}.`),
    );
  }
  return entry(["f", meaning], ...parts);
}

function echo(name: string, formula: string, setup: Setup): HTMLElement {
  const read = typeset(formula, scopeOf(setup));
  if (!("tree" in read) || formula.length > LONGEST_TYPESET) {
    return hint("Its formula is in Settings.");
  }
  return h("div", { class: "echo" }, `${name} = `, wrappable(read.tree));
}
