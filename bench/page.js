// The page in headless Chromium: how soon it moves, how smoothly, and how long it holds the main thread.

import assert from "node:assert/strict";
import { launchChromium, VIEWPORT } from "../scripts/lib/browsers.js";
import { PAGE_URL } from "../scripts/lib/project.js";
import { say } from "../scripts/lib/shell.js";
import { median } from "./figures.js";

/** @typedef {import("@playwright/test").Page} Page */
/** @typedef {{ at: number, value: number }} Mark `at` is in ms since the page opened. */

const ROUNDS = 3;
const SOLID_LESSONS = ["room", "light", "vibration", "tunnels"];
const TANK_LESSONS = ["slits", "snell", "lens", "quake", "window"];
const MODE_LESSONS = ["modes", "rotation", "nodal"];
/** Pictures are counted for this long, once the page has settled. */
const COUNTING_MS = 5000;
const OPENING_SETTLES_MS = 2000;
const LARGE_MESH_SETTLES_MS = 1000;
/** How long to wait beyond the end of the count. */
const MARGIN_MS = 1000;
/** The browser reports tasks of over 50 ms. */
const DELIBERATE_TASK_MS = 100;

/**
 * Runs in the page before its own scripts. It marks each picture of the field with the time on the
 * clock, and each long task with its duration.
 */
function installMarkers() {
  /** @type {[object, string][]} */
  const drawingMethods = [
    [CanvasRenderingContext2D.prototype, "putImageData"],
    [WebGL2RenderingContext.prototype, "blitFramebuffer"],
  ];
  for (const [prototype, name] of drawingMethods) {
    const draw = Reflect.get(prototype, name);
    /** @this {unknown} */
    function markAndDraw(/** @type {unknown[]} */ ...args) {
      performance.mark("picture", { detail: document.querySelector(".clock span")?.textContent });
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
function readMarks(page, name) {
  return page.evaluate((name) => {
    const marks = /** @type {PerformanceMark[]} */ (performance.getEntriesByName(name));
    return marks.map(({ startTime, detail }) => ({ at: startTime, value: Number(detail) }));
  }, name);
}

/**
 * @param {Mark[]} pictures
 * @param {number} from When the count starts, in ms.
 */
function picturesPerSecond(pictures, from) {
  const counted = pictures.filter(({ at }) => at >= from && at < from + COUNTING_MS);
  return counted.length / (COUNTING_MS / 1000);
}

/**
 * @param {Page} page
 * @param {string} [link]
 */
async function timeOpening(page, link = "") {
  await page.goto(PAGE_URL + link);
  await page.waitForTimeout(OPENING_SETTLES_MS + COUNTING_MS + MARGIN_MS);
  const pictures = await readMarks(page, "picture");
  const firstMoved = pictures.find((picture) => picture.value > 0);
  assert(firstMoved, "no picture was seen after t = 0");
  return { start: firstMoved.at, rate: picturesPerSecond(pictures, OPENING_SETTLES_MS) };
}

/** @param {Page} page */
async function timeLargeMesh(page) {
  await page.getByRole("button", { name: "Settings" }).click();
  const cellsAcross = page.getByLabel("Cells across");
  await cellsAcross.fill("128");
  await page.evaluate(() => performance.clearMarks());
  await cellsAcross.press("Enter");
  await page.getByText("32,768 triangles").waitFor();

  const ready = await page.evaluate(() => performance.now());
  await page.waitForTimeout(LARGE_MESH_SETTLES_MS + COUNTING_MS + MARGIN_MS);
  const pictures = await readMarks(page, "picture");
  const longTasks = await readMarks(page, "long task");
  const rate = picturesPerSecond(pictures, ready + LARGE_MESH_SETTLES_MS);
  return { rate, longTasks: longTasks.length };
}

/**
 * Holds the main thread on purpose. A count of no long tasks means something only if this is seen.
 * @param {Page} page
 */
async function checkLongTasksAreSeen(page) {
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

/**
 * Each is opened in a new page.
 * @param {import("@playwright/test").Browser} browser
 * @param {string[]} lessons
 */
async function timeLessons(browser, lessons) {
  const rows = [];
  for (const lesson of lessons) {
    const starts = [];
    const rates = [];
    let longTasks = 0;
    for (let round = 0; round < ROUNDS; round++) {
      const page = await browser.newPage({ viewport: VIEWPORT });
      await page.addInitScript(installMarkers);
      const { start, rate } = await timeOpening(page, `#v=1&lesson=${lesson}`);
      starts.push(start);
      rates.push(rate);
      const tasks = await readMarks(page, "long task");
      longTasks += tasks.filter(({ at }) => at > start).length;
      await page.close();
    }
    rows.push({ lesson, start: Math.round(median(starts)), rate: median(rates), longTasks });
  }
  console.table(rows);
  return rows;
}

/** @returns {Promise<import("./figures.js").Target[]>} */
export async function timePage() {
  const browser = await launchChromium();
  say(`The page in Chromium ${browser.version()}, at ${VIEWPORT.width} × ${VIEWPORT.height}`);
  const starts = [];
  const rates = [];
  const largeRates = [];
  let longTasks = 0;
  for (let round = 0; round < ROUNDS; round++) {
    const page = await browser.newPage({ viewport: VIEWPORT });
    await page.addInitScript(installMarkers);
    const opening = await timeOpening(page);
    starts.push(opening.start);
    rates.push(opening.rate);
    const large = await timeLargeMesh(page);
    largeRates.push(large.rate);
    longTasks += large.longTasks;
    await checkLongTasksAreSeen(page);
    await page.close();
  }
  const solids = await timeLessons(browser, SOLID_LESSONS);
  await timeLessons(browser, [...TANK_LESSONS, ...MODE_LESSONS]);
  const latestStart = Math.max(...solids.map(({ start }) => start));
  await browser.close();
  console.log(`At n = 128 it draws ${median(largeRates)} pictures a second.`);
  return [
    { name: "The opening scene moves after, ms", value: median(starts), atMost: 1000 },
    { name: "Its pictures a second", value: Math.round(median(rates)), atLeast: 60 },
    { name: "Main-thread tasks over 50 ms at n = 128", value: longTasks, atMost: 0 },
    { name: "Each solid lesson moves after, ms", value: latestStart, atMost: 2000 },
  ];
}
