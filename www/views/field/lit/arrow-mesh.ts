// A solid's arrows as one mesh. WebGL could repeat a single arrow by itself, but where it runs in
// software each repeat costs as much as a drawing of its own.

import type { PassData } from "./pass.ts";

/** Where the field is weaker than this share of its range, no arrow is drawn. */
export const WEAKEST_ARROW = 0.06;

const SIDES = 4;
/** The outline that is turned about the axis, from the tail to the tip, in units of the spacing. */
const OUTLINE = [
  { along: -0.62, radius: 0.03 },
  { along: 0.14, radius: 0.075 },
  { along: 0.1, radius: 0.19 },
  { along: 0.62, radius: 0 },
];
/** An arrow has a place and a field, as `Solid.arrows` has them. A corner has a place and a normal. */
const FLOATS = { perArrow: 6, perCorner: 6 };

const SHAPE = arrowAlongZ();

/** Each vertex has its arrow's numbers, and then its corner's. */
export function arrowMesh(arrows: Float32Array): PassData {
  const shown: Float32Array[] = [];
  for (let start = 0; start < arrows.length; start += FLOATS.perArrow) {
    const arrow = arrows.subarray(start, start + FLOATS.perArrow);
    if (Math.hypot(...arrow.subarray(3)) > WEAKEST_ARROW) shown.push(arrow);
  }

  const { corners, triangles } = SHAPE;
  const stride = FLOATS.perArrow + FLOATS.perCorner;
  const vertices = new Float32Array(shown.length * corners.length * stride);
  const indices = new Uint32Array(shown.length * triangles.length);
  let vertexCount = 0;
  let indexCount = 0;
  for (const arrow of shown) {
    for (const corner of triangles) indices[indexCount++] = vertexCount + corner;
    for (const corner of corners) {
      const start = vertexCount * stride;
      // A call of `set` takes longer than these few numbers.
      for (let i = 0; i < FLOATS.perArrow; i++) vertices[start + i] = arrow[i] ?? 0;
      for (let i = 0; i < FLOATS.perCorner; i++)
        vertices[start + FLOATS.perArrow + i] = corner[i] ?? 0;
      vertexCount += 1;
    }
  }
  return { vertices, indices };
}

/** Each band between two points of the outline has its own corners, so that its edges stay sharp. */
function arrowAlongZ(): { corners: Float32Array[]; triangles: number[] } {
  const corners: Float32Array[] = [];
  const triangles: number[] = [];
  for (const [index, from] of OUTLINE.entries()) {
    const to = OUTLINE[index + 1];
    if (!to) break;
    const outward = to.along - from.along;
    const forward = from.radius - to.radius;
    const first = corners.length;
    for (let side = 0; side < SIDES; side++) {
      for (const [end, { along, radius }] of [from, to].entries()) {
        // The far end is turned by half a side, so that a band is a strip of equal triangles.
        const angle = (2 * Math.PI * (side + end / 2)) / SIDES;
        const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
        corners.push(
          Float32Array.of(radius * cos, radius * sin, along, outward * cos, outward * sin, forward),
        );
      }
      const here = first + 2 * side;
      const next = first + 2 * ((side + 1) % SIDES);
      triangles.push(here, next, here + 1);
      if (to.radius > 0) triangles.push(next, next + 1, here + 1);
    }
  }
  return { corners, triangles };
}
