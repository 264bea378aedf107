// What the shaders of the membrane and of the solid have in common.

/** The start of every shader: the camera, and the colour map. */
export const PRELUDE = `#version 300 es
precision highp float;
uniform mat3 axes;
uniform vec2 zoom;
uniform sampler2D colours;
uniform bool isSigned;

vec3 colourOf(float value) {
  return textureLod(colours, vec2(isSigned ? 0.5 + 0.5 * value : value, 0.5), 0.0).rgb;
}`;

/**
 * Marks the medium and the boundary, as the flat view does: a shade where it is slower, hatching
 * where it damps, dashes on a natural face, dots on an open one, and both on a periodic one. `shade` is how slow and how
 * damped the medium is, each from 0 to 1.
 */
export const VEILED = `
uniform float pixelRatio;
vec3 veiled(vec3 base, vec2 shade, float mark) {
  vec2 tile = gl_FragCoord.xy / (11.0 * pixelRatio);
  float hatch = step(fract(tile.x - tile.y), 0.16);
  vec2 within = abs(fract(tile) - 0.5);
  bool isDot = mark > 2.5 ? fract(0.5 * tile.x) < 0.5 : mark > 1.5;
  float dash = step(0.5, mark) * step(within.x, 0.3) * step(within.y, 0.07);
  float pattern = isDot ? step(length(within), 0.15) : dash;
  return mix(base, vec3(0.45), max(max(0.8 * shade.x, hatch * shade.y), pattern));
}`;
