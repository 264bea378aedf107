// Reads what a stored scene holds for the kinds of wave that do not run. A fault in it would show
// only after a change of k or of manifold, so the solver looks at its form now.

import { Lab } from "../../../pkg/hodge_wave.js";
import { keysOf } from "../../ui/records.ts";
import { messageOf } from "../../ui/text.ts";
import { smallestMesh } from "../defaults.ts";
import { kindKey, kindOf, manifoldOf } from "../physics/kinds.ts";
import { emptyParts, type Part, type Scene } from "../scene.ts";
import { type Data, dataOf, type K, type Manifold, type Setup } from "../setup.ts";

/** What a stored kind has as its `dimension`. */
export const STORED_MANIFOLDS = { plane: 2, surface: "surface", solid: 3 } as const;

const WHERE: Record<Manifold, string> = { plane: "in 2D", surface: "on a surface", solid: "in 3D" };

/** Without `stock`, every formula is the user's. */
type Stored<Keys> = Keys & { stock?: Part[] | undefined };
type StoredKind = Stored<Data & { dimension: (typeof STORED_MANIFOLDS)[Manifold]; k: K }>;

export function readShelf(entries: StoredKind[], own: Setup): Scene["shelf"] {
  const shelf: Scene["shelf"] = {};
  for (const [index, { dimension, k, stock, ...data }] of entries.entries()) {
    const path = `otherKinds[${index}]`;
    const manifold = keysOf(WHERE).find((one) => STORED_MANIFOLDS[one] === dimension) ?? "plane";
    const setup = { k, mesh: smallestMesh(manifold), dt: 1, ...data };
    check(path, setup);
    const key = kindKey({ manifold, k });
    if (key in shelf || key === kindKey(kindOf(own))) {
      throw new Error(`${path}: the scene has formulas for k = ${k} ${WHERE[manifold]} already`);
    }
    shelf[key] = { data: dataOf(setup), stock: stock ?? emptyParts(data) };
  }
  return shelf;
}

/** A scene with one other manifold stores it without a list. */
export function readOtherManifolds(
  stored: Stored<Setup> | Stored<Setup>[],
  own: Setup,
): Scene["otherManifolds"] {
  const all: Scene["otherManifolds"] = {};
  for (const [index, { stock, ...other }] of [stored].flat().entries()) {
    const path = Array.isArray(stored) ? `otherDimension[${index}]` : "otherDimension";
    check(path, other);
    const manifold = manifoldOf(other.mesh);
    if (manifold === manifoldOf(own.mesh) || manifold in all) {
      const twin = manifold in all ? "an earlier one" : "that of the setup";
      throw new Error(`${path}.mesh: it is ${WHERE[manifold]}, as is ${twin}`);
    }
    const { k, ...setup } = other;
    const hasStockDefinitions = (stock ?? emptyParts(other)).includes("define");
    all[manifold] = { setup, k, hasStockDefinitions };
  }
  return all;
}

export function check(path: string, setup: Setup): void {
  try {
    Lab.check(setup);
  } catch (error) {
    throw new Error(`${path}: ${messageOf(error)}`);
  }
}
