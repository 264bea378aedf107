// The fields that can be shown: which of them a k has, and what they are called.

import { keysOf } from "../ui/records.ts";
import { subscript } from "../ui/text.ts";
import type { K, ShownField } from "./setup.ts";

/** The dimension of the domain, and so the highest degree of a form. */
export const DIMENSION = 2;

export const SYMBOLS = { u: "u", sigma: "σ", mu: "μ", omega: "ω" } as const;

/** A field of the equation, as against a part of μ. */
export type WholeField = keyof typeof SYMBOLS;

/** The field that each thing on show is, or is a part of. */
const WHOLE_FIELD_OF: Record<ShownField, WholeField> = {
  u: "u",
  sigma: "sigma",
  mu: "mu",
  omega: "omega",
  curl: "mu",
  gradient: "mu",
  harmonic: "mu",
};

export const SHOWN_FIELDS: readonly ShownField[] = keysOf(WHOLE_FIELD_OF);

/** The field itself, or μ for one of its parts. */
export function wholeOf(field: ShownField): WholeField {
  return WHOLE_FIELD_OF[field];
}

/** σ = δu lies one place before u in the complex, and ω = du one place after. */
export function formDegreeOf(field: WholeField, k: K): number {
  if (field === "sigma") return k - 1;
  if (field === "omega") return k + 1;
  return k;
}

/** 2 for a vector, 1 for a scalar, and 0 for a field that this k lacks. */
export function componentsOf(field: ShownField, k: K): number {
  const whole = wholeOf(field);
  const isPart = whole !== field;
  if (isPart && k !== 1) return 0;
  const degree = formDegreeOf(whole, k);
  if (degree < 0 || degree > DIMENSION) return 0;
  return degree === 1 ? DIMENSION : 1;
}

export function hasField(field: ShownField, k: K): boolean {
  return componentsOf(field, k) > 0;
}

/** "μ" for a scalar, and "μ₁" or "μ₂" for a component of a vector. `component` counts from 0. */
export function componentName(symbol: string, component: number, components: number): string {
  return components > 1 ? symbol + subscript(component + 1) : symbol;
}

export function componentNames(symbol: string, components: number): string[] {
  return Array.from({ length: components }, (_, i) => componentName(symbol, i, components));
}

/** What each field is to a drum, an elastic sheet and a gas. Those that a k lacks have no word. */
const PHYSICAL_WORDS: Record<K, Partial<Record<WholeField, string>>> = {
  0: { u: "height", mu: "velocity", omega: "slope" },
  1: { u: "displacement", sigma: "twist", mu: "velocity", omega: "expansion" },
  2: { u: "potential", sigma: "flow", mu: "pressure" },
};

export function physicalWord(field: WholeField, k: K): string {
  return PHYSICAL_WORDS[k][field] ?? "";
}

/** How a field follows from u, in vector calculus. */
export function definitionOf(field: WholeField, k: K): string {
  const definitions: Record<WholeField, string> = {
    u: "u",
    sigma: k === 1 ? "σ = rot u" : "σ = −grad u",
    mu: "μ = ∂u/∂t",
    omega: k === 1 ? "ω = div u" : "ω = curl u",
  };
  return definitions[field];
}

/** "μ", or "Curl part of μ". */
export function shortName(field: ShownField): string {
  const whole = wholeOf(field);
  if (whole === field) return SYMBOLS[whole];
  return `${field.charAt(0).toUpperCase()}${field.slice(1)} part of μ`;
}

export function fullName(field: ShownField, k: K): string {
  const whole = wholeOf(field);
  if (whole !== field) return shortName(field);
  return `${definitionOf(whole, k)}, the ${physicalWord(whole, k)}`;
}
