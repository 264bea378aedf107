// The three groups of formula boxes: the initial data, the source and the exact solution.

import { componentNames, componentsOf, SYMBOLS, type WholeField } from "../../scene/fields.ts";
import type { Formulas, K } from "../../scene/setup.ts";
import { named, segments } from "../../ui/controls.ts";
import { h, hint } from "../../ui/dom.ts";
import { type FormulaBox, formulaBoxes, type Typeset, textsOf } from "../../ui/formula-box.ts";
import { keysOf } from "../../ui/records.ts";

export interface FormulaGroup<Value> {
  element: HTMLElement;
  /** All its boxes, hidden or not. */
  boxes: FormulaBox[];
  /** What is typed, unless every box on show is empty. */
  read(): Value | undefined;
  /** The first box on show of a part of the setup: `initial`, `initial.mu` or `initial.mu[0]`. */
  boxOf(path: string): FormulaBox | undefined;
}

/** What all groups of one form share. */
export interface GroupContext {
  k: K;
  typeset: Typeset;
  committed(): void;
}

type GivenAs = "fields" | "u";

const GIVEN_AS: Record<GivenAs, string> = { fields: "The fields", u: "From u" };

/** σ and ω follow from u, but μ does not. */
const FIELDS_USED: Record<GivenAs, WholeField[]> = {
  fields: ["sigma", "mu", "omega"],
  u: ["u", "mu"],
};

export function initialGroup(
  given: Formulas | undefined,
  context: GroupContext,
): FormulaGroup<Formulas> {
  return fieldsGroup(
    { key: "initial", title: "Initial data", given, whenEmpty: "fields" },
    context,
  );
}

export function exactGroup(
  given: Formulas | undefined,
  context: GroupContext,
): FormulaGroup<Formulas> {
  const help =
    "Optional. From u, the source and the initial data follow where their boxes are empty.";
  return fieldsGroup(
    { key: "exact", title: "Exact solution", help, given, whenEmpty: "u" },
    context,
  );
}

export function sourceGroup(
  given: readonly string[] | undefined,
  { k, typeset, committed }: GroupContext,
): FormulaGroup<string[]> {
  const names = componentNames("f", componentsOf("mu", k));
  const boxes = formulaBoxes(names, given, { group: "Source", typeset, committed });
  return {
    element: h("div", {}, h("h3", {}, "Source"), ...boxes.map((box) => box.element)),
    boxes,
    read: () => textsOf(boxes),
    boxOf: (path) => boxOfList(boxes, "source", path),
  };
}

interface FieldsOptions {
  key: "initial" | "exact";
  title: string;
  help?: string;
  given: Formulas | undefined;
  whenEmpty: GivenAs;
}

/** The fields themselves, or u. What is hidden keeps its text. */
function fieldsGroup(
  { key, title, help, given, whenEmpty }: FieldsOptions,
  { k, typeset, committed }: GroupContext,
): FormulaGroup<Formulas> {
  const boxesOf = new Map<WholeField, FormulaBox[]>();
  for (const field of keysOf(SYMBOLS)) {
    const names = componentNames(SYMBOLS[field], componentsOf(field, k));
    boxesOf.set(field, formulaBoxes(names, given?.[field], { group: title, typeset, committed }));
  }
  const boxes = [...boxesOf.values()].flat();

  let givenAs = whenEmpty;
  if (given) givenAs = given.u ? "u" : "fields";
  const isUsed = (field: WholeField) => FIELDS_USED[givenAs].includes(field);

  const mode = segments(`${title}, given as`, named(GIVEN_AS), (chosen) => {
    givenAs = chosen;
    arrange();
    committed();
  });
  function arrange(): void {
    mode.show(givenAs);
    for (const [field, ofField] of boxesOf) {
      for (const box of ofField) box.element.hidden = !isUsed(field);
    }
  }
  arrange();

  function read(): Formulas | undefined {
    const formulas: Formulas = {};
    for (const [field, ofField] of boxesOf) {
      const texts = textsOf(ofField);
      if (texts && isUsed(field)) formulas[field] = texts;
    }
    return Object.keys(formulas).length > 0 ? formulas : undefined;
  }

  function boxOf(path: string): FormulaBox | undefined {
    if (path === key) return boxes.find((box) => !box.element.hidden);
    for (const [field, ofField] of boxesOf) {
      const box = boxOfList(ofField, `${key}.${field}`, path);
      if (box && isUsed(field)) return box;
    }
    return undefined;
  }

  const element = h("div", {}, h("header", {}, h("h3", {}, title), mode.element));
  if (help) element.append(hint(help));
  element.append(...boxes.map((box) => box.element));
  return { element, boxes, read, boxOf };
}

/** The path of the whole list of components gives the first. */
function boxOfList(boxes: FormulaBox[], listPath: string, path: string): FormulaBox | undefined {
  if (path === listPath) return boxes[0];
  return boxes.find((_, component) => path === `${listPath}[${component}]`);
}
