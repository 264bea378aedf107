// How the solid view draws: the skin of what is left, and in the open part the level surfaces, the
// arrows and a cage. Each layout is that of a list in `Solid`, or of the arrows' mesh.
//
// No varying is `flat`, which is reported to hang WebGL on iPads. What must be constant on a triangle
// has the same value at its three corners.

import { WEAKEST_ARROW } from "./arrow-mesh.ts";
import { PRELUDE, VEILED } from "./glsl.ts";
import type { PassSource } from "./pass.ts";

const SHARED = `${PRELUDE}
// From the upper left of the viewer.
const vec3 TO_LIGHT = normalize(vec3(-0.35, 0.65, 0.68));
const vec3 HALFWAY = normalize(TO_LIGHT + vec3(0.0, 0.0, 1.0));

// No point of the solid is as far as 1 from its centre.
vec4 project(vec3 place) {
  vec3 seen = place * axes;
  return vec4(zoom * seen.xy, -0.9 * seen.z, 1.0);
}`;

/** It is lit only a little, so that its colours can be read against the colour bar. */
export const SKIN: PassSource = {
  vertices: { place: 3, normal: 3, field: 3, scenery: 3 },
  shaders: [
    `${SHARED}
in vec3 place, normal, field, scenery;
out vec3 value, marks;
out float light;
void main() {
  value = field;
  marks = scenery;
  light = 0.5 + 0.5 * dot(normal * axes, TO_LIGHT);
  gl_Position = project(place);
}`,
    `${SHARED}${VEILED}
in vec3 value, marks;
in float light;
out vec4 colour;
void main() {
  vec3 base = colourOf(isSigned ? value.x : length(value));
  if (marks != vec3(0.0)) base = veiled(base, marks.xy, marks.z);
  // The last term lets the shape show where the colour map is nearly black.
  colour = vec4(base * (0.66 + 0.36 * light) + 0.07 * light * light * (1.0 - base), 1.0);
}`,
  ],
};

export const LEVELS: PassSource = {
  vertices: { place: 3, normal: 3, level: 1 },
  shaders: [
    `${SHARED}
in vec3 place, normal;
in float level;
out vec3 seenNormal;
out vec3 base;
void main() {
  seenNormal = normal * axes;
  // The middle of each side of the colour map, where it is most vivid.
  base = colourOf(0.54 * sign(level));
  gl_Position = project(place);
}`,
    `${SHARED}
in vec3 seenNormal;
in vec3 base;
out vec4 colour;
void main() {
  vec3 facing = normalize(seenNormal.z < 0.0 ? -seenNormal : seenNormal);
  float lit = 0.5 + 0.5 * dot(facing, TO_LIGHT);
  float gloss = pow(max(0.0, dot(facing, HALFWAY)), 36.0);
  float rim = pow(1.0 - facing.z, 3.0);
  colour = vec4(base * (0.32 + 0.8 * lit * lit + 0.25 * rim) + 0.4 * gloss, 1.0);
}`,
  ],
};

/** Colour gives the magnitude. Size grows with its square root, so weak parts show a direction. */
export const ARROWS: PassSource = {
  vertices: { place: 3, field: 3, corner: 3, normal: 3 },
  shaders: [
    `${SHARED}
uniform float arrowSpacing;
in vec3 corner, normal, place, field;
out vec3 shade;
void main() {
  float strength = length(field);
  vec3 along = field / strength;
  vec3 aside = normalize(cross(along, abs(along.z) < 0.9 ? vec3(0, 0, 1) : vec3(1, 0, 0)));
  mat3 turn = mat3(aside, cross(along, aside), along);
  float size = arrowSpacing * sqrt(clamp(strength - ${WEAKEST_ARROW}, 0.0, 1.0));
  vec3 facing = normalize(turn * normal) * axes;
  float lit = 0.5 + 0.5 * dot(facing, TO_LIGHT);
  // The weak end of the colour map is that of the page, and would not show.
  vec3 base = colourOf(0.3 + 0.7 * min(strength, 1.0));
  shade = base * (0.4 + 0.7 * lit) + 0.25 * pow(max(0.0, dot(facing, HALFWAY)), 12.0);
  gl_Position = project(place + size * turn * corner);
}`,
    `${SHARED}
in vec3 shade;
out vec4 colour;
void main() {
  colour = vec4(shade, 1.0);
}`,
  ],
};

export const LINES: PassSource = {
  vertices: { place: 3, strength: 1 },
  shaders: [
    `${SHARED}
uniform float pixelRatio;
in vec3 place;
in float strength;
out float opacity;
void main() {
  // A line is one pixel wide, and so must be darker where pixels are small.
  opacity = 1.0 - pow(1.0 - 0.8 * strength, pixelRatio);
  // It is drawn a little in front of the face that it lies in.
  gl_Position = project(place) - vec4(0.0, 0.0, 0.003, 0.0);
}`,
    `${SHARED}
uniform vec3 ink;
in float opacity;
out vec4 colour;
void main() {
  colour = opacity * vec4(ink, 1.0);
}`,
  ],
};
