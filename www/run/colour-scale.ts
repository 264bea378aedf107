// The range of a field's colours. It holds still while a scene runs, so that decay looks like decay.

import { componentsOf, SYMBOLS, wholeOf } from "../scene/physics/fields.ts";
import { kindOf } from "../scene/physics/kinds.ts";
import type { Scene } from "../scene/scene.ts";
import type { ShownField } from "../scene/setup.ts";
import type { RunInfo } from "../solver/protocol.ts";
import type { ColourBar } from "../ui/chart.ts";
import { stops } from "../ui/colour-maps.ts";
import { roundToDigits } from "../ui/numbers.ts";
import { figure } from "../ui/text.ts";

export interface ColourScale {
  /** A scalar is drawn with its sign, and a vector by its magnitude. */
  isSigned: boolean;
  /** The value at the top of the colour map. */
  range: number;
  symbol: string;
}

/** So many show under the colour bar, and the range is just what they say. */
const RANGE_DIGITS = 2;

/** The range at the view's `scale` of 1. */
export function usualRange(field: ShownField, info: RunInfo): number {
  return field === "u" ? info.displacementRange : info.fieldRange;
}

export function colourScaleOf({ setup, view }: Scene, info: RunInfo): ColourScale {
  return {
    isSigned: componentsOf(view.field, kindOf(setup)) === 1,
    range: roundToDigits(usualRange(view.field, info) * view.scale, RANGE_DIGITS),
    symbol: SYMBOLS[wholeOf(view.field)],
  };
}

export function colourBarOf({ isSigned, range, symbol }: ColourScale): ColourBar {
  return {
    stops: stops(isSigned),
    left: isSigned ? figure(-range) : "0",
    middle: isSigned ? symbol : `|${symbol}|`,
    right: figure(range),
  };
}
