// What the controls can do to the scene of a session.

import { USUAL_N } from "../scene/defaults.ts";
import { canBePeriodic } from "../scene/edits/boundary.ts";
import { withUsualCells } from "../scene/edits/curved.ts";
import { withIntegrator, withSetup, withView } from "../scene/edits/edits.ts";
import {
  type Fitted,
  typedData,
  withBoundary,
  withK,
  withManifold,
  withMesh,
  withMode,
  withoutShelved,
  withSketch,
  withStandardWave,
  withTyped,
} from "../scene/edits/formulas.ts";
import { onNewDomain, typedCut } from "../scene/edits/new-domain.ts";
import { kindKey, kindOf, manifoldOf } from "../scene/physics/kinds.ts";
import type { Part, Scene, Sketch, View } from "../scene/scene.ts";
import {
  type Axis,
  type Contestant,
  dataOf,
  hasNamedParts,
  type Integrator,
  type K,
  type Manifold,
  type Mesh,
  type Setup,
  type ShapeMesh,
  shapeOf,
} from "../scene/setup.ts";
import { hasOscillator } from "../scene/sketch.ts";
import { Refused } from "../solver/client.ts";
import type { Automatic } from "../solver/protocol.ts";
import type { Outcome } from "../ui/binding.ts";
import { type Drafts, sceneKey, settingDraftKey } from "./drafts.ts";
import type { Messages } from "./messages.ts";
import type { Ending, Plan } from "./queue.ts";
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
  set(change: Partial<Omit<Setup, Part | "k" | "boundary">>): Promise<Outcome> {
    // What is set by hand is no longer the solver's to choose.
    const automatic: Automatic = "dt" in change ? { dt: false } : {};
    return this.#edit((scene) => withSetup(scene, change), { automatic });
  }

  setBoundary(boundary: Setup["boundary"]): Promise<Outcome> {
    return this.#run((scene) => withBoundary(scene, boundary));
  }

  /** The parts that are given become the user's own. */
  type(typed: Pick<Setup, Part>): Promise<Outcome> {
    return this.#run((scene) => withTyped(scene, typed));
  }

  /** All values of one `drag` are one step to undo. */
  slide(name: string, value: number, drag: string): Promise<Outcome> {
    return this.#edit(
      (scene) => withSetup(scene, { define: { ...scene.setup.define, [name]: value } }),
      { gesture: drag },
    );
  }

  /** `change` gives what is to be different in the sketch as it stands. */
  draw(change: (sketch: Sketch) => Partial<Sketch>): Promise<Outcome> {
    return this.#run((scene) => {
      const sketch = scene.sketch ?? { strokes: [] };
      return withSketch(scene, { ...sketch, ...change(sketch) });
    });
  }

  setK(k: K): Promise<Outcome> {
    return this.#changeKind((scene) => withK(scene, k));
  }

  async setManifold(manifold: Manifold): Promise<Outcome> {
    if (manifold === manifoldOf(this.#scene.setup.mesh)) return "done";
    return this.#changeKind((scene) => withManifold(scene, manifold), { dt: false });
  }

  /** Another shape, or the same with other cells. It adds no defaults, which would lengthen the link. */
  async setShape(change: Partial<ShapeMesh>): Promise<Outcome> {
    const { setup } = this.#scene;
    const before: ShapeMesh = shapeOf(setup) ?? { n: USUAL_N[manifoldOf(setup.mesh)] };
    const { groups: _groups, regions: _regions, ...unnamed } = before;
    const changed = { ...unnamed, ...change };
    const mesh = change.shape ? withUsualCells(changed) : changed;
    if (!change.shape && !hasNamedParts(before)) return this.set({ mesh });
    if (!mesh.periodic?.length || canBePeriodic(mesh)) return this.setDomain(mesh);
    const { periodic: _periodic, ...unjoined } = mesh;
    const outcome = await this.setDomain(unjoined);
    if (outcome === "done") this.#messages.add("This shape has no opposite sides to join.");
    return outcome;
  }

  /** The cells stay the same ones, and so keep their names. */
  setCurved(curved: boolean): Promise<Outcome> {
    return this.#edit((scene) => withSetup(scene, { mesh: { ...scene.setup.mesh, curved } }));
  }

  setPeriodic(axes: Axis[]): Promise<Outcome> {
    const { periodic: _, ...unjoined } = this.#scene.setup.mesh;
    return this.setDomain((axes.length > 0 ? { ...unjoined, periodic: axes } : unjoined) as Mesh);
  }

  /** A shape or a cut keeps the size of the domain. Any other mesh takes over a typed cut. */
  async setDomain(mesh: Mesh, up?: View["up"]): Promise<Outcome> {
    const before = this.#scene.setup.mesh;
    const isSameList = "points" in mesh && "points" in before && mesh.points === before.points;
    const isSameSize = isSameList || ("n" in mesh && "n" in before);
    const losesNames = hasNamedParts(before) && !hasNamedParts(mesh);
    if (isSameSize && !losesNames) return this.#changeKind((scene) => withMesh(scene, mesh));

    const cut = typedCut(this.#scene, mesh);
    if (cut === undefined) return this.#moveTo(mesh, up);
    const withCut = await this.#moveTo({ ...mesh, cut }, up);
    if (!(withCut instanceof Refused)) return withCut;
    this.#drafts.set(sceneKey(this.#scene), settingDraftKey(manifoldOf(mesh), "cut"), cut);
    const outcome = await this.#moveTo(mesh, up);
    if (outcome === "done") {
      this.#messages.add(`Your cut is kept in Settings, but is not in use. ${withCut.message}.`);
    }
    return outcome;
  }

  #moveTo(mesh: Mesh, up: View["up"]): Promise<Outcome> {
    return this.#changeKind((scene) => onNewDomain(scene, mesh, up), { dt: true });
  }

  setIntegrator(integrator: Integrator): Promise<Outcome> {
    return this.#edit((scene) => withIntegrator(scene, integrator));
  }

  setRace(race: Contestant[]): Promise<Outcome> {
    return this.#edit((scene) => ({ ...scene, race }));
  }

  /** Starts the run in a mode, counted from 1. What the user typed in its place waits in its boxes. */
  async swing(mode: number): Promise<Outcome> {
    const scene = this.#scene;
    const { initial, source, exact } = typedData({ data: dataOf(scene.setup), stock: scene.stock });
    this.#drafts.setAside(sceneKey(scene), kindOf(scene.setup), { initial, exact });
    const outcome = await this.#run((wanted) => withMode(wanted, mode));
    if (outcome !== "done") return this.#told(outcome);
    if (exact) this.#messages.add("Your exact solution is kept in Settings, but is not in use.");
    if (source) this.#messages.add("Your source stays on, and adds its own waves to the mode.");
    if (hasOscillator(scene)) this.#messages.add("Each oscillator adds its waves to the mode.");
    return outcome;
  }

  /** A run that does not know its modes must start again to be divided by them. */
  async divideEnergy(energy: View["energy"]): Promise<void> {
    const session = this.#session;
    const knowsModes = !session.isBusy.value && session.run.value?.info.modes[0]?.length;
    if (energy !== "modes" || knowsModes) return session.look({ energy });
    this.#told(await this.#edit((scene) => withView(scene, { energy })));
  }

  useStandardWave(): Promise<Outcome> {
    return this.#run(withStandardWave);
  }

  get #scene(): Scene {
    return this.#session.wanted.value;
  }

  /** Shelved formulas that no longer run become drafts, or they would bar the way to their boxes. */
  async #changeKind(change: (scene: Scene) => Fitted, automatic?: Automatic): Promise<Outcome> {
    const before = this.#scene;
    const { outcome, scene } = await this.#try(change, automatic);
    const kind = kindOf(scene.setup);
    const shelved = before.shelf?.[kindKey(kind)];
    if (!(outcome instanceof Refused) || !shelved) return outcome;

    this.#drafts.takeIn(sceneKey(before), kind, typedData(shelved));
    const second = await this.#try((wanted) => change(withoutShelved(wanted, kind)), automatic);
    if (second.outcome === "done") {
      this.#messages.add(
        `Your formulas are kept in Settings, but are not in use. ${outcome.message}.`,
      );
    }
    return second.outcome;
  }

  /** For a change that has no control of its own to show a refusal beside. */
  #told(outcome: Outcome): Outcome {
    if (outcome instanceof Error) this.#messages.complain(`${outcome.message}.`);
    return outcome;
  }

  /** For a change that leaves the page's own formulas as they are. */
  async #edit(
    change: (scene: Scene) => Scene,
    { automatic = {}, gesture }: { automatic?: Automatic; gesture?: string } = {},
  ): Promise<Outcome> {
    const make = (scene: Scene) => ({ scene: change(scene), automatic });
    return (await this.#session.edit({ make, gesture })).outcome;
  }

  async #run(change: (scene: Scene) => Fitted): Promise<Outcome> {
    return (await this.#try(change)).outcome;
  }

  async #try(change: (scene: Scene) => Fitted, automatic?: Automatic): Promise<Ending> {
    function make(before: Scene): Plan {
      const { scene, needsWave, notes } = change(before);
      return { scene, notes, automatic: { ...automatic, wave: needsWave } };
    }
    const ending = await this.#session.edit({ make });
    if (ending.outcome === "done") for (const note of ending.notes ?? []) this.#messages.add(note);
    return ending;
  }
}
