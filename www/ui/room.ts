// The room that the layout gives an element.

import { type ReadonlySignal, signal } from "@preact/signals-core";
import type { Size } from "./canvas.ts";

/** In whole CSS pixels. */
export interface Room extends Size {
  /** The size of the page's type, which grows with the screen. */
  rem: number;
}

/** The element's size must not depend on what is made of it. */
export function watchRoom(element: Element): ReadonlySignal<Room> {
  const room = signal<Room>({ width: 0, height: 0, rem: pageTypeSize() });
  new ResizeObserver(() => {
    const { width, height } = element.getBoundingClientRect();
    room.value = { width: Math.floor(width), height: Math.floor(height), rem: pageTypeSize() };
  }).observe(element);
  return room;
}

export function pageTypeSize(): number {
  return Number.parseFloat(getComputedStyle(document.documentElement).fontSize);
}
