// Changes to a scene that reach beyond one key of its setup.

import type { Outcome, Session } from "../run/session.ts";
import { hasStockData, withData } from "../scene/edits.ts";
import type { Scene } from "../scene/scene.ts";
import { type Data, dataOf, type K, type Setup, shapeOf } from "../scene/setup.ts";

export class Edits {
  readonly #session: Session;
  /** The formulas that were typed for each k, which come back with that k. */
  readonly #typed = new Map<K, Data>();

  constructor(session: Session) {
    this.#session = session;
    let before = session.state.value.opened;
    session.state.subscribe(({ opened }) => {
      if (opened !== before) this.#typed.clear();
      before = opened;
    });
  }

  set(change: Partial<Setup>): Promise<Outcome> {
    // What is set by hand is no longer the solver's to choose.
    const choose = { ...("initial" in change && { wave: false }), ...(change.dt && { dt: false }) };
    return this.#session.edit(
      (scene) => ({ ...scene, setup: { ...scene.setup, ...change } }),
      choose,
    );
  }

  setK(k: K): Promise<Outcome> {
    const { setup } = this.#session.wanted;
    if (hasStockData(setup)) this.#typed.delete(setup.k);
    else this.#typed.set(setup.k, dataOf(setup));
    const data = this.#typed.get(k);
    const change = (scene: Scene) => withData({ ...scene, setup: { ...setup, k } }, data ?? {});
    return this.#session.edit(change, { wave: !data });
  }

  /** Moves to another domain. Typed formulas come along. */
  setDomain(mesh: Setup["mesh"]): Promise<Outcome> {
    const { setup } = this.#session.wanted;
    const [wave, dt] = [hasStockData(setup), !shapeOf(setup) || !("n" in mesh)];
    const change = (scene: Scene) => {
      const view = { ...scene.view, probe: undefined };
      const moved = { ...scene, setup: { ...setup, mesh }, view };
      return withData(moved, wave ? {} : dataOf(setup));
    };
    return this.#session.edit(change, { wave, ...(dt && { dt }) });
  }

  useStandardWave(): Promise<Outcome> {
    return this.#session.edit((scene) => withData(scene, {}), { wave: true });
  }
}
