// What the page does, seen from within it: its pictures, and its long tasks.

/** @typedef {import("@playwright/test").Page} Page */
/** @typedef {{ at: number, value: number }} Mark `at` is in ms since the page opened. */

/** The browser reports tasks of over 50 ms. */
const DELIBERATE_TASK_MS = 100;

/**
 * Runs in the page before its own scripts. It marks each picture of the first field with the time
 * on the clock, and each long task with its duration.
 */
export function installMarkers() {
  /** @type {[object, string][]} */
  const drawingMethods = [
    [CanvasRenderingContext2D.prototype, "putImageData"],
    [WebGL2RenderingContext.prototype, "clear"],
  ];
  for (const [prototype, name] of drawingMethods) {
    const draw = Reflect.get(prototype, name);
    /** @this {{ canvas: HTMLCanvasElement }} */
    function markAndDraw(/** @type {unknown[]} */ ...args) {
      if (document.querySelector(".stage")?.contains(this.canvas)) {
        performance.mark("picture", { detail: document.querySelector(".clock span")?.textContent });
      }
      Reflect.apply(draw, this, args);
    }
    Reflect.set(prototype, name, markAndDraw);
  }
  const observer = new PerformanceObserver((list) => {
    for (const { duration } of list.getEntries()) {
      performance.mark("long task", { detail: duration });
    }
  });
  observer.observe({ type: "longtask" });
}

/**
 * @param {Page} page
 * @param {"picture" | "long task"} name
 * @returns {Promise<Mark[]>}
 */
export function readMarks(page, name) {
  return page.evaluate((name) => {
    const marks = /** @type {PerformanceMark[]} */ (performance.getEntriesByName(name));
    return marks.map(({ startTime, detail }) => ({ at: startTime, value: Number(detail) }));
  }, name);
}

/**
 * Holds the main thread on purpose. A count of no long tasks means something only if this is seen.
 * @param {Page} page
 */
export async function checkLongTasksAreSeen(page) {
  await page.evaluate((milliseconds) => {
    performance.clearMarks();
    setTimeout(() => {
      const end = performance.now() + milliseconds;
      while (performance.now() < end) {
        // Waiting is the task.
      }
    });
  }, DELIBERATE_TASK_MS);
  await page.waitForFunction(() => performance.getEntriesByName("long task").length > 0);
}
