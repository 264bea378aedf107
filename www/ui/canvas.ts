// Canvases, and their size in the pixels of the device.

import { type ReadonlySignal, signal } from "@preact/signals-core";

export interface Size {
  width: number;
  height: number;
}

/** Snapping changes a length by less than this, in device pixels. */
const MOST_SNAP = 2;

export function context2d(canvas: HTMLCanvasElement): CanvasRenderingContext2D {
  const context = canvas.getContext("2d");
  if (!context) throw new Error("The browser has no memory left for a canvas.");
  return context;
}

/** Setting a side reallocates the canvas even if it stays the same, so this looks first. */
export function resizeCanvas(canvas: HTMLCanvasElement, { width, height }: Size): void {
  if (canvas.width !== width) canvas.width = width;
  if (canvas.height !== height) canvas.height = height;
}

/** An element's size in device pixels. Each side is at least 1. */
export function watchPixels(element: Element): ReadonlySignal<Size> {
  const size = signal({ width: 1, height: 1 });
  function measure(snapped?: ResizeObserverSize): void {
    const { width, height } = pixelSize(element, snapped);
    size.value = { width: Math.max(1, width), height: Math.max(1, height) };
  }
  const observer = new ResizeObserver(([entry]) => measure(entry?.devicePixelContentBoxSize?.[0]));
  try {
    observer.observe(element, { box: "device-pixel-content-box" });
  } catch {
    // Safari knows no such box.
    observer.observe(element);
  }
  watchPixelRatio(measure);
  return size;
}

function pixelSize(element: Element, snapped?: ResizeObserverSize): Size {
  const box = element.getBoundingClientRect();
  const width = box.width * devicePixelRatio;
  const height = box.height * devicePixelRatio;
  // Only the browser knows how a fractional size is snapped. Emulated screens report it wrongly.
  if (snapped && Math.abs(snapped.inlineSize - width) < MOST_SNAP) {
    return { width: snapped.inlineSize, height: snapped.blockSize };
  }
  return { width: Math.round(width), height: Math.round(height) };
}

/** A media query watches one ratio only, so each change needs a new query. */
function watchPixelRatio(changed: () => void): void {
  const query = matchMedia(`(resolution: ${devicePixelRatio}dppx)`);
  const onChange = () => {
    changed();
    watchPixelRatio(changed);
  };
  query.addEventListener("change", onChange, { once: true });
}
