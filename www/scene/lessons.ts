// The lessons, in their order. Links name a lesson by its id, so an id never changes, and none is
// the beginning of another. `tests/page/lessons.spec.ts` checks what each one claims.

import { DEFAULT_VIEW } from "./defaults.ts";
import { PAPER_VECTOR_START } from "./paper.ts";
import type { Scene, View } from "./scene.ts";
import type { Integrator, Setup } from "./setup.ts";
import { MODES, pulse } from "./waves.ts";

export interface Lesson {
  id: string;
  title: string;
  text: string;
  /** One thing to try. */
  task: string;
  setup: Setup;
  race?: Integrator[];
  view?: Partial<View>;
  /** The text stays true when k is switched. */
  anyK?: true;
  /** The card has a diagram of the de Rham complex. */
  showsComplex?: true;
}

export const FIRST_LESSON: Lesson = {
  id: "energy",
  title: "Energy moves, and the total stays",
  text: "Watch energy pour from band to band as the wave swings. Their total is a flat line, and the drift plot shows how flat: to the last digits of the arithmetic.",
  task: "Poke the field. The total jumps by the work you did, and is flat again.",
  setup: { k: 1, mesh: { n: 16 }, dt: 0.005, initial: MODES[1] },
  anyK: true,
};

/** A smooth ring of radius 0.35 about the middle, which vanishes before the annulus ends. */
const SWIRL = "max(0, 1 - (sqrt((x - 0.5)^2 + (y - 0.5)^2) - 0.35)^2 / 0.14^2)^2";

export const LESSONS: Lesson[] = [
  FIRST_LESSON,
  {
    id: "race",
    title: "The race",
    text: "Four integrators start from the same wave. Backward Euler fades, forward Euler explodes, and leapfrog wobbles in the third digit, as the drift plot shows. Only Crank–Nicolson stays at round-off.",
    task: "Set Δt to 0.025, just past leapfrog’s stability limit.",
    setup: { k: 0, mesh: { n: 8 }, dt: 0.01, initial: MODES[0] },
    race: ["backward-euler", "forward-euler", "leapfrog"],
    anyK: true,
  },
  {
    id: "huge-step",
    title: "A huge time step",
    text: "This is the paper’s own figure, with h = 1/16 and Δt = 0.25, which is 22 times what leapfrog could take. The picture leaps, yet E = 1.959935156 and H = 14.01597392 keep every digit.",
    task: "Set Δt to 1000. The wave is nonsense, and the energies stay.",
    setup: { k: 1, mesh: { n: 16 }, dt: 0.25, initial: PAPER_VECTOR_START },
    view: { speed: 4, scale: 0.7 },
  },
  {
    id: "phase",
    title: "Conserved is not the same as accurate",
    text: "Both runs keep their energy, but Crank–Nicolson swings too slowly: by t = 9 it is up when the exact wave is down. This lag is dispersion, an error of the method, not physics. Order 4 lags over 100 times less at the same Δt.",
    task: "Halve Δt, and the lag grows a quarter as fast.",
    setup: {
      k: 0,
      degree: 3,
      mesh: { n: 12 },
      dt: 0.08,
      source: ["0"],
      exact: { u: ["sin(2pi x) sin(2pi y) sin(sqrt(8) pi t) / (sqrt(8) pi)"] },
    },
    race: ["crank-nicolson-4"],
    view: { speed: 2, probe: [0.25, 0.75] },
  },
  {
    id: "backwards",
    title: "Running backwards",
    text: "A pulse spreads and echoes until it looks like noise. Crank–Nicolson loses nothing on the way, so it can retrace every step to round-off. Backward Euler has smoothed the detail away for good.",
    task: "Press Reverse. The run stops at t = 0 and says how far each is from its start.",
    setup: { k: 0, mesh: { n: 24 }, dt: 0.005, initial: pulse(0, [0.35, 0.6], 0.22) },
    race: ["backward-euler"],
    view: { scale: 1.25 },
  },
  {
    id: "resonance",
    title: "A source does work",
    text: "The source pushes the drum at its lowest frequency, √2 π, so the wave grows and grows. The energy gained equals the work done to round-off, and E stays under the paper’s bound.",
    task: "In Settings, change the source’s sqrt(2) to 1.7. The wave beats and stays small.",
    setup: { k: 0, mesh: { n: 16 }, dt: 0.01, source: ["sin(pi x) sin(pi y) sin(sqrt(2) pi t)"] },
    view: { speed: 2, scale: 5 },
  },
  {
    id: "forms",
    title: "One equation, three kinds of form",
    text: "The same equation moves a drum (k = 0), a vector wave (k = 1) and sound (k = 2). Only the place in the complex changes: μ lies in the k-th space, with σ and ω on either side.",
    task: "Switch k at the top, and watch the three fields slide along the complex.",
    setup: { k: 0, mesh: { n: 16 }, dt: 0.005, initial: MODES[0] },
    anyK: true,
    showsComplex: true,
  },
  {
    id: "families",
    title: "Two families of waves in one vector field",
    text: "A push to the right sends out curl waves, which swirl, and gradient waves, which squeeze. The curl part of μ trades energy only with σ, and the gradient part only with ω. Each family keeps its share.",
    task: "Above the field, switch between the curl part, the gradient part and the whole.",
    setup: { k: 1, mesh: { n: 16 }, dt: 0.005, initial: pulse(1, [0.42, 0.55], 0.34) },
    view: { field: "curl", energy: "families", scale: 0.8 },
  },
  {
    id: "hole",
    title: "A hole holds a field still",
    text: "A flow around a hole can have neither curl nor divergence. This harmonic part of μ feels no force, so it stays put while the waves pass through it. There is one such field for each hole.",
    task: "Above the field, choose the harmonic part. The run goes on, and nothing moves.",
    setup: {
      k: 1,
      mesh: { shape: "annulus", n: 20 },
      dt: 0.005,
      initial: { mu: [`(0.5 - y) (1 + 2x) ${SWIRL}`, `(x - 0.5) (1 + 2x) ${SWIRL}`] },
    },
    view: { energy: "families" },
  },
];

export function findLesson(id: string | undefined): Lesson | undefined {
  return LESSONS.find((lesson) => lesson.id === id);
}

export function sceneOf({ id, setup, race = [], view }: Lesson): Scene {
  return { setup, race, view: { ...DEFAULT_VIEW, ...view }, lesson: id };
}

export const OPENING_SCENE = sceneOf(FIRST_LESSON);
