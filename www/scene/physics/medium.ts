// The medium of a setup as the page edits and names it: the speeds b and c, and the damping γ.

import type { Medium, Setup, ShownField } from "../setup.ts";
import { hasStroke, type Sketched } from "../sketch.ts";
import { hasField, isEnergy, isPartOfMu, shortName, symbolOf, type WholeField } from "./fields.ts";
import { hasFamilies, kindOf } from "./kinds.ts";
import { physicsOf } from "./physics.ts";

/** Each speed is named for the field that its waves trade energy with. */
export type Coefficient = "sigma" | "omega" | "damping";

export const COEFFICIENTS: Record<Coefficient, { symbol: string; usual: string }> = {
  sigma: { symbol: "b", usual: "1" },
  omega: { symbol: "c", usual: "1" },
  damping: { symbol: "γ", usual: "0" },
};

/** The formula that a setup gives, if it gives one. */
export function formulaOf({ medium }: Setup, coefficient: Coefficient): string | undefined {
  const speed = medium?.speed;
  if (coefficient === "damping") return medium?.damping?.toString();
  return (typeof speed === "object" ? speed[coefficient] : speed)?.toString();
}

/** Whether it takes part in the scene's equation, and is not the usual number. */
export function isInEquation(scene: Sketched, coefficient: Coefficient): boolean {
  const { setup } = scene;
  if (coefficient !== "damping") {
    if (!hasField(coefficient, kindOf(setup))) return false;
    if (hasStroke(scene, "slow")) return true;
  }
  const { usual } = COEFFICIENTS[coefficient];
  return Number(formulaOf(setup, coefficient) ?? usual) !== Number(usual);
}

/** Without a `formula`, the coefficient is the usual one. A scalar wave sets both speeds, if they were one. */
export function withCoefficient(
  setup: Setup,
  coefficient: Coefficient,
  formula: string | undefined,
): Medium | undefined {
  const medium = { ...setup.medium };
  if (coefficient === "damping") {
    medium.damping = formula;
  } else if (typeof medium.speed !== "object" && !hasFamilies(kindOf(setup))) {
    medium.speed = formula;
  } else {
    const speeds = { sigma: formulaOf(setup, "sigma"), omega: formulaOf(setup, "omega") };
    speeds[coefficient] = formula;
    medium.speed = speeds.sigma === speeds.omega ? formula : speeds;
  }
  return medium.speed === undefined && medium.damping === undefined ? undefined : medium;
}

/** The formulas of the medium and of the boundary's rules. */
export function surroundingFormulas(setup: Setup): string[] {
  const ofMedium = (["sigma", "omega", "damping"] as const).map((name) => formulaOf(setup, name));
  const rules = typeof setup.boundary === "object" ? setup.boundary : [];
  return [...ofMedium, ...rules.map(({ where }) => where)].filter((text) => text !== undefined);
}

/** "‖σ/b‖²" or "‖σ‖²", and so on. `mark` follows the field's symbol. */
export function squaredNorm(scene: Sketched, field: "sigma" | "mu" | "omega", mark = ""): string {
  if (field === "mu") return `‖μ${mark}‖²`;
  const isWeighted = isInEquation(scene, field);
  if (field === "sigma") return isWeighted ? `‖σ${mark}/b‖²` : `‖σ${mark}‖²`;
  return isWeighted ? `‖cω${mark}‖²` : `‖ω${mark}‖²`;
}

/** How a field follows from u in this medium: "σ = b² rot u". */
export function definitionOf(field: WholeField, scene: Sketched): string {
  const definition = physicsOf(kindOf(scene.setup)).fields[field]?.definition ?? "";
  const isWeighted = field === "sigma" && isInEquation(scene, "sigma");
  return isWeighted ? definition.replace(/= −?/, "$&b² ") : definition;
}

export function fullName(field: ShownField, scene: Sketched): string {
  if (isEnergy(field)) return `${symbolOf(field)}, the ${shortName(field).toLowerCase()} density`;
  if (isPartOfMu(field)) return shortName(field);
  const words = physicsOf(kindOf(scene.setup)).fields[field];
  return words ? `${definitionOf(field, scene)}, the ${words.word}` : shortName(field);
}
