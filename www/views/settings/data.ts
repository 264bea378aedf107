// The editor of the setup's formulas. Each key that is typed goes into the drafts, so what is refused
// or unfinished stays, also through a change of kind or lesson.

import { computed } from "@preact/signals-core";
import type { App } from "../../run/app.ts";
import { asideKey, draftOwner } from "../../run/drafts.ts";
import { isSameKind, type Kind, kindOf } from "../../scene/physics/kinds.ts";
import { PARTS, type Part } from "../../scene/scene.ts";
import type { Setup } from "../../scene/setup.ts";
import { textOf } from "../../scene/wording.ts";
import { Refused } from "../../solver/client.ts";
import { isReadable, typeset } from "../../solver/typeset.ts";
import { RefusalNote, whenSettled } from "../../ui/binding.ts";
import { button, h, hint, setChildren } from "../../ui/dom.ts";
import type { FormulaBox } from "../../ui/formula-box.ts";
import { DefinitionsGroup } from "./definitions.ts";
import {
  FieldsGroup,
  type FormulaGroup,
  type GroupContext,
  sourceGroup,
} from "./formula-groups.ts";
import { DRAFT_HELP } from "./setting-box.ts";

const HELP =
  "A formula may use x, y, z (in 3D), t, pi, e, the usual functions, and conditions such as (x < 0.5). Press Enter to apply it.";

export function dataEditor(app: App): HTMLElement {
  const { session, edits } = app;
  const groups = h("div", { class: "groups" });
  let form: Form | undefined;
  const standard = button("Use the standard wave", async () => {
    const asker = form;
    const outcome = await edits.useStandardWave();
    if (outcome === "done") asker?.revert(["initial", "source", "exact"]);
    note.show(outcome);
  });
  const note = new RefusalNote(standard);

  const owner = computed(() => draftOwner(session.scene.value));
  whenSettled(session, () => {
    const kind = kindOf(session.setup.value);
    if (!form?.isFor(kind, owner.value)) form = new Form(app, kind, owner.value);
    setChildren(groups, ...form.elements);
    form.show();
    note.clear();
  });
  return h("div", {}, hint(HELP), groups, note.element, standard);
}

/** The boxes for one kind of one owner of drafts. */
class Form {
  readonly elements: HTMLElement[];
  readonly #app: App;
  readonly #kind: Kind;
  readonly #owner: string;
  readonly #groups: { [P in Part]: FormulaGroup<NonNullable<Setup[P]>> };
  /** Each shows while its group differs from what runs. */
  readonly #reminders = new Map<Part, HTMLElement>();
  /** For a refusal that belongs to no one box of a group. */
  readonly #notes = new Map<Part, RefusalNote>();

  constructor(app: App, kind: Kind, owner: string) {
    this.#app = app;
    this.#kind = kind;
    this.#owner = owner;
    const contextOf = (part: Part): GroupContext => ({
      kind,
      typeset: (text) => typeset(text, { ...kind, define: this.#groups.define.read() }),
      draft: (key) => app.drafts.get(owner, key),
      setDraft: (key, text) => app.drafts.set(owner, key, text),
      committed: (box) => this.#apply(part, box),
    });
    this.#groups = {
      define: new DefinitionsGroup(contextOf("define")),
      initial: new FieldsGroup("initial", contextOf("initial")),
      source: sourceGroup(contextOf("source")),
      exact: new FieldsGroup("exact", contextOf("exact")),
    };
    this.elements = PARTS.map((part) => {
      const { element } = this.#groups[part];
      const revert = button("Show what runs", () => this.revert([part]), { class: "quiet" });
      const reminder = h("p", { class: "hint reminder" }, DRAFT_HELP, revert);
      const note = new RefusalNote(element);
      this.#reminders.set(part, reminder);
      this.#notes.set(part, note);
      element.append(note.element, reminder);
      return element;
    });
  }

  isFor(kind: Kind, owner: string): boolean {
    return isSameKind(kind, this.#kind) && owner === this.#owner;
  }

  show(): void {
    for (const part of PARTS) this.#groups[part].show(this.#app.session.setup.value);
    for (const [part, reminder] of this.#reminders) {
      reminder.hidden = !this.#isEdited(part);
      if (reminder.hidden) this.#dropDraft(asideKey(this.#kind, part));
    }
    for (const note of this.#notes.values()) note.clear();
  }

  revert(parts: Part[]): void {
    for (const key of parts.flatMap((part) => this.#groups[part].draftKeys())) this.#dropDraft(key);
    this.show();
  }

  #hasDraft(key: string): boolean {
    return this.#app.drafts.get(this.#owner, key) !== undefined;
  }

  #dropDraft(key: string): void {
    this.#app.drafts.set(this.#owner, key, undefined);
  }

  #isEdited(part: Part): boolean {
    return this.#groups[part].draftKeys().some((key) => this.#hasDraft(key));
  }

  /** A half-typed formula waits in its box, or it would bring down the edits that go with it. */
  #readyParts(setup: Setup): Part[] {
    const { dimension } = this.#kind;
    const typed = this.#groups.define.read();
    const definitionsAreReady = isReadable(typed, { dimension, define: typed });
    const define = definitionsAreReady ? typed : setup.define;
    return PARTS.filter((part) => {
      if (!this.#isEdited(part) || this.#hasDraft(asideKey(this.#kind, part))) return false;
      if (part === "define") return definitionsAreReady;
      return isReadable(this.#groups[part].read(), { dimension, define });
    });
  }

  /**
   * Applies the change just made to `part`, and on top of it all earlier drafts, since one formula
   * may need another. The session tries the two edits together, and drops only one that is at fault.
   */
  async #apply(part: Part, box: FormulaBox | undefined): Promise<void> {
    const { session, edits } = this.#app;
    // Another kind or scene is on its way, which these formulas are not meant for.
    const wanted = session.wanted.value;
    if (!this.isFor(kindOf(wanted.setup), draftOwner(wanted))) return;
    this.#dropDraft(asideKey(this.#kind, part));
    const ready = this.#readyParts(wanted.setup);
    if (ready.length === 0) return this.show();

    const group = this.#groups[part];
    const latest = { [part]: box && group.readOnly ? group.readOnly(box) : group.read() };
    const all = Object.fromEntries(ready.map((one) => [one, this.#groups[one].read()]));
    const hasEarlier =
      ready.some((one) => one !== part) || JSON.stringify(all) !== JSON.stringify(latest);
    const [ofLatest, ofAll] = await Promise.all([
      ready.includes(part) && edits.type(latest),
      hasEarlier && edits.type(all),
    ]);
    if (ofLatest instanceof Error) this.#showAtCause(ofLatest, part, box);
    if (ofAll instanceof Error && String(ofAll) !== String(ofLatest)) {
      // Only among the definitions can an earlier draft be of the same part.
      const earlierPart = ready.find((one) => one !== part) ?? "define";
      if (!this.#markNamedBox(ofAll)) this.#notes.get(earlierPart)?.showInPlace(ofAll);
    }
  }

  /** The cause is the box that was changed, or else the group of `part`. */
  #showAtCause(refusal: Error, part: Part, box: FormulaBox | undefined): void {
    const named = this.#markNamedBox(refusal);
    if (!box) this.#notes.get(part)?.show(refusal);
    else box.refuse(box === named?.box ? named.complaint : { message: refusal.message });
  }

  /** Marks the box on show that a refusal names, if there is one, and gives it. */
  #markNamedBox(refusal: Error) {
    if (!(refusal instanceof Refused)) return undefined;
    const { field, reason, span } = refusal.complaint;
    const box = PARTS.map((part) => this.#groups[part].boxOf(field ?? "")).find(Boolean);
    const complaint = { message: textOf(reason), span };
    box?.refuseInPlace(complaint);
    return box && { box, complaint };
  }
}
