// Reads what a stored scene holds for the kinds of wave that do not run. A fault in it would show
// only after a change of k or of dimension, so the solver looks at its form now.

import { Lab } from "../../../pkg/hodge_wave.js";
import { messageOf } from "../../ui/text.ts";
import { dimensionOf, type Kind, kindKey, kindOf } from "../physics/kinds.ts";
import { type DimensionAsLeft, emptyParts, type Part, type Scene } from "../scene.ts";
import { type Data, dataOf, type Setup } from "../setup.ts";

/** The smallest domain of each dimension. */
const STAND_INS = { 2: { shape: "square", n: 1 }, 3: { shape: "cube", n: 1 } } as const;

/** Without `stock`, every formula is the user's. */
type Stored<Keys> = Keys & { stock?: Part[] | undefined };

export function readShelf(entries: Stored<Kind & Data>[], own: Setup): Scene["shelf"] {
  const shelf: Scene["shelf"] = {};
  for (const [index, { dimension, k, stock, ...data }] of entries.entries()) {
    const path = `otherKinds[${index}]`;
    const setup = { k, mesh: STAND_INS[dimension], dt: 1, ...data };
    check(path, setup);
    const key = kindKey({ dimension, k });
    if (key in shelf || key === kindKey(kindOf(own))) {
      throw new Error(`${path}: the scene has formulas for k = ${k} in ${dimension}D already`);
    }
    shelf[key] = { data: dataOf(setup), stock: stock ?? emptyParts(data) };
  }
  return shelf;
}

export function readOtherDimension(
  { stock, ...other }: Stored<Setup>,
  own: Setup,
): DimensionAsLeft {
  check("otherDimension", other);
  const dimension = dimensionOf(other.mesh);
  if (dimension === dimensionOf(own.mesh)) {
    throw new Error(`otherDimension.mesh: it is in ${dimension}D, as is that of the setup`);
  }
  const { k, ...setup } = other;
  return { setup, k, hasStockDefinitions: (stock ?? emptyParts(other)).includes("define") };
}

export function check(path: string, setup: Setup): void {
  try {
    Lab.check(setup);
  } catch (error) {
    throw new Error(`${path}: ${messageOf(error)}`);
  }
}
