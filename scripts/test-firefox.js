// The wasm tests and the page in Firefox. Playwright drives only its own build of it, so this uses Puppeteer.

import assert from "node:assert/strict";
import { ensureFirefox, VIEWPORT } from "./lib/browsers.js";
import { build } from "./lib/build.js";
import { PAGE_URL } from "./lib/project.js";
import { say } from "./lib/shell.js";
import { testWasmInFirefox } from "./lib/wasm-tests.js";

/** @typedef {import("puppeteer-core").Page} Page */

/** The README's bound for E. */
const MOST_DRIFT = 1e-13;
/** The time on the clock up to which each lesson runs. */
const END_TIME = 0.3;

/**
 * @param {Page} page
 * @param {string} selector
 */
function textOf(page, selector) {
  return page.$eval(selector, (element) => element.textContent ?? "");
}

/**
 * @param {Page} page
 * @param {string} label
 */
function press(page, label) {
  return page.locator(`button::-p-text(${label})`).click();
}

/** @param {Page} page */
function pictureOf(page) {
  return page.$eval(".stage canvas", (canvas) => canvas.toDataURL());
}

/**
 * @param {Page} page
 * @param {number} lesson Counted from 1.
 */
async function checkLessonMovesAndKeepsEnergy(page, lesson) {
  await page.waitForSelector(`.lesson h2::-p-text(${lesson}. )`);
  await page.waitForSelector(".plot.drift li");
  const before = await pictureOf(page);
  const hasReached = (/** @type {number} */ time) =>
    Number(document.querySelector(".clock span")?.textContent) > time;
  await page.waitForFunction(hasReached, {}, END_TIME);
  assert.notEqual(await pictureOf(page), before);

  const drift = await textOf(page, ".plot.drift li b");
  console.log(`${await textOf(page, ".lesson h2")}: drift ${drift}`);
  // Unlike Number, parseFloat does not take an empty text for zero.
  assert(Math.abs(Number.parseFloat(drift)) <= MOST_DRIFT, `the drift is "${drift}"`);
}

/** @param {Page} page */
async function checkLessons(page) {
  await page.waitForSelector(".plot.drift li");
  const lessons = await page.$$eval(".lessons a", (links) => links.length);
  assert(lessons > 0, "the page lists no lessons");
  for (let lesson = 1; lesson <= lessons; lesson++) {
    await checkLessonMovesAndKeepsEnergy(page, lesson);
    await page.click(".onward");
  }
  await page.waitForSelector(".lesson h2::-p-text(1. )");
}

/** @param {Page} page */
async function checkSceneSurvivesReload(page) {
  await press(page, "Mesh");
  await page.waitForFunction(() => location.hash.includes("scene="));
  await page.reload();
  await page.waitForSelector('.field-bar [aria-pressed="true"]::-p-text(Mesh)');
}

/** @param {Page} page */
async function checkStudy(page) {
  await press(page, "Convergence");
  await page.waitForSelector("::-p-text(Computed in this browser)");
}

build();
const executablePath = await ensureFirefox();
testWasmInFirefox(executablePath);

const { launch } = await import("puppeteer-core");
const browser = await launch({ browser: "firefox", executablePath, defaultViewport: VIEWPORT });
say(`The page in ${await browser.version()}`);
const page = await browser.newPage();
/** @type {unknown[]} */
const uncaught = [];
page.on("pageerror", (error) => uncaught.push(error));
await page.goto(PAGE_URL);
await checkLessons(page);
await checkSceneSurvivesReload(page);
await checkStudy(page);
await browser.close();
assert.deepEqual(uncaught, []);
say("Firefox passed");
