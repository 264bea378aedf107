// What stands over a field while it is drawn on: the strokes that are not set up yet, and the oscillator.

import type { Spot, Stroke } from "../../../scene/scene.ts";
import { inSpace } from "../../../scene/setup.ts";
import { h, setChildren, svg } from "../../../ui/dom.ts";
import type { Place, PlaneMap } from "../plane-map.ts";

export class Overlay {
  /** Its coordinates are shares of the stage. */
  readonly strokes = svg("svg", {
    class: "strokes",
    viewBox: "0 0 1 1",
    preserveAspectRatio: "none",
    "aria-hidden": "true",
  });
  readonly oscillator = h("div", { class: "marker oscillator", title: "Drag the oscillator" });

  show(map: PlaneMap | undefined, strokes: Stroke[], oscillator: Spot | undefined): void {
    putMarker(this.oscillator, oscillator && map?.placeOf(inSpace(oscillator)));
    if (!map) return;
    const lines = strokes.map(({ kind, spots }) => {
      const places = spots.map((spot) => map.placeOf(inSpace(spot)));
      // The closing "h0" makes a single spot show as a dot.
      const d = `M${places.map(({ right, down }) => `${right} ${down}`).join("L")}h0`;
      return svg("path", { class: kind, d });
    });
    setChildren(this.strokes, ...lines);
  }
}

export function isOnCanvas({ right, down }: Place): boolean {
  return [right, down].every((share) => share >= 0 && share <= 1);
}

/** It is hidden without a place, or with one off the canvas. */
export function putMarker(marker: HTMLElement, place: Place | undefined): void {
  marker.hidden = !(place && isOnCanvas(place));
  if (!place) return;
  marker.style.left = `${100 * place.right}%`;
  marker.style.top = `${100 * place.down}%`;
}
