// The editor of the setup's formulas. Each key that is typed goes into the drafts, so what is refused
// or unfinished stays, also through a change of kind or lesson.

import { computed } from "@preact/signals-core";
import { type Drafts, draftOwner } from "../../run/drafts.ts";
import type { Edits } from "../../run/edits.ts";
import type { Session } from "../../run/session.ts";
import { isSameKind, type Kind, kindOf } from "../../scene/kinds.ts";
import { PARTS, type Part } from "../../scene/scene.ts";
import type { Setup } from "../../scene/setup.ts";
import { inPageWords } from "../../scene/wording.ts";
import { Refused } from "../../solver/client.ts";
import type { Complaint } from "../../solver/protocol.ts";
import { isReadable, typeset } from "../../solver/typeset.ts";
import { RefusalNote, type Subject, whenSettled } from "../../ui/binding.ts";
import { button, h, hint, setChildren } from "../../ui/dom.ts";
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
}

const HELP =
  "Formulas use x, y, in 3D z, and t, pi, e, the usual functions, and conditions such as (x < 0.5). Enter applies them.";

export class DataEditor {
  readonly element: HTMLElement;
  readonly #session: DataSession;
  readonly #edits: DataEdits;
  readonly #drafts: Drafts;
  readonly #groups = h("div", { class: "groups" });
  /** For a refusal that names no formula. */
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
    const context: GroupContext = {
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
      committed: () => this.#send(form),
    };
    const groups: Form["groups"] = {
      define: new DefinitionsGroup(context),
      initial: new FieldsGroup("initial", context),
      source: sourceGroup(context),
      exact: new FieldsGroup("exact", context),
    };
    const form: Form = { kind, owner, groups, reminders: new Map() };
    for (const part of PARTS) {
      const revert = button("Show what runs", () => this.#revert(form, [part]), { class: "quiet" });
      const reminder = h("p", { class: "hint reminder" }, "Not in use. Enter applies it.", revert);
      form.reminders.set(part, reminder);
      groups[part].element.append(reminder);
    }
    setChildren(this.#groups, ...PARTS.map((part) => groups[part].element));
    return form;
  }

  #show(form: Form): void {
    for (const part of PARTS) form.groups[part].show(this.#session.setup.value);
    const edited = this.#editedParts(form);
    for (const [part, reminder] of form.reminders) reminder.hidden = !edited.includes(part);
    this.#note.clear();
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
      if (part === "define") return definitionsAreReady;
      return isReadable(form.groups[part].read(), { dimension, define });
    });
  }

  async #send(form: Form): Promise<void> {
    // Another kind or scene is on its way, which these formulas are not meant for.
    const wanted = this.#session.wanted.value;
    if (!isSameKind(kindOf(wanted.setup), form.kind) || draftOwner(wanted) !== form.owner) return;
    const ready = this.#readyParts(form, wanted.setup);
    if (ready.length === 0) return this.#show(form);
    const typed = Object.fromEntries(ready.map((part) => [part, form.groups[part].read()]));
    const outcome = await this.#edits.type(typed);
    const wasShownInBox = outcome instanceof Refused && showInBox(form, outcome.complaint);
    if (!wasShownInBox) this.#note.show(outcome);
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

/** Gives whether the complaint is of a formula on show. */
function showInBox({ groups, kind }: Form, { field, reason, span }: Complaint): boolean {
  if (field === undefined) return false;
  for (const part of PARTS) {
    const box = groups[part].boxOf(field);
    if (box) {
      box.refuse({ message: inPageWords(reason, kind), span });
      return true;
    }
  }
  return false;
}
