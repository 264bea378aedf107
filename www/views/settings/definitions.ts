// The editor of the setup's `define`: a row for each name.

import * as v from "valibot";
import type { Definitions, Setup } from "../../scene/setup.ts";
import { RefusalNote } from "../../ui/binding.ts";
import { button, closeButton, h, hint } from "../../ui/dom.ts";
import { FormulaBox, VERBATIM } from "../../ui/formula-box.ts";
import type { FormulaGroup, GroupContext } from "./formula-groups.ts";

interface Row {
  name: HTMLInputElement;
  box: FormulaBox;
  /** For a fault in the name that the solver cannot be told of. */
  note: RefusalNote;
}

const HELP = "Define names that every formula can use, in any order. For example:";
const EXAMPLE = "r = hypot(x - 0.5, y - 0.5)";
/** What may be pasted into the box for the name. */
const WHOLE_DEFINITION = /^(?<name>[^=]+)=(?<formula>.+)$/;

/** Definitions fit every k of a manifold, so the key of their draft names none. */
const DRAFT_KEYS = { plane: "define", surface: "surface define", solid: "solid define" };
const RowsSchema = v.array(v.tuple([v.string(), v.string()]));
/** All rows, and those that were running when they were typed. */
const DraftSchema = v.pipe(
  v.string(),
  v.parseJson(),
  v.object({ rows: RowsSchema, ran: RowsSchema }),
);
type RowTexts = v.InferOutput<typeof RowsSchema>;

export class DefinitionsGroup implements FormulaGroup<Definitions> {
  readonly element: HTMLElement;
  readonly #context: GroupContext;
  readonly #draftKey: string;
  readonly #list = h("div");
  readonly #adder = button("Add a definition", () => {
    this.#add("", "").name.focus();
    this.#keepDraft();
  });
  #rows: Row[] = [];
  /** What runs, so that a row that is half filled in restarts nothing. */
  #running: RowTexts = [];

  constructor(context: GroupContext) {
    this.#context = context;
    this.#draftKey = DRAFT_KEYS[context.kind.manifold];
    const title = h("header", {}, h("h3", {}, "Definitions"), this.#adder);
    this.element = h("div", {}, title, hint(HELP, h("br"), EXAMPLE), this.#list);
  }

  show({ define }: Setup): void {
    this.#running = Object.entries(define ?? {}).map(([name, formula]) => [name, String(formula)]);
    const draft = v.safeParse(DraftSchema, this.#context.draft(this.#draftKey));
    const rows = draft.success ? caughtUp(draft.output, this.#running) : this.#running;
    if (JSON.stringify(rows) !== JSON.stringify(this.#texts())) {
      this.#rows = [];
      this.#list.replaceChildren();
      for (const [name, formula] of rows) this.#add(name, formula);
    }
    this.#keepDraft();
    // Their echo depends on all rows.
    for (const { box } of this.#rows) box.echo();
    this.#noteUnusedRows();
  }

  draftKeys(): string[] {
    const inUse = Object.entries(this.read() ?? {});
    return JSON.stringify(inUse) === JSON.stringify(this.#running) ? [] : [this.#draftKey];
  }

  /** The rows that are filled in. Of two with one name, the first counts. */
  read(): Definitions | undefined {
    const formulas = new Map<string, string>();
    for (const row of this.#rows) {
      const name = nameOf(row);
      if (name !== "" && !row.box.isEmpty && !formulas.has(name)) formulas.set(name, row.box.text);
    }
    return formulas.size > 0 ? Object.fromEntries(formulas) : undefined;
  }

  readOneChange(box: FormulaBox): Definitions | undefined {
    const running = Object.fromEntries(this.#running);
    const row = this.#rows.find((one) => one.box === box);
    const name = row && nameOf(row);
    const formula = name && this.read()?.[name];
    return name && formula ? { ...running, [name]: formula } : this.read();
  }

  boxOf(path: string): FormulaBox | undefined {
    return this.#rows.find((row) => path === `define.${nameOf(row)}`)?.box;
  }

  #add(givenName: string, formula: string): Row {
    const committed = () => this.#commit(box);
    const typed = () => this.#keepDraft();
    const name = h("input", { ...VERBATIM, "aria-label": "Name", placeholder: "name" });
    const { typeset } = this.#context;
    const options = { name: "=", group: "", text: formula, typeset, committed, typed };
    const box: FormulaBox = new FormulaBox(options);
    const row = { name, box, note: new RefusalNote(name) };
    const remover = closeButton("Remove", () => {
      element.remove();
      this.#rows = this.#rows.filter((other) => other !== row);
      this.#adder.focus();
      this.#commit();
    });
    const element = h("div", { class: "definition" }, name, box.element, remover, row.note.element);

    function label(): void {
      box.group = `Definition ${nameOf(row)}`;
      remover.ariaLabel = `Remove the definition ${nameOf(row)}`;
    }
    name.value = givenName;
    label();
    name.addEventListener("input", label);
    name.addEventListener("input", typed);
    name.addEventListener("change", () => {
      const pasted = WHOLE_DEFINITION.exec(name.value)?.groups;
      if (pasted?.name && pasted.formula && box.isEmpty) {
        name.value = pasted.name.trim();
        box.text = pasted.formula.trim();
        label();
      }
      committed();
    });
    name.addEventListener("keydown", (event) => {
      // It is typed as it is written, so "=" goes on to the formula as Enter does.
      if ((event.key !== "Enter" && event.key !== "=") || event.isComposing) return;
      event.preventDefault();
      box.focus();
    });
    this.#rows.push(row);
    this.#list.append(element);
    return row;
  }

  #commit(box?: FormulaBox): void {
    this.#keepDraft();
    this.#noteUnusedRows();
    this.#context.committed(box);
  }

  #texts(): RowTexts {
    return this.#rows.map((row) => [nameOf(row), row.box.text]);
  }

  #keepDraft(): void {
    const draft = { rows: this.#texts(), ran: this.#running };
    const runs = JSON.stringify(draft.rows) === JSON.stringify(draft.ran);
    this.#context.setDraft(this.#draftKey, runs ? undefined : JSON.stringify(draft));
  }

  #noteUnusedRows(): void {
    const names = new Set<string>();
    for (const row of this.#rows) {
      const name = nameOf(row);
      let fault: string | undefined;
      if (names.has(name)) fault = `${name} is defined above; this row is unused`;
      else if (name === "" && !row.box.isEmpty) fault = "this definition needs a name";
      row.note.showInPlace(fault ? new Error(fault) : "done");
      if (name !== "" && !row.box.isEmpty) names.add(name);
    }
  }
}

/** What the user has not touched follows what runs now, which a slider or an undo may have changed. */
function caughtUp({ rows, ran }: v.InferOutput<typeof DraftSchema>, running: RowTexts): RowTexts {
  const before = new Map(ran);
  const now = new Map(running);
  const result: RowTexts = [];
  for (const [name, formula] of rows) {
    const isUntouched = before.get(name) === formula;
    const shown = isUntouched ? now.get(name) : formula;
    if (shown !== undefined) result.push([name, shown]);
  }
  const typedNames = new Set(rows.map(([name]) => name));
  const added = running.filter(([name]) => !before.has(name) && !typedNames.has(name));
  return [...result, ...added];
}

function nameOf({ name }: Row): string {
  return name.value.trim();
}
