// The solver's bases on two neighbouring cells. They are quick, so the page has them without a worker.

import { Bases, type Crossing, type ListedFunction } from "../../pkg/hodge_wave.js";
import { methodOf, smallestMesh } from "../scene/defaults.ts";
import { manifoldOf } from "../scene/physics/kinds.ts";
import {
  type Coordinates,
  DIMENSION,
  type Dimension,
  inSpace,
  type Manifold,
  type Setup,
} from "../scene/setup.ts";

export type { Crossing };

export interface BasisFunction extends ListedFunction {
  /** The form degree of its space. */
  j: number;
  /** Its place in the solver's basis, from 0. */
  index: number;
  /** Its place when they are sorted by their owners, from 0 as the corners are. */
  number: number;
}

export class TwoCells {
  static #latest: { key: string; cells: TwoCells } | undefined;

  /** For the elements of a setup that runs. */
  static of(setup: Setup): TwoCells {
    const { family, degree } = methodOf(setup);
    const manifold = manifoldOf(setup.mesh);
    const key = String([manifold, family, degree]);
    if (TwoCells.#latest?.key !== key) {
      const mesh = smallestMesh(manifold);
      const bases = new Bases({ k: 1, dt: 1, mesh, family, degree });
      TwoCells.#latest = { key, cells: new TwoCells(bases, manifold) };
    }
    return TwoCells.#latest.cells;
  }

  readonly manifold: Manifold;
  readonly dimension: Dimension;
  /** The first cell has all but the last of them, and the second all but the first. */
  readonly corners: Coordinates[];
  readonly #bases: Bases;

  private constructor(bases: Bases, manifold: Manifold) {
    this.#bases = bases;
    this.manifold = manifold;
    this.dimension = DIMENSION[manifold];
    this.corners = inThrees(bases.corners());
  }

  /** The basis of V(j) on the first cell: the vertices' functions first, and the cell's own last. */
  functions(j: number): BasisFunction[] {
    const all = this.#bases.functions(j).map((listed, index) => ({ ...listed, j, index }));
    const rank = ({ owner }: ListedFunction) => Number(`${owner.length}${owner.join("")}`);
    all.sort((one, other) => rank(one) - rank(other));
    return all.map((one, place) => ({ ...one, number: place }));
  }

  /** Those of a function, or of its d, at points of the first or the second cell. */
  values({ j, index }: BasisFunction, isD: boolean, cell: number, points: Coordinates[]) {
    return inThrees(this.#bases.values(j, index, isD, cell, Float64Array.from(points.flat())));
  }

  crossing({ j, index }: BasisFunction): Crossing {
    return this.#bases.crossing(j, index);
  }
}

function inThrees(numbers: Float64Array): Coordinates[] {
  return Array.from({ length: numbers.length / 3 }, (_, i) => {
    return inSpace([...numbers.subarray(3 * i, 3 * i + 3)]);
  });
}
