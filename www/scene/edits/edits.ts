// Changes to a scene. Each gives a new scene, and leaves the old one as it was.

import { DEFAULT_VIEW } from "../defaults.ts";
import { hasField, isPartOfMu, SHOWN_FIELDS } from "../physics/fields.ts";
import { kindOf } from "../physics/kinds.ts";
import { hasHodgeParts, ownIntegrator } from "../race.ts";
import type { Scene, View } from "../scene.ts";
import { AXIS_COUNT, type Integrator, type Setup, type ShownField } from "../setup.ts";

export function withSetup(scene: Scene, change: Partial<Setup>): Scene {
  return { ...scene, setup: { ...scene.setup, ...change } };
}

export function withView(scene: Scene, change: Partial<View>): Scene {
  return { ...scene, view: { ...scene.view, ...change } };
}

/** A rival that takes the lead swaps places with the leader, so that the race keeps its runners. */
export function withIntegrator(scene: Scene, integrator: Integrator): Scene {
  const leader = ownIntegrator(scene);
  const race = scene.race.map((rival) => (rival === integrator ? leader : rival));
  return { ...withSetup(scene, { integrator }), race: [...new Set(race)] };
}

/** Those that the scene has. */
export function fieldsToShow(scene: Scene): ShownField[] {
  return SHOWN_FIELDS.filter((field) => {
    return isPartOfMu(field) ? hasHodgeParts(scene) : hasField(field, kindOf(scene.setup));
  });
}

/** Puts the defaults for whatever the view asks for and this kind of wave lacks. */
export function withViewThatFits(scene: Scene): Scene {
  const { view } = scene;
  const kind = kindOf(scene.setup);
  const hasItsAxes = (point: number[]) => point.length === AXIS_COUNT[kind.manifold];
  // A straight line does not lie in a surface.
  const keepsLine = kind.manifold !== "surface" && view.line?.every(hasItsAxes);
  const lacksFamilies = view.energy === "families" && !hasHodgeParts(scene);
  return withView(scene, {
    field: fieldsToShow(scene).includes(view.field) ? view.field : DEFAULT_VIEW.field,
    energy: lacksFamilies ? DEFAULT_VIEW.energy : view.energy,
    probe: view.probe && hasItsAxes(view.probe) ? view.probe : undefined,
    line: keepsLine ? view.line : undefined,
  });
}
