// The canvas for what WebGL2 draws: a membrane, or a solid that is cut open.

import { signal } from "@preact/signals-core";
import * as twgl from "twgl.js";
import type { Drawing, Solid } from "../../../solver/protocol.ts";
import { outlineInk, palette } from "../../../ui/colour-maps.ts";
import { cameraOf, type Framing } from "../framing.ts";
import { arrowMesh } from "./arrow-mesh.ts";
import { BackBuffer } from "./back-buffer.ts";
import { MEMBRANE } from "./membrane.ts";
import { compile, type Pass, type PassData, type PassSource } from "./pass.ts";
import { ARROWS, LEVELS, LINES, SKIN } from "./solid.ts";

export interface Look {
  isSigned: boolean;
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

/** Pictures and videos are taken from the preserved buffer. The back buffer smooths the edges. */
const CONTEXT: WebGLContextAttributes = { preserveDrawingBuffer: true, antialias: false };

export class LitCanvas {
  readonly canvas: HTMLCanvasElement;
  readonly #isLost = signal(false);
  /** Absent until it is first asked for, and null where there is no WebGL2. */
  #gl: WebGL2RenderingContext | null | undefined;
  #resources: Resources | undefined;

  constructor(canvas: HTMLCanvasElement) {
    this.canvas = canvas;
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
    if (this.#gl === undefined) this.#gl = this.canvas.getContext("webgl2", CONTEXT);
    return this.#gl !== null && !this.#isLost.value;
  }

  /** Whether it is given pictures faster than it can show them. */
  get isBehind(): boolean {
    return this.#resources?.backBuffer.isBehind === true;
  }

  draw(drawing: Exclude<Drawing, { kind: "flat" }>, framing: Framing, look: Look): void {
    const gl = this.#gl;
    if (!gl || gl.isContextLost()) return;
    const textureOptions = { src: [0, 0, 0, 0], minMag: gl.LINEAR, wrap: gl.CLAMP_TO_EDGE };
    this.#resources ??= {
      backBuffer: new BackBuffer(gl, this.canvas),
      colours: twgl.createTexture(gl, textureOptions),
      passes: new Map(),
    };
    const resources = this.#resources;
    const { size, view, pixelRatio } = framing;
    // It is read here, so that the caller's effect follows the theme.
    const shades = palette(look.isSigned);
    const paint = () => {
      const draw = begin(gl, resources, framing, look, shades);
      if (drawing.kind === "solid") return drawSolid(gl, draw, drawing);
      const data = { vertices: drawing.vertices, indices: drawing.triangles };
      draw(MEMBRANE, gl.TRIANGLES, data, { lineWidth: view.mesh ? pixelRatio : 0 });
    };
    if (look.isMoving) resources.backBuffer.showWhenFinished({ size, paint });
    else resources.backBuffer.showNow({ size, paint });
  }
}

function drawSolid(gl: WebGL2RenderingContext, draw: Draw, solid: Solid): void {
  const { vertices, triangles, levels, arrows, arrowSpacing, lines } = solid;
  // What stands in front comes first, so that what it hides is never shaded.
  draw(LEVELS, gl.TRIANGLES, { vertices: levels });
  gl.enable(gl.CULL_FACE);
  draw(ARROWS, gl.TRIANGLES, arrowMesh(arrows), { arrowSpacing });
  draw(SKIN, gl.TRIANGLES, { vertices, indices: triangles });
  gl.disable(gl.CULL_FACE);

  gl.enable(gl.BLEND);
  gl.blendFunc(gl.ONE, gl.ONE_MINUS_SRC_ALPHA);
  draw(LINES, gl.LINES, { vertices: lines }, { ink: outlineInk() });
  gl.disable(gl.BLEND);
}

/** Clears the buffer for a new picture. */
function begin(
  gl: WebGL2RenderingContext,
  { colours, passes }: Resources,
  framing: Framing,
  { isSigned }: Look,
  shades: number[],
): Draw {
  const bytes = new Uint8Array(Uint32Array.from(shades).buffer);
  twgl.setTextureFromArray(gl, colours, bytes, { width: shades.length, height: 1 });
  gl.enable(gl.DEPTH_TEST);
  gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT);

  const { axes, zoom } = cameraOf(framing);
  const { pixelRatio } = framing;
  const shared = { axes, zoom: [zoom.x, zoom.y], colours, isSigned, pixelRatio };
  return (source, mode, data, uniforms) => {
    const pass = passes.get(source) ?? compile(gl, source);
    passes.set(source, pass);
    pass(mode, data, { ...shared, ...uniforms });
  };
}
