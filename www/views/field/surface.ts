// The surface view: a lit membrane in WebGL2.

import * as twgl from "twgl.js";
import type { Point } from "../../scene/setup.ts";
import type { Surface } from "../../solver/protocol.ts";
import { palette } from "../../ui/colour-maps.ts";
import { h } from "../../ui/dom.ts";
import { type Camera, HEIGHT } from "./camera.ts";
import { resized } from "./flat.ts";

const VERTEX = `#version 300 es
uniform mat3 axes;
uniform vec2 zoom;
in vec3 position;
in vec2 slope, reference;
out float value;
out vec3 normal, corners;
void main() {
  value = position.z;
  normal = vec3(-${HEIGHT} * slope, 1.0) * axes;
  corners = vec3(reference, 1.0 - reference.x - reference.y);
  vec3 seen = vec3(position.xy, ${HEIGHT} * position.z) * axes;
  gl_Position = vec4(zoom * seen.xy, -0.1 * seen.z, 1.0);
}`;

const FRAGMENT = `#version 300 es
precision highp float;
uniform sampler2D colours;
uniform bool isSigned, withMesh;
in float value;
in vec3 normal, corners;
out vec4 colour;
void main() {
  vec3 base = texture(colours, vec2(isSigned ? 0.5 + 0.5 * value : value, 0.5)).rgb;
  vec3 facing = normalize(normal.z < 0.0 ? -normal : normal);
  float lit = max(0.0, dot(facing, normalize(vec3(-0.4, 0.7, 0.6))));
  float gloss = pow(max(0.0, dot(facing, normalize(vec3(-0.25, 0.45, 0.86)))), 40.0);
  vec3 shaded = (0.07 + 0.93 * base) * (0.58 + 0.4 * lit) + 0.04 * lit + 0.12 * gloss;
  vec3 gap = corners / fwidth(corners);
  float line = withMesh ? 1.0 - smoothstep(0.0, 1.0, min(gap.x, min(gap.y, gap.z))) : 0.0;
  colour = vec4(mix(shaded, vec3(0.42), 0.7 * line), 1.0);
}`;

interface Resources {
  program: twgl.ProgramInfo;
  vertices: WebGLBuffer;
  triangles: WebGLBuffer;
  colours: WebGLTexture;
}

export class Membrane {
  readonly canvas = h("canvas");
  /** Absent until it is first asked for, and null where there is no WebGL2. */
  #gl: WebGL2RenderingContext | null | undefined;
  #resources: Resources | undefined;
  #triangles: Uint32Array = new Uint32Array();
  #uploaded: Uint32Array | undefined;

  /** `changed` is called when the context is lost, and when it comes back. */
  constructor(changed: () => void) {
    this.canvas.addEventListener("webglcontextlost", (event) => {
      // This asks the browser to restore it.
      event.preventDefault();
      [this.#resources, this.#uploaded] = [undefined, undefined];
      changed();
    });
    this.canvas.addEventListener("webglcontextrestored", changed);
  }

  get works(): boolean {
    // The buffer is preserved so that pictures and videos can be taken from it.
    if (this.#gl === undefined) {
      this.#gl = this.canvas.getContext("webgl2", { preserveDrawingBuffer: true });
    }
    return !!this.#gl && !this.#gl.isContextLost();
  }

  draw(surface: Surface, size: Point, camera: Camera, isSigned: boolean, withMesh: boolean): void {
    this.#triangles = surface.triangles ?? this.#triangles;
    const gl = this.#gl;
    if (!gl || gl.isContextLost()) return;
    this.#resources ??= prepare(gl);
    if (!this.#resources) return;
    const { program, vertices, triangles, colours } = this.#resources;
    resized(this.canvas, ...size);
    gl.viewport(0, 0, ...size);
    gl.bindBuffer(gl.ARRAY_BUFFER, vertices);
    gl.bufferData(gl.ARRAY_BUFFER, surface.vertices, gl.STREAM_DRAW);
    gl.bindBuffer(gl.ELEMENT_ARRAY_BUFFER, triangles);
    if (this.#uploaded !== this.#triangles) {
      gl.bufferData(gl.ELEMENT_ARRAY_BUFFER, this.#triangles, gl.STATIC_DRAW);
      this.#uploaded = this.#triangles;
    }
    const map = palette(isSigned);
    twgl.setTextureFromArray(gl, colours, new Uint8Array(map.buffer), {
      width: map.length,
      height: 1,
    });
    twgl.setUniforms(program, {
      axes: camera.axes,
      zoom: camera.zoom,
      colours,
      isSigned,
      withMesh,
    });
    gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT);
    gl.drawElements(gl.TRIANGLES, this.#triangles.length, gl.UNSIGNED_INT, 0);
  }
}

function prepare(gl: WebGL2RenderingContext): Resources | undefined {
  const program = twgl.createProgramInfo(gl, [VERTEX, FRAGMENT]);
  if (!program) return undefined;
  const vertices = gl.createBuffer();
  const floats = (first: number, numComponents: number) => {
    return { buffer: vertices, numComponents, type: gl.FLOAT, stride: 7 * 4, offset: first * 4 };
  };
  const attribs = { position: floats(0, 3), slope: floats(3, 2), reference: floats(5, 2) };
  gl.useProgram(program.program);
  twgl.setBuffersAndAttributes(gl, program, { attribs, numElements: 0 });
  gl.enable(gl.DEPTH_TEST);
  const colours = twgl.createTexture(gl, {
    src: [0, 0, 0, 0],
    minMag: gl.LINEAR,
    wrap: gl.CLAMP_TO_EDGE,
  });
  return { program, vertices, triangles: gl.createBuffer(), colours };
}
