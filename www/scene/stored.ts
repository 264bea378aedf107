// A scene as the JSON that a file or a link holds. `schema.ts` reads it back.

import { DEFAULT_VIEW, methodOf } from "./defaults.ts";
import { emptyParts, PARTS, type Scene, VERSION } from "./scene.ts";
import type { Setup } from "./setup.ts";

type Json = Record<string, unknown>;

/**
 * Everything, so that a file says what it means without the defaults. A file may be edited by hand,
 * so it calls no formula stock.
 */
export function inFull({ setup, sketch, race, view, lesson }: Scene): Json {
  const { k, ...rest } = withoutVersion(setup);
  const fullSetup = { version: VERSION, k, ...methodOf(setup), ...rest };
  return { version: VERSION, setup: fullSetup, sketch, race, view, lesson };
}

/** Only what differs from the defaults. */
export function inBrief({ setup, sketch, race, view, lesson, stock }: Scene): Json {
  const defaultMethod = methodOf({});
  const brief = {
    setup: differences(withoutVersion(setup), defaultMethod),
    sketch,
    race,
    view: differences(view, DEFAULT_VIEW),
    lesson,
    stock: PARTS.filter((part) => stock.includes(part)),
  };
  return differences(brief, { race: [], view: {}, stock: emptyParts(setup) });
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
    if (JSON.stringify(given[key]) !== JSON.stringify(usual[key])) different[key] = given[key];
  }
  return different;
}
