// The medium of a setup as the page edits and names it: the density ρ, the speeds b and c, and the
// damping γ. A region of the mesh may have a material of its own.

import { keysOf } from "../../ui/records.ts";
import type { Material, Medium, Setup, ShownField } from "../setup.ts";
import { hasStroke, type Sketched } from "../sketch.ts";
import { hasField, isEnergy, isPartOfMu, shortName, symbolOf, type WholeField } from "./fields.ts";
import { hasFamilies, type Kind, kindOf } from "./kinds.ts";
import { type FieldWords, physicsOf } from "./physics.ts";

/** Each speed is named for the field that its waves trade energy with. */
export type Coefficient = "density" | "sigma" | "omega" | "damping";

export const COEFFICIENTS: Record<Coefficient, { name: string; symbol: string; usual: string }> = {
  density: { name: "Density", symbol: "ρ", usual: "1" },
  sigma: { name: "Speed", symbol: "b", usual: "1" },
  omega: { name: "Speed", symbol: "c", usual: "1" },
  damping: { name: "Damping", symbol: "γ", usual: "0" },
};

export function isSpeed(coefficient: Coefficient): coefficient is "sigma" | "omega" {
  return coefficient === "sigma" || coefficient === "omega";
}

/** Those that this kind of wave has. */
export function coefficientsOf(kind: Kind): Coefficient[] {
  return keysOf(COEFFICIENTS).filter((one) => !isSpeed(one) || hasField(one, kind));
}

/** What it is in this kind's physics. */
export function meaningOf(coefficient: Coefficient, kind: Kind): string {
  return coefficient === "damping"
    ? "The damping: a drag on μ."
    : (physicsOf(kind).medium[coefficient] ?? "");
}

/** The material of a `region`, or without one the medium's own. */
function materialOf({ medium }: Setup, region: string | undefined): Material | undefined {
  if (region === undefined) return medium;
  return Object.hasOwn(medium?.regions ?? {}, region) ? medium?.regions?.[region] : undefined;
}

/** The regions that have a material. */
export function filledRegions({ medium }: Setup): string[] {
  return Object.keys(medium?.regions ?? {});
}

/** The formula that a setup gives for a `region` or for the medium itself, if it gives one. */
export function formulaOf(
  setup: Setup,
  coefficient: Coefficient,
  region?: string,
): string | undefined {
  const material = materialOf(setup, region);
  if (!isSpeed(coefficient)) return material?.[coefficient]?.toString();
  const speed = material?.speed;
  if (typeof speed !== "object") return speed?.toString();
  // A region's pair of speeds replaces both of the medium's.
  return speed[coefficient]?.toString() ?? (region === undefined ? undefined : "1");
}

/** That of the medium, and those of its regions. */
function formulasOf(setup: Setup, coefficient: Coefficient): string[] {
  const all = [undefined, ...filledRegions(setup)].map((one) => formulaOf(setup, coefficient, one));
  return all.filter((formula) => formula !== undefined);
}

/** Whether it is written as one plain number for the whole domain, or not at all. */
export function isUniform(setup: Setup, coefficient: Coefficient): boolean {
  const own = Number(formulaOf(setup, coefficient) ?? COEFFICIENTS[coefficient].usual);
  return formulasOf(setup, coefficient).every((formula) => Number(formula) === own);
}

/** Whether it takes part in the scene's equation, and is not the usual number. */
export function isInEquation(scene: Sketched, coefficient: Coefficient): boolean {
  const { setup } = scene;
  if (!coefficientsOf(kindOf(setup)).includes(coefficient)) return false;
  if (isSpeed(coefficient) && hasStroke(scene, "slow")) return true;
  const usual = Number(COEFFICIENTS[coefficient].usual);
  return formulasOf(setup, coefficient).some((formula) => Number(formula) !== usual);
}

/**
 * Without a `formula`, the medium has the usual number, and a `region` has the medium's. A scalar wave
 * sets both speeds, if they were one.
 */
export function withCoefficient(
  setup: Setup,
  coefficient: Coefficient,
  formula: string | undefined,
  region?: string,
): Medium | undefined {
  const material = { ...materialOf(setup, region) };
  if (!isSpeed(coefficient)) {
    material[coefficient] = formula;
  } else if (typeof material.speed !== "object" && !hasFamilies(kindOf(setup))) {
    material.speed = formula;
  } else {
    material.speed = withSpeed(setup, coefficient, formula, region);
  }
  if (region === undefined) return unlessEmpty(material);
  const regions = Object.entries({ ...setup.medium?.regions, [region]: material });
  return withRegions(
    setup,
    regions.filter(([, one]) => unlessEmpty(one)),
  );
}

/** Both speeds, after a change of one. */
function withSpeed(
  setup: Setup,
  changed: "sigma" | "omega",
  formula: string | undefined,
  region: string | undefined,
): Material["speed"] {
  const inherited = (one: Coefficient) =>
    region === undefined ? undefined : formulaOf(setup, one);
  const [sigma, omega] = (["sigma", "omega"] as const).map((one) => {
    return (one === changed ? formula : formulaOf(setup, one, region)) ?? inherited(one);
  });
  const isInherited = (speed: string | undefined, one: Coefficient) =>
    (speed ?? "1") === (inherited(one) ?? "1");
  if (formula === undefined && isInherited(sigma, "sigma") && isInherited(omega, "omega")) {
    return undefined;
  }
  return sigma === omega ? sigma : { sigma, omega };
}

/** The setup's medium with these materials for its regions. */
export function withRegions({ medium }: Setup, regions: [string, Material][]): Medium | undefined {
  return unlessEmpty({ ...medium, regions: unlessEmpty(Object.fromEntries(regions)) });
}

function unlessEmpty<T extends object>(keys: T): T | undefined {
  return Object.values(keys).some((value) => value !== undefined) ? keys : undefined;
}

/** The formulas of the medium and of the boundary's rules. */
export function surroundingFormulas(setup: Setup): string[] {
  const ofMedium = keysOf(COEFFICIENTS).flatMap((one) => formulasOf(setup, one));
  const rules = typeof setup.boundary === "object" ? setup.boundary : [];
  return [...ofMedium, ...rules.flatMap(({ where = [], u = [] }) => u.concat(where))];
}

/** "‖σ/b‖²" or "‖σ‖²", and so on. `mark` follows the field's symbol. */
export function squaredNorm(scene: Sketched, field: "sigma" | "mu" | "omega", mark = ""): string {
  const root = isInEquation(scene, "density") ? "√ρ " : "";
  if (field === "mu") return `‖${root}μ${mark}‖²`;
  const hasSpeed = isInEquation(scene, field);
  if (field === "sigma") return `‖${root}σ${mark}${hasSpeed ? "/b" : ""}‖²`;
  return `‖${root}${hasSpeed ? "c" : ""}ω${mark}‖²`;
}

/** σ without its sign, where δ is this `operator`: "rot u", "b² rot u" or "b²ρ⁻¹ rot ρu". */
export function sigmaBy(operator: string, scene: Sketched): string {
  const hasDensity = isInEquation(scene, "density");
  const factor = (isInEquation(scene, "sigma") ? "b²" : "") + (hasDensity ? "ρ⁻¹" : "");
  return `${factor} ${operator} ${hasDensity ? "ρu" : "u"}`.trim();
}

/** What a field is in the scene's physics, if its k has that field. */
export function wordsOf(field: WholeField, scene: Sketched): FieldWords | undefined {
  const { fields, muWithDensity } = physicsOf(kindOf(scene.setup));
  return (field === "mu" && isInEquation(scene, "density") && muWithDensity) || fields[field];
}

/** How a field follows from u in this medium: "σ = b² rot u". */
export function definitionOf(field: WholeField, scene: Sketched): string {
  const definition = wordsOf(field, scene)?.definition ?? "";
  if (field !== "sigma") return definition;
  return definition.replace(/(\w+) u/, (_, operator) => sigmaBy(operator, scene));
}

export function fullName(field: ShownField, scene: Sketched): string {
  if (isEnergy(field)) return `${symbolOf(field)}, the ${shortName(field).toLowerCase()} density`;
  if (isPartOfMu(field)) return shortName(field);
  const words = wordsOf(field, scene);
  return words ? `${definitionOf(field, scene)}, the ${words.word}` : shortName(field);
}
