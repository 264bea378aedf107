// What mouse, touch and keyboard do to a field.

import { clamp } from "../../../ui/numbers.ts";
import type { Place } from "../plane-map.ts";
import type { FieldStage } from "../stage/stage.ts";
import type { FieldActions } from "./actions.ts";
import { sliceKnob } from "./knob.ts";
import { addSketchHandlers, handleDrawingKey } from "./sketch-handlers.ts";

const POKE_KEYS =
  "Arrow keys move the cursor. Enter pokes, Shift+Enter pokes the other way, P places the probe, and Delete removes it.";
export const KEYS_HELP = {
  plane: `${POKE_KEYS} Shift with an arrow key turns the height view, and + and − zoom it.`,
  surface: `${POKE_KEYS} Shift with an arrow key turns the surface, and + and − zoom it.`,
  solid: `${POKE_KEYS} Shift with an arrow key turns the solid, + and − zoom, and Page Up and Down move the slice.`,
};

const ARROW_KEYS: Record<string, Place> = {
  ArrowLeft: { right: -1, down: 0 },
  ArrowRight: { right: 1, down: 0 },
  ArrowUp: { right: 0, down: -1 },
  ArrowDown: { right: 0, down: 1 },
};
const DEGREES_PER_KEY = 10;
/** On many keyboards + is the shifted =. */
const ZOOM_KEYS: Record<string, number> = { "+": 1.25, "=": 1.25, "-": 0.8 };
const SLICE_KEYS: Record<string, number> = { PageUp: 0.05, PageDown: -0.05 };
/** As shares of the canvas. */
const CURSOR = { step: 0.04, fineStep: 0.01, margin: 0.01 };

/** A pointer that moves so many CSS pixels drags, and does not poke. */
const DRAG_START = 6;
const DEGREES_PER_PIXEL = 0.5;
/** The camera's angles are whole degrees, so a shorter move would be lost. */
const DRAG_STEP = 1 / DEGREES_PER_PIXEL;
/** A wheel that scrolls so many pixels doubles the zoom. One that counts lines has so many in each. */
const WHEEL = { pixelsToDouble: 400, pixelsPerLine: 30 };

export function addInputHandlers(stage: FieldStage, actions: FieldActions): void {
  addPointerHandlers(stage, actions);
  addSketchHandlers(stage, actions);
  stage.element.append(sliceKnob(stage, actions));
  stage.element.addEventListener("keydown", (event) => {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const wasUsed = handleKey(stage, actions, event);
    if (wasUsed) event.preventDefault();
  });
  function zoomByWheel(event: WheelEvent): void {
    if (!stage.hasCamera) return;
    event.preventDefault();
    const countsPixels = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL;
    const pixels = countsPixels ? event.deltaY : WHEEL.pixelsPerLine * event.deltaY;
    actions.zoom(2 ** (-pixels / WHEEL.pixelsToDouble));
  }
  stage.element.addEventListener("wheel", zoomByWheel, { passive: false });
}

/** One pointer turns the camera, or with Probe drags the profile's line. Two zoom the camera. */
function addPointerHandlers(stage: FieldStage, actions: FieldActions): void {
  const { element } = stage;
  /** Where each pointer went down, or last moved the camera. */
  const anchors = new Map<number, { x: number; y: number }>();
  let hasDragged = false;
  let pressedAt: Place = { right: 0, down: 0 };
  const takesDrags = () => stage.hasCamera || actions.tool.value === "probe";

  element.addEventListener("pointerdown", (event) => {
    if (event.isPrimary) anchors.clear();
    // An oscillator keeps its presses to itself, and the click that ends one must not poke.
    hasDragged = stage.oscillatorUnder(event) >= 0;
    if (hasDragged) return;
    anchors.set(event.pointerId, { x: event.clientX, y: event.clientY });
    hasDragged = anchors.size > 1;
    pressedAt = stage.placeOf(event);
    if (takesDrags()) element.setPointerCapture(event.pointerId);
  });
  element.addEventListener("lostpointercapture", (event) => anchors.delete(event.pointerId));
  element.addEventListener("pointermove", (event) => {
    const { pointerId, clientX: x, clientY: y, buttons } = event;
    const anchor = anchors.get(pointerId);
    if (!anchor || buttons === 0 || !takesDrags()) return;
    const right = x - anchor.x;
    const down = y - anchor.y;
    if (Math.hypot(right, down) < (hasDragged ? DRAG_STEP : DRAG_START)) return;
    hasDragged = true;
    const other = [...anchors.values()].find((one) => one !== anchor);
    anchors.set(pointerId, { x, y });
    if (other) {
      const before = Math.hypot(anchor.x - other.x, anchor.y - other.y);
      if (stage.hasCamera) actions.zoom(Math.hypot(x - other.x, y - other.y) / Math.max(1, before));
    } else if (actions.dragsLine) {
      actions.placeLine(stage, [pressedAt, stage.placeOf(event)]);
    } else {
      actions.turn(DEGREES_PER_PIXEL * right, DEGREES_PER_PIXEL * down);
    }
  });
  element.addEventListener("click", (event) => {
    if (!hasDragged) actions.useTool(stage, stage.placeOf(event), event.shiftKey);
  });
}

/** Gives whether the key means anything here. */
function handleKey(stage: FieldStage, actions: FieldActions, event: KeyboardEvent): boolean {
  const { key, shiftKey } = event;
  const arrow = ARROW_KEYS[key];
  const zoom = ZOOM_KEYS[key];
  const slide = SLICE_KEYS[key];
  const cursor = stage.cursor.value;
  const isDrawing = actions.tool.value === "draw";
  if (isDrawing && handleDrawingKey(stage, actions.sketcher, key)) return true;
  if (arrow && shiftKey && !isDrawing) {
    actions.turn(DEGREES_PER_KEY * arrow.right, DEGREES_PER_KEY * arrow.down);
  } else if (arrow) {
    const step = shiftKey ? CURSOR.fineStep : CURSOR.step;
    stage.cursor.value = {
      right: clamp(cursor.right + step * arrow.right, CURSOR.margin, 1 - CURSOR.margin),
      down: clamp(cursor.down + step * arrow.down, CURSOR.margin, 1 - CURSOR.margin),
    };
    if (actions.sketcher.isDown) actions.sketcher.moveTo(stage.pointAt(stage.cursor.value));
  } else if (zoom && stage.hasCamera) {
    actions.zoom(zoom);
  } else if (slide && actions.isSolid) {
    actions.moveSlice({ share: actions.sliceShare + slide });
  } else if (key === "Enter") {
    actions.useTool(stage, cursor, shiftKey);
  } else if (key === "p" || key === "P") {
    actions.placeProbe(stage, cursor);
  } else if (key === "Delete" || key === "Backspace") {
    actions.removeProbe();
  } else {
    return false;
  }
  return true;
}
