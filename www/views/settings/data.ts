// The editor of the setup's formulas. Each key that is typed goes into the drafts, so what is refused
// or unfinished stays, also through a change of kind or lesson.

import { computed } from "@preact/signals-core";
import type { App } from "../../run/app.ts";
import { asideKey, sceneKey } from "../../run/drafts.ts";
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
  let form: ReturnType<typeof formOf> | undefined;
  const standard = button("Use the standard wave", async () => {
    const asker = form;
    const outcome = await edits.useStandardWave();
    if (outcome === "done") asker?.revert(["initial", "source", "exact"]);
    note.show(outcome);
  });
  const note = new RefusalNote(standard);

  const owner = computed(() => sceneKey(session.scene.value));
  whenSettled(session, () => {
    const kind = kindOf(session.setup.value);
    if (!form?.isFor(kind, owner.value)) form = formOf(app, kind, owner.value);
    setChildren(groups, ...form.elements);
    form.show();
    note.clear();
  });
  return h("div", {}, hint(HELP), groups, note.element, standard);
}

/** The boxes for one kind of one owner of drafts. */
function formOf({ session, edits, drafts }: App, kind: Kind, owner: string) {
  const hasDraft = (key: string) => drafts.get(owner, key) !== undefined;
  const dropDraft = (key: string) => drafts.set(owner, key, undefined);
  const contextOf = (part: Part): GroupContext => ({
    kind,
    typeset: (text) => typeset(text, { ...kind, define: groups.define.read() }),
    draft: (key) => drafts.get(owner, key),
    setDraft: (key, text) => drafts.set(owner, key, text),
    committed: (box) => apply(part, box),
  });
  const groups: { [P in Part]: FormulaGroup<NonNullable<Setup[P]>> } = {
    define: new DefinitionsGroup(contextOf("define")),
    initial: new FieldsGroup("initial", contextOf("initial")),
    source: sourceGroup(contextOf("source")),
    exact: new FieldsGroup("exact", contextOf("exact")),
  };
  const isEdited = (part: Part) => groups[part].draftKeys().some(hasDraft);
  const elements = PARTS.map((part) => groups[part].element);

  // Under each group stand a refusal that belongs to no one box, and a reminder of its drafts.
  const footers = PARTS.map((part) => {
    const reverter = button("Show what runs", () => revert([part]), { class: "quiet" });
    const reminder = h("p", { class: "hint reminder" }, DRAFT_HELP, reverter);
    const note = new RefusalNote(groups[part].element);
    groups[part].element.append(note.element, reminder);
    return { part, note, reminder };
  });
  const noteOf = (part: Part) => footers.find((footer) => footer.part === part)?.note;

  function isFor(otherKind: Kind, otherOwner: string): boolean {
    return isSameKind(otherKind, kind) && otherOwner === owner;
  }

  function show(): void {
    for (const part of PARTS) groups[part].show(session.setup.value);
    for (const { part, note, reminder } of footers) {
      reminder.hidden = !isEdited(part);
      if (reminder.hidden) dropDraft(asideKey(kind, part));
      note.clear();
    }
  }

  function revert(parts: Part[]): void {
    for (const key of parts.flatMap((part) => groups[part].draftKeys())) dropDraft(key);
    show();
  }

  /** A half-typed formula waits in its box, or it would bring down the edits that go with it. */
  function readyParts(setup: Setup): Part[] {
    const { manifold } = kind;
    const typed = groups.define.read();
    const definitionsAreReady = isReadable(typed, { manifold, define: typed });
    const define = definitionsAreReady ? typed : setup.define;
    return PARTS.filter((part) => {
      if (!isEdited(part) || hasDraft(asideKey(kind, part))) return false;
      if (part === "define") return definitionsAreReady;
      return isReadable(groups[part].read(), { manifold, define });
    });
  }

  /**
   * Applies the change just made to `part`, and on top of it all earlier drafts, since one formula
   * may need another. The session tries the two edits together, and drops only one that is at fault.
   */
  async function apply(part: Part, box: FormulaBox | undefined): Promise<void> {
    // Another kind or scene is on its way, which these formulas are not meant for.
    const wanted = session.wanted.value;
    if (!isFor(kindOf(wanted.setup), sceneKey(wanted))) return;
    dropDraft(asideKey(kind, part));
    const ready = readyParts(wanted.setup);
    if (ready.length === 0) return show();

    const group = groups[part];
    const latest = { [part]: box && group.readOneChange ? group.readOneChange(box) : group.read() };
    const all = Object.fromEntries(ready.map((one) => [one, groups[one].read()]));
    const hasEarlier =
      ready.some((one) => one !== part) || JSON.stringify(all) !== JSON.stringify(latest);
    const [ofLatest, ofAll] = await Promise.all([
      ready.includes(part) && edits.type(latest),
      hasEarlier && edits.type(all),
    ]);
    if (ofLatest instanceof Error) showAtCause(ofLatest, part, box);
    if (ofAll instanceof Error && String(ofAll) !== String(ofLatest)) {
      // Only among the definitions can an earlier draft be of the same part.
      const earlierPart = ready.find((one) => one !== part) ?? "define";
      if (!markNamedBox(ofAll)) noteOf(earlierPart)?.showInPlace(ofAll);
    }
  }

  /** The cause is the box that was changed, or else the group of `part`. */
  function showAtCause(refusal: Error, part: Part, box: FormulaBox | undefined): void {
    const named = markNamedBox(refusal);
    if (!box) noteOf(part)?.show(refusal);
    else box.refuse(box === named?.box ? named.complaint : { message: refusal.message });
  }

  /** Marks the box on show that a refusal names, if there is one, and gives it. */
  function markNamedBox(refusal: Error) {
    if (!(refusal instanceof Refused)) return undefined;
    const { field, reason, span } = refusal.complaint;
    const box = PARTS.map((part) => groups[part].boxOf(field ?? "")).find(Boolean);
    const complaint = { message: textOf(reason), span };
    box?.refuseInPlace(complaint);
    return box && { box, complaint };
  }
  return { elements, isFor, show, revert };
}
