// What the built page must do in Firefox and WebKit. Chromium has all of tests/page/.

import assert from "node:assert/strict";
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { VIEWPORT } from "./browsers.js";
import { documentedPolicy, FORBIDDING_POLICIES, withPolicy } from "./policy.js";
import { readText, root } from "./project.js";
import { say } from "./shell.js";
import { waitUntil } from "./webdriver.js";

/** @typedef {import("./webdriver.js").Tab} Tab */

/** All that these checks know of the page's markup. */
const PAGE = {
  title: ".lesson h2",
  next: '[aria-label="Next lesson"]',
  closeLessons: '.lessons [aria-label="Close"]',
  play: ".play",
  viewMenu: ".view-menu > button",
  lessons: ".lessons a",
  clock: ".clock span",
  field: ".stage canvas:not([hidden])",
  drift: ".plot.drift li b",
  ticked: ".view-menu .check:has(:checked)",
  formula: ".growing textarea",
  status: '[role="status"]',
  whyUnstarted: "#unstarted-cause",
};

/** The README's bound for E. */
const MOST_DRIFT = 1e-13;
/** The time on the clock up to which each lesson runs. */
const END_TIME = 0.3;
/** It takes several lines of a box, and fewer than those at which the box scrolls. */
const LONG_FORMULA = Array(5).fill("sin(pi x) sin(pi y)").join(" + ");

/**
 * Runs in the page. Gives the first element on show that matches, and has the text.
 * @param {string} selector
 * @param {string} text
 */
function findShown(selector, text) {
  return [...document.querySelectorAll(selector)].find((element) => {
    return element.getClientRects().length > 0 && element.textContent.includes(text);
  });
}

/**
 * @param {Tab} tab
 * @param {string} selector
 * @param {string} [text]
 */
function click(tab, selector, text = "") {
  return tab.sendToElement("click", {}, findShown, selector, text);
}

/**
 * The texts of all elements that match.
 * @param {Tab} tab
 * @param {string} selector
 */
function textsOf(tab, selector) {
  return tab.evaluate((all) => {
    return [...document.querySelectorAll(all)].map((element) => element.textContent);
  }, selector);
}

/**
 * @param {Tab} tab
 * @param {string} selector
 * @param {RegExp} pattern
 */
async function waitForText(tab, selector, pattern) {
  /** @type {string | undefined} */
  let found;
  await waitUntil(`${pattern} in ${selector}`, async () => {
    // It is read first, since it may be the very text that is awaited, and come at any moment.
    const whyUnstarted = await textsOf(tab, PAGE.whyUnstarted);
    found = (await textsOf(tab, selector)).find((text) => pattern.test(text));
    if (found !== undefined) {
      return true;
    }
    assert.deepEqual(whyUnstarted, [], "the page did not start");
    return false;
  });
  return String(found);
}

/** @param {Tab} tab */
function pictureOf(tab) {
  return tab.evaluate((field) => document.querySelector(field).toDataURL(), PAGE.field);
}

/** @param {Tab} tab */
async function checkWaveMoves(tab) {
  await waitForText(tab, PAGE.clock, /\d/);
  const before = await pictureOf(tab);
  await waitUntil(`the clock to pass ${END_TIME}`, async () => {
    const [time] = await textsOf(tab, PAGE.clock);
    return Number(time) > END_TIME;
  });
  await waitUntil("the field to move", async () => (await pictureOf(tab)) !== before);
}

/** @param {Tab} tab */
async function checkEnergyIsKept(tab) {
  await checkWaveMoves(tab);
  const [drift = ""] = await textsOf(tab, PAGE.drift);
  console.log(`The drift of E is ${drift}`);
  // Unlike Number, parseFloat does not take an empty text for zero.
  const size = Math.abs(Number.parseFloat(drift.replace("−", "-")));
  assert(size <= MOST_DRIFT, `the drift is "${drift}"`);
}

/** @param {Tab} tab */
async function checkLessons(tab) {
  await click(tab, "button", "Lessons");
  const lessons = (await textsOf(tab, PAGE.lessons)).length;
  await click(tab, PAGE.closeLessons);
  assert(lessons > 0, "the page lists no lessons");
  for (let lesson = 1; lesson <= lessons; lesson++) {
    console.log(await waitForText(tab, PAGE.title, new RegExp(`^${lesson}\\. `)));
    // A lesson may wait at t = 0.
    if ((await textsOf(tab, PAGE.play)).includes("Play")) {
      await click(tab, PAGE.play);
    }
    await checkWaveMoves(tab);
    if (lesson < lessons) {
      await click(tab, PAGE.next);
    }
  }
  await click(tab, "button", "Lessons");
  await click(tab, PAGE.lessons);
  await waitForText(tab, PAGE.title, /^1\. /);
}

/** @param {Tab} tab */
async function checkSceneSurvivesReload(tab) {
  await click(tab, PAGE.viewMenu);
  await click(tab, "label", "Mesh");
  await waitUntil("a link", () => tab.evaluate(() => location.hash.includes("scene=")));
  await tab.send("refresh", {});
  await waitForText(tab, PAGE.ticked, /Mesh/);
}

/** @param {Tab} tab */
async function checkLongFormulaShowsWhole(tab) {
  const measureBox = () => {
    const box = /** @type {HTMLTextAreaElement} */ (document.activeElement);
    return { text: box.value, shown: box.clientHeight, needed: box.scrollHeight };
  };
  await click(tab, "button", "Settings");
  await click(tab, PAGE.formula);
  const before = await tab.evaluate(measureBox);
  await tab.sendToElement("value", { text: LONG_FORMULA }, () => document.activeElement);
  const { text, shown, needed } = await tab.evaluate(measureBox);
  console.log(`A long formula needs ${needed} px, and its box shows ${shown}`);
  assert(text.includes(LONG_FORMULA), `the box holds "${text}"`);
  assert(needed > before.shown, "the formula is too short to try the box");
  // Each height is rounded to whole pixels.
  assert(needed <= shown + 1, "the formula is clipped");
}

/** @param {Tab} tab */
async function checkStudy(tab) {
  await click(tab, "button", "Explore");
  await click(tab, "nav .drop-down > div > button:last-child");
  await waitForText(tab, PAGE.status, /Computed in this browser/);
}

/**
 * @param {Tab} tab
 * @param {string} html
 */
async function open(tab, html) {
  const file = join(root, "target/under-test.html");
  mkdirSync(join(root, "target"), { recursive: true });
  writeFileSync(file, html);
  await tab.send("url", { url: "about:blank" });
  await tab.send("url", { url: pathToFileURL(file).href });
}

/**
 * @param {Tab} tab
 * @param {string} html
 */
async function checkPolicies(tab, html) {
  await open(tab, withPolicy(html, documentedPolicy()));
  await checkWaveMoves(tab);
  const hasTrustedTypes = await tab.evaluate(() => "trustedTypes" in window);
  for (const [policy, cause] of Object.entries(FORBIDDING_POLICIES)) {
    if (cause === "Trusted Types" && !hasTrustedTypes) {
      continue;
    }
    await open(tab, withPolicy(html, policy));
    const said = await waitForText(tab, PAGE.whyUnstarted, /\S/);
    assert(said.includes(cause), `under ${policy} the page says "${said}"`);
    console.log(`Under ${policy} the page names the cause`);
  }
}

/** Runs in the page, before its own scripts. WebDriver tells of no errors, so the page collects them. */
function watchErrors() {
  // The storage outlasts a reload.
  sessionStorage.uncaught ??= "";
  /** @param {unknown} error */
  const note = (error) =>
    sessionStorage.setItem("uncaught", `${sessionStorage.uncaught}${error}\n`);
  addEventListener("error", (event) => note(event.message));
  addEventListener("unhandledrejection", (event) => note(event.reason));
}

/** @param {Tab} tab */
async function setViewport(tab) {
  const bars = await tab.evaluate(() => {
    return { width: outerWidth - innerWidth, height: outerHeight - innerHeight };
  });
  const width = VIEWPORT.width + bars.width;
  const height = VIEWPORT.height + bars.height;
  await tab.send("window/rect", { width, height });
}

/** @param {Tab} tab */
export async function checkPage(tab) {
  await setViewport(tab);
  const browser = await tab.evaluate(() => {
    return `${navigator.userAgent}, at ${innerWidth} × ${innerHeight}, in "${navigator.language}"`;
  });
  say(`The page in ${browser}`);
  const html = readText("dist/hodge-wave.html");
  await open(tab, html.replace("<script", `<script>(${watchErrors})()</script><script`));
  await checkEnergyIsKept(tab);
  await checkLessons(tab);
  await checkSceneSurvivesReload(tab);
  await checkLongFormulaShowsWhole(tab);
  await checkStudy(tab);
  assert.equal(await tab.evaluate(() => sessionStorage.uncaught), "");
  await checkPolicies(tab, html);
}
