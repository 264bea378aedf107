// Changes to a scene that reach beyond one key of its setup.

import type { Outcome, Session } from "../run/session.ts";
import { LESSONS } from "./lessons.ts";
import { type K, type Scene, type Setup, shapeOf } from "./scene.ts";
import { isPulse, MODES } from "./waves.ts";

export type Data = Pick<Setup, "initial" | "source" | "exact">;

export function dataOf({ initial, source, exact }: Setup): Data {
  return { initial, source, exact };
}

const NO_DATA: Data = { initial: undefined, source: undefined, exact: undefined };

/** Whether the formulas are the page's own, so that replacing them loses nothing. */
function isStock(setup: Setup): boolean {
  const text = JSON.stringify(dataOf(setup));
  const stock = [{ initial: MODES[setup.k] }, {}, ...LESSONS.map(({ setup }) => dataOf(setup))];
  const isPlainPulse = !setup.source && !setup.exact && isPulse(setup.initial ?? {});
  return isPlainPulse || stock.some((data) => JSON.stringify(data) === text);
}

/** The scene with other data. A lesson that spoke of the old data ends. */
function withData(scene: Scene, data: Data): Scene {
  const goesOn = LESSONS.some(({ id, anyK }) => id === scene.lesson && anyK);
  const [setup, view] = [
    { ...scene.setup, ...NO_DATA, ...data },
    { ...scene.view, scale: 1 },
  ];
  return { ...scene, setup, view, lesson: goesOn ? scene.lesson : undefined };
}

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
    if (isStock(setup)) this.#typed.delete(setup.k);
    else this.#typed.set(setup.k, dataOf(setup));
    const data = this.#typed.get(k);
    const change = (scene: Scene) => withData({ ...scene, setup: { ...setup, k } }, data ?? {});
    return this.#session.edit(change, { wave: !data });
  }

  /** Moves to another domain. Typed formulas come along. */
  setDomain(mesh: Setup["mesh"]): Promise<Outcome> {
    const { setup } = this.#session.wanted;
    const [wave, dt] = [isStock(setup), !shapeOf(setup) || !("n" in mesh)];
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
