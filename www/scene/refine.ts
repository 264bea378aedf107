// Uniform refinement of a mesh.

import { cellsOf, type Mesh, type ShapeMesh } from "./setup.ts";

type ListedMesh = Exclude<Mesh, ShapeMesh>;
type Simplices = readonly (readonly number[])[];

/**
 * The corners of a cell's children, each as the two corners that it lies midway between. Those of a
 * tetrahedron are in Bey's order, with which no shape gets worse however often it is refined.
 */
const CHILDREN = {
  edge: ["00 01", "01 11"],
  triangle: ["00 01 02", "01 11 12", "02 12 22", "01 12 02"],
  tetrahedron: [
    "00 01 02 03",
    "01 11 12 13",
    "02 12 22 23",
    "03 13 23 33",
    "01 02 03 13",
    "01 02 12 13",
    "02 03 13 23",
    "02 12 13 23",
  ],
};

/** Each triangle becomes four and each tetrahedron eight, by the midpoints of its edges. */
function halved(mesh: ListedMesh): ListedMesh {
  const points = [...mesh.points];
  /** The index of each edge's midpoint, by a number that stands for its two ends. */
  const midpoints = new Map<number, number>();
  function midpoint(from = 0, to = 0): number {
    if (from === to) return from;
    const edge = Math.min(from, to) * mesh.points.length + Math.max(from, to);
    const known = midpoints.get(edge);
    if (known !== undefined) return known;
    midpoints.set(edge, points.length);
    const end = points[to] ?? [];
    points.push((points[from] ?? []).map((start, axis) => (start + (end[axis] ?? 0)) / 2));
    return points.length - 1;
  }

  function childrenOf(simplices: Simplices, kind: keyof typeof CHILDREN): number[][] {
    const children = CHILDREN[kind].map((child) => child.split(" "));
    const all: number[][] = [];
    for (const corners of simplices) {
      for (const child of children) {
        all.push(child.map(([from, to]) => midpoint(corners[Number(from)], corners[Number(to)])));
      }
    }
    return all;
  }

  const isSolid = "tetrahedra" in mesh;
  const cells = childrenOf(cellsOf(mesh), isSolid ? "tetrahedron" : "triangle");
  const refined = isSolid ? { ...mesh, tetrahedra: cells } : { ...mesh, triangles: cells };
  if (mesh.groups) {
    const groups = Object.entries(mesh.groups).map(([name, facets]) => {
      return [name, childrenOf(facets, isSolid ? "triangle" : "edge")];
    });
    refined.groups = Object.fromEntries(groups);
  }
  return { ...refined, points };
}

/** Halves h so many times. A shape is meshed afresh, and so follows a curved boundary ever closer. */
export function refinedMesh(mesh: Mesh, times: number): Mesh {
  if ("n" in mesh) return { ...mesh, n: mesh.n * 2 ** times };
  let refined = mesh;
  for (let done = 0; done < times; done++) refined = halved(refined);
  return refined;
}

/** h: 1/n for a shape, and the longest edge for a list of cells. */
export function meshSize(mesh: Mesh): number {
  if ("n" in mesh) return 1 / mesh.n;
  let longest = 0;
  for (const cell of cellsOf(mesh)) {
    const corners = cell.map((vertex) => mesh.points[vertex] ?? []);
    for (const [index, from] of corners.entries()) {
      for (const to of corners.slice(0, index)) {
        const edge = from.map((start, axis) => (to[axis] ?? 0) - start);
        longest = Math.max(longest, Math.hypot(...edge));
      }
    }
  }
  return longest;
}
