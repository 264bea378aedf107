// What mouse, touch and keyboard do to a field.

import type { Signal } from "@preact/signals-core";
import type { App } from "../../run/app.ts";
import type { Point } from "../../scene/setup.ts";
import type { Stage } from "./view.ts";

export type Tool = "up" | "down" | "probe";

export const KEYS =
  "Arrow keys move the cursor. Enter pokes, Shift+Enter pokes the other way, P places the probe, and Delete removes it. Shift with an arrow key turns the surface.";

const ARROWS: Record<string, Point> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};
/** A pointer that moves further, in CSS pixels, drags and does not poke. */
const TAP = 6;

const within = (value: number, least: number, most: number) =>
  Math.min(most, Math.max(least, value));

export function addInputHandlers(stage: Stage, tool: Signal<Tool>, { session, player }: App): void {
  const { element } = stage;

  function use(chosen: Tool, place: Point, isShifted: boolean): void {
    const { run } = session.state.value;
    if (!run) return;
    const point = stage.point(run.info, place);
    const sign = (chosen === "down") === isShifted ? 1 : -1;
    // Finer than a pixel, and short in a link.
    const unit = 10 ** Math.floor(Math.log10(run.info.extent) - 3);
    const probe = point.map((at) =>
      Number((Math.round(at / unit) * unit).toPrecision(15)),
    ) as Point;
    if (chosen === "probe") session.look({ probe });
    else player.act({ do: "poke", at: point, sign });
  }

  function turn([right, down]: Point): void {
    const [azimuth, elevation] = session.scene.view.camera;
    const turned = ((((azimuth - right + 180) % 360) + 360) % 360) - 180;
    session.look({ camera: [Math.round(turned), Math.round(within(elevation + down, 5, 90))] });
  }

  let held: Point | undefined;
  let hasDragged = false;
  element.addEventListener("pointerdown", (event) => {
    [held, hasDragged] = [[event.clientX, event.clientY], false];
    if (stage.isSurface) element.setPointerCapture(event.pointerId);
  });
  element.addEventListener("pointermove", (event) => {
    if (!held || !event.buttons || !stage.isSurface) return;
    const [right, down] = [event.clientX - held[0], event.clientY - held[1]];
    if (Math.hypot(right, down) < (hasDragged ? 2 : TAP)) return;
    [held, hasDragged] = [[event.clientX, event.clientY], true];
    turn([right / 2, down / 2]);
  });
  element.addEventListener("click", (event) => {
    const { left, top, width, height } = element.getBoundingClientRect();
    const place: Point = [(event.clientX - left) / width, (event.clientY - top) / height];
    if (!hasDragged) use(tool.value, place, event.shiftKey);
  });

  element.addEventListener("keydown", (event) => {
    const [{ key, shiftKey }, arrow] = [event, ARROWS[event.key]];
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (arrow && shiftKey) turn([10 * arrow[0], 10 * arrow[1]]);
    else if (arrow) {
      const moved = (axis: 0 | 1) => within(stage.cursor[axis] + arrow[axis] / 25, 0.02, 0.98);
      stage.cursor = [moved(0), moved(1)];
      player.redraw();
    } else if (key === "Enter") use(tool.value, stage.cursor, shiftKey);
    else if (key.toLowerCase() === "p") use("probe", stage.cursor, false);
    else if (key === "Delete" || key === "Backspace") session.look({ probe: undefined });
    else return;
    event.preventDefault();
  });
}
