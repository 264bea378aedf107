// The lessons in the plane.

import { PAPER_VECTOR_START } from "../physics/paper.ts";
import { MODES, pulse } from "../physics/waves.ts";
import type { Chapter, Lesson } from "./lesson.ts";

export const FIRST_LESSON: Lesson = {
  id: "energy",
  title: "Energy moves, and the total stays",
  text: "As the wave swings, energy moves between the coloured bands. Their total is a flat line: it drifts only by round-off.",
  task: "Poke the field. The total jumps by the work you did, then stays flat.",
  setup: { k: 1, mesh: { n: 16 }, dt: 0.005, initial: MODES[1] },
  holdsFor: ["k", "dimension", "dt", "shape"],
  pictureTime: 0,
};

/** The paper's one figure: E and H against time. */
export const PAPER_FIGURE: Lesson = {
  id: "huge-step",
  title: "A huge time step",
  text: "The paper’s figure uses Δt = 0.25 at h = 1/16, which is 22 times leapfrog’s stability limit. The picture jumps at each step, yet E = {E} and H = {H} keep every digit.",
  task: "Set Δt to 1000. The wave is wrong, but E and H are constant.",
  setup: { k: 1, mesh: { n: 16 }, dt: 0.25, initial: PAPER_VECTOR_START },
  view: { speed: 4, scale: 0.7, energy: "both" },
  holdsFor: ["dt"],
  pictureTime: 0,
};

const KEEPING_ENERGY: Lesson[] = [
  FIRST_LESSON,
  {
    id: "race",
    title: "The race",
    text: "Four integrators start from the same wave. Backward Euler loses energy, forward Euler blows up, and leapfrog’s energy wobbles in the third digit. Only Crank–Nicolson conserves it.",
    task: "Set Δt to 0.025, just past leapfrog’s stability limit.",
    setup: { k: 0, mesh: { n: 8 }, dt: 0.01, initial: MODES[0] },
    race: ["backward-euler", "forward-euler", "leapfrog"],
    view: { rival: "forward-euler" },
    pictureTime: 0.45,
  },
  PAPER_FIGURE,
];

const WHAT_IT_BUYS: Lesson[] = [
  {
    id: "phase",
    title: "Conserved is not the same as accurate",
    text: "Both runs conserve energy, but Crank–Nicolson swings too slowly: by t = 9 it is up when the exact wave is down. This lag is a numerical error, called dispersion. Crank–Nicolson 4 lags over 100 times less at the same Δt.",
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
    plots: ["probe", "energy", "error"],
    pictureTime: 0,
  },
  {
    id: "backwards",
    title: "Running backwards",
    text: "A pulse echoes until it looks like noise. Crank–Nicolson loses nothing, so it can retrace every step to round-off. Backward Euler has smoothed the detail away for good.",
    task: "Press Reverse. At t = 0 the page shows how far each run is from its start.",
    setup: {
      k: 0,
      mesh: { n: 24 },
      dt: 0.005,
      define: { radius: 0.22 },
      initial: pulse(0, [0.35, 0.6], "radius"),
    },
    race: ["backward-euler"],
    view: { scale: 1.25 },
    plots: ["return", "energy", "drift"],
    sliders: { radius: { label: "Radius of the pulse", least: 0.1, most: 0.34, step: 0.01 } },
    holdsFor: ["shape", "sliders"],
    pictureTime: 0.6,
  },
  {
    id: "resonance",
    title: "A source does work",
    text: "The source drives the drum at its lowest frequency, √2 π, so the wave keeps growing. The energy gained equals the work done, to round-off, and E stays under the paper’s bound.",
    task: "Slide the pitch to 1.2. The wave beats and stays small.",
    setup: {
      k: 0,
      mesh: { n: 16 },
      dt: 0.01,
      define: { pitch: 1 },
      source: ["sin(pi x) sin(pi y) sin(pitch sqrt(2) pi t)"],
    },
    view: { speed: 2, scale: 5 },
    sliders: { pitch: { label: "Pitch, over √2 π", least: 0.5, most: 1.5, step: 0.01 } },
    pictureTime: 4.6,
  },
];

/** A flow around (x, 0.5), within `width` of the circle with that `radius`. */
function swirl(name: string, x: number, radius: number, width: number): string[] {
  const ring = `max(0, 1 - (hypot(x - ${x}, y - 0.5) - ${radius})^2 / ${width}^2)^2`;
  return [`${name} (0.5 - y) ${ring}`, `${name} (x - ${x}) ${ring}`];
}

function sum(first: string[], second: string[]): string[] {
  return first.map((component, i) => `${component} + ${second[i]}`);
}

const AROUND_TWO_HOLES = sum(swirl("left", 0.28, 0.2, 0.08), swirl("right", 0.72, 0.2, 0.08));

const FORMS_AND_HOLES: Lesson[] = [
  {
    id: "forms",
    title: "One equation, three kinds of form",
    text: "The same equation describes a drum (k = 0), a vector wave (k = 1) and sound (k = 2). Only the spaces change: μ lies in space k of the complex, with σ and ω on either side.",
    task: "Switch k at the top, and watch the three fields slide along the complex.",
    setup: { k: 0, mesh: { n: 16 }, dt: 0.005, initial: MODES[0] },
    holdsFor: ["k", "shape"],
    pictureTime: 0,
    showsComplex: true,
  },
  {
    id: "families",
    title: "Two families of waves in one vector field",
    text: "A push to the right sends out curl waves, which swirl, and gradient waves, which squeeze. The curl part of μ trades energy only with σ, and the gradient part only with ω. So each keeps its energy.",
    task: "Above the field, switch between the curl part, the gradient part and the whole.",
    setup: {
      k: 1,
      mesh: { n: 16 },
      dt: 0.005,
      define: { radius: 0.34 },
      initial: pulse(1, [0.42, 0.55], "radius"),
    },
    view: { field: "curl", energy: "families", scale: 0.8 },
    sliders: { radius: { label: "Radius of the push", least: 0.15, most: 0.4, step: 0.01 } },
    holdsFor: ["shape", "sliders"],
    pictureTime: 0.2,
  },
  {
    id: "hole",
    title: "A hole holds a field still",
    text: "A flow around a hole can have zero curl and zero divergence. This harmonic part of μ feels no force, so it stays still while waves pass through it. There is one such field for each hole, and this domain has {holes}.",
    task: "Above the field, choose the harmonic part: nothing moves. Then try Two holes, in Settings.",
    setup: {
      k: 1,
      mesh: { shape: "annulus", n: 20 },
      dt: 0.005,
      define: { swirl: 1, left: 1, right: -1 },
      initial: { mu: swirl("swirl (1 + 2x)", 0.5, 0.35, 0.14) },
    },
    view: { energy: "families" },
    sliders: {
      swirl: { label: "Flow around the hole", least: -1, most: 1, step: 0.1 },
      left: { label: "Around the left hole", least: -1, most: 1, step: 0.1 },
      right: { label: "Around the right hole", least: -1, most: 1, step: 0.1 },
    },
    variants: [{ shape: "two-holes", k: 1, data: { initial: { mu: AROUND_TWO_HOLES } } }],
    holdsFor: ["shape", "sliders"],
    pictureTime: 0,
  },
];

export const CHAPTERS_IN_PLANE: Chapter[] = [
  { title: "Keeping energy", lessons: KEEPING_ENERGY },
  { title: "What it buys, and what it does not", lessons: WHAT_IT_BUYS },
  { title: "Forms and holes", lessons: FORMS_AND_HOLES },
];
