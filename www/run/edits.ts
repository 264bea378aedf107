// What the controls can do to the scene of a session.

import { withIntegrator, withSetup, withView } from "../scene/edits.ts";
import {
  type Fitted,
  typedData,
  withK,
  withMesh,
  withoutShelved,
  withStandardWave,
  withTyped,
} from "../scene/formulas.ts";
import type { Part, Scene } from "../scene/scene.ts";
import { type Integrator, type K, type Setup, shapeOf } from "../scene/setup.ts";
import { Refused } from "../solver/client.ts";
import type { Automatic } from "../solver/protocol.ts";
import type { Outcome } from "../ui/binding.ts";
import { type Drafts, draftOwner } from "./drafts.ts";
import type { Messages } from "./messages.ts";
import type { Session } from "./session.ts";

export class Edits {
  readonly #session: Session;
  readonly #drafts: Drafts;
  readonly #messages: Messages;

  constructor(session: Session, drafts: Drafts, messages: Messages) {
    this.#session = session;
    this.#drafts = drafts;
    this.#messages = messages;
  }

  /** For the keys whose change has no effect on others. */
  set(change: Partial<Omit<Setup, Part | "k">>): Promise<Outcome> {
    // What is set by hand is no longer the solver's to choose.
    const automatic: Automatic = "dt" in change ? { dt: false } : {};
    return this.#session.edit(withSetup(this.#scene, change), { automatic });
  }

  /** The parts that are given become the user's own. */
  type(typed: Pick<Setup, Part>): Promise<Outcome> {
    return this.#run(withTyped(this.#scene, typed));
  }

  /** All values of one `drag` are one step to undo. */
  slide(name: string, value: number, drag: string): Promise<Outcome> {
    const define = { ...this.#scene.setup.define, [name]: value };
    return this.#session.edit(withSetup(this.#scene, { define }), { gesture: drag });
  }

  /** Shelved formulas that no longer run become drafts, or they would bar the way to their boxes. */
  async setK(k: K): Promise<Outcome> {
    const scene = this.#scene;
    const outcome = await this.#run(withK(scene, k));
    const shelved = scene.shelf?.[k];
    if (!(outcome instanceof Refused) || !shelved) return outcome;

    this.#drafts.takeIn(draftOwner(scene), k, typedData(shelved));
    const withoutThem = await this.#run(withK(withoutShelved(scene, k), k));
    if (withoutThem === "done") {
      this.#messages.tell(`Your formulas wait in Settings, and do not run. ${outcome.message}.`);
    }
    return withoutThem;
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
