// A WebGL program with the buffers that it draws from.

import * as twgl from "twgl.js";

/** The attributes in a buffer of floats, in their order, each with its number of components. */
export type Layout = Record<string, number>;

export interface PassSource {
  shaders: [vertex: string, fragment: string];
  vertices: Layout;
}

export interface PassData {
  vertices: Float32Array;
  indices?: Uint32Array;
}

export class Pass {
  readonly #gl: WebGL2RenderingContext;
  readonly #source: PassSource;
  /** Absent if the context was lost while it was compiled. */
  readonly #program: twgl.ProgramInfo | null;
  readonly #bindings: WebGLVertexArrayObject;
  readonly #buffers: Record<keyof PassData, WebGLBuffer>;
  /** What the buffers hold. A turn of the camera uploads nothing again. */
  #uploaded: Partial<PassData> = {};

  constructor(gl: WebGL2RenderingContext, source: PassSource) {
    this.#gl = gl;
    this.#source = source;
    this.#program = twgl.createProgramInfo(gl, source.shaders);
    this.#bindings = gl.createVertexArray();
    this.#buffers = {
      vertices: gl.createBuffer(),
      indices: gl.createBuffer(),
    };
    gl.bindVertexArray(this.#bindings);
    gl.bindBuffer(gl.ELEMENT_ARRAY_BUFFER, this.#buffers.indices);
    this.#bind(this.#buffers.vertices, source.vertices);
  }

  draw(mode: GLenum, data: PassData, uniforms: object): void {
    const gl = this.#gl;
    const { vertices, indices } = data;
    if (!this.#program || vertices.length === 0) return;
    gl.useProgram(this.#program.program);
    gl.bindVertexArray(this.#bindings);
    twgl.setUniforms(this.#program, uniforms);
    for (const name of ["vertices", "indices"] as const) {
      const numbers = data[name];
      if (!numbers || numbers === this.#uploaded[name]) continue;
      const target = name === "indices" ? gl.ELEMENT_ARRAY_BUFFER : gl.ARRAY_BUFFER;
      gl.bindBuffer(target, this.#buffers[name]);
      gl.bufferData(target, numbers, gl.STREAM_DRAW);
    }
    this.#uploaded = data;

    if (indices) gl.drawElements(mode, indices.length, gl.UNSIGNED_INT, 0);
    else gl.drawArrays(mode, 0, vertices.length / floatsIn(this.#source.vertices));
  }

  #bind(buffer: WebGLBuffer, layout: Layout): void {
    const gl = this.#gl;
    if (!this.#program) return;
    const stride = floatsIn(layout) * Float32Array.BYTES_PER_ELEMENT;
    let offset = 0;
    gl.bindBuffer(gl.ARRAY_BUFFER, buffer);
    for (const [name, components] of Object.entries(layout)) {
      const location = gl.getAttribLocation(this.#program.program, name);
      gl.enableVertexAttribArray(location);
      gl.vertexAttribPointer(location, components, gl.FLOAT, false, stride, offset);
      offset += components * Float32Array.BYTES_PER_ELEMENT;
    }
  }
}

export function floatsIn(layout: Layout): number {
  return Object.values(layout).reduce((sum, components) => sum + components, 0);
}
