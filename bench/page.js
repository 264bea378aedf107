// The page in headless Chromium: how soon it moves, how smoothly, and what it costs while paused.

import assert from "node:assert/strict";
import { launchChromium, VIEWPORT } from "../scripts/lib/browsers.js";
import { PAGE_URL } from "../scripts/lib/project.js";
import { say } from "../scripts/lib/shell.js";
import { median } from "./figures.js";
import { checkLongTasksAreSeen, installMarkers, readMarks } from "./marks.js";

/** @typedef {import("@playwright/test").Browser} Browser */
/** @typedef {import("@playwright/test").Page} Page */

const ROUNDS = 3;
/** Pictures are counted for this long, once the page has settled. */
const COUNTING_MS = 3000;
const SETTLING_MS = 2000;
/** Each picture shows a new step, and these lessons take their steps slowly on purpose. */
const SLOW_LESSONS = ["race", "huge-step", "phase", "rotation", "short-waves"];

/**
 * @param {Browser} browser
 * @param {string} link
 */
async function openPage(browser, link = "") {
  const page = await browser.newPage({ viewport: VIEWPORT });
  await page.addInitScript(installMarkers);
  await page.goto(PAGE_URL + link);
  await page.locator(".plots li").first().waitFor();
  return page;
}

/**
 * The pictures of the first field in a second. The page is left alone meanwhile.
 * @param {Page} page
 */
async function countPictures(page) {
  const from = SETTLING_MS + (await page.evaluate(() => performance.now()));
  await page.waitForTimeout(SETTLING_MS + COUNTING_MS);
  const pictures = await readMarks(page, "picture");
  return (
    pictures.filter(({ at }) => at >= from && at < from + COUNTING_MS).length / (COUNTING_MS / 1000)
  );
}

/**
 * @param {Browser} browser
 * @param {string} lesson
 */
async function timeLesson(browser, lesson) {
  const page = await openPage(browser, `#v=1&lesson=${lesson}`);
  // A lesson may wait at t = 0.
  const play = page.getByRole("button", { name: "Play" });
  if (await play.isVisible()) {
    await play.click();
  }
  const rate = await countPictures(page);
  const firstMoved = (await readMarks(page, "picture")).find((picture) => picture.value > 0);
  assert(firstMoved, "no picture was seen after t = 0");
  const isSolid = await page.getByRole("radio", { name: "3D" }).isChecked();
  await page.close();
  return { start: firstMoved.at, rate, isSolid };
}

/** @param {Browser} browser */
async function timeLargeMesh(browser) {
  const page = await openPage(browser);
  await page.getByRole("button", { name: "Settings" }).click();
  const cellsAcross = page.getByLabel("Cells across");
  await cellsAcross.fill("128");
  await page.evaluate(() => performance.clearMarks());
  await cellsAcross.press("Enter");
  await page.getByText("32,768 triangles").waitFor();
  const rate = await countPictures(page);
  const longTasks = (await readMarks(page, "long task")).length;
  await checkLongTasksAreSeen(page);
  await page.close();
  return { rate, longTasks };
}

/**
 * The share of a core that the page and its drawing take while the page is paused.
 * @param {Browser} browser
 */
async function measurePause(browser) {
  const system = await browser.newBrowserCDPSession();
  async function processorSeconds() {
    const { processInfo } = await system.send("SystemInfo.getProcessInfo");
    const own = processInfo.filter(({ type }) => type === "renderer" || type === "GPU");
    return own.reduce((sum, { cpuTime }) => sum + cpuTime, 0);
  }
  const page = await openPage(browser);
  await page.getByRole("button", { name: "Pause" }).click();
  await page.waitForTimeout(2 * SETTLING_MS);
  const before = await processorSeconds();
  await page.waitForTimeout(COUNTING_MS);
  const used = (await processorSeconds()) - before;
  await page.close();
  return used / (COUNTING_MS / 1000);
}

/** @param {Browser} browser */
async function lessonNames(browser) {
  const page = await openPage(browser);
  await page.getByRole("button", { name: "Lessons" }).click();
  const links = await page.getByRole("dialog").getByRole("link").all();
  const addresses = await Promise.all(links.map((link) => link.getAttribute("href")));
  await page.close();
  return addresses.flatMap((address) => address?.match(/lesson=([\w-]+)/)?.[1] ?? []);
}

/**
 * Each round takes all lessons, so that a noisy minute meets none of them twice.
 * @param {Browser} browser
 */
async function timeLessons(browser) {
  const lessons = await lessonNames(browser);
  /** @type {({ lesson: string } & Awaited<ReturnType<typeof timeLesson>>)[]} */
  const samples = [];
  for (let round = 0; round < ROUNDS; round++) {
    for (const lesson of lessons) samples.push({ lesson, ...(await timeLesson(browser, lesson)) });
  }
  return lessons.map((lesson) => {
    const own = samples.filter((sample) => sample.lesson === lesson);
    return {
      lesson,
      isSolid: own.some(({ isSolid }) => isSolid),
      start: Math.round(median(own.map(({ start }) => start))),
      rate: Math.round(median(own.map(({ rate }) => rate))),
    };
  });
}

/** @returns {Promise<import("./figures.js").Target[]>} */
export async function timePage() {
  const browser = await launchChromium();
  say(`The page in Chromium ${browser.version()}, at ${VIEWPORT.width} × ${VIEWPORT.height}`);
  const lessons = await timeLessons(browser);
  console.table(lessons);
  const large = [];
  for (let round = 0; round < ROUNDS; round++) large.push(await timeLargeMesh(browser));
  const paused = await measurePause(browser);
  await browser.close();

  const solid = lessons.filter(({ isSolid }) => isSolid);
  const flat = lessons.filter(({ lesson, isSolid }) => !isSolid && !SLOW_LESSONS.includes(lesson));
  return [
    {
      name: "The opening scene moves after, ms",
      value: lessons[0]?.start ?? Number.NaN,
      atMost: 1300,
    },
    {
      name: "Any lesson moves after, ms",
      value: Math.max(...lessons.map(({ start }) => start)),
      atMost: 2000,
    },
    {
      name: "Pictures a second, in any flat lesson",
      value: Math.min(...flat.map(({ rate }) => rate)),
      atLeast: 50,
    },
    {
      name: "Pictures a second, in any solid lesson",
      value: Math.min(...solid.map(({ rate }) => rate)),
      atLeast: 25,
    },
    {
      name: "Pictures a second at n = 128",
      value: median(large.map(({ rate }) => rate)),
      atLeast: 35,
    },
    {
      name: "Main-thread tasks over 50 ms at n = 128",
      value: median(large.map(({ longTasks }) => longTasks)),
      atMost: 0,
    },
    { name: "A paused page takes, % of a core", value: 100 * paused, atMost: 2 },
  ];
}
