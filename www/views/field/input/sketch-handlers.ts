// What mouse, touch and keyboard do while the tool is Draw, and how an oscillator is dragged.

import type { FieldStage } from "../stage/stage.ts";
import type { FieldActions } from "./actions.ts";
import type { Sketcher } from "./sketcher.ts";

export const DRAWING_KEYS =
  "Arrow keys move the cursor, in finer steps with Shift. Enter starts or ends a line, places or picks up an oscillator, or changes the nearest side. Escape cancels a line, and Delete removes the chosen oscillator.";

export function addSketchHandlers(stage: FieldStage, { tool, sketcher }: FieldActions): void {
  const { element } = stage;
  /** The pointer that draws. A second finger is ignored. */
  let drawer: number | undefined;

  element.addEventListener("pointerdown", (event) => {
    const isDrawing = tool.value === "draw";
    const pen = sketcher.pen.value;
    const grabbed = isDrawing && pen !== "oscillator" ? -1 : stage.oscillatorUnder(event);
    if (event.button !== 0 || drawer !== undefined || (!isDrawing && grabbed < 0)) return;
    drawer = event.pointerId;
    element.setPointerCapture(drawer);
    sketcher.cancel();
    if (grabbed >= 0) sketcher.oscillators.hold(grabbed);
    else sketcher.begin(pen, stage.pointAt(stage.placeOf(event)));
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
    const point = stage.pointAt(stage.cursor.value);
    const near = pen === "oscillator" && point ? sketcher.oscillators.indexNear(point) : -1;
    if (near >= 0) sketcher.oscillators.hold(near);
    else sketcher.begin(pen, point);
    if (pen === "oscillator" && near < 0) sketcher.end();
  } else if (key === "Escape" && sketcher.isDown) {
    sketcher.cancel();
  } else if (key === "Delete" || key === "Backspace") {
    sketcher.oscillators.removeChosen();
  } else {
    return false;
  }
  return true;
}
