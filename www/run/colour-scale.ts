// The range of a field's colours. It holds still while a scene runs, so that decay looks like decay.

import { componentsOf, isEnergy, isSigned, symbolOf } from "../scene/physics/fields.ts";
import { kindOf } from "../scene/physics/kinds.ts";
import type { Scene } from "../scene/scene.ts";
import type { ShownField } from "../scene/setup.ts";
import type { RunInfo } from "../solver/protocol.ts";
import type { ColourBar } from "../ui/chart.ts";
import { stops } from "../ui/colour-maps.ts";
import { roundToDigits } from "../ui/numbers.ts";
import { figure } from "../ui/text.ts";

export interface ColourScale {
  isSigned: boolean;
  isVector: boolean;
  /** The value at the top of the colour map. */
  range: number;
  symbol: string;
}

/** So many show under the colour bar, and the range is just what they say. */
const RANGE_DIGITS = 2;

/**
 * The range at the view's `scale`. That is a factor on the size of the wave, so that it suits every
 * field. The mean energy is about half of the energy's peak.
 */
function rangeAt(scale: number, field: ShownField, info: RunInfo): number {
  if (field === "u") return scale * info.displacementRange;
  if (!isEnergy(field)) return scale * info.fieldRange;
  return (scale ** 2 * info.energyRange) / (field === "energy" ? 1 : 2);
}

/** The `scale` at which a field has this range. */
export function scaleFor(range: number, field: ShownField, info: RunInfo): number {
  const ratio = range / rangeAt(1, field, info);
  return isEnergy(field) ? Math.sqrt(ratio) : ratio;
}

export function colourScaleOf(
  { setup, view: { field, scale } }: Scene,
  info: RunInfo,
): ColourScale {
  const kind = kindOf(setup);
  return {
    isSigned: isSigned(field, kind),
    isVector: componentsOf(field, kind) > 1,
    range: roundToDigits(rangeAt(scale, field, info), RANGE_DIGITS),
    symbol: symbolOf(field),
  };
}

export function colourBarOf({ isSigned, isVector, range, symbol }: ColourScale): ColourBar {
  return {
    stops: stops(isSigned),
    left: isSigned ? figure(-range) : "0",
    middle: isVector ? `|${symbol}|` : symbol,
    right: figure(range),
  };
}
