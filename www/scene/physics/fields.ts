// The fields that can be shown: which of them a kind of wave has, and what they are called.

import { keysOf } from "../../ui/records.ts";
import { subscript } from "../../ui/text.ts";
import { AXIS_COUNT, type ShownField } from "../setup.ts";
import { factsOf, hasFamilies, type Kind } from "./kinds.ts";

export const SYMBOLS = { u: "u", sigma: "σ", mu: "μ", omega: "ω" } as const;

/** A field of the equation, as against a part of μ or the energy. */
export type WholeField = keyof typeof SYMBOLS;

/** The parts of a vector μ in its Hodge decomposition. */
const PARTS_OF_MU = { curl: "Curl", gradient: "Gradient", harmonic: "Harmonic" };
const ENERGIES = {
  energy: { name: "Energy", symbol: "e" },
  "mean-energy": { name: "Mean energy", symbol: "ē" },
};

export const SHOWN_FIELDS: readonly ShownField[] = [
  ...keysOf(SYMBOLS),
  ...keysOf(PARTS_OF_MU),
  ...keysOf(ENERGIES),
];

export function isPartOfMu(field: ShownField): field is keyof typeof PARTS_OF_MU {
  return field in PARTS_OF_MU;
}

export function isEnergy(field: ShownField): field is keyof typeof ENERGIES {
  return field in ENERGIES;
}

export function symbolOf(field: ShownField): string {
  if (isEnergy(field)) return ENERGIES[field].symbol;
  return SYMBOLS[isPartOfMu(field) ? "mu" : field];
}

/** 2 or 3 for a vector, 1 for a scalar or the energy's density, and 0 for a field that this kind lacks. */
export function componentsOf(field: ShownField, kind: Kind): number {
  if (isEnergy(field)) return 1;
  if (isPartOfMu(field)) return hasFamilies(kind) ? AXIS_COUNT[kind.manifold] : 0;
  // u lies in the space of μ.
  return factsOf(kind)?.fields[field === "u" ? "mu" : field]?.components ?? 0;
}

/** A scalar is drawn with its sign. The energy's density has none, nor has a vector's magnitude. */
export function isSigned(field: ShownField, kind: Kind): boolean {
  return !isEnergy(field) && componentsOf(field, kind) === 1;
}

export function hasField(field: ShownField, kind: Kind): boolean {
  return componentsOf(field, kind) > 0;
}

/** "μ" for a scalar, and "μ₁" or "μ₂" for a component of a vector. `component` counts from 0. */
export function componentName(symbol: string, component: number, components: number): string {
  return components > 1 ? symbol + subscript(component + 1) : symbol;
}

export function componentNames(symbol: string, components: number): string[] {
  return Array.from({ length: components }, (_, i) => componentName(symbol, i, components));
}

/** "μ", "Curl part of μ" or "Energy". */
export function shortName(field: ShownField): string {
  if (isEnergy(field)) return ENERGIES[field].name;
  return isPartOfMu(field) ? `${PARTS_OF_MU[field]} part of μ` : SYMBOLS[field];
}
