// What the controls can do to the scene of a session.

import { hasStockData, withData, withIntegrator, withSetup, withView } from "../scene/edits.ts";
import type { Scene } from "../scene/scene.ts";
import { type Data, dataOf, type Integrator, type K, type Setup, shapeOf } from "../scene/setup.ts";
import type { Automatic } from "../solver/protocol.ts";
import type { Outcome } from "../ui/binding.ts";
import type { Session } from "./session.ts";

export class Edits {
  readonly #session: Session;
  /** The formulas that were typed for each k, which come back with that k. */
  readonly #typed = new Map<K, Data>();

  constructor(session: Session) {
    this.#session = session;
    session.opened.subscribe(() => this.#typed.clear());
  }

  /** For the keys whose change has no effect on others. */
  set(change: Partial<Setup>): Promise<Outcome> {
    // What is set by hand is no longer the solver's to choose.
    const automatic: Automatic = {};
    if ("initial" in change) automatic.wave = false;
    if ("dt" in change) automatic.dt = false;
    return this.#session.edit((scene) => withSetup(scene, change), automatic);
  }

  /** Formulas fit one k only, so the new k gets those typed for it before, or its standard wave. */
  setK(k: K): Promise<Outcome> {
    const { setup } = this.#session.wanted.value;
    if (hasStockData(setup)) this.#typed.delete(setup.k);
    else this.#typed.set(setup.k, dataOf(setup));
    const typed = this.#typed.get(k);
    const change = (scene: Scene) => withData(withSetup(scene, { k }), typed ?? {});
    return this.#session.edit(change, { wave: typed === undefined });
  }

  /** Moves to another domain. Typed formulas come along, and the probe does not. */
  setDomain(mesh: Setup["mesh"]): Promise<Outcome> {
    const { setup } = this.#session.wanted.value;
    const isStock = hasStockData(setup);
    const automatic: Automatic = { wave: isStock };
    // The shapes all have size 1, but a list of triangles can have any.
    const keepsItsSize = shapeOf(setup) !== undefined && "n" in mesh;
    if (!keepsItsSize) automatic.dt = true;
    const change = (scene: Scene) => {
      const moved = withView(withSetup(scene, { mesh }), { probe: undefined });
      return withData(moved, isStock ? {} : dataOf(setup));
    };
    return this.#session.edit(change, automatic);
  }

  setIntegrator(integrator: Integrator): Promise<Outcome> {
    return this.#session.edit((scene) => withIntegrator(scene, integrator));
  }

  setRace(race: Integrator[]): Promise<Outcome> {
    return this.#session.edit((scene) => ({ ...scene, race }));
  }

  useStandardWave(): Promise<Outcome> {
    return this.#session.edit((scene) => withData(scene, {}), { wave: true });
  }
}
