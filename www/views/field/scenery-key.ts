// Under the field: what its walls, shades and lines mean.

import { effect, type ReadonlySignal } from "@preact/signals-core";
import type { Session } from "../../run/session.ts";
import type { Boundary } from "../../scene/setup.ts";
import { sketchOf } from "../../scene/sketch.ts";
import type { RunInfo } from "../../solver/protocol.ts";
import { h, setChildren, svg } from "../../ui/dom.ts";
import { BOUNDARY_LINES } from "./outlines.ts";

const AREA = "M0 1h24v10H0z";
const DOT = "M7 6a5 5 0 1 0 10 0a5 5 0 1 0-10 0";
const HATCHING = "M1 11 11 1M7 11 17 1M13 11 23 1";

/** A scene with nothing but an essential boundary needs no key, unless it is being drawn on. */
export function sceneryKey(
  session: Pick<Session, "run" | "scene">,
  isLit: ReadonlySignal<boolean>,
  isDrawing: ReadonlySignal<boolean>,
): HTMLElement {
  const element = h("ul", { class: "legend scenery", "aria-label": "Key to the picture" });
  effect(() => {
    const info = session.run.value?.info;
    const entries: HTMLElement[] = [];
    // In a lit view a wall is a gap.
    if (info?.hasWalls && !isLit.value) entries.push(entry("wall", { d: AREA, class: "wall" }));
    if (info?.hasUnevenSpeed) entries.push(entry("slower", { d: AREA, class: "slower" }));
    if (info?.hasDamping) entries.push(entry("damping", { d: HATCHING, class: "damping" }));
    if (sketchOf(session.scene.value).oscillator && !isLit.value) {
      entries.push(entry("oscillator", { d: DOT, class: "source" }));
    }
    const boundaries = info ? markedBoundaries(info, isLit.value) : [];
    const isPlain = entries.length === 0 && boundaries.every((kind) => kind === "essential");
    setChildren(element, ...entries, ...boundaries.map(boundaryEntry));
    element.hidden = isPlain && !isDrawing.value;
  });
  return element;
}

/** A surface has no outline. A solid leaves its essential faces plain, and natural ones that are all there is. */
function markedBoundaries({ boundaries, dimension }: RunInfo, isLit: boolean): Boundary[] {
  if (!isLit) return boundaries;
  if (dimension === 2) return [];
  return boundaries.filter(
    (kind) => kind === "open" || (kind === "natural" && boundaries.length > 1),
  );
}

function boundaryEntry(kind: Boundary): HTMLElement {
  const { width, dash } = BOUNDARY_LINES[kind];
  const line = {
    d: "M1.5 6h22",
    class: "side",
    "stroke-width": width,
    "stroke-dasharray": dash.join(),
  };
  return entry(`${kind} side`, line);
}

function entry(name: string, path: Record<string, string | number>): HTMLElement {
  const swatch = svg("svg", { viewBox: "0 0 24 12", "aria-hidden": "true" }, svg("path", path));
  return h("li", {}, swatch, name);
}
