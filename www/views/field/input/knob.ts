// The knob that drags a solid's slice. The bar under the field does the same for the keyboard.

import { computed, effect } from "@preact/signals-core";
import { setText } from "../../../ui/dom.ts";
import { cameraOf } from "../framing.ts";
import { type Place, sliceChoiceOf } from "../plane-map.ts";
import { marker } from "../stage/overlay.ts";
import type { FieldStage } from "../stage/stage.ts";
import { Track } from "../stage/track.ts";
import type { FieldActions } from "./actions.ts";

export function sliceKnob(stage: FieldStage, actions: FieldActions): HTMLElement {
  const slice = computed(() => {
    const framing = stage.framing.value;
    if (!framing?.isLit || framing.info.manifold !== "solid") return undefined;
    const { axis, share } = sliceChoiceOf(framing.view, framing.info);
    return { axis, share, track: new Track(cameraOf(framing), framing.info, axis, framing.size) };
  });
  const knob = marker("knob", () => slice.value?.track.placeOf(slice.value.share));
  knob.title = "Drag the slice";
  effect(() => {
    if (!slice.value) return;
    setText(knob, slice.value.axis);
    knob.style.setProperty("--angle", `${slice.value.track.angle}rad`);
  });

  /** Where the pointer and the slice were when the drag began. */
  let grip: { place: Place; share: number } | undefined;
  knob.addEventListener("pointerdown", (event) => {
    event.stopPropagation();
    knob.setPointerCapture(event.pointerId);
    grip = slice.value && { place: stage.placeOf(event), share: slice.value.share };
  });
  knob.addEventListener("lostpointercapture", () => {
    grip = undefined;
  });
  knob.addEventListener("pointermove", (event) => {
    if (!grip || !slice.value) return;
    const { right, down } = stage.placeOf(event);
    const move = { right: right - grip.place.right, down: down - grip.place.down };
    actions.moveSlice({ share: grip.share + slice.value.track.shareOf(move) });
  });
  knob.addEventListener("click", (event) => event.stopPropagation());
  return knob;
}
