// Where the points of one cell, or of two neighbours, lie on a canvas. Lengths are in CSS pixels.

import type { Coordinates } from "../../scene/setup.ts";
import type { TwoCells } from "../../solver/bases.ts";
import type { Point } from "../../ui/chart.ts";

/** A tetrahedron is seen from the front and above, so that none of its edges hides another. */
const IN_SPACE = {
  right: [0.99, 0.139, 0],
  up: [-0.059, 0.418, 0.906],
  far: [-0.126, 0.897, -0.423],
};
const IN_PLANE = { right: [1, 0, 0], up: [0, 1, 0], far: [0, 0, 0] };

function dot(one: number[], other: number[]): number {
  return one.reduce((sum, part, axis) => sum + part * (other[axis] ?? 0), 0);
}

export class CellView {
  readonly width: number;
  readonly height: number;
  /** That of an edge in the plane. */
  readonly side: number;
  /** Those of each cell that is shown. */
  readonly corners: Coordinates[][];
  readonly #axes: typeof IN_SPACE;
  readonly #origin: Point;

  constructor(cells: TwoCells, count: 1 | 2, side: number, margin: number) {
    this.side = side;
    this.corners = [cells.corners.slice(0, -1), cells.corners.slice(1)].slice(0, count);
    this.#axes = cells.dimension === 2 ? IN_PLANE : IN_SPACE;
    const seen = this.corners.flat().map((corner) => this.along(corner));
    const [xs, ys] = [seen.map(([x]) => side * x), seen.map(([, y]) => side * y)];
    this.#origin = [margin - Math.min(...xs), margin - Math.min(...ys)];
    this.width = Math.ceil(this.#origin[0] + Math.max(...xs) + margin);
    this.height = Math.ceil(this.#origin[1] + Math.max(...ys) + margin);
  }

  /** How far a vector reaches to the right and down. */
  along(vector: number[]): Point {
    return [dot(this.#axes.right, vector), -dot(this.#axes.up, vector)];
  }

  placeOf(point: Coordinates): Point {
    const [right, down] = this.along(point);
    return [this.#origin[0] + this.side * right, this.#origin[1] + this.side * down];
  }

  /** The point of the plane that shows at a place. */
  pointAt([column, row]: Point): Coordinates {
    return [(column - this.#origin[0]) / this.side, (this.#origin[1] - row) / this.side, 0];
  }

  farness(point: Coordinates): number {
    return dot(this.#axes.far, point);
  }

  pathThrough(points: Coordinates[]): Path2D {
    const path = new Path2D();
    for (const point of points) path.lineTo(...this.placeOf(point));
    return path;
  }
}

/** Evenly spread points of a cell, with `cuts` steps along an edge. They keep `inset` steps from its sides. */
export function latticeIn(corners: Coordinates[], cuts: number, inset: number): Coordinates[] {
  const total = cuts + corners.length * inset;
  return sharesOf(cuts, corners.length).map((steps) => {
    const weights = steps.map((step) => (step + inset) / total);
    const along = (axis: 0 | 1 | 2) =>
      dot(
        weights,
        corners.map((corner) => corner[axis]),
      );
    return [along(0), along(1), along(2)];
  });
}

/** Each way to share out a whole number among so many. */
function sharesOf(whole: number, count: number): number[][] {
  if (count === 1) return [[whole]];
  const firsts = Array.from({ length: whole + 1 }, (_, first) => first);
  return firsts.flatMap((first) =>
    sharesOf(whole - first, count - 1).map((rest) => [first, ...rest]),
  );
}
