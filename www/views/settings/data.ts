// The formulas of the setup: initial data, source and exact solution.

import type { App } from "../../run/app.ts";
import { componentsOf, SYMBOLS } from "../../scene/fields.ts";
import type { Scene } from "../../scene/scene.ts";
import { type Data, dataOf, type Formulas, type K } from "../../scene/setup.ts";
import { Refused } from "../../solver/client.ts";
import { RefusalLine, whenSettled } from "../../ui/bound.ts";
import { segments } from "../../ui/choices.ts";
import { button, h, setChildren } from "../../ui/dom.ts";
import { boxesFor, type FormulaBox, textsOf } from "../../ui/formula.ts";
import { keysOf } from "../../ui/records.ts";

interface Group {
  element: HTMLElement;
  /** Each box by the path that a refusal names it with. */
  boxes: [string, FormulaBox][];
}

function paths(field: string, boxes: FormulaBox[], texts: readonly string[] = []) {
  return boxes.map((box, c): [string, FormulaBox] => {
    box.text = texts[c] ?? "";
    return [`${field}[${c}]`, box];
  });
}

/** The fields themselves, or u, from which σ and ω follow. What is hidden keeps its text. */
function fieldsGroup(
  name: "initial" | "exact",
  k: K,
  given: Formulas | undefined,
  changed: () => void,
) {
  const title = name === "initial" ? "Initial data" : "Exact solution";
  let isFromU = given ? !!given.u : name === "exact";
  const fields = keysOf(SYMBOLS).map((key) => {
    return { key, boxes: boxesFor(title, SYMBOLS[key], componentsOf(key, k), changed) };
  });
  const isUsed = (key: keyof Formulas) => key === "mu" || (key === "u") === isFromU;
  const mode = segments<"fields" | "u">(
    `${title}, given as`,
    (chosen) => {
      isFromU = chosen === "u";
      arrange();
      changed();
    },
    { fields: "The fields", u: "From u" },
  );
  function arrange(): void {
    mode.show(isFromU ? "u" : "fields");
    for (const { key, boxes } of fields) for (const box of boxes) box.element.hidden = !isUsed(key);
  }
  arrange();
  const boxes = fields.flatMap(({ key, boxes }) => paths(`${name}.${key}`, boxes, given?.[key]));
  const hint =
    name === "exact" &&
    "Optional. From u, the source and the initial data follow where their boxes are empty.";
  const element = h(
    "div",
    {},
    h("header", {}, h("h3", {}, title), mode.element),
    hint && h("p", { class: "hint" }, hint),
    ...boxes.map(([, box]) => box.element),
  );
  function read(): Formulas | undefined {
    const entries = fields
      .filter(({ key }) => isUsed(key))
      .map(({ key, boxes }) => [key, textsOf(boxes)]);
    const typed = entries.filter(([, texts]) => texts);
    return typed.length > 0 ? Object.fromEntries(typed) : undefined;
  }
  return { element, boxes, read };
}

function sourceGroup(k: K, given: readonly string[] | undefined, changed: () => void) {
  const boxes = boxesFor("Source", "f", componentsOf("mu", k), changed);
  const element = h("div", {}, h("h3", {}, "Source"), ...boxes.map((box) => box.element));
  return { element, boxes: paths("source", boxes, given), read: () => textsOf(boxes) };
}

export function dataEditor({ session, edits }: App): HTMLElement {
  const form = h("div", { class: "groups" });
  const standard = button("Use the standard wave", async () => {
    const outcome = await edits.useStandardWave();
    refusal.show(outcome);
    if (outcome === "done") build(session.scene.value);
  });
  const refusal = new RefusalLine(standard);
  /** The data that the boxes were filled from or last sent as. While it runs, they stay as typed. */
  let [known, opened]: [string[], Scene?] = [[]];
  const key = (k: K, data: Data) => JSON.stringify([k, data]);

  function build({ setup }: Scene): void {
    const { k } = setup;
    const initial = fieldsGroup("initial", k, setup.initial, send);
    const source = sourceGroup(k, setup.source, send);
    const exact = fieldsGroup("exact", k, setup.exact, send);
    const groups: Group[] = [initial, source, exact];
    setChildren(form, ...groups.map((group) => group.element));
    [known, opened] = [[key(k, dataOf(setup))], session.state.value.opened];
    refusal.show("done");

    async function send(): Promise<void> {
      if (session.wanted.value.setup.k !== k) return;
      const data = { initial: initial.read(), source: source.read(), exact: exact.read() };
      known = [key(k, dataOf(session.scene.value.setup)), key(k, data)];
      const outcome = await edits.set(data);
      const boxes = groups.flatMap((group) => group.boxes);
      await Promise.all(boxes.map(([, box]) => box.check()));
      const place = outcome instanceof Refused ? outcome.refusal.formula : undefined;
      const box =
        place &&
        groups[["initial", "source", "exact"].indexOf(place.group)]?.boxes.find(([path]) =>
          path.includes(`${place.field ?? ""}[${place.component ?? 0}]`),
        )?.[1];
      if (box && outcome instanceof Refused) box.refuse(outcome.refusal);
      refusal.show(box ? "done" : outcome);
    }
  }

  whenSettled(session, (scene) => {
    const running = key(scene.setup.k, dataOf(scene.setup));
    if (session.state.value.opened === opened && known.includes(running)) known = [running];
    else build(scene);
  });
  const help = "Formulas use x, y, t, pi, e and the usual functions. Enter applies them.";
  return h("div", {}, h("p", { class: "hint" }, help), form, refusal.element, standard);
}
