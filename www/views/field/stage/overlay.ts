// What stands over a field: markers, the line of the profile, and the strokes that are not set up yet.

import { effect } from "@preact/signals-core";
import { inSpace } from "../../../scene/setup.ts";
import { h, svg } from "../../../ui/dom.ts";
import type { Place, PlaneMap } from "../plane-map.ts";

/** A line through some points. Its kind is its class in the style sheet. */
interface Trace {
  kind: string;
  spots: number[][];
}

/** Both functions may read signals. The coordinates are shares of the stage. */
export function strokesLayer(
  strokes: () => Trace[],
  mapOf: () => PlaneMap | undefined,
): SVGElement {
  const fillsStage = { viewBox: "0 0 1 1", preserveAspectRatio: "none" };
  return svg("svg", { class: "strokes", "aria-hidden": "true", ...fillsStage }, () => {
    const map = mapOf();
    return map && strokes().map((stroke) => pathOf(stroke, map));
  });
}

function pathOf({ kind, spots }: Trace, map: PlaneMap): SVGElement {
  const places = spots.map((spot) => map.placeOf(inSpace(spot)));
  // The closing "h0" makes a single spot show as a dot.
  const d = `M${places.map(({ right, down }) => `${right} ${down}`).join("L")}h0`;
  return svg("path", { class: kind, d });
}

export function isOnCanvas({ right, down }: Place): boolean {
  return [right, down].every((share) => share >= 0 && share <= 1);
}

/** It follows its place, and is hidden without one, or with one off the canvas. */
export function marker(name: string, placeOf: () => Place | undefined): HTMLElement {
  const element = h("div", { class: `marker ${name}` });
  effect(() => {
    const place = placeOf();
    element.hidden = !(place && isOnCanvas(place));
    if (!place) return;
    element.style.left = `${100 * place.right}%`;
    element.style.top = `${100 * place.down}%`;
  });
  return element;
}
