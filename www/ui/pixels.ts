/** Calls `resized` with an element's size in device pixels, now and whenever that changes. */
export function watchPixels(
  element: Element,
  resized: (width: number, height: number) => void,
): void {
  const measure = (exact?: ResizeObserverSize) => {
    const box = element.getBoundingClientRect();
    const [width, height] = [box.width * devicePixelRatio, box.height * devicePixelRatio];
    // Only the browser knows how a fractional size is snapped. Emulated screens report it wrongly.
    if (exact && Math.abs(exact.inlineSize - width) < 2) resized(exact.inlineSize, exact.blockSize);
    else resized(Math.round(width), Math.round(height));
  };
  const observer = new ResizeObserver(([entry]) => measure(entry?.devicePixelContentBoxSize?.[0]));
  try {
    observer.observe(element, { box: "device-pixel-content-box" });
  } catch {
    observer.observe(element);
  }
  const watchRatio = () => {
    const changed = () => {
      measure();
      watchRatio();
    };
    const query = matchMedia(`(resolution: ${devicePixelRatio}dppx)`);
    query.addEventListener("change", changed, { once: true });
  };
  watchRatio();
}
