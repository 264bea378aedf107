// What the crate says of its defaults, integrators, shapes and fields. The page starts only once the
// solver is loaded, so these are at hand everywhere, except while a module is being imported.

import { type Errors, type Facts, Lab } from "../../pkg/hodge_wave.js";
import { DIMENSION, type K, type Manifold, type Method } from "./setup.ts";

let known: Facts | undefined;

export function facts(): Facts {
  known ??= Lab.facts();
  return known;
}

/** The order in h of each error that this kind of wave has. */
export function expectedOrders(
  { manifold, k }: { manifold: Manifold; k: K },
  { family, degree }: Method,
): Errors {
  return Lab.expectedOrders(DIMENSION[manifold], k, family, degree);
}
