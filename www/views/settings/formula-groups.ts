// The three groups of formula boxes: the initial data, the source and the exact solution. A box
// shows its draft if it has one, and else the formula that runs.

import { draftKey } from "../../run/drafts.ts";
import {
  componentNames,
  componentsOf,
  SYMBOLS,
  type WholeField,
} from "../../scene/physics/fields.ts";
import type { Kind } from "../../scene/physics/kinds.ts";
import type { Formulas, Setup } from "../../scene/setup.ts";
import { GROUPS } from "../../scene/words/labels.ts";
import { named, segments } from "../../ui/controls.ts";
import { fold, h, hint, unfold } from "../../ui/dom.ts";
import { FormulaBox, type Typeset, textsOf } from "../../ui/formula-box.ts";
import { keysOf } from "../../ui/records.ts";

export interface FormulaGroup<Value> {
  element: HTMLElement;
  /** It drops the drafts that now run. */
  show(setup: Setup): void;
  /** What is typed, unless every box on show is empty. */
  read(): Value | undefined;
  /** What runs, with only the change in this box. A group whose boxes make one whole lacks it. */
  readOneChange?(box: FormulaBox): Value | undefined;
  /** The keys of the drafts that would make `read` differ from what runs. */
  draftKeys(): string[];
  /** The box on show that best stands for a part of the setup: `initial`, `initial.mu` or `initial.mu[0]`. */
  boxOf(path: string): FormulaBox | undefined;
}

/** What a group needs of its form. */
export interface GroupContext {
  kind: Kind;
  typeset: Typeset;
  draft(key: string): string | undefined;
  setDraft(key: string, text: string | undefined): void;
  /** Without a box, it was another control of the group. */
  committed(box?: FormulaBox): void;
}

type GivenAs = "fields" | "u";

const GIVEN_AS: Record<GivenAs, string> = { fields: "The fields", u: "From u" };

/** σ and ω follow from u, but μ does not. */
const FIELDS_USED: Record<GivenAs, WholeField[]> = {
  fields: ["sigma", "mu", "omega"],
  u: ["u", "mu"],
};

const FROM_EXACT = "from the exact u";
const EXACT_HELP =
  "Optional. If you give u, the source and the initial data are derived from it, unless you have typed your own.";
const EXACT_FIELDS_HELP =
  "Optional. The fields are also the initial data, unless you have typed your own. Type any source that they need.";

/** The boxes for the components of one field. */
class FieldBoxes {
  readonly boxes: FormulaBox[];
  readonly draftKeys: string[];
  readonly #path: string;
  readonly #context: GroupContext;
  #whenEmpty = "0";

  constructor(path: string, group: string, names: string[], context: GroupContext) {
    const { kind, typeset, committed } = context;
    this.#path = path;
    this.#context = context;
    const keyOf = (component: number) => draftKey(kind, `${path}[${component}]`);
    this.draftKeys = names.map((_, component) => keyOf(component));
    this.boxes = names.map((name, component) => {
      const typed = (text: string) => {
        context.setDraft(keyOf(component), text);
        this.#showPlaceholders();
      };
      return new FormulaBox({ name, group, typeset, committed, typed });
    });
  }

  /** `whenEmpty` says what the field is if all its boxes are empty. */
  show(running: readonly string[] | undefined, whenEmpty: string): void {
    for (const [component, key] of this.draftKeys.entries()) {
      const formula = running?.[component] ?? "";
      const draft = this.#context.draft(key);
      // An empty box beside one that is filled runs as 0.
      const runs = draft === formula || (draft?.trim() === "" && ["", "0"].includes(formula));
      if (runs) this.#context.setDraft(key, undefined);
      const box = this.boxes[component];
      if (box) box.text = this.#context.draft(key) ?? formula;
    }
    this.#whenEmpty = whenEmpty;
    this.#showPlaceholders();
  }

  /** Keeps the formulas of boxes that are about to be hidden, and so to stop running. */
  keepAsDrafts(): void {
    for (const [component, key] of this.draftKeys.entries()) {
      const box = this.boxes[component];
      if (box && !box.isEmpty) this.#context.setDraft(key, box.text);
    }
  }

  /** The path of the whole list of components gives the first. */
  boxOf(path: string): FormulaBox | undefined {
    if (path === this.#path) return this.boxes[0];
    return this.boxes.find((_, component) => path === `${this.#path}[${component}]`);
  }

  firstDrafted(): FormulaBox | undefined {
    const component = this.draftKeys.findIndex((key) => this.#context.draft(key) !== undefined);
    return this.boxes[component];
  }

  #showPlaceholders(): void {
    const placeholder = textsOf(this.boxes) ? "0" : this.#whenEmpty;
    for (const box of this.boxes) box.placeholder = placeholder;
  }
}

export function sourceGroup(context: GroupContext): FormulaGroup<string[]> {
  const names = componentNames("f", componentsOf("mu", context.kind));
  const f = new FieldBoxes("source", GROUPS.source, names, context);
  return {
    element: h("div", {}, h("h3", {}, GROUPS.source), ...f.boxes.map((box) => box.element)),
    show: ({ source, exact }) => f.show(source, exact?.u ? FROM_EXACT : "0"),
    read: () => textsOf(f.boxes),
    draftKeys: () => f.draftKeys,
    boxOf: (path) => f.boxOf(path),
  };
}

/** The initial data or the exact solution: the fields themselves, or u. */
export class FieldsGroup implements FormulaGroup<Formulas> {
  readonly element: HTMLElement;
  readonly #key: "initial" | "exact";
  readonly #context: GroupContext;
  readonly #fields = new Map<WholeField, FieldBoxes>();
  readonly #showGivenAs: (givenAs: GivenAs) => void;
  readonly #givenAsKey: string;
  #givenAs: GivenAs;

  constructor(key: "initial" | "exact", context: GroupContext) {
    const title = GROUPS[key];
    this.#key = key;
    this.#context = context;
    this.#givenAsKey = draftKey(context.kind, key);
    // On a surface the solver derives nothing from an exact u.
    const hasChoice = key === "initial" || context.kind.manifold !== "surface";
    this.#givenAs = key === "exact" && hasChoice ? "u" : "fields";

    const choice = segments(`${title}, given as`, named(GIVEN_AS), (chosen) =>
      this.#choose(chosen),
    );
    this.#showGivenAs = choice.show;
    this.element =
      key === "exact"
        ? fold(title, hint(hasChoice ? EXACT_HELP : EXACT_FIELDS_HELP), hasChoice && choice.element)
        : h("div", {}, h("header", {}, h("h3", {}, title), choice.element));
    for (const field of keysOf(SYMBOLS)) {
      const names = componentNames(SYMBOLS[field], componentsOf(field, context.kind));
      const ofField = new FieldBoxes(`${key}.${field}`, title, names, context);
      this.#fields.set(field, ofField);
      this.element.append(...ofField.boxes.map((box) => box.element));
    }
  }

  show(setup: Setup): void {
    const given = setup[this.#key];
    const running = givenAsOf(given);
    const drafted = keysOf(GIVEN_AS).find((way) => way === this.#context.draft(this.#givenAsKey));
    this.#givenAs = drafted ?? running ?? this.#givenAs;
    if (!running || running === drafted) this.#context.setDraft(this.#givenAsKey, undefined);
    this.#arrange();
    for (const [field, ofField] of this.#fields) {
      ofField.show(given?.[field], this.#whenEmpty(field, setup));
    }
    // Formulas that are there are not folded away.
    if (this.read()) unfold(this.element);
  }

  read(): Formulas | undefined {
    const formulas: Formulas = {};
    for (const [field, { boxes }] of this.#inUse()) {
      const texts = textsOf(boxes);
      if (texts) formulas[field] = texts;
    }
    return Object.keys(formulas).length > 0 ? formulas : undefined;
  }

  draftKeys(): string[] {
    return [this.#givenAsKey, ...this.#inUse().flatMap(([, ofField]) => ofField.draftKeys)];
  }

  boxOf(path: string): FormulaBox | undefined {
    const fields = this.#inUse().map(([, ofField]) => ofField);
    // What ran before was accepted, so a fault of the whole group lies in what is new.
    const isWholeGroup = path === this.#key;
    const boxes = fields.map((ofField) =>
      isWholeGroup ? ofField.firstDrafted() : ofField.boxOf(path),
    );
    return boxes.find((box) => box !== undefined);
  }

  #inUse(): [WholeField, FieldBoxes][] {
    return [...this.#fields].filter(([field]) => FIELDS_USED[this.#givenAs].includes(field));
  }

  #whenEmpty(field: WholeField, { initial, exact }: Setup): string {
    if (this.#key === "initial") {
      if (initial?.mode) return field === "mu" ? `mode ${initial.mode}` : "0";
      const followsFromFields = field === "u" && (initial?.sigma || initial?.omega);
      return exact?.u && !followsFromFields ? FROM_EXACT : "0";
    }
    if (field === "mu" && this.#givenAs === "u") return "∂u/∂t";
    return exact ? "0" : "none";
  }

  #choose(givenAs: GivenAs): void {
    const before = JSON.stringify(this.read());
    for (const [field, ofField] of this.#inUse()) {
      if (!FIELDS_USED[givenAs].includes(field)) ofField.keepAsDrafts();
    }
    this.#givenAs = givenAs;
    this.#arrange();
    // A mere look at the other boxes does not make the formulas the user's.
    if (JSON.stringify(this.read()) === before) return;
    this.#context.setDraft(this.#givenAsKey, givenAs);
    this.#context.committed();
  }

  #arrange(): void {
    this.#showGivenAs(this.#givenAs);
    for (const [field, { boxes }] of this.#fields) {
      for (const box of boxes) box.element.hidden = !FIELDS_USED[this.#givenAs].includes(field);
    }
  }
}

/** μ alone fits both. */
function givenAsOf(given: Formulas | undefined): GivenAs | undefined {
  if (given?.u) return "u";
  return given?.sigma || given?.omega ? "fields" : undefined;
}
