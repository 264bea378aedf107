// The surface view: a lit membrane in WebGL2.

import { signal } from "@preact/signals-core";
import * as twgl from "twgl.js";
import type { Surface } from "../../solver/protocol.ts";
import { resizeCanvas, type Size } from "../../ui/canvas.ts";
import { palette } from "../../ui/colour-maps.ts";
import { h } from "../../ui/dom.ts";
import type { Camera } from "./camera.ts";
import { FRAGMENT_SHADER, VERTEX_SHADER } from "./shaders.ts";

/** Position, slope and reference coordinates, as `Surface.vertices` has them. */
const FLOATS_PER_VERTEX = 7;

export interface Geometry {
  vertices: Surface["vertices"];
  triangles: Uint32Array;
}

export interface Look {
  size: Size;
  camera: Camera;
  isSigned: boolean;
  /** That of the mesh's lines, in the canvas's pixels, or 0 for none. */
  lineWidth: number;
}

/** What lives on the GPU, and is lost with the context. */
interface Resources {
  program: twgl.ProgramInfo;
  colours: WebGLTexture;
  /** What the two buffers hold. A turn of the camera uploads neither again. */
  uploaded?: Geometry;
}

export class Membrane {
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
      this.#gl = this.canvas.getContext("webgl2", { preserveDrawingBuffer: true });
    }
    return this.#gl !== null && !this.#isLost.value;
  }

  draw(shape: Geometry, { size, camera, isSigned, lineWidth }: Look): void {
    const gl = this.#gl;
    if (!gl || gl.isContextLost()) return;
    this.#resources ??= prepare(gl);
    if (!this.#resources) return;
    const { program, colours, uploaded } = this.#resources;

    if (uploaded?.vertices !== shape.vertices) {
      gl.bufferData(gl.ARRAY_BUFFER, shape.vertices, gl.STREAM_DRAW);
    }
    if (uploaded?.triangles !== shape.triangles) {
      gl.bufferData(gl.ELEMENT_ARRAY_BUFFER, shape.triangles, gl.STATIC_DRAW);
    }
    this.#resources.uploaded = shape;

    const shades = palette(isSigned);
    const bytes = new Uint8Array(Uint32Array.from(shades).buffer);
    twgl.setTextureFromArray(gl, colours, bytes, { width: shades.length, height: 1 });
    const zoom = [camera.zoom.x, camera.zoom.y];
    twgl.setUniforms(program, { axes: camera.axes, zoom, colours, isSigned, lineWidth });

    resizeCanvas(this.canvas, size);
    gl.viewport(0, 0, size.width, size.height);
    gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT);
    gl.drawElements(gl.TRIANGLES, shape.triangles.length, gl.UNSIGNED_INT, 0);
  }
}

/** Leaves the program in use, and the buffers of the vertices and the triangles bound. */
function prepare(gl: WebGL2RenderingContext): Resources | undefined {
  const program = twgl.createProgramInfo(gl, [VERTEX_SHADER, FRAGMENT_SHADER]);
  if (!program) return undefined;
  gl.useProgram(program.program);
  gl.enable(gl.DEPTH_TEST);

  const vertices = gl.createBuffer();
  const floats = ({ first, count }: { first: number; count: number }) => ({
    buffer: vertices,
    type: gl.FLOAT,
    numComponents: count,
    stride: FLOATS_PER_VERTEX * Float32Array.BYTES_PER_ELEMENT,
    offset: first * Float32Array.BYTES_PER_ELEMENT,
  });
  const attribs = {
    position: floats({ first: 0, count: 3 }),
    slope: floats({ first: 3, count: 2 }),
    reference: floats({ first: 5, count: 2 }),
  };
  twgl.setBuffersAndAttributes(gl, program, { attribs, numElements: 0 });
  gl.bindBuffer(gl.ARRAY_BUFFER, vertices);
  gl.bindBuffer(gl.ELEMENT_ARRAY_BUFFER, gl.createBuffer());

  const colours = twgl.createTexture(gl, {
    src: [0, 0, 0, 0],
    minMag: gl.LINEAR,
    wrap: gl.CLAMP_TO_EDGE,
  });
  return { program, colours };
}
