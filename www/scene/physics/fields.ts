// The fields that can be shown: which of them a kind of wave has, and what they are called.

import { keysOf } from "../../ui/records.ts";
import { subscript } from "../../ui/text.ts";
import type { ShownField } from "../setup.ts";
import { factsOf, hasFamilies, type Kind } from "./kinds.ts";
import { physicsOf } from "./physics.ts";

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

/** The dimension for a vector, 1 for a scalar, and 0 for a field that this kind lacks. */
export function componentsOf(field: ShownField, kind: Kind): number {
  const whole = wholeOf(field);
  const isPart = whole !== field;
  if (isPart && !hasFamilies(kind)) return 0;
  // u lies in the space of μ.
  return factsOf(kind)?.fields[whole === "u" ? "mu" : whole]?.components ?? 0;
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

export function physicalWord(field: WholeField, kind: Kind): string {
  return physicsOf(kind).fields[field]?.word ?? "";
}

/** "μ", or "Curl part of μ". */
export function shortName(field: ShownField): string {
  const whole = wholeOf(field);
  if (whole === field) return SYMBOLS[whole];
  return `${field.charAt(0).toUpperCase()}${field.slice(1)} part of μ`;
}
