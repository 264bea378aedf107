// Under a solid: where it is cut open.

import { effect } from "@preact/signals-core";
import type { Session } from "../../../run/session.ts";
import type { View } from "../../../scene/scene.ts";
import { AXES } from "../../../scene/words/labels.ts";
import type { RunInfo } from "../../../solver/protocol.ts";
import { named, segments } from "../../../ui/controls.ts";
import { h, setText } from "../../../ui/dom.ts";
import { roundToPowerOfTen } from "../../../ui/numbers.ts";
import { withMinus } from "../../../ui/text.ts";
import type { FieldActions } from "../input/actions.ts";
import { finestDecade, sliceChoiceOf, sliceOf } from "../plane-map.ts";

/** As in "y = 0.5". */
export function sliceText(view: View, info: RunInfo): string {
  const { axis, at } = sliceOf(view, info);
  return `${axis} = ${withMinus(String(roundToPowerOfTen(at, finestDecade(info))))}`;
}

export function sliceBar(session: Session, actions: FieldActions): HTMLElement {
  const axes = segments("Axis of the slice", named(AXES), (axis) => actions.moveSlice({ axis }));
  const slider = h("input", { type: "range", min: 0, max: 1, step: 0.01, "aria-label": "Slice" });
  slider.addEventListener("input", () => actions.moveSlice({ share: slider.valueAsNumber }));
  const place = h("span");
  const element = h("div", { class: "tool-bar slice-bar" }, "Slice", axes.element, slider, place);

  effect(() => {
    const info = session.run.value?.info;
    element.hidden = info?.manifold !== "solid";
    if (!info) return;
    const view = session.view.value;
    const { axis, share } = sliceChoiceOf(view, info);
    axes.show(axis);
    slider.value = String(share);
    slider.ariaValueText = sliceText(view, info);
    setText(place, slider.ariaValueText);
  });
  return element;
}
