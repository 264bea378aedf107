// The settings of the boundary: a row for each rule, and the kind of all that no rule fits.

import { effect } from "@preact/signals-core";
import type { Drafts } from "../../run/drafts.ts";
import type { Edits } from "../../run/edits.ts";
import type { Session } from "../../run/session.ts";
import { boundaryOf, isSameSide, type Rules, rulesOf, type Side } from "../../scene/boundary.ts";
import { boundaryTerm } from "../../scene/glossary.ts";
import { kindOf } from "../../scene/kinds.ts";
import { BOUNDARIES } from "../../scene/labels.ts";
import type { BoundaryRule } from "../../scene/setup.ts";
import { boundChoice, type Outcome, RefusalNote, whenSettled } from "../../ui/binding.ts";
import { menu, named, segments } from "../../ui/controls.ts";
import { button, closeButton, h, hint, setChildren } from "../../ui/dom.ts";
import { type BoxSession, SettingBox } from "./setting-box.ts";

const HELP = "Rules give parts of it another kind. The first that fits counts.";

interface Row {
  element: HTMLElement;
  /** Shows the rule as it runs. */
  show(rule: BoundaryRule): void;
}

export class BoundarySettings {
  readonly element: HTMLElement;
  readonly #session: BoxSession;
  readonly #edits: Pick<Edits, "set">;
  readonly #drafts: Drafts;
  readonly #list = h("div");
  readonly #note = new RefusalNote(this.#list);
  #rows: Row[] = [];
  /** What the rows were made for. They stay while only kinds change, and so keep the focus. */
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
      key: "new rule",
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

  /** Without a `change`, the rule is removed. Another edit may have moved it since its row was made. */
  #changeRule(side: Side, change: Partial<BoundaryRule> | undefined): Promise<Outcome> {
    return this.#change(({ sides }) => {
      const index = sides.findIndex((rule) => isSameSide(rule, side));
      const rule = sides[index];
      if (!rule) return {};
      return {
        sides: change ? sides.with(index, { ...rule, ...change }) : sides.toSpliced(index, 1),
      };
    });
  }

  #showRules(): void {
    const { sides } = rulesOf(this.#session.setup.value);
    const madeFor = JSON.stringify(sides.map(({ where, group }) => [where, group]));
    if (madeFor !== this.#madeFor) {
      this.#madeFor = madeFor;
      const hadFocus = this.#list.contains(document.activeElement);
      this.#rows = sides.map((rule, index) => this.#row(rule, `Rule ${index + 1}`));
      setChildren(this.#list, ...this.#rows.map(({ element }) => element));
      if (hadFocus) this.element.querySelector("textarea")?.focus();
    }
    for (const [index, rule] of sides.entries()) this.#rows[index]?.show(rule);
    this.#note.clear();
  }

  #row(side: Side, name: string): Row {
    const changeIt = async (change?: Partial<BoundaryRule>) => {
      this.#note.show(await this.#changeRule(side, change));
    };
    const kind = menu(`${name} kind`, named(BOUNDARIES), (kind) => changeIt({ kind }));
    const remove = closeButton(`Remove ${name.toLowerCase()}`, () => changeIt());
    const { where, group } = side;
    const box = new SettingBox(this.#session, this.#drafts, {
      name: "if",
      group: name,
      placeholder: "anywhere",
      key: `rule ${group} ${where}`,
      path: "boundary",
      read: () => where,
      write: (typed) => {
        const isLeftEmpty = typed === undefined && group === undefined;
        return this.#changeRule(side, isLeftEmpty ? undefined : { where: typed });
      },
    });
    const place = h("div", {}, group !== undefined && h("p", {}, `On “${group}”`), box.element);
    box.element.hidden = where === undefined;
    return {
      element: h("div", { class: "rule" }, place, kind.element, remove),
      show(rule) {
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
