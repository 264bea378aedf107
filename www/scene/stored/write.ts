// A scene as the JSON that a file or a link holds. `schema.ts` reads it back.

import { keysOf } from "../../ui/records.ts";
import { DEFAULT_VIEW, methodOf } from "../defaults.ts";
import { facts } from "../facts.ts";
import { kindKey } from "../physics/kinds.ts";
import { emptyParts, PARTS, type Scene, type Sketch, VERSION } from "../scene.ts";
import type { Setup } from "../setup.ts";
import { storedCard } from "./card.ts";
import { STORED_MANIFOLDS } from "./others.ts";
import type { Json } from "./values.ts";

/**
 * Everything, so that a file says what it means without the defaults. A file may be edited by hand,
 * so it calls no formula stock, unless it has a card: such a lesson is the source of its own stock.
 */
export function inFull(scene: Scene): Json {
  const { setup, sketch, race, view, lesson } = scene;
  const { k, ...rest } = withoutVersion(setup);
  const fullSetup = { version: VERSION, k, ...methodOf(setup), ...rest };
  return {
    version: VERSION,
    card: storedCard(scene),
    setup: fullSetup,
    sketch: storedSketch(sketch),
    race,
    view,
    lesson,
    stock: scene.card && scene.stock,
    ...others(scene, scene.card !== undefined),
  };
}

/** Only what differs from the defaults, and without the card's picture. */
export function inBrief(scene: Scene): Json {
  const { setup, sketch, race, view, lesson, stock } = scene;
  const card = storedCard(scene);
  const brief = {
    setup: briefSetup(setup),
    sketch: storedSketch(sketch),
    race,
    view: differences(view, DEFAULT_VIEW),
    card: card && differences({ ...card, picture: undefined }, {}),
    lesson,
    stock: PARTS.filter((part) => stock.includes(part)),
    ...others(scene, true),
  };
  return differences(brief, { race: [], view: {}, stock: emptyParts(setup) });
}

export function briefSetup(setup: Setup): Setup {
  // Only keys that have defaults are left out.
  return differences(withoutVersion(setup), methodOf({})) as unknown as Setup;
}

/** A lone oscillator has a key of its own. */
export function storedSketch(sketch: Sketch | undefined): Json | undefined {
  if (!sketch) return undefined;
  const { strokes, walls, oscillators = [] } = sketch;
  if (oscillators.length > 1) return { strokes, walls, oscillators };
  return { strokes, walls, oscillator: oscillators[0] };
}

/** What waits while another k or manifold runs. */
function others({ shelf, otherManifolds }: Scene, withStock: boolean): Json {
  const otherKinds = facts().kinds.flatMap(({ manifold, k }) => {
    const shelved = shelf?.[kindKey({ manifold, k })];
    if (!shelved) return [];
    const stock = withStock ? shelved.stock : undefined;
    return { dimension: STORED_MANIFOLDS[manifold], k, ...shelved.data, stock };
  });
  const otherSetups = keysOf(STORED_MANIFOLDS).flatMap((manifold) => {
    const left = otherManifolds?.[manifold];
    const stock = withStock && left?.hasStockDefinitions ? ["define"] : undefined;
    return left ? { k: left.k, ...left.setup, stock } : [];
  });
  return {
    otherKinds: otherKinds.length > 0 ? otherKinds : undefined,
    otherDimension: otherSetups.length > 1 ? otherSetups : otherSetups[0],
  };
}

function withoutVersion({ version: _, ...setup }: Setup): Setup {
  return setup;
}

/** The entries that are not as in `defaults`. They are sorted, so equal scenes give equal text. */
function differences(values: object, defaults: object): Json {
  const given: Json = { ...values };
  const usual: Json = { ...defaults };
  const different: Json = {};
  for (const key of Object.keys(given).sort()) {
    // A mesh has no default, and may be too large to write out for nothing.
    const isUsual = key in usual && JSON.stringify(given[key]) === JSON.stringify(usual[key]);
    if (given[key] !== undefined && !isUsual) different[key] = given[key];
  }
  return different;
}
