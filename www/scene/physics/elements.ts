// The usual names of the elements.

import { subscript, superscript } from "../../ui/text.ts";
import { DIMENSION, type Manifold, type Method } from "../setup.ts";

export interface ElementName {
  /** Such as "RT1". */
  symbol: string;
  /** Such as "Raviart–Thomas". */
  name: string;
  /** In the notation of Arnold, Falk and Winther. The nodal family has none. */
  asForms?: string;
}

/** Those of V⁰, V¹ and so on. */
export function elementNames({ family, degree: r }: Method, manifold: Manifold): ElementName[] {
  const dimension = DIMENSION[manifold];
  const discontinuous = { symbol: `DG${r - 1}`, name: "Discontinuous" };
  if (family === "nodal") {
    return [discontinuous, { symbol: `P${r} × P${r}`, name: "Vector Lagrange" }, discontinuous];
  }
  const isFull = family === "full";
  const lagrange = { symbol: `P${isFull ? r + dimension - 1 : r}`, name: "Lagrange" };
  const ofEdges = isFull
    ? { symbol: `N2(${r + dimension - 2})`, name: "Nédélec, second kind" }
    : { symbol: `N1(${r})`, name: "Nédélec, first kind" };
  const ofFacets = isFull
    ? { symbol: `BDM${r}`, name: "Brezzi–Douglas–Marini" }
    : { symbol: `RT${r - 1}`, name: "Raviart–Thomas" };
  const ofVectors = { plane: [ofFacets], surface: [ofEdges], solid: [ofEdges, ofFacets] };
  const all = [lagrange, ...ofVectors[manifold], discontinuous];
  return all.map((element, j) => {
    const polynomials = isFull ? `P${subscript(r + dimension - j - 1)}` : `P${subscript(r)}⁻`;
    return { ...element, asForms: `${polynomials}Λ${superscript(j)}` };
  });
}
