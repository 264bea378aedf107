// What mouse, touch and keyboard do while the tool is Draw, and how the oscillator is dragged.

import type { Place } from "../plane-map.ts";
import type { FieldStage } from "../stage/stage.ts";
import type { FieldActions } from "./actions.ts";
import type { Pen } from "./sketcher.ts";

export const DRAWING_KEYS =
  "Arrow keys move the cursor, in finer steps with Shift. Enter starts or ends a line, places the oscillator, or changes the nearest side. Escape cancels a line, and Delete removes the oscillator.";

export function addSketchHandlers(stage: FieldStage, actions: FieldActions): void {
  const { element } = stage;
  const { sketcher } = actions;
  /** The pointer that draws. A second finger is ignored. */
  let drawer: number | undefined;

  function begin(event: PointerEvent, pen: Pen): void {
    if (event.button !== 0 || drawer !== undefined) return;
    drawer = event.pointerId;
    element.setPointerCapture(drawer);
    sketcher.cancel();
    actions.beginDrawing(stage, pen, stage.placeOf(event));
  }
  element.addEventListener("pointerdown", (event) => {
    if (actions.tool.value === "draw") begin(event, sketcher.pen.value);
  });
  stage.oscillator.addEventListener("pointerdown", (event) => {
    if (actions.tool.value === "draw") return;
    event.stopPropagation();
    begin(event, "oscillator");
  });
  element.addEventListener("pointermove", (event) => {
    if (event.pointerId === drawer) actions.drawTo(stage, stage.placeOf(event));
  });
  element.addEventListener("pointerup", (event) => {
    if (event.pointerId === drawer) sketcher.end();
  });
  element.addEventListener("lostpointercapture", (event) => {
    if (event.target !== element || event.pointerId !== drawer) return;
    drawer = undefined;
    sketcher.cancel();
  });
  element.addEventListener("blur", () => {
    if (drawer === undefined) sketcher.cancel();
  });
}

/** Gives whether the key means anything while drawing. The arrow keys are not handled here. */
export function handleDrawingKey(
  stage: FieldStage,
  actions: FieldActions,
  key: string,
  cursor: Place,
): boolean {
  const { sketcher } = actions;
  const pen = sketcher.pen.value;
  if (key === "Enter" && sketcher.isDown) {
    sketcher.end();
  } else if (key === "Enter") {
    actions.beginDrawing(stage, pen, cursor);
    if (pen === "oscillator") sketcher.end();
  } else if (key === "Escape" && sketcher.isDown) {
    sketcher.cancel();
  } else if (key === "Delete" || key === "Backspace") {
    sketcher.removeOscillator();
  } else {
    return false;
  }
  return true;
}
