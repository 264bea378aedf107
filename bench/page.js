// The page in headless Chromium: how soon it moves, how smoothly, and how long it holds the main thread.

import { pathToFileURL } from "node:url";
import { launchChromium } from "../scripts/lib/browsers.js";
import { root, say } from "../scripts/lib/shell.js";
import { median } from "./solver.js";

/** Runs in the page before its own scripts. It marks each picture of the field as it is drawn. */
function markPictures() {
  const draw = CanvasRenderingContext2D.prototype.putImageData;
  CanvasRenderingContext2D.prototype.putImageData = function (/** @type {unknown[]} */ ...args) {
    performance.mark("picture", { detail: document.querySelector(".clock span")?.textContent });
    Reflect.apply(draw, this, args);
  };
  new PerformanceObserver((list) => {
    for (const { duration } of list.getEntries()) performance.mark("long", { detail: duration });
  }).observe({ type: "longtask" });
}

/**
 * All marks of one name, after a wait.
 * @param {import("@playwright/test").Page} page
 * @param {string} name
 * @param {number} seconds
 */
async function marks(page, name, seconds) {
  await page.waitForTimeout(1000 * seconds);
  return page.evaluate((name) => {
    const all = /** @type {PerformanceMark[]} */ (performance.getEntriesByName(name));
    return all.map(({ startTime, detail }) => ({ at: startTime, value: Number(detail) }));
  }, name);
}

/** @returns {Promise<import("./run.js").Target[]>} */
export async function timePage() {
  const browser = await launchChromium();
  say(`The page in Chromium ${browser.version()}, at 1366 × 768`);
  const starts = [];
  const rates = [];
  const largeRates = [];
  let longTasks = 0;
  for (let round = 0; round < 3; round++) {
    const page = await browser.newPage({ viewport: { width: 1366, height: 768 } });
    await page.addInitScript(markPictures);
    await page.goto(`${pathToFileURL(root)}dist/hodge-wave.html`);
    const pictures = await marks(page, "picture", 8);
    starts.push(pictures.find(({ value }) => value > 0)?.at ?? Number.NaN);
    rates.push(pictures.filter(({ at }) => at >= 2000 && at < 7000).length / 5);

    await page.getByRole("button", { name: "Settings" }).click();
    const n = page.getByLabel("Cells across");
    await n.fill("128");
    await page.evaluate(() => performance.clearMarks());
    await n.press("Enter");
    await page.getByText("32,768 triangles").waitFor();
    const since = await page.evaluate(() => performance.now() + 1000);
    const large = await marks(page, "picture", 7);
    largeRates.push(large.filter(({ at }) => at >= since && at < since + 5000).length / 5);
    longTasks += (await marks(page, "long", 0)).length;
    await page.close();
  }
  await browser.close();
  console.log(`At n = 128 it draws ${median(largeRates)} pictures a second.`);
  return [
    { name: "The opening scene moves after, ms", value: median(starts), atMost: 1000 },
    { name: "Its pictures a second", value: Math.round(median(rates)), atLeast: 60 },
    { name: "Main-thread tasks over 50 ms at n = 128", value: longTasks, atMost: 0 },
  ];
}
