// Pictures of a field that owe nothing to the screen: large for a slide or a paper, and small for
// the gallery.

import { colourScaleOf } from "../../run/colour-scale.ts";
import type { Scene } from "../../scene/scene.ts";
import type { Solver } from "../../solver/client.ts";
import type { Drawing, DrawRequest, Frame, RunInfo } from "../../solver/protocol.ts";
import { context2d, type Size } from "../../ui/canvas.ts";
import { meshInk, palette } from "../../ui/colour-maps.ts";
import { h } from "../../ui/dom.ts";
import { Camera } from "./camera.ts";
import { FlatCanvas } from "./flat.ts";
import { FlatLayout } from "./flat-layout.ts";
import { Membrane } from "./membrane.ts";
import { boxOf } from "./plane-map.ts";

interface StillOptions {
  /** By their places in the race. */
  runners: number[];
  /** The picture's longer side, in CSS pixels. */
  side: number;
  pixelRatio: number;
  asSurface: boolean;
  /** So many are taken first. */
  steps: number;
}

interface Stills {
  canvases: HTMLCanvasElement[];
  /** The frame that they show. */
  frame: Frame;
}

/** A browser has only a few WebGL contexts to give, so all stills share this one's. */
const membrane = new Membrane();

export async function stills(
  scene: Scene,
  { solver, info }: { solver: Solver; info: RunInfo },
  { runners, side, pixelRatio, asSurface, steps }: StillOptions,
): Promise<Stills> {
  const { view } = scene;
  const box = boxOf(info);
  const longer = Math.max(box.width, box.height);
  const shape = asSurface ? { width: longer, height: longer } : box;
  const pixelsOf = (length: number) =>
    Math.ceil(side * pixelRatio * Math.max(0.1, length / longer));
  const size = { width: pixelsOf(shape.width), height: pixelsOf(shape.height) };
  const layout = new FlatLayout(size, box, pixelRatio);
  const { range, isSigned } = colourScaleOf(scene, info);

  function request(runner: number): DrawRequest {
    if (asSurface) return { kind: "surface", runner, range, withTriangles: true };
    const viewport = layout.viewport({ cells: info.cells, withMesh: view.mesh, isMoving: false });
    return { kind: "flat", runner, range, viewport, palette: palette(isSigned), ink: meshInk() };
  }

  function draw(drawing: Drawing): HTMLCanvasElement {
    if (drawing.kind === "flat") {
      const flat = new FlatCanvas();
      flat.draw(drawing, info.outline, layout);
      return flat.canvas;
    }
    if (!membrane.works()) throw new Error("the browser has no WebGL2 left for a large surface");
    const camera = new Camera(view.camera, size, box);
    membrane.draw(drawing, { size, camera, isSigned, lineWidth: view.mesh ? pixelRatio : 0 });
    return copyOf(membrane.canvas, size);
  }

  const frame = await solver.call("frame", {
    actions: [],
    steps,
    thorough: true,
    shown: view.field,
    families: false,
    fromStart: false,
    probe: undefined,
    drawings: runners.map(request),
  });
  return { canvases: frame.drawings.map(draw), frame };
}

function copyOf(canvas: HTMLCanvasElement, { width, height }: Size): HTMLCanvasElement {
  const copy = h("canvas", { width, height });
  context2d(copy).drawImage(canvas, 0, 0);
  return copy;
}
