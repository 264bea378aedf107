// Everything that the first screen leaves out.

import type { Signal } from "@preact/signals-core";
import type { App } from "../../run/app.ts";
import { methodOf } from "../../scene/defaults.ts";
import { INTEGRATORS, SHAPES } from "../../scene/labels.ts";
import { ownIntegrator, runners } from "../../scene/race.ts";
import { type Method, type Setup, type Shape, shapeOf } from "../../scene/setup.ts";
import { boundChoice, boundNumber, RefusalLine, whenSettled } from "../../ui/bound.ts";
import { labelled, menu, segments } from "../../ui/choices.ts";
import { button, h, setText } from "../../ui/dom.ts";
import { filePicker } from "../../ui/files.ts";
import { keysOf } from "../../ui/records.ts";
import { count } from "../../ui/text.ts";
import { themeChoice } from "../../ui/theme.ts";
import { dataEditor } from "./data.ts";

export const DEGREES = { 1: "1", 2: "2", 3: "3", 4: "4" };
export const FAMILIES = { trimmed: "Trimmed", full: "Full" };
export const BOUNDARIES = { essential: "Essential", natural: "Natural" };

function domain(app: App): HTMLElement {
  const { session, edits } = app;
  const mesh = () => shapeOf(session.wanted.value.setup) ?? { n: 16 };
  const shape = boundChoice<Shape | "own">(
    session,
    (choose) => menu("Shape", choose, { ...SHAPES, own: "Your mesh" }),
    ({ setup }) => (shapeOf(setup) ? (shapeOf(setup)?.shape ?? "square") : "own"),
    (shape) =>
      edits.setDomain(shape === "own" ? session.scene.value.setup.mesh : { ...mesh(), shape }),
  );
  const n = boundNumber(
    session,
    "Cells across, n",
    ({ setup }) => shapeOf(setup)?.n,
    (n) => edits.set({ mesh: { ...mesh(), n } }),
  );
  const diagonal = boundChoice<"down" | "up">(
    session,
    (choose) => segments("Diagonal", choose, { down: "Down", up: "Up" }),
    ({ setup }) => shapeOf(setup)?.diagonal ?? "down",
    (diagonal) => edits.set({ mesh: { ...mesh(), diagonal } }),
  );
  const diagonalRow = labelled("Diagonal", diagonal.element, diagonal.refusal);
  const info = h("p", { class: "hint" });
  session.state.subscribe(({ scene, run }) => {
    const given = shapeOf(scene.setup);
    shape.offer(given ? keysOf(SHAPES) : [...keysOf(SHAPES), "own"]);
    if (!given) shape.show("own");
    diagonalRow.hidden = !given || !["square", "l-shape"].includes(given.shape ?? "square");
    if (!run) return;
    const { cells, unknowns, betti } = run.info;
    const size = Object.values(unknowns).reduce((sum, part) => sum + part);
    const numbers = `b₀ = ${betti[0]}, b₁ = ${betti[1]}`;
    const words = `${count(betti[0], "piece")}, ${count(betti[1], "hole")}`;
    setText(
      info,
      `${count(cells, "triangle")}, ${count(size, "unknown")}. Betti numbers ${numbers}: ${words}.`,
    );
  });
  const shapeRow = labelled("Shape", shape.element, shape.refusal);
  const row = h("div", { class: "row" }, shapeRow, n, diagonalRow);
  return h(
    "div",
    {},
    h("h3", {}, "Domain"),
    row,
    info,
    filePicker("Open a Gmsh mesh or a scene…", app.openFiles),
  );
}

function method({ session, edits }: App): HTMLElement {
  function choice(name: string, key: keyof Method, labels: Record<string, string>) {
    const { element, refusal } = boundChoice<string>(
      session,
      (choose) => segments(name, choose, labels),
      ({ setup }) => String(methodOf(setup)[key]),
      (value) => edits.set({ [key]: key === "degree" ? Number(value) : value } as Partial<Setup>),
    );
    return labelled(name, element, refusal);
  }
  const row = h(
    "div",
    { class: "row" },
    choice("Degree", "degree", DEGREES),
    choice("Family", "family", FAMILIES),
    choice("Boundary", "boundary", BOUNDARIES),
    choice("Projection", "projection", { ih: "Iₕ", l2: "L2" }),
  );
  return h("div", {}, h("h3", {}, "Elements"), row);
}

function race({ session }: App): HTMLElement {
  const boxes = keysOf(INTEGRATORS).map((value) => ({
    value,
    input: h("input", { type: "checkbox" }),
  }));
  const labels = boxes.map(({ value, input }) => h("label", {}, input, INTEGRATORS[value]));
  const group = h("div", { class: "checks", role: "group", "aria-label": "Race" }, ...labels);
  const refusal = new RefusalLine(group);
  group.addEventListener("change", async () => {
    const race = boxes
      .filter(({ input }) => input.checked && !input.disabled)
      .map(({ value }) => value);
    refusal.show(await session.edit((scene) => ({ ...scene, race })));
  });
  whenSettled(session, (scene) => {
    for (const { value, input } of boxes) {
      input.checked = runners(scene).includes(value);
      input.disabled = value === ownIntegrator(scene);
    }
  });
  return h("div", {}, h("h3", {}, "Race"), group, refusal.element);
}

function appearance(): HTMLElement {
  const choice = segments<typeof themeChoice.value>(
    "Theme",
    (chosen) => {
      themeChoice.value = chosen;
    },
    { auto: "Automatic", light: "Light", dark: "Dark" },
  );
  themeChoice.subscribe(choice.show);
  return h("div", {}, h("header", {}, h("h3", {}, "Theme"), choice.element));
}

export function settings(app: App, isOpen: Signal<boolean>): HTMLElement {
  const close = () => {
    isOpen.value = false;
  };
  const closer = button("×", close, { class: "quiet", "aria-label": "Close the settings" });
  const element = h(
    "aside",
    { class: "settings", "aria-label": "Settings", tabindex: -1 },
    h("header", {}, h("h2", {}, "Settings"), closer),
    ...[domain(app), method(app), race(app), dataEditor(app), appearance()],
  );
  element.addEventListener("keydown", (event) => event.key === "Escape" && close());
  isOpen.subscribe((open) => {
    element.hidden = !open;
    if (!open) return;
    element.focus({ preventScroll: true });
    element.scrollIntoView();
  });
  return element;
}
