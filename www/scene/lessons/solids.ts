// The lessons in three dimensions.

import { pulse } from "../physics/waves.ts";
import type { Data } from "../setup.ts";
import type { Chapter, Lesson } from "./lesson.ts";

const ROOM: Lesson = {
  id: "room",
  title: "Sound in a room",
  text: "A clap sends out a spherical pressure wave, which the hard walls reflect. Energy passes between the pressure and the flow of the air, and the total is constant.",
  task: "Drag the picture to turn the room, and drag the knob to move the slice.",
  setup: {
    k: 0,
    boundary: "natural",
    degree: 3,
    mesh: { shape: "cube", n: 4 },
    dt: 0.01,
    define: { radius: 0.42 },
    initial: pulse(0, [0.5, 0.5, 0.5], "radius"),
  },
  view: { camera: [-32, 24], scale: 1.2 },
  sliders: { radius: { label: "Radius of the clap", least: 0.36, most: 0.5, step: 0.01 } },
  holdsFor: ["dt", "sliders"],
  pictureTime: 0.26,
};

const LIGHT: Lesson = {
  id: "light",
  title: "Light in a metal box",
  text: "Maxwell’s equations are k = 1: μ is the electric E-field and −ω the magnetic B-field, and they trade energy. Any charge would make σ grow. But σ stays at round-off, because div curl = 0 holds exactly on the mesh.",
  task: "Show ω to see the B-field. Then poke: that adds charge, and σ jumps.",
  setup: {
    k: 1,
    mesh: { shape: "cube", n: 5 },
    dt: 0.01,
    define: { overtone: 0.5 },
    // Two modes of the box, both free of divergence.
    initial: {
      mu: [
        "cos(pi x) sin(pi y) sin(pi z)",
        "overtone sin(2pi x) sin(pi z)",
        "-sin(pi x) sin(pi y) cos(pi z)",
      ],
    },
  },
  view: { camera: [-32, 24] },
  plots: ["charge", "energy", "drift"],
  sliders: { overtone: { label: "Overtone", least: 0, most: 1, step: 0.05 } },
  holdsFor: ["dt", "sliders"],
  pictureTime: 0,
};

const VIBRATION: Lesson = {
  id: "vibration",
  title: "A vibrating solid",
  text: "A blow sends shear waves, which twist, and pressure waves, which squeeze, through a block. Shear is the curl part of μ and trades energy only with σ. Pressure is the gradient part and trades only with ω. So each keeps its energy.",
  task: "Show ω and reset: at first the block is squeezed ahead of the blow, and stretched behind.",
  setup: {
    k: 2,
    mesh: { shape: "cube", n: 5 },
    dt: 0.01,
    define: { radius: 0.46 },
    initial: pulse(2, [0.5, 0.5, 0.5], "radius"),
  },
  view: { camera: [-32, 24], energy: "families", scale: 1.1 },
  sliders: { radius: { label: "Radius of the blow", least: 0.3, most: 0.5, step: 0.01 } },
  holdsFor: ["dt", "sliders"],
  pictureTime: 0.2,
};

/** Around an upright axis and away from the middle at once, so it tries both ways to stand still. */
const WHIRL: Data = {
  initial: {
    mu: [
      "around (0.5 - y) + outward (x - 0.5)",
      "around (x - 0.5) + outward (y - 0.5)",
      "outward (z - 0.5)",
    ],
  },
};

const TUNNELS: Lesson = {
  id: "tunnels",
  title: "Tunnels and cavities",
  text: "A harmonic field stands still. A harmonic 1-form circles a tunnel, and a harmonic 2-form flows out from a cavity. So the ring has one for k = 1, and the shell has one for k = 2. This scene has {harmonic}.",
  task: "Use both shapes, with k = 1 and 2. Which flow has a harmonic part?",
  setup: {
    k: 1,
    degree: 1,
    boundary: "natural",
    mesh: { shape: "ring", n: 12 },
    dt: 0.01,
    define: { around: 1, outward: 1 },
    ...WHIRL,
  },
  view: { camera: [-30, 40], energy: "families" },
  sliders: {
    around: { label: "Flow around", least: 0, most: 1, step: 0.1 },
    outward: { label: "Flow outward", least: 0, most: 1, step: 0.1 },
  },
  shapes: ["ring", "shell"],
  variants: [
    { shape: "ring", k: 2, data: WHIRL },
    { shape: "shell", k: 1, data: WHIRL },
    { shape: "shell", k: 2, data: WHIRL },
  ],
  holdsFor: ["k", "dt", "shape", "sliders"],
  takesWalls: true,
  pictureTime: 0,
};

export const SOLIDS: Chapter = { title: "Solids", lessons: [ROOM, LIGHT, VIBRATION, TUNNELS] };
