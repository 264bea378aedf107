// What each field is called, and the range of its colours.

import { componentsOf, SYMBOLS } from "../scene/fields.ts";
import type { Scene } from "../scene/scene.ts";
import type { RunInfo } from "../solver/protocol.ts";
import type { ColourBar } from "../ui/chart.ts";
import { stops } from "../ui/colour-maps.ts";
import { figure } from "../ui/text.ts";

export interface Scale {
  isSigned: boolean;
  /** The value at the top of the colour map. It holds still while a scene runs. */
  range: number;
  label: string;
}

export function usualRange({ view }: Scene, { ranges }: RunInfo): number {
  return ranges[view.field === "u" ? 1 : 0];
}

export function scaleOf(scene: Scene, info: RunInfo): Scale {
  const { field, scale } = scene.view;
  const isSigned = componentsOf(field, scene.setup.k) === 1;
  const symbol = field in SYMBOLS ? SYMBOLS[field as keyof typeof SYMBOLS] : "μ";
  const range = Number((usualRange(scene, info) * scale).toPrecision(2));
  return { isSigned, range, label: isSigned ? symbol : `|${symbol}|` };
}

export function colourBarOf({ isSigned, range, label }: Scale): ColourBar {
  const left = isSigned ? figure(-range) : "0";
  return { stops: stops(isSigned), left, middle: label, right: figure(range) };
}
