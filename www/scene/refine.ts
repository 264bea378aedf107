// Uniform refinement of a mesh.

import type { Setup } from "./setup.ts";

type Mesh = Setup["mesh"];
type Triangulation = Extract<Mesh, { triangles: unknown }>;

/** Each triangle becomes four, by the midpoints of its edges. */
function splitInFour({ points, triangles }: Triangulation): Triangulation {
  const allPoints = [...points];
  /** The index of each edge's midpoint, by a number that stands for its two ends. */
  const midpoints = new Map<number, number>();
  function midpoint(from: number, to: number): number {
    const edge = Math.min(from, to) * points.length + Math.max(from, to);
    const known = midpoints.get(edge);
    if (known !== undefined) return known;
    const [fromX = 0, fromY = 0] = points[from] ?? [];
    const [toX = 0, toY = 0] = points[to] ?? [];
    midpoints.set(edge, allPoints.length);
    allPoints.push([(fromX + toX) / 2, (fromY + toY) / 2]);
    return allPoints.length - 1;
  }

  const children: number[][] = [];
  for (const [a = 0, b = 0, c = 0] of triangles) {
    const ab = midpoint(a, b);
    const bc = midpoint(b, c);
    const ca = midpoint(c, a);
    children.push([a, ab, ca], [ab, b, bc], [ca, bc, c], [ab, bc, ca]);
  }
  return { points: allPoints, triangles: children };
}

/** Halves h so many times. A shape is meshed afresh, and so follows a curved boundary ever closer. */
export function refinedMesh(mesh: Mesh, times: number): Mesh {
  if ("n" in mesh) return { ...mesh, n: mesh.n * 2 ** times };
  let refined = mesh;
  for (let done = 0; done < times; done++) refined = splitInFour(refined);
  return refined;
}

/** h: 1/n for a shape, and the longest edge for a list of triangles. */
export function meshSize(mesh: Mesh): number {
  if ("n" in mesh) return 1 / mesh.n;
  let longest = 0;
  for (const triangle of mesh.triangles) {
    for (const [corner, from] of triangle.entries()) {
      const to = triangle[(corner + 1) % 3] ?? from;
      const [fromX = 0, fromY = 0] = mesh.points[from] ?? [];
      const [toX = 0, toY = 0] = mesh.points[to] ?? [];
      longest = Math.max(longest, Math.hypot(toX - fromX, toY - fromY));
    }
  }
  return longest;
}
