// The settings of the boundary: a row for each rule, and the kind of all that no rule fits.

import { effect } from "@preact/signals-core";
import type { Drafts } from "../../run/drafts.ts";
import type { Edits } from "../../run/edits.ts";
import type { Session } from "../../run/session.ts";
import {
  boundaryOf,
  isSameSide,
  type Rules,
  rulesOf,
  type Side,
} from "../../scene/edits/boundary.ts";
import { kindOf } from "../../scene/physics/kinds.ts";
import type { BoundaryRule } from "../../scene/setup.ts";
import { boundaryTerm } from "../../scene/words/glossary.ts";
import { BOUNDARIES } from "../../scene/words/labels.ts";
import { boundChoice, type Outcome, RefusalNote, whenSettled } from "../../ui/binding.ts";
import { menu, named, segments } from "../../ui/controls.ts";
import { button, closeButton, h, hint, setChildren } from "../../ui/dom.ts";
import { type BoxSession, SettingBox } from "./setting-box.ts";

const HELP = "Rules give parts of it another kind. The first that fits counts.";

interface Row {
  element: HTMLElement;
  /** Shows the rule as it runs. `twins` rules before it are for the same side. */
  show(rule: BoundaryRule, twins: number): void;
}

export class BoundarySettings {
  readonly element: HTMLElement;
  readonly #session: BoxSession;
  readonly #edits: Pick<Edits, "set">;
  readonly #drafts: Drafts;
  readonly #list = h("div");
  readonly #note = new RefusalNote(this.#list);
  #rows: Row[] = [];
  /** What the rows were made for. They stay while kinds and conditions change, and so keep the focus. */
  #madeFor = "";

  constructor(
    session: BoxSession & Pick<Session, "run">,
    edits: Pick<Edits, "set">,
    drafts: Drafts,
  ) {
    this.#session = session;
    this.#edits = edits;
    this.#drafts = drafts;

    const rest = boundChoice(segments, session, {
      name: "Boundary",
      alternatives: named(BOUNDARIES),
      read: () => rulesOf(session.setup.value).rest,
      write: (rest) => this.#change(() => ({ rest })),
    });
    const adder = new SettingBox(session, drafts, {
      name: "+",
      group: "New rule where",
      placeholder: "a new rule; try x > 0.999",
      key: () => "new rule",
      path: "boundary",
      read: () => undefined,
      write: (where) => this.#add({ where }),
    });
    const groups = h("div", { class: "actions" });
    whenSettled(session, () => {
      const hadFocus = groups.contains(document.activeElement);
      this.#showRules();
      adder.show();
      setChildren(groups, ...this.#groupButtons());
      if (hadFocus) this.#list.querySelector("select")?.focus();
    });

    const meanings = h("div");
    effect(() => {
      const kind = kindOf(session.setup.value);
      const terms = (session.run.value?.info.boundaries ?? []).map((one) =>
        boundaryTerm(kind, one),
      );
      setChildren(
        meanings,
        ...terms.map(([name, meaning]) => hint(h("b", {}, name), ` ${meaning}`)),
      );
    });
    const header = h("header", {}, h("h3", {}, "Boundary"), rest.control);
    const rules = [hint(HELP), adder.element, this.#list, this.#note.element, groups];
    this.element = h("div", {}, header, rest.refusal, ...rules, meanings);
  }

  #change(change: (rules: Rules) => Partial<Rules>): Promise<Outcome> {
    const rules = rulesOf(this.#session.wanted.value.setup);
    return this.#edits.set({ boundary: boundaryOf({ ...rules, ...change(rules) }) });
  }

  /** It comes first, so that it counts, and has a kind that shows. One that is there moves up. */
  #add(side: Side): Promise<Outcome> {
    return this.#change(({ sides, rest }) => {
      const others = sides.filter((rule) => !isSameSide(rule, side));
      const kind = sides.find((rule) => isSameSide(rule, side))?.kind;
      return {
        sides: [{ ...side, kind: kind ?? (rest === "open" ? "essential" : "open") }, ...others],
      };
    });
  }

  /** Without a `next`, the rule is removed. Another edit may have moved it since it was shown. */
  #replace(rule: BoundaryRule, next: BoundaryRule | undefined): Promise<Outcome> {
    return this.#change(({ sides }) => ({
      sides: sides.flatMap((other) => (other === rule ? (next ?? []) : other)),
    }));
  }

  #showRules(): void {
    const { sides } = rulesOf(this.#session.setup.value);
    const madeFor = JSON.stringify(sides.map(({ group }) => group));
    if (madeFor !== this.#madeFor) {
      this.#madeFor = madeFor;
      const hadFocus = this.#list.contains(document.activeElement);
      this.#rows = sides.map((rule, index) => this.#row(rule, `Rule ${index + 1}`));
      setChildren(this.#list, ...this.#rows.map(({ element }) => element));
      if (hadFocus) this.element.querySelector("textarea")?.focus();
    }
    for (const [index, rule] of sides.entries()) {
      const twins = sides.slice(0, index).filter((other) => isSameSide(other, rule));
      this.#rows[index]?.show(rule, twins.length);
    }
    this.#note.clear();
  }

  #row(first: BoundaryRule, name: string): Row {
    const { group } = first;
    /** With the changes that are still being set up. */
    let rule = first;
    let draftKey = "";
    const replaceBy = (next: BoundaryRule | undefined) => {
      const before = rule;
      rule = next ?? rule;
      return this.#replace(before, next);
    };
    const kind = menu(`${name} kind`, named(BOUNDARIES), async (kind) => {
      this.#note.show(await replaceBy({ ...rule, kind }));
    });
    const remove = closeButton(`Remove ${name.toLowerCase()}`, async () => {
      this.#note.show(await replaceBy(undefined));
    });
    const box = new SettingBox(this.#session, this.#drafts, {
      name: "if",
      group: name,
      placeholder: "anywhere",
      key: () => draftKey,
      path: "boundary",
      read: () => rule.where,
      write: (where) => {
        const isLeftEmpty = where === undefined && group === undefined;
        return replaceBy(isLeftEmpty ? undefined : { ...rule, where });
      },
    });
    const place = h("div", {}, group !== undefined && h("p", {}, `On “${group}”`), box.element);
    return {
      element: h("div", { class: "rule" }, place, kind.element, remove),
      show(running, twins) {
        rule = running;
        draftKey = `rule ${group} ${rule.where}${twins > 0 ? `, twin ${twins}` : ""}`;
        box.element.hidden = rule.where === undefined;
        kind.show(rule.kind);
        box.show();
      },
    };
  }

  /** One for each of the mesh's groups that has no rule yet. */
  #groupButtons(): HTMLElement[] {
    const setup = this.#session.setup.value;
    const ruled = rulesOf(setup).sides.map(({ group }) => group);
    const names = Object.keys(setup.mesh.groups ?? {}).filter((name) => !ruled.includes(name));
    return names.map((group) => {
      return button(`Rule for “${group}”`, async () => this.#note.show(await this.#add({ group })));
    });
  }
}
