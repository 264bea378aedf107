// One way to see a run on a canvas of some size: what to ask the worker for, and where points show.

import type { ColourScale } from "../../run/colour-scale.ts";
import type { View } from "../../scene/scene.ts";
import type { Coordinates } from "../../scene/setup.ts";
import type { Drawing, DrawRequest, RunInfo } from "../../solver/protocol.ts";
import type { Size } from "../../ui/canvas.ts";
import { meshInk, palette } from "../../ui/colour-maps.ts";
import { FlatLayout } from "./flat/layout.ts";
import { SurfaceLayout } from "./flat/surface.ts";
import { Camera } from "./lit/camera.ts";
import { type Place, type PlaneMap, sliceOf } from "./plane-map.ts";

/** A scalar's level surfaces lie at plus and minus this share of the colour bar's end. */
const LEVEL = 0.3;
/** How finely a solid is drawn. Without a GPU, a thousand triangles take two or three milliseconds. */
const TRIANGLES = { moving: 3200, still: 12_000 };

export interface Framing {
  view: View;
  info: RunInfo;
  /** In the canvas's pixels, of which a CSS pixel has `pixelRatio`. */
  size: Size;
  pixelRatio: number;
  /** Whether WebGL is to draw it. */
  isLit: boolean;
}

interface RequestOptions {
  isMoving: boolean;
  /** Whether a membrane's triangles are needed too. */
  withTriangles: boolean;
}

/** Whether a view is one for WebGL, if there is any. */
export function wantsWebGl(view: View, { manifold }: Pick<RunInfo, "manifold">): boolean {
  return manifold === "solid" || (manifold === "plane" && view.surface);
}

/** Whether it can be turned and zoomed. */
export function hasCamera({ info, isLit }: Pick<Framing, "info" | "isLit">): boolean {
  return isLit || info.manifold === "surface";
}

/** That of a picture in pixels. */
export function layoutOf(framing: Framing): FlatLayout | SurfaceLayout {
  const { info, size, pixelRatio } = framing;
  if (info.manifold !== "surface") return flatLayoutOf(framing);
  return new SurfaceLayout(size, info, cameraOf(framing), pixelRatio);
}

function flatLayoutOf({ view, info, size, pixelRatio }: Framing): FlatLayout {
  return new FlatLayout(size, info, sliceOf(view, info), pixelRatio);
}

export function cameraOf({ view, info, size }: Framing): Camera {
  return new Camera(view, size, info);
}

export function planeMapOf(framing: Framing): PlaneMap {
  return hasCamera(framing) ? cameraOf(framing) : flatLayoutOf(framing);
}

/** Where a point shows, unless a surface's `drawing` hides it. */
export function placeInSight(
  point: Coordinates,
  framing: Framing,
  drawing: Drawing | undefined,
): Place | undefined {
  const layout = layoutOf(framing);
  const isHidden =
    layout instanceof SurfaceLayout && drawing?.kind === "flat" && layout.hides(drawing, point);
  return isHidden ? undefined : planeMapOf(framing).placeOf(point);
}

export function drawRequest(
  framing: Framing,
  runner: number,
  { range, isSigned }: ColourScale,
  { isMoving, withTriangles }: RequestOptions,
): DrawRequest {
  const { view, info, isLit } = framing;
  const withMesh = view.mesh;
  if (!isLit) {
    const viewport = layoutOf(framing).viewport({ withMesh, isMoving });
    return { flat: { runner, range, viewport, palette: palette(isSigned), ink: meshInk() } };
  }
  if (info.manifold === "plane") return { membrane: { runner, range, withTriangles } };
  const slice = sliceOf(view, info);
  const level = view.levels ? LEVEL : undefined;
  const triangles = isMoving ? TRIANGLES.moving : TRIANGLES.still;
  return { solid: { runner, range, options: { slice, level, withMesh, triangles } } };
}
