// What mouse, touch and keyboard do while the tool is Draw, and how the oscillator is dragged.

import type { FieldStage } from "../stage/stage.ts";
import type { FieldActions } from "./actions.ts";
import type { Pen, Sketcher } from "./sketcher.ts";

export const DRAWING_KEYS =
  "Arrow keys move the cursor, in finer steps with Shift. Enter starts or ends a line, places the oscillator, or changes the nearest side. Escape cancels a line, and Delete removes the oscillator.";

export function addSketchHandlers(stage: FieldStage, { tool, sketcher }: FieldActions): void {
  const { element } = stage;
  /** The pointer that draws. A second finger is ignored. */
  let drawer: number | undefined;

  function begin(event: PointerEvent, pen: Pen): void {
    if (event.button !== 0 || drawer !== undefined) return;
    drawer = event.pointerId;
    element.setPointerCapture(drawer);
    sketcher.cancel();
    sketcher.begin(pen, stage.pointAt(stage.placeOf(event)));
  }
  element.addEventListener("pointerdown", (event) => {
    if (tool.value === "draw") begin(event, sketcher.pen.value);
  });
  stage.oscillator.addEventListener("pointerdown", (event) => {
    if (tool.value === "draw") return;
    event.stopPropagation();
    begin(event, "oscillator");
  });
  element.addEventListener("pointermove", (event) => {
    if (event.pointerId === drawer) sketcher.moveTo(stage.pointAt(stage.placeOf(event)));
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
export function handleDrawingKey(stage: FieldStage, sketcher: Sketcher, key: string): boolean {
  const pen = sketcher.pen.value;
  if (key === "Enter" && sketcher.isDown) {
    sketcher.end();
  } else if (key === "Enter") {
    sketcher.begin(pen, stage.pointAt(stage.cursor.value));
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
