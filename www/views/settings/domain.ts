// The settings of the domain and its mesh.

import { computed, effect } from "@preact/signals-core";
import type { Edits } from "../../run/edits.ts";
import type { Session } from "../../run/session.ts";
import { fullShapeOf, setupDefaults, USUAL_N } from "../../scene/defaults.ts";
import { DIAGONALS, SHAPES } from "../../scene/labels.ts";
import { type Shape, type ShapeMesh, shapeOf } from "../../scene/setup.ts";
import type { RunInfo } from "../../solver/protocol.ts";
import { boundNumber, labelledChoice, type Subject } from "../../ui/binding.ts";
import { menu, named, segments } from "../../ui/controls.ts";
import { h, hint, setText } from "../../ui/dom.ts";
import { type FileHandler, filePicker } from "../../ui/files.ts";
import { keysOf } from "../../ui/records.ts";
import { count } from "../../ui/text.ts";

type DomainSession = Subject & Pick<Session, "setup" | "wanted" | "run">;

/** The shapes whose cells are halves of squares. */
const SHAPES_WITH_DIAGONALS: Shape[] = ["square", "l-shape"];

export function domainSettings(
  session: DomainSession,
  edits: Pick<Edits, "set" | "setDomain">,
  openFiles: FileHandler,
): HTMLElement {
  /** Absent while a list of triangles runs. */
  const running = computed(() => fullShapeOf(session.setup.value));

  /** It adds no defaults, which would lengthen the link. */
  function meshWith(change: Partial<ShapeMesh>): ShapeMesh {
    const before = shapeOf(session.wanted.value.setup) ?? { n: USUAL_N };
    return { ...before, ...change };
  }

  const shape = labelledChoice<Shape | "own">(menu, session, {
    name: "Shape",
    alternatives: named({ ...SHAPES, own: "Your mesh" }),
    offered: () => (running.value ? keysOf(SHAPES) : [...keysOf(SHAPES), "own"]),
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
    summary,
    filePicker("Open a Gmsh mesh or a scene…", openFiles),
  );
}

function summaryOf({ cells, unknowns, betti }: RunInfo): string {
  let allUnknowns = 0;
  for (const ofOneField of Object.values(unknowns)) allUnknowns += ofOneField;
  const [components, holes] = betti;
  const size = `${count(cells, "triangle")}, ${count(allUnknowns, "unknown")}`;
  const topology = `${count(components, "piece")}, ${count(holes, "hole")}`;
  return `${size}. Betti numbers b₀ = ${components}, b₁ = ${holes}: ${topology}.`;
}
