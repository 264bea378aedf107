// A card as a scene stores it.

import * as v from "valibot";
import { keysOf } from "../../ui/records.ts";
import { quote } from "../../ui/text.ts";
import { type Card, CHANGES, definedNumbers, FIGURES, faultOfRange } from "../card.ts";
import { type Scene, VIEW_LIMITS } from "../scene.ts";
import { CONTROLS, PLOTS, SHAPES, TOOLS } from "../words/labels.ts";
import {
  between,
  ForSolver,
  ObjectSchema,
  objectWithOnly,
  oneOf,
  orAbsent,
  SwitchSchema,
} from "./values.ts";

/** Any other address would make the page ask a server for it. */
const PICTURE = /^data:image\/(webp|png|jpeg);base64,[\w+/]+=*$/;
const PICTURE_WANTED = "a WebP, PNG or JPEG picture, as a data: address in base64";

function listOf<const Choices extends readonly string[]>(choices: Choices, what: string) {
  return orAbsent(v.array(oneOf(choices), `a list of ${what}`));
}

const TextSchema = orAbsent(v.string("text"));
const NumberSchema = between(VIEW_LIMITS.coordinate);
const SliderSchema = objectWithOnly({
  label: TextSchema,
  least: NumberSchema,
  most: NumberSchema,
  step: orAbsent(NumberSchema),
});
// valibot's own records pass over a name such as "constructor".
const SlidersSchema = v.pipe(
  ObjectSchema,
  v.transform((sliders) => new Map(Object.entries(sliders))),
  v.map(v.string(), SliderSchema),
  v.transform((sliders) => Object.fromEntries(sliders)),
);
const VariantSchema = objectWithOnly({
  shape: oneOf(keysOf(SHAPES)),
  k: v.picklist([0, 1, 2, 3], "0, 1, 2 or 3"),
  initial: ForSolver,
  source: ForSolver,
  exact: ForSolver,
});

export const CardSchema = objectWithOnly({
  title: TextSchema,
  text: TextSchema,
  task: TextSchema,
  plots: listOf(keysOf(PLOTS), "plots"),
  sliders: orAbsent(SlidersSchema),
  controls: listOf(keysOf(CONTROLS), "controls"),
  tool: orAbsent(oneOf(keysOf(TOOLS))),
  paused: orAbsent(SwitchSchema),
  figure: orAbsent(oneOf(FIGURES)),
  shapes: listOf(keysOf(SHAPES), "shapes"),
  marksBursts: orAbsent(SwitchSchema),
  variants: orAbsent(v.array(VariantSchema, "a list of formulas for other shapes and k")),
  takesWalls: orAbsent(SwitchSchema),
  holdsFor: listOf(CHANGES, "changes"),
  picture: orAbsent(v.pipe(v.string(PICTURE_WANTED), v.regex(PICTURE, PICTURE_WANTED))),
});

/** Each manifold has its own definitions, and a slider may be for any one's. */
function namesOfNumbers(scene: Scene): string[] {
  return [scene, ...Object.values(scene.otherManifolds ?? {})].flatMap(({ setup: { define } }) => {
    return [...definedNumbers(define).keys()];
  });
}

/** Throws an Error that names a slider with no number to move, or with no range to move it in. */
export function checkSliders(scene: Scene): void {
  const numbers = namesOfNumbers(scene);
  for (const [name, slider] of Object.entries(scene.card?.sliders ?? {})) {
    let fault = faultOfRange(slider);
    if (!numbers.includes(name)) {
      const known = numbers.length > 0 ? `its numbers are ${numbers.join(", ")}` : "it has none";
      fault = `setup.define has no plain number ${quote(name)}; ${known}`;
    }
    if (fault) throw new Error(`card.sliders.${name}: ${fault}`);
  }
}

/** The names of the card's sliders whose numbers have been removed since. */
export function strandedSliders(scene: Scene): string[] {
  const numbers = namesOfNumbers(scene);
  return Object.keys(scene.card?.sliders ?? {}).filter((name) => !numbers.includes(name));
}

/** It leaves out the sliders that would be refused. */
export function storedCard(scene: Scene): Card | undefined {
  const { card } = scene;
  if (!card?.sliders) return card;
  const stranded = strandedSliders(scene);
  const sliders = Object.entries(card.sliders).filter(([name]) => !stranded.includes(name));
  return { ...card, sliders: Object.fromEntries(sliders) };
}
