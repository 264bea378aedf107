// The box for the condition that cuts cells out of the mesh.

import { type Drafts, draftOwner } from "../../run/drafts.ts";
import type { Edits } from "../../run/edits.ts";
import type { Session } from "../../run/session.ts";
import { dimensionOf, kindOf } from "../../scene/kinds.ts";
import { inPageWords } from "../../scene/wording.ts";
import { Refused } from "../../solver/client.ts";
import { scopeOf, typeset } from "../../solver/typeset.ts";
import { type Subject, whenSettled } from "../../ui/binding.ts";
import { h, hint } from "../../ui/dom.ts";
import { FormulaBox } from "../../ui/formula-box.ts";

export type CutSession = Subject & Pick<Session, "scene" | "setup" | "wanted">;

const HELP = "Cut away the cells whose centre meets a condition:";
const DRAFT_HELP = "Not in use. Enter applies it.";

export function cutBox(
  session: CutSession,
  edits: Pick<Edits, "setDomain">,
  drafts: Drafts,
): HTMLElement {
  const owner = () => draftOwner(session.scene.peek());
  const key = () => `cut in ${dimensionOf(session.setup.peek().mesh)}D`;
  const inWords = (message: string) => inPageWords(message, kindOf(session.setup.peek()));

  async function apply(): Promise<void> {
    const { cut: running, ...whole } = session.wanted.value.setup.mesh;
    const cut = box.isEmpty ? undefined : box.text;
    if (cut === running) return;
    const outcome = await edits.setDomain(cut === undefined ? whole : { ...whole, cut });
    if (outcome instanceof Refused && outcome.complaint.field === "mesh.cut") {
      box.refuse({ message: inWords(outcome.complaint.reason), span: outcome.complaint.span });
    } else if (outcome instanceof Error) {
      box.refuse({ message: outcome.message });
    }
  }

  const box = new FormulaBox({
    name: "if",
    group: "Cut a cell away",
    typeset(text) {
      const read = typeset(text, scopeOf(session.setup.peek()));
      if ("tree" in read) return read;
      return { complaint: { ...read.complaint, message: inWords(read.complaint.message) } };
    },
    typed: (text) => drafts.set(owner(), key(), text),
    committed: apply,
  });
  box.placeholder = "none; try x > 0.5 && y > 0.5";

  const reminder = hint(DRAFT_HELP);
  whenSettled(session, () => {
    const running = session.setup.value.mesh.cut ?? "";
    const draft = drafts.get(owner(), key());
    const isDraft = draft !== undefined && draft.trim() !== running.trim();
    if (!isDraft) drafts.set(owner(), key(), undefined);
    box.text = isDraft ? draft : running;
    reminder.hidden = !isDraft;
  });
  return h("div", {}, hint(HELP), box.element, reminder);
}
