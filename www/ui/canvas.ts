// Canvases, and their size in the pixels of the device.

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

/** Calls `resized` with an element's size in device pixels, now and whenever that changes. */
export function watchPixels(element: Element, resized: (size: Size) => void): void {
  const observer = new ResizeObserver(([entry]) => {
    resized(pixelSize(element, entry?.devicePixelContentBoxSize?.[0]));
  });
  try {
    observer.observe(element, { box: "device-pixel-content-box" });
  } catch {
    // Safari knows no such box.
    observer.observe(element);
  }
  watchPixelRatio(() => resized(pixelSize(element)));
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
