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

export type Pass = (mode: GLenum, data: PassData, uniforms: object) => void;

export function compile(gl: WebGL2RenderingContext, source: PassSource): Pass {
  const program = twgl.createProgramInfo(gl, source.shaders);
  // There is none if the context was lost meanwhile.
  if (!program) return () => {};
  const bindings = gl.createVertexArray();
  const vertexBuffer = gl.createBuffer();
  gl.bindVertexArray(bindings);
  gl.bindBuffer(gl.ELEMENT_ARRAY_BUFFER, gl.createBuffer());
  gl.bindBuffer(gl.ARRAY_BUFFER, vertexBuffer);
  const stride = floatsIn(source.vertices) * Float32Array.BYTES_PER_ELEMENT;
  let offset = 0;
  for (const [name, components] of Object.entries(source.vertices)) {
    const location = gl.getAttribLocation(program.program, name);
    gl.enableVertexAttribArray(location);
    gl.vertexAttribPointer(location, components, gl.FLOAT, false, stride, offset);
    offset += components * Float32Array.BYTES_PER_ELEMENT;
  }

  /** What the buffers hold. A turn of the camera uploads nothing again. */
  let uploaded: Partial<PassData> = {};
  return (mode, { vertices, indices }, uniforms) => {
    if (vertices.length === 0) return;
    gl.useProgram(program.program);
    gl.bindVertexArray(bindings);
    gl.bindBuffer(gl.ARRAY_BUFFER, vertexBuffer);
    twgl.setUniforms(program, uniforms);
    if (vertices !== uploaded.vertices) gl.bufferData(gl.ARRAY_BUFFER, vertices, gl.STREAM_DRAW);
    if (indices && indices !== uploaded.indices)
      gl.bufferData(gl.ELEMENT_ARRAY_BUFFER, indices, gl.STREAM_DRAW);
    uploaded = { vertices, indices };

    if (indices) gl.drawElements(mode, indices.length, gl.UNSIGNED_INT, 0);
    else gl.drawArrays(mode, 0, vertices.byteLength / stride);
  };
}

export function floatsIn(layout: Layout): number {
  return Object.values(layout).reduce((sum, components) => sum + components, 0);
}
