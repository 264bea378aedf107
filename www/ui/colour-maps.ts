// The colour maps. Blue against orange is told apart with every kind of colour blindness, and
// lightness alone gives the size of a value. Zero is near the colour of the page.

import { computed } from "@preact/signals-core";
import { type Theme, theme } from "./theme.ts";

interface Inks {
  signed: string[];
  magnitude: string[];
  /** A grey that shows on both ends of each map. */
  mesh: string;
  /** The edges of a solid. */
  outline: string;
  /** Arrows on the weak and on the strong parts of a field. */
  arrows: { onWeak: string; onStrong: string };
}

const INKS: Record<Theme, Inks> = {
  light: {
    signed: "#0b2f66 #1f62ab #549bd0 #a9d0e8 #f7f5f0 #fbd09a #f0923e #c5521a #73230b".split(" "),
    magnitude: "#fbf8ec #dff0cd #a9dcc0 #66bfbf #2f9abb #1f70ab #24478f #1e2468 #140f3d".split(" "),
    mesh: "#3c425082",
    outline: "#17213a",
    arrows: { onWeak: "#17213a", onStrong: "#ffffff" },
  },
  dark: {
    signed: "#d3ecff #7dbcf0 #3a82c9 #21477c #171b24 #6e3a1c #c26a24 #f5a94e #ffe8bd".split(" "),
    magnitude: "#161a26 #232a58 #27468a #246ba3 #2b92ad #4bb7ae #8dd6a8 #cfecae #fdf8d0".split(" "),
    mesh: "#aab2c382",
    outline: "#d5dcea",
    arrows: { onWeak: "#f2f5fa", onStrong: "#10141f" },
  },
};

/** From this share of the range on, the map of magnitudes needs the other ink. */
const STRONG_FIELD = 0.52;
/** Enough that no bands show between two stops. */
const SHADES_PER_STOP = 64;

/** From the least value to the greatest, evenly spaced. */
export function stops(isSigned: boolean): string[] {
  const inks = INKS[theme.value];
  return isSigned ? inks.signed : inks.magnitude;
}

const signedPalette = computed(() => interpolate(stops(true).map(channelsOf)));
const magnitudePalette = computed(() => interpolate(stops(false).map(channelsOf)));

/** The map as packed pixels, from the least value to the greatest. */
export function palette(isSigned: boolean): number[] {
  return isSigned ? signedPalette.value : magnitudePalette.value;
}

/** The colour of the mesh's lines, as a packed pixel. */
export function meshInk(): number {
  return pack(channelsOf(INKS[theme.value].mesh));
}

/** The colour of a solid's edges, as WebGL takes it. */
export function outlineInk(): number[] {
  const rgb = channelsOf(INKS[theme.value].outline).slice(0, 3);
  return rgb.map((channel) => channel / 255);
}

/** For an arrow on a field whose size is this `share` of the range. */
export function arrowInk(share: number): string {
  const { onWeak, onStrong } = INKS[theme.value].arrows;
  return share < STRONG_FIELD ? onWeak : onStrong;
}

function interpolate(colours: number[][]): number[] {
  return colours.flatMap((from, stop) => {
    const to = colours[stop + 1];
    if (!to) return pack(from);
    return Array.from({ length: SHADES_PER_STOP }, (_, shade) => {
      const share = shade / SHADES_PER_STOP;
      return pack(from.map((channel, i) => Math.round(channel + share * ((to[i] ?? 0) - channel))));
    });
  });
}

/** Red, green, blue and alpha, each from 0 to 255. A colour without an alpha is opaque. */
function channelsOf(hex: string): number[] {
  return [1, 3, 5, 7].map((start) => Number.parseInt(hex.slice(start, start + 2) || "ff", 16));
}

/** The four channels as the bytes of one number, red lowest, as `ImageData` stores a pixel. */
function pack(channels: number[]): number {
  return channels.reduceRight((higher, channel) => 256 * higher + channel);
}
