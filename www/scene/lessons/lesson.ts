// What a lesson is made of.

import type { View } from "../scene.ts";
import type { Contestant, Data, K, Setup, Shape } from "../setup.ts";
import type { PlotName } from "../words/labels.ts";

export interface Lesson {
  id: string;
  title: string;
  /** What to watch. {E}, {H}, {holes}, {harmonic}, {lowest} and {nodal} stand for the figures of the run. */
  text: string;
  /** One thing to try. */
  task: string;
  setup: Setup;
  race?: Contestant[];
  view?: Partial<View>;
  /** Its evidence comes first, and is drawn largest. The energy stays in sight only if it is named. */
  plots?: PlotName[];
  /** For numbers of the setup's `define`, by their names. */
  sliders?: Record<string, Slider>;
  /** Its formulas for other shapes and k than its own. Any further one gets the standard wave. */
  variants?: { shape: Shape; k: K; data: Data }[];
  /** Its card offers these shapes. */
  shapes?: Shape[];
  /** The changes after which its text is still true. */
  holdsFor?: ("k" | "dimension" | "dt" | "n" | "shape" | "sliders")[];
  /** Its own wave stays when walls are drawn or cut. Any other gives way to a pulse where there is room. */
  takesWalls?: true;
  /** The time that its picture in the gallery shows. */
  pictureTime: number;
  /** Its text has the lowest frequencies, so its runs must find their modes. */
  quotesModes?: true;
  /** The probe's plot gives the height of each burst that passes. */
  marksBursts?: true;
  /** The card has a diagram of the de Rham complex. */
  showsComplex?: true;
}

export interface Slider {
  label: string;
  least: number;
  most: number;
  step: number;
}

export interface Chapter {
  title: string;
  lessons: Lesson[];
}
