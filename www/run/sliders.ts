// The sliders of a scene. Each is for a defined number that some formula uses.

import { definedNumbers, type Slider } from "../scene/card.ts";
import { cardOf } from "../scene/lessons.ts";
import type { Scene } from "../scene/scene.ts";
import { namesInUse } from "../solver/typeset.ts";
import { roundToDigits } from "../ui/numbers.ts";

/** So many numbers get a slider unasked. More would crowd out the plots. */
const MOST_UNASKED = 4;

export interface NamedSlider {
  name: string;
  value: number;
  slider: Slider;
  /** Whether the card gives it. */
  isGiven: boolean;
}

/** A card of the user's own that lists its sliders has no others. */
export function slidersOf(scene: Scene): NamedSlider[] {
  const given = new Map(Object.entries(cardOf(scene)?.sliders ?? {}));
  const numbers = definedNumbers(scene.setup.define);
  const inUse = namesInUse(scene, [...numbers.keys()]);
  const named = [...given.keys()].filter((name) => inUse.includes(name));
  const room = scene.card?.sliders ? 0 : Math.max(0, MOST_UNASKED - named.length);
  const unasked = inUse.filter((name) => !given.has(name)).slice(0, room);
  return [...named, ...unasked].map((name) => {
    const value = numbers.get(name) ?? 0;
    const slider = given.get(name);
    if (slider && reaches(slider, value)) return { name, value, slider, isGiven: true };
    return { name, value, slider: { ...rangeAround(value), label: slider?.label }, isGiven: false };
  });
}

export function reaches({ least, most }: Slider, value: number): boolean {
  return value >= least && value <= most;
}

/** From 0 to about twice the value. */
export function rangeAround(value: number): Slider {
  if (value === 0) return { least: -1, most: 1 };
  const end = roundToDigits(2 * value, 1);
  return { least: Math.min(0, end), most: Math.max(0, end) };
}

/** Without a step of its own, a slider has a power of ten that gives it 30 to 300 notches. */
export function stepOf({ least, most, step }: Slider): number {
  return step ?? Number(`1e${Math.floor(Math.log10(most - least) - 1.5)}`);
}
