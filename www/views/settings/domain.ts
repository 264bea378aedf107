// The settings of the domain and its mesh.

import { computed } from "@preact/signals-core";
import type { App } from "../../run/app.ts";
import { cellCount, topologyOf } from "../../run/domain-words.ts";
import { fullShapeOf } from "../../scene/defaults.ts";
import { canBePeriodic } from "../../scene/edits/boundary.ts";
import { facts } from "../../scene/facts.ts";
import { manifoldOf } from "../../scene/physics/kinds.ts";
import type { Shape } from "../../scene/setup.ts";
import { AXES, SHAPES } from "../../scene/words/labels.ts";
import type { RunInfo } from "../../solver/protocol.ts";
import { boundNumber, labelledChoice, RefusalNote, whenSettled } from "../../ui/binding.ts";
import { menu, named } from "../../ui/controls.ts";
import { h, hint } from "../../ui/dom.ts";
import { filePicker } from "../../ui/files.ts";
import { keysOf } from "../../ui/records.ts";
import { count, subscript } from "../../ui/text.ts";
import { settingBox } from "./setting-box.ts";

export function domainSettings(app: App): HTMLElement {
  const { session, edits, openFiles } = app;
  /** Absent while a list of cells runs. */
  const running = computed(() => fullShapeOf(session.setup.value));

  const shape = labelledChoice<Shape | "own">(menu, session, {
    name: "Shape",
    alternatives: named({ ...SHAPES, own: "Your mesh" }),
    offered() {
      const manifold = manifoldOf(session.setup.value.mesh);
      const shapes = keysOf(SHAPES).filter((one) => facts().shapes[one].manifold === manifold);
      return running.value ? shapes : [...shapes, "own"];
    },
    read: () => running.value?.shape ?? "own",
    write(shape) {
      if (shape === "own") return edits.setDomain(session.setup.value.mesh);
      return edits.setShape({ shape });
    },
  });
  const n = boundNumber(session, {
    name: "Cells across, n",
    read: () => running.value?.n,
    write: (n) => edits.setShape({ n }),
  });
  return h(
    "div",
    {},
    h("h3", {}, "Domain"),
    h("div", { class: "row" }, shape, n),
    periodicChoice(app),
    cutBox(app),
    hint(() => session.run.value && summaryOf(session.run.value.info)),
    filePicker("Open a mesh, a model or a scene…", openFiles),
  );
}

/** A box for each axis, where the domain has sides to join. */
function periodicChoice({ session, edits }: App): HTMLElement {
  const boxes = keysOf(AXES).map((axis) => {
    const box = h("input", { type: "checkbox", "aria-label": `Periodic in ${axis}` });
    return { axis, box, label: h("label", { class: "check" }, box, h("i", {}, axis)) };
  });
  const group = h("div", { class: "periodic" }, "Periodic in", ...boxes.map(({ label }) => label));
  const note = new RefusalNote(group);
  const element = h("div", {}, group, note.element);
  group.addEventListener("change", async () => {
    const chosen = boxes.filter(({ box }) => box.checked).map(({ axis }) => axis);
    note.show(await edits.setPeriodic(chosen));
  });
  whenSettled(session, () => {
    const { mesh } = session.setup.value;
    element.hidden = !canBePeriodic(mesh);
    for (const { axis, box, label } of boxes) {
      box.checked = mesh.periodic?.includes(axis) === true;
      label.hidden = axis === "z" && manifoldOf(mesh) === "plane";
    }
  });
  return element;
}

function cutBox(app: App): HTMLElement {
  const box = settingBox(app, {
    name: "if",
    group: "Cut a cell away",
    placeholder: "none; try x > 0.5 && y > 0.5",
    key: () => "cut",
    path: "mesh.cut",
    read: ({ mesh }) => mesh.cut,
    write(cut) {
      const { cut: _, ...whole } = app.session.wanted.value.setup.mesh;
      return app.edits.setDomain(cut === undefined ? whole : { ...whole, cut });
    },
  });
  whenSettled(app.session, box.show);
  return h("div", {}, hint("Cut away the cells whose centroid meets a condition:"), box.element);
}

function summaryOf(info: RunInfo): string {
  const unknowns = Object.values(info.unknowns).reduce((sum, ofField) => sum + ofField);
  const isFlat = info.manifold === "plane" && !info.isPeriodic;
  const betti = info.betti.slice(0, isFlat ? 2 : 3).map((b, m) => `b${subscript(m)} = ${b}`);
  const size = `${cellCount(info)}, ${count(unknowns, "unknown")}`;
  return `${size}. Betti numbers ${betti.join(", ")}: ${topologyOf(info)}.`;
}
