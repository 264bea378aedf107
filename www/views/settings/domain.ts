// The settings of the domain and its mesh.

import { computed, effect } from "@preact/signals-core";
import { cellCount, topologyOf } from "../../run/domain-words.ts";
import type { Drafts } from "../../run/drafts.ts";
import type { Edits } from "../../run/edits.ts";
import type { Session } from "../../run/session.ts";
import { fullShapeOf, setupDefaults, USUAL_N } from "../../scene/defaults.ts";
import { dimensionOf } from "../../scene/physics/kinds.ts";
import { type Shape, type ShapeMesh, shapeOf } from "../../scene/setup.ts";
import { DIAGONALS, FLAT_SHAPES, SHAPES, SOLID_SHAPES } from "../../scene/words/labels.ts";
import type { RunInfo } from "../../solver/protocol.ts";
import { boundNumber, labelledChoice } from "../../ui/binding.ts";
import { menu, named, segments } from "../../ui/controls.ts";
import { h, hint, setText } from "../../ui/dom.ts";
import { type FileHandler, filePicker } from "../../ui/files.ts";
import { keysOf } from "../../ui/records.ts";
import { count, subscript } from "../../ui/text.ts";
import { cutBox } from "./cut.ts";
import type { BoxSession } from "./setting-box.ts";

type DomainSession = BoxSession & Pick<Session, "run">;

/** The shapes whose cells are halves of squares. */
const SHAPES_WITH_DIAGONALS: Shape[] = ["square", "l-shape"];

export function domainSettings(
  session: DomainSession,
  edits: Pick<Edits, "set" | "setDomain">,
  drafts: Drafts,
  openFiles: FileHandler,
): HTMLElement {
  /** Absent while a list of cells runs. */
  const running = computed(() => fullShapeOf(session.setup.value));

  /** It adds no defaults, which would lengthen the link. */
  function meshWith(change: Partial<ShapeMesh>): ShapeMesh {
    const { setup } = session.wanted.value;
    const before = shapeOf(setup) ?? { n: USUAL_N[dimensionOf(setup.mesh)] };
    return { ...before, ...change };
  }

  const shape = labelledChoice<Shape | "own">(menu, session, {
    name: "Shape",
    alternatives: named({ ...SHAPES, own: "Your mesh" }),
    offered() {
      const isFlat = dimensionOf(session.setup.value.mesh) === 2;
      const shapes = isFlat ? keysOf(FLAT_SHAPES) : keysOf(SOLID_SHAPES);
      return running.value ? shapes : [...shapes, "own"];
    },
    read: () => running.value?.shape ?? "own",
    write(shape) {
      if (shape === "own") return edits.setDomain(session.setup.value.mesh);
      return edits.setDomain(meshWith({ shape }));
    },
  });
  const n = boundNumber(session, {
    name: "Cells across, n",
    read: () => running.value?.n,
    write: (n) => edits.set({ mesh: meshWith({ n }) }),
  });
  const diagonal = labelledChoice(segments, session, {
    name: "Diagonal",
    alternatives: named(DIAGONALS),
    read: () => (running.value ?? setupDefaults()).diagonal,
    write: (diagonal) => edits.set({ mesh: meshWith({ diagonal }) }),
  });
  effect(() => {
    diagonal.hidden = !running.value || !SHAPES_WITH_DIAGONALS.includes(running.value.shape);
  });

  const summary = hint();
  effect(() => {
    const run = session.run.value;
    if (run) setText(summary, summaryOf(run.info));
  });
  return h(
    "div",
    {},
    h("h3", {}, "Domain"),
    h("div", { class: "row" }, shape, n, diagonal),
    cutBox(session, edits, drafts),
    summary,
    filePicker("Open a Gmsh mesh or a scene…", openFiles),
  );
}

function summaryOf(info: RunInfo): string {
  let unknowns = 0;
  for (const ofOneField of Object.values(info.unknowns)) unknowns += ofOneField;
  const betti = info.betti.slice(0, info.dimension).map((b, m) => `b${subscript(m)} = ${b}`);
  const size = `${cellCount(info)}, ${count(unknowns, "unknown")}`;
  return `${size}. Betti numbers ${betti.join(", ")}: ${topologyOf(info)}.`;
}
