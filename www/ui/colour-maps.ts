// The colour maps. Blue against orange is told apart with every kind of colour blindness, and
// lightness alone gives the size of a value. Zero is near the colour of the page.

import { type Theme, theme } from "./theme.ts";

/** Each channel runs from 0 to 255. */
interface Rgba {
  red: number;
  green: number;
  blue: number;
  alpha: number;
}

interface Inks {
  signed: string[];
  magnitude: string[];
  /** A grey that shows on both ends of each map. */
  mesh: Rgba;
  /** The edges of a solid. */
  outline: string;
  /** Arrows on the weak and on the strong parts of a field. */
  arrows: { onWeak: string; onStrong: string };
}

const INKS: Record<Theme, Inks> = {
  light: {
    signed: "#0b2f66 #1f62ab #549bd0 #a9d0e8 #f7f5f0 #fbd09a #f0923e #c5521a #73230b".split(" "),
    magnitude: "#fbf8ec #dff0cd #a9dcc0 #66bfbf #2f9abb #1f70ab #24478f #1e2468 #140f3d".split(" "),
    mesh: { red: 60, green: 66, blue: 80, alpha: 130 },
    outline: "#17213a",
    arrows: { onWeak: "#17213a", onStrong: "#ffffff" },
  },
  dark: {
    signed: "#d3ecff #7dbcf0 #3a82c9 #21477c #171b24 #6e3a1c #c26a24 #f5a94e #ffe8bd".split(" "),
    magnitude: "#161a26 #232a58 #27468a #246ba3 #2b92ad #4bb7ae #8dd6a8 #cfecae #fdf8d0".split(" "),
    mesh: { red: 170, green: 178, blue: 195, alpha: 130 },
    outline: "#d5dcea",
    arrows: { onWeak: "#f2f5fa", onStrong: "#10141f" },
  },
};

/** Enough that no bands show between two stops. */
const SHADES_PER_STOP = 64;

/** From the least value to the greatest, evenly spaced. */
export function stops(isSigned: boolean): string[] {
  const inks = INKS[theme.value];
  return isSigned ? inks.signed : inks.magnitude;
}

const palettes = new Map<string[], number[]>();

/** The map as packed pixels, from the least value to the greatest. */
export function palette(isSigned: boolean): number[] {
  const map = stops(isSigned);
  let shades = palettes.get(map);
  if (!shades) {
    shades = interpolate(map.map(fromHex));
    palettes.set(map, shades);
  }
  return shades;
}

/** The colour of the mesh's lines, as a packed pixel. */
export function meshInk(): number {
  return pack(INKS[theme.value].mesh);
}

/** The colour of a solid's edges, as WebGL takes it. */
export function outlineInk(): number[] {
  const { red, green, blue } = fromHex(INKS[theme.value].outline);
  return [red, green, blue].map((channel) => channel / 255);
}

export function arrowInks(): Inks["arrows"] {
  return INKS[theme.value].arrows;
}

function interpolate(colours: Rgba[]): number[] {
  const shades: number[] = [];
  for (const [i, from] of colours.entries()) {
    shades.push(pack(from));
    const to = colours[i + 1];
    if (!to) break;
    for (let shade = 1; shade < SHADES_PER_STOP; shade++) {
      shades.push(pack(mix(from, to, shade / SHADES_PER_STOP)));
    }
  }
  return shades;
}

function mix(from: Rgba, to: Rgba, share: number): Rgba {
  const channel = (name: keyof Rgba) => Math.round(from[name] + share * (to[name] - from[name]));
  return {
    red: channel("red"),
    green: channel("green"),
    blue: channel("blue"),
    alpha: channel("alpha"),
  };
}

function fromHex(hex: string): Rgba {
  const byteAt = (start: number) => Number.parseInt(hex.slice(start, start + 2), 16);
  return { red: byteAt(1), green: byteAt(3), blue: byteAt(5), alpha: 255 };
}

/** The four channels as the bytes of one number, red lowest, as `ImageData` stores a pixel. */
function pack({ red, green, blue, alpha }: Rgba): number {
  return red + green * 2 ** 8 + blue * 2 ** 16 + alpha * 2 ** 24;
}
