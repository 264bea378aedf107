// Pictures of a field that owe nothing to the screen: large for a slide or a paper, and small for
// the gallery.

import { colourScaleOf } from "../../../run/colour-scale.ts";
import type { Run } from "../../../run/session.ts";
import type { Scene } from "../../../scene/scene.ts";
import type { Action, Drawing, Frame } from "../../../solver/protocol.ts";
import { context2d } from "../../../ui/canvas.ts";
import { h } from "../../../ui/dom.ts";
import { drawFlat } from "../flat/canvas.ts";
import { drawRequest, type Framing, hasCamera, layoutOf, wantsWebGl } from "../framing.ts";
import { LitCanvas } from "../lit/canvas.ts";
import { boxOf, sliceOf } from "../plane-map.ts";

export interface StillOptions {
  /** By their places in the race. */
  runners: number[];
  /** The picture's longer side, in CSS pixels. */
  side: number;
  pixelRatio: number;
  /** The run takes them before it is drawn. */
  actions?: Action[];
}

/** The fields of one frame, each on its canvas. */
export interface Pictures {
  canvases: HTMLCanvasElement[];
  framing: Framing;
  frame: Frame;
}

/** A browser has only a few WebGL contexts to give, so all stills share this one's. */
const lit = new LitCanvas(h("canvas"));

export async function stills(
  scene: Scene,
  { solver, info }: Pick<Run, "solver" | "info">,
  { runners, side, pixelRatio, actions = [] }: StillOptions,
): Promise<Pictures> {
  const { view } = scene;
  const isLit = wantsWebGl(view, info) && lit.works();
  const box = boxOf(info, sliceOf(view, info));
  const longer = Math.max(box.width, box.height);
  const shape = hasCamera({ info, isLit }) ? { width: longer, height: longer } : box;
  const pixelsOf = (length: number) =>
    Math.ceil(side * pixelRatio * Math.max(0.1, length / longer));
  const size = { width: pixelsOf(shape.width), height: pixelsOf(shape.height) };
  const framing = { view, info, size, pixelRatio, isLit };
  const scale = colourScaleOf(scene, info);

  function draw(drawing: Drawing): HTMLCanvasElement {
    const canvas = h("canvas", size);
    if (drawing.kind === "flat") {
      drawFlat(canvas, drawing, layoutOf(framing));
    } else {
      lit.draw(drawing, framing, { isSigned: scale.isSigned, isMoving: false });
      context2d(canvas).drawImage(lit.canvas, 0, 0);
    }
    return canvas;
  }

  const options = { isMoving: false, withTriangles: true };
  const frame = await solver.call("frame", {
    actions,
    steps: 0,
    thorough: true,
    shown: view.field,
    families: false,
    fromStart: false,
    probe: undefined,
    drawings: runners.map((runner) => drawRequest(framing, runner, scale, options)),
  });
  return { canvases: frame.drawings.map(draw), framing, frame };
}
