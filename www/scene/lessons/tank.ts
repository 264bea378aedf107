// The lessons with travelling waves: media, walls and open boundaries.

import { regionsOfBox } from "../edits/boundary.ts";
import { pulse } from "../physics/waves.ts";
import type { Chapter, Lesson } from "./lesson.ts";

const SIDES = regionsOfBox();

/**
 * A force along the left side. Its crests travel to the right, so it sends little the other way, and
 * it starts gently, so it sends one wavelength only.
 */
const PADDLE =
  "40 exp(-((x - 0.05) / 0.035)^2) sin(2pi (x - t) / wavelength) tanh(t / wavelength)^2";

/** It grows from 0 to 1 as `coordinate` comes within `width` of `side`. */
function beach(coordinate: string, side: 0 | 1, width: number): string {
  const distance = side === 0 ? coordinate : `(1 - ${coordinate})`;
  return `max(0, 1 - ${distance} / ${width})^2`;
}

const SLITS: Lesson = {
  id: "slits",
  title: "Two slits",
  text: "Each slit sends out ripples. Where the paths from the slits differ by a whole number of wavelengths, the ripples add up. Half-way between, they cancel and the water is calm.",
  task: "Move the slits apart, and the fringes crowd together. Or close one, with Draw.",
  setup: {
    k: 0,
    degree: 3,
    mesh: { n: 40, cut: "0.15 < x < 0.175 && abs(abs(y - 0.5) - apart / 2) > 0.025" },
    boundary: [
      { where: SIDES.within.where, kind: "natural" },
      // Before the wall, the top and the bottom guide the flat wave.
      { where: "0.0001 < x < 0.15", kind: "natural" },
      { kind: "open" },
    ],
    medium: { damping: `40 (x > 0.175) (${beach("y", 0, 0.1)} + ${beach("y", 1, 0.1)})` },
    dt: 0.005,
    define: { apart: 0.3, wavelength: 0.1 },
    source: [PADDLE],
  },
  view: { scale: 0.055 },
  sliders: {
    apart: { label: "Distance of the slits", least: 0.2, most: 0.5, step: 0.05 },
    wavelength: { label: "Wavelength", least: 0.08, most: 0.16, step: 0.01 },
  },
  holdsFor: ["sliders"],
  takesWalls: true,
  pictureTime: 1.1,
};

/**
 * A patch of force whose crests travel along the beam, so that it sends nothing backwards. Head on it
 * is wide, since a narrow beam spreads and its echo would be too low. Aslant it narrows, to fit.
 */
const BEAM =
  "exp(-((along + 0.36) / 0.05)^2 - (across / (0.25 cos(alpha)^1.5))^2) sin(16pi (along - t))";
/** Each is so short that it has passed the probe before its echo comes. */
const BURSTS = "cos(pi (t - 0.2) / 1.25)^40";

const REFRACTION: Lesson = {
  id: "snell",
  title: "A slower medium bends a beam",
  text: "In the shaded half the wave slows to speed c, so the beam bends by Snell’s law, sin\u00a0β = c\u00a0sin\u00a0α. At α = 0, the reflected share of the energy is ((1\u00a0−\u00a0c)\u00a0/\u00a0(1\u00a0+\u00a0c))².",
  task: "Set the angle to 0 and c to 0.5. At the probe the echo has a third of the burst’s height, so a ninth of its energy.",
  setup: {
    k: 0,
    degree: 3,
    mesh: { n: 40 },
    boundary: "open",
    medium: { speed: "x < 0.5 ? 1 : c" },
    dt: 0.005,
    define: {
      angle: 35,
      c: 0.6,
      alpha: "angle pi / 180",
      along: "(x - 0.5) cos(alpha) + (y - 0.5) sin(alpha)",
      across: "(y - 0.5) cos(alpha) - (x - 0.5) sin(alpha)",
    },
    source: [`28 ${BEAM} ${BURSTS}`],
  },
  view: { scale: 1.1, probe: [0.28, 0.5] },
  plots: ["probe"],
  marksBursts: true,
  sliders: {
    angle: { label: "Angle α, in degrees", least: 0, most: 50, step: 5 },
    c: { label: "Speed c", least: 0.5, most: 1, step: 0.05 },
  },
  holdsFor: ["sliders"],
  takesWalls: true,
  pictureTime: 0.62,
};

const LENS: Lesson = {
  id: "lens",
  title: "A lens",
  text: "The shaded lens delays the wave, most in the middle. Its shape makes all paths to one point take the same time. The flat crests meet at that point, in a focus about a wavelength wide.",
  task: "Move the focus nearer. The lens gets thicker.",
  setup: {
    k: 0,
    degree: 3,
    mesh: { n: 40 },
    boundary: "open",
    // By Fermat's principle its back is a hyperbola, with its tip at x = 0.36.
    medium: {
      speed: "x > 0.14 && 1.5 (x - 0.36) + hypot(x - focus, y - 0.5) < focus - 0.36 ? 2/3 : 1",
    },
    dt: 0.005,
    define: { focus: 0.7, wavelength: "1/10" },
    source: [`${PADDLE} exp(-((y - 0.5) / 0.36)^8)`],
  },
  view: { scale: 0.3 },
  sliders: { focus: { label: "Focus, at x", least: 0.55, most: 0.8, step: 0.01 } },
  holdsFor: ["sliders"],
  takesWalls: true,
  pictureTime: 1.2,
};

const EARTHQUAKE: Lesson = {
  id: "quake",
  title: "An earthquake",
  text: "The pressure wave moves the ground along its path, at speed 1. The slower shear wave moves it sideways. Here no change of speed mixes the two, but damping in the hatched layer turns some pressure into shear.",
  task: "Set the twist to 0 and show σ. There is no shear at all until the wave meets the layer.",
  setup: {
    k: 1,
    mesh: { n: 40 },
    medium: { speed: { sigma: "shear", omega: "1" }, damping: "400 (y < 0.15)" },
    dt: 0.0025,
    define: {
      shear: 0.55,
      twist: 0.7,
      bump: "max(0, 1 - ((x - 0.5)^2 + (y - 0.55)^2) / 0.12^2)^4",
    },
    // A gradient, and `twist` times a curl.
    initial: {
      mu: ["40 (x - 0.5 - twist (y - 0.55)) bump", "40 (y - 0.55 + twist (x - 0.5)) bump"],
    },
  },
  view: { speed: 0.5, scale: 1.3 },
  sliders: {
    shear: { label: "Speed of shear", least: 0.4, most: 0.8, step: 0.05 },
    twist: { label: "Twist of the shock", least: 0, most: 1, step: 0.1 },
  },
  holdsFor: ["sliders"],
  takesWalls: true,
  pictureTime: 0.34,
};

const WINDOW: Lesson = {
  id: "window",
  title: "An open window",
  text: "A clap echoes in a room, and sound escapes through the window on the right. The plot counts that energy as lost. The remaining and lost energy have a constant sum, to round-off.",
  task: "Double the width: the room falls silent about twice as fast.",
  setup: {
    k: 2,
    degree: 3,
    mesh: { n: 20 },
    boundary: [{ where: `${SIDES.right.where} && abs(y - 0.5) < width / 2`, kind: "open" }],
    dt: 0.005,
    define: { width: 0.4 },
    initial: pulse(2, [0.3, 0.6], 0.2),
  },
  view: { scale: 1.2 },
  sliders: { width: { label: "Width of the window", least: 0.1, most: 1, step: 0.1 } },
  holdsFor: ["dt", "sliders"],
  takesWalls: true,
  pictureTime: 0.75,
};

export const RIPPLE_TANK: Chapter = {
  title: "A ripple tank",
  lessons: [SLITS, REFRACTION, LENS, EARTHQUAKE, WINDOW],
};
