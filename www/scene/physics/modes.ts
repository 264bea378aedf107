// What a scene asks of its modes.

import { cardOf } from "../lessons.ts";
import type { Scene } from "../scene.ts";
import type { ModeFamily, Setup } from "../setup.ts";
import { sketchOf } from "../sketch.ts";
import { MODE_FAMILIES } from "../words/labels.ts";
import { hasFamilies, kindOf, sigmaMakesCurls } from "./kinds.ts";

/** So many have a bar of their own in the energy plot. */
export const PLOTTED_MODES = 20;

/** How many modes a run of the scene must know. */
export function modesNeeded(scene: Scene): number {
  const { text, task } = cardOf(scene) ?? {};
  const quotesFrequency = /\{(lowest|nodal)\}/.test(`${text} ${task}`);
  return scene.view.energy === "modes" || quotesFrequency ? PLOTTED_MODES : 0;
}

/** Where μ has a curl part and a gradient part, it says which the family is: "σ family (curl)". */
export function fullFamilyName(family: ModeFamily, { setup }: Scene): string {
  const kind = kindOf(setup);
  const name = MODE_FAMILIES[family];
  if (family === "harmonic" || !hasFamilies(kind) || setup.family === "nodal") return name;
  return (family === "sigma") === sigmaMakesCurls(kind) ? `${name} (curl)` : `${name} (gradient)`;
}

/** The scene's spaces and materials with nothing in them, which is all that its modes depend on. */
export function emptiedForModes(scene: Scene): Required<Pick<Scene, "setup" | "sketch">> {
  const { k, degree, family, boundary, mesh, medium, define } = scene.setup;
  // It takes no step, and an explicit integrator needs no factor.
  const setup: Setup = {
    k,
    degree,
    family,
    boundary,
    mesh,
    medium: medium && { ...medium, damping: undefined },
    define,
    integrator: "forward-euler",
    dt: 1,
  };
  return { setup, sketch: { ...sketchOf(scene), oscillators: undefined } };
}
