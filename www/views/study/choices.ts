// What the user has chosen for a study, and the study that follows from it. It outlasts a reload.

import * as v from "valibot";
import { cellCount } from "../../run/domain-words.ts";
import type { Session } from "../../run/session.ts";
import { fullShapeOf, methodOf } from "../../scene/defaults.ts";
import { canBeCurved, isCurved } from "../../scene/edits/curved.ts";
import { expectedOrders, facts } from "../../scene/facts.ts";
import { type Kind, kIn, kindKey, kindOf, manifoldOf } from "../../scene/physics/kinds.ts";
import { cellsOf, DIMENSION, freeShapeOf, type Setup, shapeOf } from "../../scene/setup.ts";
import {
  CLOSED_BOUNDARIES,
  DEGREES,
  FORM_DEGREES,
  INTEGRATORS,
  MIXED_FAMILIES,
  SHAPES,
} from "../../scene/words/labels.ts";
import type { StudyRun } from "../../solver/protocol.ts";
import { readNumber, roundToDigits } from "../../ui/numbers.ts";
import { keysOf } from "../../ui/records.ts";
import { keptSignal } from "../../ui/storage.ts";
import { figure } from "../../ui/text.ts";
import { type Hidden, meshSize, type Norm, type Refined, refinedRun, type Study } from "./study.ts";
import { FIRST_N, RUN_COUNT, usualTimes, usualWave } from "./usual.ts";

export type StudySession = Pick<Session, "scene" | "setup" | "run">;

export const PLACES = { square: "The unit square", cube: "The unit cube", scene: "The scene" };
export const REFINED: Record<Refined, string> = { h: "h", Δt: "Δt" };
/** What the errors of a study in Δt are measured against. */
export const STANDARDS = { reference: "A reference run", exact: "The exact solution" };
export const RUN_COUNTS = [2, 3, 4, 5, 6];

/** A quotient of typed numbers that is whole to so many digits is meant to be whole. */
const TIME_DIGITS = 12;
/** In the first run. More would take days. */
const MOST_STEPS = 1e9;

const ProblemSchema = v.object({
  place: v.picklist(keysOf(PLACES)),
  varies: v.picklist(keysOf(REFINED)),
  k: v.picklist(FORM_DEGREES),
  boundary: v.picklist(keysOf(CLOSED_BOUNDARIES)),
});
/** The numbers are kept as they were typed. */
const MethodSchema = v.object({
  degree: v.picklist(DEGREES),
  family: v.picklist(keysOf(MIXED_FAMILIES)),
  integrator: v.picklist(keysOf(INTEGRATORS)),
  n: v.string(),
  dt: v.string(),
  endTime: v.string(),
  runCount: v.picklist(RUN_COUNTS),
  against: v.picklist(keysOf(STANDARDS)),
});
export type Problem = v.InferOutput<typeof ProblemSchema>;
export type StudyMethod = v.InferOutput<typeof MethodSchema>;

const FIRST_PROBLEM: Problem = {
  place: "square",
  varies: "h",
  k: 0,
  boundary: "essential",
};

export class Choices {
  readonly #session: StudySession;
  readonly #problem = keptSignal("study", ProblemSchema, FIRST_PROBLEM);
  /** Only what the user has set is here. It stays whatever else changes, and the rest suits it. */
  readonly #chosen = keptSignal("study-method", v.partial(MethodSchema), {});
  /** By kind. Without one that was typed, a wave that suits the boundary is offered. */
  readonly #typed = keptSignal("study-formulas", v.record(v.string(), v.array(v.string())), {});

  constructor(session: StudySession) {
    this.#session = session;
  }

  get problem(): Problem {
    return this.#problem.value;
  }

  get method(): StudyMethod {
    return Object.assign(this.#usualMethod(), this.#chosen.value);
  }

  get isUsual(): boolean {
    return Object.keys(this.#chosen.value).length === 0;
  }

  get hidden(): Hidden {
    if (this.problem.varies === "h") return "Δt";
    return this.#against === "exact" ? "h" : "reference Δt";
  }

  /** That of the square or the cube, or of the scene. */
  get kind(): Kind {
    const { place, k } = this.problem;
    if (place === "scene") return kindOf(this.#session.setup.value);
    const manifold = place === "square" ? "plane" : "solid";
    return { manifold, k: kIn(manifold, k) };
  }

  /** The components of u on the unit square or cube. */
  get formulas(): string[] {
    const typed = this.#typed.value[kindKey(this.kind)];
    const isTyped = typed?.some((text) => text.trim() !== "");
    return typed && isTyped ? typed : usualWave(this.kind, this.problem.boundary);
  }

  /** Whether the first mesh is a shape whose n can be chosen. */
  get hasN(): boolean {
    return this.problem.place !== "scene" || freeShapeOf(this.#session.setup.value) !== undefined;
  }

  setProblem(change: Partial<Problem>): void {
    this.#problem.value = { ...this.problem, ...change };
  }

  setMethod(change: Partial<StudyMethod>): void {
    this.#chosen.value = { ...this.#chosen.value, ...change };
  }

  useUsualMethod(): void {
    this.#chosen.value = {};
  }

  setFormulas(texts: string[]): void {
    this.#typed.value = { ...this.#typed.value, [kindKey(this.kind)]: texts };
  }

  /** Throws an Error that names what is wrong. The solver checks the rest. */
  study(): Study {
    const { varies } = this.problem;
    const { degree, family, integrator, runCount } = this.method;
    const endTime = readPositive("End time", this.method.endTime);
    const askedDt = readPositive("First Δt", this.method.dt);
    const askedSteps = roundToDigits(endTime / askedDt, TIME_DIGITS);
    const steps = Math.max(1, Math.ceil(askedSteps));
    if (steps > MOST_STEPS) {
      throw new Error(
        `End time: reaching it takes ${figure(steps)} steps of the First Δt, and the limit is ${figure(MOST_STEPS)}`,
      );
    }
    const dt = steps === askedSteps ? askedDt : endTime / steps;
    const setup: Setup = { ...this.#equation(), degree, family, integrator, dt };

    const adjustments: string[] = [];
    if (dt !== askedDt) {
      adjustments.push(
        `The first Δt is ${figure(dt, 6)}, not ${askedDt}, so that whole steps end at t = ${endTime}.`,
      );
    }
    const n = freeShapeOf(setup)?.n;
    if (n !== undefined && n !== this.#askedN) {
      adjustments.push(
        `The first n is ${n}, not ${this.#askedN}: this shape is meshed in whole layers, so doubling n halves h only if n is a multiple of ${this.#nStep}.`,
      );
    }

    const isScene = this.problem.place === "scene";
    const sketch = isScene ? this.#session.scene.value.sketch : undefined;
    const first: StudyRun = { setup, sketch, level: 0, steps };
    const domain = domainName(setup);
    const place = isScene
      ? `${domain} as in the scene`
      : `${domain}, ${this.problem.boundary} boundary`;
    const title = [place, `k = ${setup.k}`, `${family} degree ${degree}`];
    title.push(INTEGRATORS[integrator], `at t = ${endTime}`);
    const hides = this.hidden;
    if (hides === "reference Δt") {
      first.referenceSteps = 2 * steps;
      title.push(n ? `against a reference run at n = ${n}` : "against a reference run");
    }
    return {
      title: title.join(", "),
      setup,
      firstH: meshSize(setup.mesh),
      isScene,
      varies,
      hides,
      adjustments,
      runs: Array.from({ length: runCount }, (_, times) => refinedRun(first, varies, times)),
      norms: Object.keys(expectedOrders(kindOf(setup), methodOf(setup))) as Norm[],
    };
  }

  /** To hide h takes a mesh that is too large for a solid, and too fine for an explicit integrator. */
  get #against(): StudyMethod["against"] {
    return this.#chosen.value.against ?? "reference";
  }

  get #askedN(): number {
    const n = readPositive("First n", this.method.n);
    if (!Number.isInteger(n)) throw new Error(`First n: it is ${n}; it must be a whole number`);
    return n;
  }

  /** The first n is a multiple of this. */
  get #nStep(): number {
    const mesh = this.problem.place === "scene" ? shapeOf(this.#session.setup.value) : undefined;
    return facts().shapes[mesh?.shape ?? "square"].nStep;
  }

  #inWholeLayers(n: number): number {
    return this.#nStep * Math.ceil(n / this.#nStep);
  }

  /** What is solved, and on which first mesh. */
  #equation(): Omit<Setup, "dt"> {
    const { place, boundary } = this.problem;
    if (place !== "scene") {
      const u = this.formulas.map((text) => (text.trim() === "" ? "0" : text));
      return { k: this.kind.k, boundary, mesh: { shape: place, n: this.#askedN }, exact: { u } };
    }
    const { setup } = this.#session.scene.value;
    if (!setup.exact && this.hidden !== "reference Δt") {
      throw new Error(
        "The scene has no exact solution. Type one in Settings, under Exact solution, or run on the unit square or cube. A study of Δt can also measure against a reference run.",
      );
    }
    const shape = freeShapeOf(setup);
    return shape ? { ...setup, mesh: { ...shape, n: this.#inWholeLayers(this.#askedN) } } : setup;
  }

  #usualMethod(): StudyMethod {
    const { place, varies } = this.problem;
    const dimension = DIMENSION[this.kind.manifold];
    const chosen = this.#chosen.value;
    const scene = place === "scene" ? this.#session.setup.value : undefined;
    const given = methodOf(scene ?? {});
    // What is not studied is of high order, so that little refinement hides it.
    const integrator =
      chosen.integrator ?? (varies === "h" ? "crank-nicolson-4" : given.integrator);
    const degree = chosen.degree ?? (this.hidden === "h" ? 4 : given.degree);
    // The theory of the orders is that of a complex.
    let family = given.family === "nodal" ? "trimmed" : given.family;
    if (this.hidden === "h") family = dimension === 2 ? "full" : "trimmed";
    const askedN = this.hasN ? Number(chosen.n) : undefined;
    const { dt, endTime } = usualTimes(this.hidden, dimension, { integrator, degree }, askedN);
    // A mode is one of its own mesh, and a coarser mesh may lack it.
    const ownN = scene?.initial?.mode === undefined ? undefined : shapeOf(scene)?.n;
    // A wave takes longer to cross a larger mesh.
    const extent = this.hasN ? 1 : roundToDigits(this.#session.run.value?.info.extent ?? 1, 1);
    return {
      degree,
      family,
      integrator,
      against: this.#against,
      n: String(this.#inWholeLayers(ownN ?? FIRST_N[dimension])),
      dt: figure(dt * extent, TIME_DIGITS),
      endTime: figure(endTime * extent),
      runCount: RUN_COUNT[dimension],
    };
  }
}

function readPositive(name: string, text: string): number {
  const value = readNumber(name, text);
  if (value > 0 && Number.isFinite(value)) return value;
  throw new Error(`${name}: it is ${value}; it must be a positive number`);
}

function domainName(setup: Setup): string {
  const cells = isCurved(setup.mesh) ? "curved" : "straight";
  return canBeCurved(setup.mesh) ? `${meshName(setup)} (${cells} cells)` : meshName(setup);
}

function meshName(setup: Setup): string {
  const { mesh } = setup;
  if ("points" in mesh) {
    return `A mesh of ${cellCount({ manifold: manifoldOf(mesh), cells: cellsOf(mesh).length })}`;
  }
  return SHAPES[fullShapeOf(setup)?.shape ?? "square"];
}
