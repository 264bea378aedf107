// What mouse, touch and keyboard do to a field.

import type { ReadonlySignal } from "@preact/signals-core";
import type { Player } from "../../run/player.ts";
import type { Session } from "../../run/session.ts";
import { clamp, roundToPowerOfTen } from "../../ui/numbers.ts";
import { turned } from "./camera.ts";
import type { Place } from "./plane-map.ts";
import type { FieldStage } from "./stage.ts";

export type Tool = "up" | "down" | "probe";

export const KEYS_HELP =
  "Arrow keys move the cursor. Enter pokes, Shift+Enter pokes the other way, P places the probe, and Delete removes it. Shift with an arrow key turns the surface.";

/** What the input acts on. */
export interface InputTargets {
  session: Pick<Session, "run" | "view" | "look">;
  player: Pick<Player, "poke">;
  tool: ReadonlySignal<Tool>;
}

const ARROW_KEYS: Record<string, { right: number; down: number }> = {
  ArrowLeft: { right: -1, down: 0 },
  ArrowRight: { right: 1, down: 0 },
  ArrowUp: { right: 0, down: -1 },
  ArrowDown: { right: 0, down: 1 },
};
const DEGREES_PER_KEY = 10;
/** As shares of the canvas. */
const CURSOR = { step: 0.04, margin: 0.02 };

/** A pointer that moves so many CSS pixels drags, and does not poke. */
const DRAG_START = 6;
const DEGREES_PER_PIXEL = 0.5;
/** The camera's angles are whole degrees, so a shorter move would be lost. */
const DRAG_STEP = 1 / DEGREES_PER_PIXEL;

/** The probe is rounded so many decades below the domain's size: under a pixel, and short in a link. */
const PROBE_DECADES = 3;

export function addInputHandlers(stage: FieldStage, targets: InputTargets): void {
  addPointerHandlers(stage, targets);
  stage.element.addEventListener("keydown", (event) => {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const wasUsed = handleKey(stage, targets, event);
    if (wasUsed) event.preventDefault();
  });
}

function addPointerHandlers(stage: FieldStage, targets: InputTargets): void {
  const { element } = stage;
  /** Where the pointer went down, or last turned the camera. */
  let anchor: { x: number; y: number } | undefined;
  let hasDragged = false;

  element.addEventListener("pointerdown", (event) => {
    anchor = { x: event.clientX, y: event.clientY };
    hasDragged = false;
    if (stage.isSurface.value) element.setPointerCapture(event.pointerId);
  });
  element.addEventListener("pointermove", (event) => {
    if (!anchor || event.buttons === 0 || !stage.isSurface.value) return;
    const right = event.clientX - anchor.x;
    const down = event.clientY - anchor.y;
    const leastMove = hasDragged ? DRAG_STEP : DRAG_START;
    if (Math.hypot(right, down) < leastMove) return;
    anchor = { x: event.clientX, y: event.clientY };
    hasDragged = true;
    turnCamera(targets, DEGREES_PER_PIXEL * right, DEGREES_PER_PIXEL * down);
  });
  element.addEventListener("click", (event) => {
    if (hasDragged) return;
    const { left, top, width, height } = element.getBoundingClientRect();
    const place = { right: (event.clientX - left) / width, down: (event.clientY - top) / height };
    useTool(stage, targets, place, event.shiftKey);
  });
}

/** Gives whether the key means anything here. */
function handleKey(stage: FieldStage, targets: InputTargets, event: KeyboardEvent): boolean {
  const { key, shiftKey } = event;
  const arrow = ARROW_KEYS[key];
  const cursor = stage.cursor.value;
  if (arrow && shiftKey) {
    turnCamera(targets, DEGREES_PER_KEY * arrow.right, DEGREES_PER_KEY * arrow.down);
  } else if (arrow) {
    stage.cursor.value = {
      right: clamp(cursor.right + CURSOR.step * arrow.right, CURSOR.margin, 1 - CURSOR.margin),
      down: clamp(cursor.down + CURSOR.step * arrow.down, CURSOR.margin, 1 - CURSOR.margin),
    };
  } else if (key === "Enter") {
    useTool(stage, targets, cursor, shiftKey);
  } else if (key === "p" || key === "P") {
    placeProbe(stage, targets, cursor);
  } else if (key === "Delete" || key === "Backspace") {
    targets.session.look({ probe: undefined });
  } else {
    return false;
  }
  return true;
}

function turnCamera({ session }: InputTargets, right: number, down: number): void {
  session.look({ camera: turned(session.view.value.camera, right, down) });
}

/** Shift pokes the other way. */
function useTool(stage: FieldStage, targets: InputTargets, place: Place, isShifted: boolean): void {
  const { session, player, tool } = targets;
  if (tool.value === "probe") {
    placeProbe(stage, targets, place);
    return;
  }
  const run = session.run.value;
  if (!run) return;
  let isUp = tool.value === "up";
  if (isShifted) isUp = !isUp;
  player.poke(stage.planeMap(run.info).pointAt(place), isUp ? 1 : -1);
}

function placeProbe(stage: FieldStage, { session }: InputTargets, place: Place): void {
  const run = session.run.value;
  if (!run) return;
  const [x, y] = stage.planeMap(run.info).pointAt(place);
  const exponent = Math.floor(Math.log10(run.info.extent) - PROBE_DECADES);
  session.look({ probe: [roundToPowerOfTen(x, exponent), roundToPowerOfTen(y, exponent)] });
}
