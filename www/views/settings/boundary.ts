// The settings of the boundary: a row for each rule, and the kind of all that no rule fits.

import type { App } from "../../run/app.ts";
import {
  boundaryOf,
  isSameSide,
  type Rules,
  rulesOf,
  type Side,
} from "../../scene/edits/boundary.ts";
import { kindOf } from "../../scene/physics/kinds.ts";
import type { BoundaryRule } from "../../scene/setup.ts";
import { boundaryTerm, DRIVEN_TERM, PERIODIC_TERM } from "../../scene/words/glossary.ts";
import { BOUNDARIES } from "../../scene/words/labels.ts";
import { boundChoice, type Outcome, RefusalNote, whenSettled } from "../../ui/binding.ts";
import { menu, named, segments } from "../../ui/controls.ts";
import { button, closeButton, h, hint, setChildren, termHint } from "../../ui/dom.ts";
import { settingBox } from "./setting-box.ts";
import { waveBoxes } from "./wave-boxes.ts";

const HELP =
  "A rule sets a different condition on part of the boundary. Where several rules fit, the first is used.";

const NO_BOUNDARY = "This domain has no boundary. A cut would give it one.";

interface Row {
  element: HTMLElement;
  /** Shows the rule as it runs. `twins` rules before it are for the same side. */
  show(rule: BoundaryRule, twins: number): void;
}

export function boundarySettings(app: App): HTMLElement {
  const { session } = app;
  const [restChoice, restRefusal] = boundChoice(segments, session, {
    name: "Boundary",
    alternatives: named(BOUNDARIES),
    read: () => rulesOf(session.setup.value).rest,
    write: (rest) => change(app, () => ({ rest })),
  });
  const restWave = waveBoxes(app, {
    name: "Boundary",
    key: () => "rest",
    read() {
      const { rest, restWave } = rulesOf(session.wanted.peek().setup);
      return { kind: rest, u: restWave };
    },
    write: (restWave) => change(app, () => ({ restWave })),
  });
  const adder = settingBox(app, {
    name: "+",
    group: "New rule where",
    placeholder: "a new rule; try x > 0.999",
    key: () => "new rule",
    path: "boundary",
    read: () => undefined,
    write: (where) => add(app, { where }),
  });
  const list = h("div");
  const note = new RefusalNote(list);
  const groups = h("div", { class: "actions" });
  let rows: Row[] = [];
  /** What the rows were made for. They stay while kinds and conditions change, and so keep the focus. */
  let madeFor = "";

  function showRules(sides: BoundaryRule[]): void {
    const groupsOfRules = JSON.stringify(sides.map(({ group }) => group));
    if (groupsOfRules !== madeFor) {
      madeFor = groupsOfRules;
      const hadFocus = list.contains(document.activeElement);
      rows = sides.map((rule, index) => ruleRow(app, rule, `Rule ${index + 1}`, note));
      setChildren(list, ...rows.map(({ element }) => element));
      if (hadFocus) adder.element.querySelector("textarea")?.focus();
    }
    for (const [index, rule] of sides.entries()) {
      const twins = sides.slice(0, index).filter((other) => isSameSide(other, rule));
      rows[index]?.show(rule, twins.length);
    }
  }
  function groupButton(group: string): HTMLElement {
    return button(`Rule for “${group}”`, async () => note.show(await add(app, { group })));
  }
  whenSettled(session, () => {
    const setup = session.setup.value;
    const { sides } = rulesOf(setup);
    const hadFocus = groups.contains(document.activeElement);
    showRules(sides);
    note.clear();
    adder.show();
    restWave.show();
    const lacksRule = (name: string) => sides.every(({ group }) => group !== name);
    const withoutRule = Object.keys(setup.mesh.groups ?? {}).filter(lacksRule);
    setChildren(groups, ...withoutRule.map(groupButton));
    if (hadFocus) list.querySelector("select")?.focus();
  });

  const meanings = h("div", {}, () => {
    const kind = kindOf(session.setup.value);
    const info = session.run.value?.info;
    const terms = info?.boundaries.map((one) => boundaryTerm(kind, one)) ?? [];
    if (info?.isDriven) terms.push(DRIVEN_TERM);
    if (info?.isPeriodic) terms.push(PERIODIC_TERM);
    return terms.length > 0 ? terms.map(termHint) : hint(NO_BOUNDARY);
  });
  const header = h("header", {}, h("h3", {}, "Boundary"), restChoice);
  const rules = [hint(HELP), adder.element, list, note.element, groups];
  return h("div", {}, header, restRefusal, restWave.element, ...rules, meanings);
}

function change({ session, edits }: App, made: (rules: Rules) => Partial<Rules>): Promise<Outcome> {
  const rules = rulesOf(session.wanted.value.setup);
  return edits.setBoundary(boundaryOf({ ...rules, ...made(rules) }));
}

/** The new rule comes first, so that it counts, and has a kind that shows. One that is there moves up. */
function add(app: App, side: Side): Promise<Outcome> {
  return change(app, ({ sides, rest }) => {
    const unlikeRest = rest === "open" ? "essential" : "open";
    const first = sides.find((rule) => isSameSide(rule, side)) ?? { ...side, kind: unlikeRest };
    return { sides: [first, ...sides.filter((rule) => !isSameSide(rule, side))] };
  });
}

function ruleRow(app: App, first: BoundaryRule, name: string, note: RefusalNote): Row {
  const { group } = first;
  /** With the changes that are still being set up. */
  let rule = first;
  let draftKey = "";
  /** Without a `next`, the rule is removed. Another edit may have moved it since it was shown. */
  function replaceBy(next: BoundaryRule | undefined): Promise<Outcome> {
    const before = rule;
    rule = next ?? rule;
    return change(app, ({ sides }) => ({
      sides: sides.flatMap((other) => (other === before ? (next ?? []) : other)),
    }));
  }
  const kind = menu(`${name} kind`, named(BOUNDARIES), async (kind) => {
    note.show(await replaceBy({ ...rule, kind }));
  });
  const remove = closeButton(`Remove ${name.toLowerCase()}`, async () => {
    note.show(await replaceBy(undefined));
  });
  const box = settingBox(app, {
    name: "if",
    group: name,
    placeholder: "anywhere",
    key: () => draftKey,
    path: "boundary",
    read: () => rule.where,
    write(where) {
      const isLeftEmpty = where === undefined && group === undefined;
      return replaceBy(isLeftEmpty ? undefined : { ...rule, where });
    },
  });
  const wave = waveBoxes(app, {
    name,
    key: () => draftKey,
    read: () => rule,
    write: (u) => replaceBy({ ...rule, u }),
  });
  const place = h("div", {}, group !== undefined && h("p", {}, `On “${group}”`), box.element);
  return {
    element: h("div", { class: "rule" }, place, kind.element, remove, wave.element),
    show(running, twins) {
      rule = running;
      draftKey = `rule ${group} ${rule.where}${twins > 0 ? `, twin ${twins}` : ""}`;
      box.element.hidden = rule.where === undefined;
      kind.show(rule.kind);
      box.show();
      wave.show();
    },
  };
}
