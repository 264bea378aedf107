// What the controls can do to the scene of a session.

import { withIntegrator, withSetup, withView } from "../scene/edits.ts";
import { type Fitted, withK, withMesh, withStandardWave, withTyped } from "../scene/formulas.ts";
import type { Part, Scene } from "../scene/scene.ts";
import { type Integrator, type K, type Setup, shapeOf } from "../scene/setup.ts";
import type { Automatic } from "../solver/protocol.ts";
import type { Outcome } from "../ui/binding.ts";
import type { Session } from "./session.ts";

export class Edits {
  readonly #session: Session;

  constructor(session: Session) {
    this.#session = session;
  }

  /** For the keys whose change has no effect on others. */
  set(change: Partial<Omit<Setup, Part | "k">>): Promise<Outcome> {
    // What is set by hand is no longer the solver's to choose.
    const automatic: Automatic = "dt" in change ? { dt: false } : {};
    return this.#session.edit(withSetup(this.#scene, change), { automatic });
  }

  /** The parts that are given become the user's own. */
  type(typed: Pick<Setup, Part>): Promise<Outcome> {
    const hasData = Object.keys(typed).some((part) => part !== "define");
    const fitted = withTyped(this.#scene, typed);
    if (hasData) return this.#run(fitted);
    return this.#session.edit({ ...withSetup(this.#scene, typed), stock: fitted.scene.stock });
  }

  /** One drag of a slider is one step to undo. */
  slide(name: string, value: number): Promise<Outcome> {
    const define = { ...this.#scene.setup.define, [name]: value };
    return this.#session.edit(withSetup(this.#scene, { define }), { gesture: name });
  }

  setK(k: K): Promise<Outcome> {
    return this.#run(withK(this.#scene, k));
  }

  setDomain(mesh: Setup["mesh"]): Promise<Outcome> {
    // The shapes all have size 1, but a list of triangles can have any.
    const keepsItsSize = shapeOf(this.#scene.setup) !== undefined && "n" in mesh;
    if (keepsItsSize) return this.#run(withMesh(this.#scene, mesh));
    const withoutProbe = withView(this.#scene, { probe: undefined });
    return this.#run(withMesh(withoutProbe, mesh), { dt: true });
  }

  setIntegrator(integrator: Integrator): Promise<Outcome> {
    return this.#session.edit(withIntegrator(this.#scene, integrator));
  }

  setRace(race: Integrator[]): Promise<Outcome> {
    return this.#session.edit({ ...this.#scene, race });
  }

  useStandardWave(): Promise<Outcome> {
    return this.#run(withStandardWave(this.#scene));
  }

  get #scene(): Scene {
    return this.#session.wanted.value;
  }

  #run({ scene, needsWave }: Fitted, automatic: Automatic = {}): Promise<Outcome> {
    return this.#session.edit(scene, { automatic: { ...automatic, wave: needsWave } });
  }
}
