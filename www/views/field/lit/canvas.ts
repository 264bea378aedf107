// The canvas for what WebGL2 draws: a membrane, or a solid that is cut open.

import { signal } from "@preact/signals-core";
import * as twgl from "twgl.js";
import type { Solid, Surface } from "../../../solver/protocol.ts";
import type { Size } from "../../../ui/canvas.ts";
import { outlineInk, palette } from "../../../ui/colour-maps.ts";
import { h } from "../../../ui/dom.ts";
import { arrowMesh } from "./arrow-mesh.ts";
import { BackBuffer } from "./back-buffer.ts";
import type { Camera } from "./camera.ts";
import { MEMBRANE } from "./membrane.ts";
import { Pass, type PassData, type PassSource } from "./pass.ts";
import { ARROWS, LEVELS, LINES, SKIN } from "./solid.ts";

export interface Look {
  size: Size;
  camera: Camera;
  isSigned: boolean;
  /** The canvas's pixels for each CSS pixel. */
  pixelRatio: number;
  withMesh: boolean;
  /** The picture of a moving wave may show a little later, and rough. Any other shows at once. */
  isMoving: boolean;
}

/** What lives on the GPU, and is lost with the context. */
interface Resources {
  backBuffer: BackBuffer;
  colours: WebGLTexture;
  /** Each is compiled when it is first used. */
  passes: Map<PassSource, Pass>;
}

/** Draws one pass with the uniforms of the picture. */
type Draw = (source: PassSource, mode: GLenum, data: PassData, uniforms?: object) => void;

export class LitCanvas {
  readonly canvas = h("canvas");
  readonly #isLost = signal(false);
  /** Absent until it is first asked for, and null where there is no WebGL2. */
  #gl: WebGL2RenderingContext | null | undefined;
  #resources: Resources | undefined;

  constructor() {
    this.canvas.addEventListener("webglcontextlost", (event) => {
      // This asks the browser to restore it.
      event.preventDefault();
      this.#resources = undefined;
      this.#isLost.value = true;
    });
    this.canvas.addEventListener("webglcontextrestored", () => {
      this.#isLost.value = false;
    });
  }

  /** Whether it can draw now. It reads a signal, and makes the context when first asked. */
  works(): boolean {
    if (this.#gl === undefined) {
      // The buffer is preserved so that pictures and videos can be taken from it.
      // Smooth edges are the back buffer's.
      const options: WebGLContextAttributes = {
        preserveDrawingBuffer: true,
        antialias: false,
      };
      this.#gl = this.canvas.getContext("webgl2", options);
    }
    return this.#gl !== null && !this.#isLost.value;
  }

  /** Whether it is given pictures faster than it can show them. */
  get isBehind(): boolean {
    return this.#resources?.backBuffer.isBehind === true;
  }

  drawSurface({ vertices, triangles }: Surface, look: Look): void {
    const lineWidth = look.withMesh ? look.pixelRatio : 0;
    this.#show(look, (gl, draw) => {
      draw(MEMBRANE, gl.TRIANGLES, { vertices, indices: triangles }, { lineWidth });
    });
  }

  drawSolid(solid: Solid, look: Look): void {
    const { vertices, triangles, levels, arrowSpacing, lines } = solid;
    const arrows = arrowMesh(solid.arrows);
    const ink = outlineInk();
    this.#show(look, (gl, draw) => {
      // What stands in front comes first, so that what it hides is never shaded.
      draw(LEVELS, gl.TRIANGLES, { vertices: levels });
      gl.enable(gl.CULL_FACE);
      draw(ARROWS, gl.TRIANGLES, arrows, { arrowSpacing });
      draw(SKIN, gl.TRIANGLES, { vertices, indices: triangles });
      gl.disable(gl.CULL_FACE);

      gl.enable(gl.BLEND);
      gl.blendFunc(gl.ONE, gl.ONE_MINUS_SRC_ALPHA);
      draw(LINES, gl.LINES, { vertices: lines }, { ink });
      gl.disable(gl.BLEND);
    });
  }

  #show(look: Look, drawPasses: (gl: WebGL2RenderingContext, draw: Draw) => void): void {
    const gl = this.#gl;
    if (!gl || gl.isContextLost()) return;
    const textureOptions = { src: [0, 0, 0, 0], minMag: gl.LINEAR, wrap: gl.CLAMP_TO_EDGE };
    this.#resources ??= {
      backBuffer: new BackBuffer(gl, this.canvas),
      colours: twgl.createTexture(gl, textureOptions),
      passes: new Map(),
    };
    const resources = this.#resources;
    const shades = palette(look.isSigned);
    const paint = () => drawPasses(gl, begin(gl, resources, look, shades));
    if (look.isMoving) resources.backBuffer.showWhenFinished({ size: look.size, paint });
    else resources.backBuffer.showNow({ size: look.size, paint });
  }
}

/** Clears the buffer for a new picture. */
function begin(
  gl: WebGL2RenderingContext,
  { colours, passes }: Resources,
  { camera, isSigned, pixelRatio }: Look,
  shades: number[],
): Draw {
  const bytes = new Uint8Array(Uint32Array.from(shades).buffer);
  twgl.setTextureFromArray(gl, colours, bytes, { width: shades.length, height: 1 });
  gl.enable(gl.DEPTH_TEST);
  gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT);

  const shared = {
    axes: camera.axes,
    zoom: [camera.zoom.x, camera.zoom.y],
    colours,
    isSigned,
    pixelRatio,
  };
  return (source, mode, data, uniforms) => {
    const pass = passes.get(source) ?? new Pass(gl, source);
    passes.set(source, pass);
    pass.draw(mode, data, { ...shared, ...uniforms });
  };
}
