// The lessons on modes.

import { pulse } from "../physics/waves.ts";
import type { Chapter } from "./lesson.ts";

/** A flow from one arm of the L into the other, which is much like its lowest mode. */
const ROUND_THE_CORNER = ["-sin(pi x) max(0, cos(pi y))^2", "sin(pi y) max(0, cos(pi x))^2"];

export const MODES_CHAPTER: Chapter = {
  title: "Modes: why the energy is kept, and why these elements",
  lessons: [
    {
      id: "modes",
      title: "Every mode keeps its own energy",
      text: "Any wave is a sum of modes: standing waves, each with its own frequency. Crank–Nicolson conserves each mode’s energy, so its bars stand still. E² and H² are weighted sums of them. Backward Euler damps high modes first.",
      task: "Poke the field: the bars jump, then stand still. Press Modes to see each mode’s shape.",
      setup: {
        k: 0,
        mesh: { n: 16 },
        dt: 0.005,
        define: { radius: 0.25 },
        initial: pulse(0, [0.32, 0.62], "radius"),
      },
      race: ["backward-euler"],
      view: { energy: "modes" },
      sliders: { radius: { label: "Radius of the pulse", least: 0.15, most: 0.31, step: 0.01 } },
      holdsFor: ["dt", "sliders"],
      pictureTime: 0.75,
    },
    {
      id: "rotation",
      title: "A step is a rotation",
      text: "A mode of frequency λ is a point (μ, λu) on a circle of radius E. Crank–Nicolson turns it by 2\u00a0atan(λΔt/2) per step, so it lags. Backward Euler spirals in, forward Euler out, and stable leapfrog follows an ellipse.",
      task: "Halve Δt. Only Crank–Nicolson stays on the circle.",
      setup: { k: 0, degree: 1, mesh: { n: 8 }, dt: 0.048, initial: { mode: 15 } },
      race: ["backward-euler", "forward-euler", "leapfrog"],
      view: { speed: 0.5, rival: "leapfrog" },
      plots: ["phase", "energy"],
      holdsFor: ["dt"],
      pictureTime: 0,
    },
    {
      id: "nodal",
      title: "The wrong elements keep the energy too",
      text: "Continuous nodal elements seem the obvious choice, and conserve energy. But they miss the singular flow at this corner. The true lowest frequency is 2.42950. Mixed elements give {lowest}, and nodal ones {nodal}.",
      task: "In Settings, set Cells across to 48. Nodal stays wrong.",
      setup: {
        k: 1,
        mesh: { shape: "l-shape", n: 16 },
        dt: 0.005,
        projection: "l2",
        initial: { mu: ROUND_THE_CORNER },
      },
      race: ["nodal"],
      view: { probe: [0.6, 0.3], rival: "nodal" },
      plots: ["probe", "energy", "drift"],
      holdsFor: ["n", "dt"],
      quotesModes: true,
      pictureTime: 0.9,
    },
  ],
};
