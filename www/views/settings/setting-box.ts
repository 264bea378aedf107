// A box for one formula of the domain, the medium or the boundary. What does not run stays as a draft.

import type { App } from "../../run/app.ts";
import { sceneKey, settingDraftKey } from "../../run/drafts.ts";
import { manifoldOf } from "../../scene/physics/kinds.ts";
import type { Setup } from "../../scene/setup.ts";
import { textOf } from "../../scene/wording.ts";
import { Refused } from "../../solver/client.ts";
import { scopeOf, typeset } from "../../solver/typeset.ts";
import type { Outcome } from "../../ui/binding.ts";
import { h, hint } from "../../ui/dom.ts";
import { FormulaBox, type Typeset } from "../../ui/formula-box.ts";

interface Setting {
  /** What stands before the box, and what a screen reader says before that. */
  name: string;
  group: string;
  placeholder: string;
  /** Tells its draft from others of the same manifold. */
  key(): string;
  /** How the solver's name for it begins. */
  path: string;
  read(setup: Setup): string | undefined;
  /** An empty box gives no formula. */
  write(formula: string | undefined): Promise<Outcome>;
}

export const DRAFT_HELP = "Not in use. Enter applies it.";

export function settingBox({ session, drafts }: App, setting: Setting) {
  const box = new FormulaBox({
    name: setting.name,
    group: setting.group,
    typeset: typesetInScene,
    typed: (text) => drafts.set(...draftPlace(), text),
    committed: apply,
  });
  box.placeholder = setting.placeholder;
  const reminder = hint(DRAFT_HELP);
  /** The text that is being set up. A second Enter must not ask for it again. */
  let underWay: string | undefined;

  /** Shows the draft if there is one, and else what runs. It reads the session's signals. */
  function show(): void {
    const running = setting.read(session.setup.value) ?? "";
    const draft = drafts.get(...draftPlace());
    const isDraft = draft !== undefined && draft.trim() !== running.trim();
    if (!isDraft) drafts.set(...draftPlace(), undefined);
    box.text = isDraft ? draft : running;
    reminder.hidden = !isDraft;
  }

  function draftPlace(): [owner: string, key: string] {
    const scene = session.scene.peek();
    return [sceneKey(scene), settingDraftKey(manifoldOf(scene.setup.mesh), setting.key())];
  }

  function typesetInScene(text: string): ReturnType<Typeset> {
    return typeset(text, scopeOf(session.wanted.peek().setup));
  }

  async function apply(): Promise<void> {
    const { text, isEmpty } = box;
    if (text === underWay) return;
    const formula = isEmpty ? undefined : text;
    const isWanted = formula === setting.read(session.wanted.value.setup);
    // The box already says what is wrong with a formula that cannot be read.
    if (isWanted || (!isEmpty && "complaint" in typesetInScene(text))) return show();

    const place = draftPlace();
    underWay = text;
    const outcome = await setting.write(formula);
    underWay = undefined;
    if (outcome === "done" && drafts.get(...place) === text) {
      drafts.set(...place, undefined);
      show();
    } else if (outcome instanceof Refused && outcome.complaint.field?.startsWith(setting.path)) {
      box.refuse({ message: textOf(outcome.complaint.reason) });
    } else if (outcome instanceof Error) {
      box.refuse({ message: outcome.message });
    }
  }
  return { element: h("div", {}, box.element, reminder), show };
}
