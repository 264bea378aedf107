// A card makes a scene a lesson: its words, and what it shows of the page. `docs/formats.md` describes
// each key.

import { DECIMAL } from "../ui/numbers.ts";
import type { Data, Definitions, K, Shape } from "./setup.ts";
import type { CONTROLS, PlotName, Tool } from "./words/labels.ts";

export interface Card {
  title?: string | undefined;
  /** What to watch. {E}, {H}, {holes}, {handles}, {harmonic}, {lowest} and {nodal} stand for the figures of the run. */
  text?: string | undefined;
  /** One thing to try. */
  task?: string | undefined;
  /** Its evidence comes first, and is drawn largest. */
  plots?: PlotName[] | undefined;
  /** For numbers of the setup's `define`, by their names. */
  sliders?: Record<string, Slider> | undefined;
  /** Those that stand beside Play. The others are in Settings. */
  controls?: (keyof typeof CONTROLS)[] | undefined;
  /** The one that its task needs. */
  tool?: Tool | undefined;
  /** Whether it waits at t = 0. */
  paused?: boolean | undefined;
  figure?: (typeof FIGURES)[number] | undefined;
  /** The card offers these shapes. */
  shapes?: Shape[] | undefined;
  /** Whether the probe's plot gives the height of each burst that passes. */
  marksBursts?: boolean | undefined;
  /** Its formulas for other shapes and k than its own. Any further one gets the standard wave. */
  variants?: ({ shape: Shape; k: K } & Data)[] | undefined;
  /** Whether its own wave stays when walls are drawn or cut, and does not give way to a pulse. */
  takesWalls?: boolean | undefined;
  /** The changes after which its text is still true. Without this key, the text is never doubted. */
  holdsFor?: (typeof CHANGES)[number][] | undefined;
  /** For the gallery, as a `data:` address. */
  picture?: string | undefined;
}

export interface Slider {
  label?: string | undefined;
  least: number;
  most: number;
  step?: number | undefined;
}

export const FIGURES = ["complex", "basis"] as const;
export const CHANGES = ["k", "dimension", "dt", "n", "degree", "shape", "mesh", "sliders"] as const;

export function titleOf({ title }: Card): string {
  return title?.trim() ? title : "A lesson without a title";
}

/** The definitions that are plain numbers, and so can have sliders. */
export function definedNumbers(define: Definitions | undefined): Map<string, number> {
  const numbers = Object.entries(define ?? {}).filter(([, text]) => DECIMAL.test(String(text)));
  return new Map(numbers.map(([name, text]) => [name, Number(text)]));
}

/** What is wrong with a slider's range, if anything is. */
export function faultOfRange({ least, most, step }: Slider): string | undefined {
  if (!(least < most)) return `its range from ${least} to ${most} is empty`;
  if (!Number.isFinite(most - least)) return `its range from ${least} to ${most} is too wide`;
  // The step may be the whole range, which round-off must not make too short.
  const fits = step === undefined || (step > 0 && step <= (most - least) * (1 + 1e-9));
  return fits ? undefined : `its step ${step} must be positive, and no longer than its range`;
}
