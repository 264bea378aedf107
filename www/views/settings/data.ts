// The editor of the setup's formulas. Each key that is typed goes into the drafts, so what is refused
// or unfinished stays, also through a change of kind or lesson.

import { computed } from "@preact/signals-core";
import { asideKey, type Drafts, draftOwner } from "../../run/drafts.ts";
import type { Edits } from "../../run/edits.ts";
import type { Session } from "../../run/session.ts";
import { isSameKind, type Kind, kindOf } from "../../scene/physics/kinds.ts";
import { PARTS, type Part } from "../../scene/scene.ts";
import type { Setup } from "../../scene/setup.ts";
import { inPageWords } from "../../scene/wording.ts";
import { Refused } from "../../solver/client.ts";
import { isReadable, typeset } from "../../solver/typeset.ts";
import { RefusalNote, type Subject, whenSettled } from "../../ui/binding.ts";
import { button, h, hint, setChildren } from "../../ui/dom.ts";
import type { FormulaBox } from "../../ui/formula-box.ts";
import { DefinitionsGroup } from "./definitions.ts";
import {
  FieldsGroup,
  type FormulaGroup,
  type GroupContext,
  sourceGroup,
} from "./formula-groups.ts";

type DataSession = Subject & Pick<Session, "scene" | "setup" | "wanted">;
type DataEdits = Pick<Edits, "type" | "useStandardWave">;

/** The boxes for one kind of one owner of drafts. */
interface Form {
  kind: Kind;
  owner: string;
  groups: { [P in Part]: FormulaGroup<NonNullable<Setup[P]>> };
  /** Each shows while its group holds something else than what runs. */
  reminders: Map<Part, HTMLElement>;
  /** For a refusal that belongs to no one box of a group. */
  notes: Map<Part, RefusalNote>;
}

const HELP =
  "Formulas use x, y, in 3D z, and t, pi, e, the usual functions, and conditions such as (x < 0.5). Enter applies them.";

export class DataEditor {
  readonly element: HTMLElement;
  readonly #session: DataSession;
  readonly #edits: DataEdits;
  readonly #drafts: Drafts;
  readonly #groups = h("div", { class: "groups" });
  /** That of the button for the standard wave. */
  readonly #note: RefusalNote;

  constructor(session: DataSession, edits: DataEdits, drafts: Drafts) {
    this.#session = session;
    this.#edits = edits;
    this.#drafts = drafts;
    let form: Form | undefined;
    const standard = button("Use the standard wave", () => {
      if (form) this.#useStandardWave(form);
    });
    this.#note = new RefusalNote(standard);
    this.element = h("div", {}, hint(HELP), this.#groups, this.#note.element, standard);

    const owner = computed(() => draftOwner(session.scene.value));
    whenSettled(session, () => {
      const kind = kindOf(session.setup.value);
      if (!form || !isSameKind(form.kind, kind) || form.owner !== owner.value) {
        form = this.#newForm(kind, owner.value);
      }
      this.#show(form);
    });
  }

  #newForm(kind: Kind, owner: string): Form {
    const contextOf = (part: Part): GroupContext => ({
      kind,
      typeset(text) {
        const read = typeset(text, { dimension: kind.dimension, define: groups.define.read() });
        if ("tree" in read) return read;
        return {
          complaint: { ...read.complaint, message: inPageWords(read.complaint.message, kind) },
        };
      },
      draft: (key) => this.#drafts.get(owner, key),
      setDraft: (key, text) => this.#drafts.set(owner, key, text),
      committed: (box) => this.#send(form, part, box),
    });
    const groups: Form["groups"] = {
      define: new DefinitionsGroup(contextOf("define")),
      initial: new FieldsGroup("initial", contextOf("initial")),
      source: sourceGroup(contextOf("source")),
      exact: new FieldsGroup("exact", contextOf("exact")),
    };
    const form: Form = { kind, owner, groups, reminders: new Map(), notes: new Map() };
    for (const part of PARTS) {
      const revert = button("Show what runs", () => this.#revert(form, [part]), { class: "quiet" });
      const reminder = h("p", { class: "hint reminder" }, "Not in use. Enter applies it.", revert);
      const note = new RefusalNote(groups[part].element);
      form.reminders.set(part, reminder);
      form.notes.set(part, note);
      groups[part].element.append(note.element, reminder);
    }
    setChildren(this.#groups, ...PARTS.map((part) => groups[part].element));
    return form;
  }

  #show(form: Form): void {
    for (const part of PARTS) form.groups[part].show(this.#session.setup.value);
    const edited = this.#editedParts(form);
    for (const [part, reminder] of form.reminders) {
      reminder.hidden = !edited.includes(part);
      if (reminder.hidden) this.#takeUp(form, part);
    }
    for (const note of [this.#note, ...form.notes.values()]) note.clear();
  }

  /** The part is no longer set aside. */
  #takeUp({ owner, kind }: Form, part: Part): void {
    this.#drafts.set(owner, asideKey(kind, part), undefined);
  }

  #editedParts({ groups, owner }: Form): Part[] {
    const isDrafted = (key: string) => this.#drafts.get(owner, key) !== undefined;
    return PARTS.filter((part) => groups[part].draftKeys().some(isDrafted));
  }

  /** A half-typed formula waits in its box, or it would bring down the edits that go with it. */
  #readyParts(form: Form, setup: Setup): Part[] {
    const { dimension } = form.kind;
    const typedDefinitions = form.groups.define.read();
    const definitionsAreReady = isReadable(typedDefinitions, {
      dimension,
      define: typedDefinitions,
    });
    const define = definitionsAreReady ? typedDefinitions : setup.define;
    return this.#editedParts(form).filter((part) => {
      if (this.#drafts.get(form.owner, asideKey(form.kind, part)) !== undefined) return false;
      if (part === "define") return definitionsAreReady;
      return isReadable(form.groups[part].read(), { dimension, define });
    });
  }

  /** Applies all that is typed, since one formula may need another. `part` is the one just changed. */
  async #send(form: Form, part: Part, box: FormulaBox | undefined): Promise<void> {
    // Another kind or scene is on its way, which these formulas are not meant for.
    const wanted = this.#session.wanted.value;
    if (!isSameKind(kindOf(wanted.setup), form.kind) || draftOwner(wanted) !== form.owner) return;
    this.#takeUp(form, part);
    const ready = this.#readyParts(form, wanted.setup);
    if (ready.length === 0) return this.#show(form);
    const typed = Object.fromEntries(ready.map((one) => [one, form.groups[one].read()]));
    const refusal = await this.#edits.type(typed);
    if (!(refusal instanceof Error)) return;

    // An earlier draft may be at fault, and must hold nothing back. Only among the definitions can
    // that draft be of the same part.
    const earlierPart = ready.find((one) => one !== part) ?? "define";
    const group = form.groups[part];
    const latest = { [part]: box && group.readOnly ? group.readOnly(box) : group.read() };
    if (JSON.stringify(latest) === JSON.stringify(typed)) {
      return showAtCause(form, refusal, part, box);
    }
    const outcome = ready.includes(part) ? await this.#edits.type(latest) : "done";
    if (outcome === "cancelled") return;
    if (outcome instanceof Error) showAtCause(form, outcome, part, box);
    const isShown = outcome instanceof Error && outcome.message === refusal.message;
    if (!isShown) showWhereNamed(form, refusal, earlierPart);
  }

  #revert(form: Form, parts: Part[]): void {
    for (const key of parts.flatMap((part) => form.groups[part].draftKeys())) {
      this.#drafts.set(form.owner, key, undefined);
    }
    this.#show(form);
  }

  async #useStandardWave(form: Form): Promise<void> {
    const outcome = await this.#edits.useStandardWave();
    if (outcome === "done") this.#revert(form, ["initial", "source", "exact"]);
    this.#note.show(outcome);
  }
}

/** The box on show that a refusal names, and what it says of that box. */
function namedBy(refusal: Error, { groups, kind }: Form) {
  if (!(refusal instanceof Refused)) return undefined;
  const { field, reason, span } = refusal.complaint;
  const box = PARTS.map((part) => groups[part].boxOf(field ?? "")).find(Boolean);
  return box && { box, complaint: { message: inPageWords(reason, kind), span } };
}

/** A refusal that names no box on show stands under the group of `part`. */
function showWhereNamed(form: Form, refusal: Error, part: Part): void {
  const named = namedBy(refusal, form);
  if (named) named.box.refuseInPlace(named.complaint);
  else form.notes.get(part)?.showInPlace(refusal);
}

/** The cause is the box that was changed, or else the group of `part`. A box that is named is marked too. */
function showAtCause(form: Form, refusal: Error, part: Part, box: FormulaBox | undefined): void {
  const named = namedBy(refusal, form);
  named?.box.refuseInPlace(named.complaint);
  if (!box) form.notes.get(part)?.show(refusal);
  else box.refuse(box === named?.box ? named.complaint : { message: refusal.message });
}
