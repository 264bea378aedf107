// One way to see a run on a canvas of some size: what to ask the worker for, and where points show.

import type { ColourScale } from "../../run/colour-scale.ts";
import type { View } from "../../scene/scene.ts";
import type { DrawRequest, RunInfo } from "../../solver/protocol.ts";
import type { Size } from "../../ui/canvas.ts";
import { meshInk, palette } from "../../ui/colour-maps.ts";
import { FlatLayout } from "./flat/layout.ts";
import { Camera } from "./lit/camera.ts";
import type { Look } from "./lit/canvas.ts";
import { sliceOf } from "./plane-map.ts";

/** A scalar's level surfaces lie at plus and minus this share of the colour bar's end. */
const LEVEL = 0.3;
/** How finely a solid is drawn. Without a GPU, a thousand triangles take two or three milliseconds. */
const TRIANGLES = { moving: 3200, still: 12_000 };

interface RequestOptions {
  /** Whether WebGL is to draw it. */
  isLit: boolean;
  isMoving: boolean;
  /** Whether a surface's triangles are needed too. */
  withTriangles: boolean;
}

/** Whether a view is one for WebGL, if there is any. */
export function wantsWebGl(view: View, { dimension }: Pick<RunInfo, "dimension">): boolean {
  return dimension === 3 || view.surface;
}

export class Framing {
  readonly #view: View;
  readonly #info: RunInfo;
  readonly #size: Size;
  readonly #pixelRatio: number;

  /** `size` is in the canvas's pixels, of which a CSS pixel has `pixelRatio`. */
  constructor(view: View, info: RunInfo, size: Size, pixelRatio: number) {
    this.#view = view;
    this.#info = info;
    this.#size = size;
    this.#pixelRatio = pixelRatio;
  }

  get layout(): FlatLayout {
    return new FlatLayout(
      this.#size,
      this.#info,
      sliceOf(this.#view, this.#info),
      this.#pixelRatio,
    );
  }

  get camera(): Camera {
    return new Camera(this.#view, this.#size, this.#info);
  }

  look({ isSigned, isMoving }: Pick<Look, "isSigned" | "isMoving">): Look {
    const { camera } = this;
    const withMesh = this.#view.mesh;
    return { size: this.#size, camera, isSigned, pixelRatio: this.#pixelRatio, withMesh, isMoving };
  }

  request(runner: number, { range, isSigned }: ColourScale, options: RequestOptions): DrawRequest {
    const { isLit, isMoving, withTriangles } = options;
    const info = this.#info;
    const withMesh = this.#view.mesh;
    if (!isLit) {
      const viewport = this.layout.viewport({ info, withMesh, isMoving });
      return { kind: "flat", runner, range, viewport, palette: palette(isSigned), ink: meshInk() };
    }
    if (info.dimension === 2) return { kind: "surface", runner, range, withTriangles };
    const slice = sliceOf(this.#view, info);
    const level = this.#view.levels ? LEVEL : undefined;
    const triangles = isMoving ? TRIANGLES.moving : TRIANGLES.still;
    return { kind: "solid", runner, range, options: { slice, level, withMesh, triangles } };
  }
}
