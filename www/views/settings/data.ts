// The editor of the setup's formulas. What was typed stays as typed, even if it is refused, until
// the scene gets other formulas from elsewhere.

import type { Edits } from "../../run/edits.ts";
import type { Session } from "../../run/session.ts";
import { type Data, dataOf, type Formulas, type K, type Setup } from "../../scene/setup.ts";
import { Refused } from "../../solver/client.ts";
import type { Complaint } from "../../solver/protocol.ts";
import { RefusalNote, type Subject, whenSettled } from "../../ui/binding.ts";
import { button, h, hint, setChildren } from "../../ui/dom.ts";
import { exactGroup, type FormulaGroup, initialGroup, sourceGroup } from "./formula-groups.ts";

type DataSession = Subject & Pick<Session, "setup" | "wanted">;
type DataEdits = Pick<Edits, "set" | "useStandardWave">;

/** The boxes for one k. */
interface Form {
  k: K;
  initial: FormulaGroup<Formulas>;
  source: FormulaGroup<string[]>;
  exact: FormulaGroup<Formulas>;
}

const HELP = "Formulas use x, y, t, pi, e and the usual functions. Enter applies them.";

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
      const running = fingerprint(setup.k, dataOf(setup));
      const isExpected = session.opened.value === this.#opened && this.#expected.includes(running);
      if (isExpected) this.#expected = [running];
      else this.#fill(setup);
    });
  }

  #fill(setup: Setup): void {
    const context = { k: setup.k, committed: () => this.#send(form) };
    const form: Form = {
      k: setup.k,
      initial: initialGroup(setup.initial, context),
      source: sourceGroup(setup.source, context),
      exact: exactGroup(setup.exact, context),
    };
    setChildren(this.#groups, form.initial.element, form.source.element, form.exact.element);
    this.#expected = [fingerprint(setup.k, dataOf(setup))];
    this.#opened = this.#session.opened.value;
    this.#note.clear();
  }

  async #send(form: Form): Promise<void> {
    // Another k is on its way, which these formulas do not fit.
    if (this.#session.wanted.value.setup.k !== form.k) return;
    const { k, initial, source, exact } = form;
    const data = { initial: initial.read(), source: source.read(), exact: exact.read() };
    const running = dataOf(this.#session.setup.value);
    this.#expected = [fingerprint(k, running), fingerprint(k, data)];
    const outcome = await this.#edits.set(data);

    for (const box of [...initial.boxes, ...source.boxes, ...exact.boxes]) box.echo();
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

function fingerprint(k: K, data: Data): string {
  return JSON.stringify([k, data]);
}

/** Gives whether the complaint is of a formula on show. */
function showInBox({ initial, source, exact }: Form, complaint: Complaint): boolean {
  const { field } = complaint;
  if (field === undefined) return false;
  const box = initial.boxOf(field) ?? source.boxOf(field) ?? exact.boxOf(field);
  box?.refuse(complaint);
  return box !== undefined;
}
