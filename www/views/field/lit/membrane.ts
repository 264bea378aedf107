// How the height view draws: a lit membrane.

import { PRELUDE, VEILED } from "./glsl.ts";
import type { PassSource } from "./pass.ts";

/** How high a value at the end of the colour scale stands, where the domain's longer side is 1. */
const HEIGHT = 0.25;

const VERTEX_SHADER = `${PRELUDE}
// Depth is scaled down so that a wave far beyond its range is not clipped.
const float DEPTH_SCALE = 0.1;

in vec3 position;
in vec2 slope;
in vec2 reference;
in vec2 medium;
out vec2 shade;
out float value;
out vec3 normal;
out vec3 barycentric;

void main() {
  value = position.z;
  shade = medium;
  normal = vec3(-${HEIGHT} * slope, 1.0) * axes;
  barycentric = vec3(reference, 1.0 - reference.x - reference.y);
  vec3 seen = vec3(position.xy, ${HEIGHT} * position.z) * axes;
  gl_Position = vec4(zoom * seen.xy, -DEPTH_SCALE * seen.z, 1.0);
}`;

const FRAGMENT_SHADER = `${PRELUDE}${VEILED}

// Blinn-Phong, lit from the upper left of the viewer.
const vec3 TO_LIGHT = normalize(vec3(-0.4, 0.7, 0.6));
const vec3 HALFWAY = normalize(vec3(-0.25, 0.45, 0.86));
const float AMBIENT = 0.58;
const float DIFFUSE = 0.4;
const float SPECULAR = 0.12;
const float SHININESS = 40.0;
// These two let the shape show where the colour map is nearly black.
const float LIFT = 0.07;
const float SHEEN = 0.04;
const vec3 LINE_COLOUR = vec3(0.42);
const float LINE_OPACITY = 0.7;

uniform float lineWidth;
in float value;
in vec2 shade;
in vec3 normal;
in vec3 barycentric;
out vec4 colour;

void main() {
  vec3 base = mix(colourOf(value), vec3(1.0), LIFT);
  if (shade != vec2(0.0)) base = veiled(base, shade, 0.0);

  // Both sides of the membrane are lit.
  vec3 facing = normalize(normal.z < 0.0 ? -normal : normal);
  float lit = max(0.0, dot(facing, TO_LIGHT));
  float gloss = pow(max(0.0, dot(facing, HALFWAY)), SHININESS);
  vec3 shaded = base * (AMBIENT + DIFFUSE * lit) + SHEEN * lit + SPECULAR * gloss;

  // On a wall a coordinate may be 0 throughout, and 0 / 0 would be drawn black.
  vec3 pixelsToEdges = barycentric / max(fwidth(barycentric), 1e-6);
  float pixelsToNearest = min(pixelsToEdges.x, min(pixelsToEdges.y, pixelsToEdges.z));
  float line = lineWidth > 0.0 ? 1.0 - smoothstep(0.0, lineWidth, pixelsToNearest) : 0.0;
  colour = vec4(mix(shaded, LINE_COLOUR, LINE_OPACITY * line), 1.0);
}`;

export const MEMBRANE: PassSource = {
  shaders: [VERTEX_SHADER, FRAGMENT_SHADER],
  vertices: { position: 3, slope: 2, reference: 2, medium: 2 },
};
