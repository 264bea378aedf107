// What the user has chosen for a study, and the study that follows from it. It outlasts a reload.

import * as v from "valibot";
import { cellCount } from "../../run/domain-words.ts";
import type { Session } from "../../run/session.ts";
import { fullShapeOf, methodOf } from "../../scene/defaults.ts";
import { dimensionOf, type Kind, type KindKey, kIn, kindKey, kindOf } from "../../scene/kinds.ts";
import {
  CLOSED_BOUNDARIES,
  DEGREES,
  FORM_DEGREES,
  INTEGRATORS,
  MIXED_FAMILIES,
  SHAPES,
} from "../../scene/labels.ts";
import { meshSize } from "../../scene/refine.ts";
import { cellsOf, type Integrator, type Setup, type Shape, shapeOf } from "../../scene/setup.ts";
import { readNumber, roundToDigits } from "../../ui/numbers.ts";
import { keysOf } from "../../ui/records.ts";
import { keptSignal } from "../../ui/storage.ts";
import { figure } from "../../ui/text.ts";
import { normsOf, type Refined, refinedRun, type Study } from "./study.ts";

export type StudySession = Pick<Session, "scene" | "setup" | "run">;

export const PLACES = { square: "The unit square", cube: "The unit cube", scene: "The scene" };
export const REFINED: Record<Refined, string> = { h: "h", Δt: "Δt" };
export const RUN_COUNTS = [2, 3, 4, 5, 6];

const SINES = "sin(pi x) sin(pi y) sin(pi z) cos(3t)";
const COSINES = "cos(pi x) cos(pi y) cos(pi z) cos(3t)";
const NORMAL_TO_WALLS = [
  "cos(pi x) sin(pi y) sin(pi z) cos(3t)",
  "sin(pi x) cos(pi y) sin(pi z) sin(2t + 1)",
  "0",
];
const ALONG_WALLS = [
  "sin(pi x) cos(pi y) cos(pi z) cos(3t)",
  "cos(pi x) sin(pi y) cos(pi z) sin(2t + 1)",
  "0",
];

/** Standing waves that meet each boundary condition. */
const WAVES: Record<keyof typeof CLOSED_BOUNDARIES, Record<KindKey, string[]>> = {
  essential: {
    0: ["sin(pi x) sin(pi y) cos(3t)"],
    1: ["sin(pi x) cos(pi y) cos(3t)", "cos(2pi x) sin(2pi y) sin(2t + 1)"],
    2: ["cos(pi x) cos(pi y) cos(3t)"],
    "solid 0": [SINES],
    "solid 1": NORMAL_TO_WALLS,
    "solid 2": ALONG_WALLS,
    "solid 3": [COSINES],
  },
  natural: {
    0: ["cos(pi x) cos(pi y) cos(3t)"],
    1: ["cos(pi x) sin(pi y) cos(3t)", "sin(2pi x) cos(2pi y) sin(2t + 1)"],
    2: ["sin(pi x) sin(pi y) cos(3t)"],
    "solid 0": [COSINES],
    "solid 1": ALONG_WALLS,
    "solid 2": NORMAL_TO_WALLS,
    "solid 3": [SINES],
  },
};

/** In a study of Δt: stable on the first meshes, and with an error that stands well above theirs. */
const FIRST_DT: Record<Integrator, number> = {
  "crank-nicolson": 0.1,
  "crank-nicolson-4": 0.25,
  "backward-euler": 0.02,
  "forward-euler": 0.0001,
  leapfrog: 0.005,
  rk4: 0.005,
};

/** Enough for any end time that is typed, and few enough to hide the round-off of steps × Δt. */
const TIME_DIGITS = 12;

const ProblemSchema = v.object({
  place: v.picklist(keysOf(PLACES)),
  varies: v.picklist(keysOf(REFINED)),
  k: v.picklist(FORM_DEGREES),
  boundary: v.picklist(keysOf(CLOSED_BOUNDARIES)),
  runCount: v.picklist(RUN_COUNTS),
});
/** The numbers are kept as they were typed. */
const MethodSchema = v.object({
  degree: v.picklist(DEGREES),
  family: v.picklist(keysOf(MIXED_FAMILIES)),
  integrator: v.picklist(keysOf(INTEGRATORS)),
  n: v.string(),
  dt: v.string(),
  endTime: v.string(),
});
export type Problem = v.InferOutput<typeof ProblemSchema>;
export type StudyMethod = v.InferOutput<typeof MethodSchema>;

/** These have whole layers, so doubling n halves h only from a multiple of this. */
const N_STEPS: Partial<Record<Shape, number>> = { "l-shape": 2, ball: 2, shell: 4, ring: 6 };
const USUAL_RUN_COUNT = { 2: 4, 3: 3 };
const FIRST_N = { 2: "4", 3: "2" };

const FIRST_PROBLEM: Problem = {
  place: "square",
  varies: "h",
  k: 0,
  boundary: "essential",
  runCount: USUAL_RUN_COUNT[2],
};

export class Choices {
  readonly #session: StudySession;
  readonly #problem = keptSignal("study", ProblemSchema, FIRST_PROBLEM);
  /** By dimension and by what is refined. Only what the user has set is here, so that the rest can suit the problem. */
  readonly #methods = keptSignal(
    "study-methods",
    v.record(v.string(), v.partial(MethodSchema)),
    {},
  );
  /** By kind. Without one that was typed, a wave that suits the boundary is offered. */
  readonly #typed = keptSignal("study-formulas", v.record(v.string(), v.array(v.string())), {});

  constructor(session: StudySession) {
    this.#session = session;
  }

  get problem(): Problem {
    return this.#problem.value;
  }

  get method(): StudyMethod {
    return Object.assign(this.#usualMethod(), this.#methods.value[this.#methodKey]);
  }

  get #methodKey(): string {
    const { varies } = this.problem;
    return this.kind.dimension === 2 ? varies : `solid ${varies}`;
  }

  /** That of the square or the cube, or of the scene. */
  get kind(): Kind {
    const { place, k } = this.problem;
    if (place === "scene") return kindOf(this.#session.setup.value);
    const dimension = place === "square" ? 2 : 3;
    return { dimension, k: kIn(dimension, k) };
  }

  /** The components of u on the unit square or cube. */
  get formulas(): string[] {
    const key = kindKey(this.kind);
    const typed = this.#typed.value[key];
    return typed?.some((text) => text.trim() !== "") ? typed : WAVES[this.problem.boundary][key];
  }

  /** Whether the mesh is a shape, and so has an n. */
  get hasN(): boolean {
    return this.problem.place !== "scene" || shapeOf(this.#session.setup.value) !== undefined;
  }

  /** A solid's runs grow so much faster that it gets fewer. */
  setProblem(change: Partial<Problem>): void {
    const before = this.kind.dimension;
    this.#problem.value = { ...this.problem, ...change };
    const { dimension, k } = this.kind;
    if (this.problem.place !== "scene") this.#problem.value = { ...this.problem, k };
    if (dimension !== before) {
      this.#problem.value = { ...this.problem, runCount: USUAL_RUN_COUNT[dimension] };
    }
  }

  setMethod(change: Partial<StudyMethod>): void {
    const all = this.#methods.value;
    const key = this.#methodKey;
    this.#methods.value = { ...all, [key]: { ...all[key], ...change } };
  }

  setFormulas(texts: string[]): void {
    this.#typed.value = { ...this.#typed.value, [kindKey(this.kind)]: texts };
  }

  /** Throws an Error that names what is wrong. The solver checks the rest. */
  study(): Study {
    const { varies, runCount } = this.problem;
    const { degree, family, integrator, dt, endTime } = this.method;
    const step = readPositive("First Δt", dt);
    const setup: Setup = { ...this.#equation(), degree, family, integrator, dt: step };
    const steps = Math.max(1, Math.round(readPositive("End time", endTime) / step));
    const sketch = this.problem.place === "scene" ? this.#session.scene.value.sketch : undefined;
    const first = { setup, sketch, level: 0, steps };

    const method = `${family} degree ${degree}, ${INTEGRATORS[integrator]}`;
    const time = roundToDigits(steps * step, TIME_DIGITS);
    return {
      title: `${domainName(setup)}, k = ${setup.k}, ${method}, at t = ${time}`,
      setup,
      firstH: meshSize(setup.mesh),
      varies,
      hides: varies === "h" ? "Δt" : "h",
      runs: Array.from({ length: runCount }, (_, times) => refinedRun(first, varies, times)),
      norms: normsOf(kindOf(setup)),
    };
  }

  /** What is solved, and on which first mesh. */
  #equation(): Omit<Setup, "dt"> {
    const { place, k, boundary } = this.problem;
    if (place !== "scene") {
      const u = this.formulas.map((text) => (text.trim() === "" ? "0" : text));
      return {
        k,
        boundary,
        mesh: { shape: place, n: readPositive("First n", this.method.n) },
        exact: { u },
      };
    }
    const { setup } = this.#session.scene.value;
    if (!setup.exact) {
      throw new Error("The scene has no exact solution. Type one in Settings, and come back.");
    }
    const shape = shapeOf(setup);
    if (!shape) return setup;
    const asked = readPositive("First n", this.method.n);
    const step = N_STEPS[shape.shape ?? "square"];
    const n = step && Number.isInteger(asked) ? step * Math.ceil(asked / step) : asked;
    return { ...setup, mesh: { ...shape, n } };
  }

  /** What is not studied is of high order, so that little refinement hides it. */
  #usualMethod(): StudyMethod {
    const { place, varies } = this.problem;
    const { dimension } = this.kind;
    const n = FIRST_N[dimension];
    const given = methodOf(place === "scene" ? this.#session.setup.value : {});
    // A wave takes longer to cross a larger mesh.
    const extent = this.hasN ? 1 : (this.#session.run.value?.info.extent ?? 1);
    const time = (onUnitSquare: number) => figure(onUnitSquare * roundToDigits(extent, 1));
    if (varies === "h") {
      const integrator = "crank-nicolson-4";
      const { degree } = given;
      // The theory of the orders is that of a complex.
      const family = given.family === "nodal" ? "trimmed" : given.family;
      return { degree, family, integrator, n, dt: time(0.01), endTime: time(0.1) };
    }
    const integrator = this.#methods.value[this.#methodKey]?.integrator ?? given.integrator;
    const dt = time(FIRST_DT[integrator]);
    const family = dimension === 2 ? "full" : "trimmed";
    return { degree: 4, family, integrator, n, dt, endTime: time(1) };
  }
}

function readPositive(name: string, text: string): number {
  const value = readNumber(name, text);
  if (value > 0 && Number.isFinite(value)) return value;
  throw new Error(`${name}: it is ${value}; it must be a positive number`);
}

function domainName(setup: Setup): string {
  const { mesh } = setup;
  if ("points" in mesh) {
    return `A mesh of ${cellCount({ dimension: dimensionOf(mesh), cells: cellsOf(mesh).length })}`;
  }
  return SHAPES[fullShapeOf(setup)?.shape ?? "square"];
}
