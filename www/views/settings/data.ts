// The editor of the setup's formulas. What was typed stays as typed, even if it is refused, until
// the scene gets other formulas from elsewhere.

import type { Edits } from "../../run/edits.ts";
import type { Session } from "../../run/session.ts";
import type { Definitions, Formulas, K, Setup } from "../../scene/setup.ts";
import { Refused } from "../../solver/client.ts";
import type { Complaint } from "../../solver/protocol.ts";
import { typeset } from "../../solver/typeset.ts";
import { RefusalNote, type Subject, whenSettled } from "../../ui/binding.ts";
import { button, h, hint, setChildren } from "../../ui/dom.ts";
import { DefinitionsGroup } from "./definitions.ts";
import {
  exactGroup,
  type FormulaGroup,
  type GroupContext,
  initialGroup,
  sourceGroup,
} from "./formula-groups.ts";

type DataSession = Subject & Pick<Session, "setup" | "wanted">;
type DataEdits = Pick<Edits, "set" | "useStandardWave">;

/** The boxes for one k. */
interface Form {
  k: K;
  define: FormulaGroup<Definitions>;
  initial: FormulaGroup<Formulas>;
  source: FormulaGroup<string[]>;
  exact: FormulaGroup<Formulas>;
}

const HELP =
  "Formulas use x, y, t, pi, e, the usual functions, and conditions such as (x < 0.5). Enter applies them.";

export class DataEditor {
  readonly element: HTMLElement;
  readonly #session: DataSession;
  readonly #edits: DataEdits;
  readonly #groups = h("div", { class: "groups" });
  /** For a refusal that names no formula. */
  readonly #note: RefusalNote;
  /** The data that may run without the boxes being filled again, each as its `fingerprint`. */
  #expected: string[] = [];
  /** The opened scene that the boxes were filled under. */
  #opened: unknown;

  constructor(session: DataSession, edits: DataEdits) {
    this.#session = session;
    this.#edits = edits;
    const standard = button("Use the standard wave", () => this.#useStandardWave());
    this.#note = new RefusalNote(standard);
    this.element = h("div", {}, hint(HELP), this.#groups, this.#note.element, standard);

    whenSettled(session, () => {
      const setup = session.setup.value;
      const running = fingerprint(setup);
      const isExpected = session.opened.value === this.#opened && this.#expected.includes(running);
      if (isExpected) this.#expected = [running];
      else this.#fill(setup);
    });
  }

  #fill(setup: Setup): void {
    const context: GroupContext = {
      k: setup.k,
      typeset: (text) => typeset(text, define.read()),
      committed: () => this.#send(form),
    };
    const define = new DefinitionsGroup(setup.define, context);
    for (const box of define.boxes) box.echo();
    const form: Form = {
      k: setup.k,
      define,
      initial: initialGroup(setup.initial, context),
      source: sourceGroup(setup.source, context),
      exact: exactGroup(setup.exact, context),
    };
    setChildren(this.#groups, ...groupsOf(form).map((group) => group.element));
    this.#expected = [fingerprint(setup)];
    this.#opened = this.#session.opened.value;
    this.#note.clear();
  }

  async #send(form: Form): Promise<void> {
    // Another k is on its way, which these formulas do not fit.
    if (this.#session.wanted.value.setup.k !== form.k) return;
    const typed = {
      define: form.define.read(),
      initial: form.initial.read(),
      source: form.source.read(),
      exact: form.exact.read(),
    };
    this.#expected = [fingerprint(this.#session.setup.value), fingerprint({ k: form.k, ...typed })];
    const outcome = await this.#edits.set(typed);

    for (const box of groupsOf(form).flatMap((group) => group.boxes)) box.echo();
    const wasShownInBox = outcome instanceof Refused && showInBox(form, outcome.complaint);
    if (wasShownInBox) this.#note.clear();
    else this.#note.show(outcome);
  }

  async #useStandardWave(): Promise<void> {
    const outcome = await this.#edits.useStandardWave();
    this.#note.show(outcome);
    // The standard wave may be what ran already, while the boxes hold something that was refused.
    if (outcome === "done") this.#fill(this.#session.setup.value);
  }
}

function groupsOf({ define, initial, source, exact }: Form): FormulaGroup<unknown>[] {
  return [define, initial, source, exact];
}

function fingerprint({ k, define, initial, source, exact }: Partial<Setup>): string {
  return JSON.stringify([k, define, initial, source, exact]);
}

/** Gives whether the complaint is of a formula on show. */
function showInBox(form: Form, complaint: Complaint): boolean {
  const { field } = complaint;
  if (field === undefined) return false;
  for (const group of groupsOf(form)) {
    const box = group.boxOf(field);
    if (box) {
      box.refuse(complaint);
      return true;
    }
  }
  return false;
}
