// The colour maps. Blue against orange is told apart with every kind of colour blindness, and
// lightness alone gives the size of a value. Zero is near the colour of the page.

import { type Theme, theme } from "./theme.ts";

const STOPS: Record<Theme, { signed: string; magnitude: string }> = {
  light: {
    signed: "#0b2f66 #1f62ab #549bd0 #a9d0e8 #f7f5f0 #fbd09a #f0923e #c5521a #73230b",
    magnitude: "#fbf8ec #dff0cd #a9dcc0 #66bfbf #2f9abb #1f70ab #24478f #1e2468 #140f3d",
  },
  dark: {
    signed: "#d3ecff #7dbcf0 #3a82c9 #21477c #171b24 #6e3a1c #c26a24 #f5a94e #ffe8bd",
    magnitude: "#161a26 #232a58 #27468a #246ba3 #2b92ad #4bb7ae #8dd6a8 #cfecae #fdf8d0",
  },
};

/** From the least value to the greatest, evenly spaced. */
export function stops(isSigned: boolean): string[] {
  return STOPS[theme.value][isSigned ? "signed" : "magnitude"].split(" ");
}

function channels(hex: string): number[] {
  return [1, 3, 5].map((at) => Number.parseInt(hex.slice(at, at + 2), 16));
}

/** Red, green, blue and alpha as the bytes of one number, lowest first. */
function packed(bytes: number[]): number {
  return bytes.reduceRight((sum, byte) => 256 * sum + Math.round(byte), 0);
}

const PER_STOP = 64;
const palettes = new Map<string, Uint32Array>();

export function palette(isSigned: boolean): Uint32Array {
  const key = `${theme.value} ${isSigned}`;
  const known = palettes.get(key);
  if (known) return known;
  const points = stops(isSigned).map(channels);
  const colours = Uint32Array.from({ length: PER_STOP * (points.length - 1) + 1 }, (_, i) => {
    const [stop, share] = [Math.floor(i / PER_STOP), (i % PER_STOP) / PER_STOP];
    const [from = [], to = from] = points.slice(stop);
    return packed([...from.map((c, j) => c + share * ((to[j] ?? c) - c)), 255]);
  });
  palettes.set(key, colours);
  return colours;
}

/** The colour of the mesh's lines: a grey that shows on both ends of each map. */
export function meshInk(): number {
  return packed(theme.value === "light" ? [60, 66, 80, 130] : [170, 178, 195, 130]);
}

/** The colours of arrows on weak and on strong parts of a field. */
export function arrowInks(): [string, string] {
  return theme.value === "light" ? ["#17213a", "#ffffff"] : ["#f2f5fa", "#10141f"];
}
