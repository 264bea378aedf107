// The canvas for what WebGL2 draws: a membrane, or a solid that is cut open.

import { signal } from "@preact/signals-core";
import * as twgl from "twgl.js";
import type { Drawing } from "../../../solver/protocol.ts";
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

type LitDrawing = Exclude<Drawing, { kind: "flat" }>;

/** Pictures and videos are taken from the preserved buffer. The back buffer smooths the edges. */
const CONTEXT: WebGLContextAttributes = { preserveDrawingBuffer: true, antialias: false };

export class LitCanvas {
  readonly canvas: HTMLCanvasElement;
  readonly #isLost = signal(false);
  /** Absent until it is first asked for, and null where there is no WebGL2. */
  #gl: WebGL2RenderingContext | null | undefined;
  /** What lives on the GPU, and is lost with the context. */
  #resources: { backBuffer: BackBuffer; painter: ReturnType<typeof painterOf> } | undefined;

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

  draw(drawing: LitDrawing, framing: Framing, look: Look): void {
    const gl = this.#gl;
    if (!gl || gl.isContextLost()) return;
    this.#resources ??= { backBuffer: new BackBuffer(gl, this.canvas), painter: painterOf(gl) };
    const { backBuffer, painter } = this.#resources;
    // It is read here, so that the caller's effect follows the theme.
    const shades = palette(look.isSigned);
    const painting = { size: framing.size, paint: () => painter(drawing, framing, look, shades) };
    if (look.isMoving) backBuffer.showWhenFinished(painting);
    else backBuffer.showNow(painting);
  }
}

/** Gives the function that paints a picture into whichever buffer is bound. */
function painterOf(gl: WebGL2RenderingContext) {
  const textureOptions = { src: [0, 0, 0, 0], minMag: gl.LINEAR, wrap: gl.CLAMP_TO_EDGE };
  const colours = twgl.createTexture(gl, textureOptions);
  /** Each is compiled when it is first used. */
  const passes = new Map<PassSource, Pass>();

  return (drawing: LitDrawing, framing: Framing, { isSigned }: Look, shades: number[]): void => {
    const { view, pixelRatio } = framing;
    const { axes, zoom } = cameraOf(framing);
    const shared = { axes: axes.flat(), zoom: [zoom.x, zoom.y], colours, isSigned, pixelRatio };
    function draw(source: PassSource, mode: GLenum, data: PassData, uniforms?: object): void {
      const pass = passes.get(source) ?? compile(gl, source);
      passes.set(source, pass);
      pass(mode, data, { ...shared, ...uniforms });
    }
    const bytes = new Uint8Array(Uint32Array.from(shades).buffer);
    twgl.setTextureFromArray(gl, colours, bytes, { width: shades.length, height: 1 });
    gl.enable(gl.DEPTH_TEST);
    gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT);

    const triangles = { vertices: drawing.vertices, indices: drawing.triangles };
    if (drawing.kind === "membrane") {
      draw(MEMBRANE, gl.TRIANGLES, triangles, { lineWidth: view.mesh ? pixelRatio : 0 });
      return;
    }
    // What stands in front comes first, so that what it hides is never shaded.
    draw(LEVELS, gl.TRIANGLES, { vertices: drawing.levels });
    gl.enable(gl.CULL_FACE);
    draw(ARROWS, gl.TRIANGLES, arrowMesh(drawing.arrows), { arrowSpacing: drawing.arrowSpacing });
    draw(SKIN, gl.TRIANGLES, triangles);
    gl.disable(gl.CULL_FACE);

    gl.enable(gl.BLEND);
    gl.blendFunc(gl.ONE, gl.ONE_MINUS_SRC_ALPHA);
    draw(LINES, gl.LINES, { vertices: drawing.lines }, { ink: outlineInk() });
    gl.disable(gl.BLEND);
  };
}
