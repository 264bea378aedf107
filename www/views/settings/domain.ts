// The settings of the domain and its mesh.

import { computed } from "@preact/signals-core";
import type { App } from "../../run/app.ts";
import { cellCount, topologyOf } from "../../run/domain-words.ts";
import { fullShapeOf } from "../../scene/defaults.ts";
import { facts } from "../../scene/facts.ts";
import { dimensionOf } from "../../scene/physics/kinds.ts";
import type { Shape } from "../../scene/setup.ts";
import { SHAPES } from "../../scene/words/labels.ts";
import type { RunInfo } from "../../solver/protocol.ts";
import { boundNumber, labelledChoice, whenSettled } from "../../ui/binding.ts";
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
      const dimension = dimensionOf(session.setup.value.mesh);
      const shapes = keysOf(SHAPES).filter((one) => facts().shapes[one].dimension === dimension);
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
    cutBox(app),
    hint(() => session.run.value && summaryOf(session.run.value.info)),
    filePicker("Open a Gmsh mesh or a scene…", openFiles),
  );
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
  const betti = info.betti.slice(0, info.dimension).map((b, m) => `b${subscript(m)} = ${b}`);
  const size = `${cellCount(info)}, ${count(unknowns, "unknown")}`;
  return `${size}. Betti numbers ${betti.join(", ")}: ${topologyOf(info)}.`;
}
