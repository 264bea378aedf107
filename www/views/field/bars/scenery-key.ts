// The key to a field: what its walls, shades, lines and markers mean. It stands under the field, and
// in its pictures and videos.

import { effect, type ReadonlySignal } from "@preact/signals-core";
import type { Session } from "../../../run/session.ts";
import { isEnergy } from "../../../scene/physics/fields.ts";
import type { Scene } from "../../../scene/scene.ts";
import { inSpace } from "../../../scene/setup.ts";
import { hasOscillator, oscillatorsOf } from "../../../scene/sketch.ts";
import type { Drawing, Mark, RunInfo } from "../../../solver/protocol.ts";
import type { KeyEntry, Marker, Shape } from "../../../ui/chart.ts";
import { h, setChildren } from "../../../ui/dom.ts";
import { haloedLine, inSvg } from "../../../ui/legend.ts";
import { colour, theme } from "../../../ui/theme.ts";
import { DRIVEN_LINE, LINES } from "../flat/outlines.ts";
import { type Framing, hasCamera, placeInSight } from "../framing.ts";
import { isOnCanvas } from "../stage/overlay.ts";

const AREA = "M0 1h24v10H0z";
const CIRCLE = "M7.8 6a4.2 4.2 0 1 0 8.4 0a4.2 4.2 0 1 0-8.4 0z";
const ARROW = "M3 5.5h11V3l8 3-8 3V6.5H3z";
const HATCHING = "M1 11 11 1M7 11 17 1M13 11 23 1";
const RING = haloedLine(CIRCLE);
const PROBE: KeyEntry = { name: "probe", shapes: RING };
const LINE: KeyEntry = { name: "line of the profile", shapes: haloedLine("M2 6h20") };

function oscillatorEntry(): KeyEntry {
  return { name: "oscillator", shapes: [{ d: CIRCLE, fill: colour("work") }, ...RING] };
}

/** A scene with nothing but an essential boundary needs no key to that, unless it is being drawn on. */
function keyOf(scene: Scene, info: RunInfo, isLit: boolean, isDrawing = false): KeyEntry[] {
  const entries: KeyEntry[] = [];
  const add = (name: string, shape: Shape) => entries.push({ name, shapes: [shape] });
  const grey = colour("edge");
  // To a camera a wall is a gap.
  if (info.showsWalls && !hasCamera({ info, isLit })) add("wall", { d: AREA, fill: grey });
  const shaded = [info.hasUnevenSpeed && "slower", info.hasUnevenDensity && "denser"].filter(
    Boolean,
  );
  if (shaded.length > 0) add(shaded.join(" or "), { d: AREA, fill: grey, opacity: 0.35 });
  if (info.hasDamping) add("damping", { d: HATCHING, stroke: grey, width: 1.2, cap: "round" });
  if (hasOscillator(scene)) entries.push(oscillatorEntry());
  const boundaries = markedBoundaries(info, isLit);
  const isPlain = entries.length === 0 && boundaries.every((kind) => kind === "essential");
  // The height view has no arrows.
  const hasFlux = isEnergy(scene.view.field) && (!isLit || info.manifold === "solid");
  if (hasFlux) entries.unshift({ name: "flux", shapes: [{ d: ARROW, fill: colour("ink") }] });
  if (isPlain && !isDrawing) return entries;
  for (const kind of boundaries) {
    const line = LINES[kind];
    add(`${kind} side`, { d: "M1.5 6h22", stroke: colour("ink"), cap: "round", ...line });
  }
  if (info.isDriven && !isLit) {
    add("driven side", { d: "M4 6h16", stroke: colour("work"), cap: "round", ...DRIVEN_LINE });
  }
  return entries;
}

/** On the screen their plots explain the probe and the line. A picture has no such plots. */
export function printedKey(scene: Scene, info: RunInfo, isLit: boolean): KeyEntry[] {
  const key = keyOf(scene, info, isLit);
  if (scene.view.probe) key.push(PROBE);
  if (scene.view.line) key.push(LINE);
  return key;
}

/** The oscillators and the probe, where they show on a drawing. */
export function markersOf(scene: Scene, framing: Framing, drawing: Drawing | undefined): Marker[] {
  const marked = oscillatorsOf(scene).map(({ at }): [KeyEntry, number[]] => [
    oscillatorEntry(),
    at,
  ]);
  if (scene.view.probe) marked.push([PROBE, scene.view.probe]);
  return marked.flatMap(([entry, point]) => {
    const place = placeInSight(inSpace(point), framing, drawing);
    return place && isOnCanvas(place) ? { entry, ...place } : [];
  });
}

export function sceneryKey(
  session: Session,
  isLit: ReadonlySignal<boolean>,
  isDrawing: ReadonlySignal<boolean>,
): HTMLElement {
  const element = h("ul", { class: "legend scenery", "aria-label": "Key to the picture" });
  effect(() => {
    // The colours follow the theme.
    theme.value;
    const info = session.run.value?.info;
    const key = info ? keyOf(session.scene.value, info, isLit.value, isDrawing.value) : [];
    setChildren(element, ...key.map(({ name, shapes }) => h("li", {}, inSvg(shapes), name)));
    element.hidden = key.length === 0;
  });
  return element;
}

/** The height view has no outline. A solid leaves its essential faces plain, and natural ones that are all there is. */
function markedBoundaries({ boundaries, manifold, isPeriodic }: RunInfo, isLit: boolean): Mark[] {
  const all: Mark[] = isPeriodic ? [...boundaries, "periodic"] : boundaries;
  if (!isLit) return all;
  if (manifold === "plane") return [];
  return all.filter(
    (kind) => kind !== "essential" && (kind !== "natural" || boundaries.length > 1),
  );
}
