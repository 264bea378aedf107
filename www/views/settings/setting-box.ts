// A box for one formula of the domain, the medium or the boundary. What does not run stays as a draft.

import { type Drafts, draftOwner, settingDraftKey } from "../../run/drafts.ts";
import type { Session } from "../../run/session.ts";
import { dimensionOf, kindOf } from "../../scene/physics/kinds.ts";
import type { Setup } from "../../scene/setup.ts";
import { inPageWords } from "../../scene/wording.ts";
import { Refused } from "../../solver/client.ts";
import { scopeOf, typeset } from "../../solver/typeset.ts";
import type { Outcome, Subject } from "../../ui/binding.ts";
import { h, hint } from "../../ui/dom.ts";
import { FormulaBox, type Typeset } from "../../ui/formula-box.ts";

export type BoxSession = Subject & Pick<Session, "scene" | "setup" | "wanted">;

interface Setting {
  /** What stands before the box, and what a screen reader says before that. */
  name: string;
  group: string;
  placeholder: string;
  /** Tells its draft from others of the same dimension. */
  key(): string;
  /** How the solver's name for it begins. */
  path: string;
  read(setup: Setup): string | undefined;
  /** An empty box gives no formula. */
  write(formula: string | undefined): Promise<Outcome>;
}

const DRAFT_HELP = "Not in use. Enter applies it.";

export class SettingBox {
  readonly element: HTMLElement;
  readonly #session: BoxSession;
  readonly #drafts: Drafts;
  readonly #setting: Setting;
  readonly #box: FormulaBox;
  readonly #reminder = hint(DRAFT_HELP);
  /** The text that is being set up. A second Enter must not ask for it again. */
  #underWay: string | undefined;

  constructor(session: BoxSession, drafts: Drafts, setting: Setting) {
    this.#session = session;
    this.#drafts = drafts;
    this.#setting = setting;
    this.#box = new FormulaBox({
      name: setting.name,
      group: setting.group,
      typeset: (text) => this.#typeset(text),
      typed: (text) => this.#setDraft(text),
      committed: () => this.#apply(),
    });
    this.#box.placeholder = setting.placeholder;
    this.element = h("div", {}, this.#box.element, this.#reminder);
  }

  /** Shows the draft if there is one, and else what runs. It reads the session's signals. */
  show(): void {
    const running = this.#setting.read(this.#session.setup.value) ?? "";
    const draft = this.#drafts.get(...this.#draftPlace());
    const isDraft = draft !== undefined && draft.trim() !== running.trim();
    if (!isDraft) this.#setDraft(undefined);
    this.#box.text = isDraft ? draft : running;
    this.#reminder.hidden = !isDraft;
  }

  #draftPlace(): [owner: string, key: string] {
    const scene = this.#session.scene.peek();
    return [draftOwner(scene), settingDraftKey(dimensionOf(scene.setup.mesh), this.#setting.key())];
  }

  #setDraft(text: string | undefined): void {
    this.#drafts.set(...this.#draftPlace(), text);
  }

  #inWords(message: string): string {
    return inPageWords(message, kindOf(this.#session.setup.peek()));
  }

  #typeset(text: string): ReturnType<Typeset> {
    const read = typeset(text, scopeOf(this.#session.setup.peek()));
    if ("tree" in read) return read;
    return { complaint: { ...read.complaint, message: this.#inWords(read.complaint.message) } };
  }

  async #apply(): Promise<void> {
    const { text, isEmpty } = this.#box;
    const formula = isEmpty ? undefined : text;
    const isWanted = formula === this.#setting.read(this.#session.wanted.value.setup);
    if (text === this.#underWay) return;
    // The box already says what is wrong with a formula that cannot be read.
    if (isWanted || (!isEmpty && "complaint" in this.#typeset(text))) return this.show();

    const place = this.#draftPlace();
    this.#underWay = text;
    const outcome = await this.#setting.write(formula);
    this.#underWay = undefined;
    if (outcome === "done" && this.#drafts.get(...place) === text) {
      this.#drafts.set(...place, undefined);
      this.show();
    } else if (outcome instanceof Error) {
      const isOwn =
        outcome instanceof Refused && outcome.complaint.field?.startsWith(this.#setting.path);
      this.#box.refuse({
        message: isOwn ? this.#inWords(outcome.complaint.reason) : outcome.message,
      });
    }
  }
}
