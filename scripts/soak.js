// Long runs, outside CI: the tests with all their cases, a million steps for each k, and the
// page under 500 scene changes. Names on the command line choose among them: npm run soak -- steps

import assert from "node:assert/strict";
import { launchChromium, VIEWPORT } from "./lib/browsers.js";
import { build } from "./lib/build.js";
import { assertDriftWithin, measureDrift } from "./lib/drift.js";
import { PAGE_URL } from "./lib/project.js";
import { chooseParts, output, run, say } from "./lib/shell.js";

/** @typedef {import("@playwright/test").Page} Page */
/** @typedef {import("@playwright/test").CDPSession} DevTools */

const STEPS = 1_000_000;
/** The README's bound for E over 10,000 steps, which here holds for both over a million. */
const MOST_DRIFT = { E: 1e-13, H: 1e-13 };
const BUMP = "exp(-40 ((x - 0.4)^2 + (y - 0.55)^2))";

const MINUTES = 20;
const CHANGES = 500;
const CHANGES_BETWEEN_SAMPLES = 25;
/** Prime to the number of kinds of change, so that the surface meets each of them. */
const CHANGES_BETWEEN_SURFACES = 7;
/** The peak of memory in the last quarter of the run, over that in the second. */
const MOST_GROWTH = 1.15;
const ERROR_NOTICE = ".notice.error";

function soakCases() {
  say("The tests, with all that `npm test` leaves out to be quick");
  run([process.execPath, "scripts/test.js", "native", "page"], {
    env: { ...process.env, ALL_CASES: "1" },
  });
}

async function soakSteps() {
  say("A million steps at n = 8, degree 2: the largest drift");
  const { default: init, Simulation } = await import("../package/node.js");
  await init();
  for (const k of /** @type {const} */ ([0, 1, 2])) {
    const mu = k === 1 ? [BUMP, "0"] : [BUMP];
    for (const dt of [0.01, 0.25]) {
      const simulation = new Simulation({ k, mesh: { n: 8 }, dt, initial: { mu } });
      const drift = measureDrift(simulation, STEPS);
      simulation.free();
      const figures = `E ${drift.E.toExponential(2)}, H ${drift.H.toExponential(2)}`;
      console.log(`k = ${k}, Δt = ${dt}: ${figures}`);
      assertDriftWithin(drift, MOST_DRIFT);
    }
  }
}

/**
 * The page's processes as the system sees them, which counts workers and canvases too.
 * @param {DevTools} tab
 * @param {DevTools} system
 */
async function measureMegabytes(tab, system) {
  await tab.send("HeapProfiler.collectGarbage");
  const { processInfo } = await system.send("SystemInfo.getProcessInfo");
  const renderers = processInfo.filter(({ type }) => type === "renderer");
  const ids = renderers.map(({ id }) => id).join(",");
  let kilobytes = 0;
  for (const line of output(["ps", "-o", "rss=", "-p", ids]).split("\n")) {
    kilobytes += Number(line);
  }
  assert(kilobytes > 0, "ps gives no memory for the page");
  return Math.round(kilobytes / 1024);
}

/**
 * @param {Page} page
 * @param {string} hash
 */
function goToHash(page, hash) {
  return page.evaluate((hash) => {
    location.hash = hash;
  }, hash);
}

/** @param {Page} page */
async function chooseShapeWithHoles(page) {
  const isSolid = await page.getByRole("radio", { name: "3D" }).isChecked();
  await page.getByLabel("Shape", { exact: true }).selectOption(isSolid ? "ring" : "two-holes");
}

/**
 * The ways to change the scene. Each takes the number of times that it has been used.
 * @param {Page} page
 * @returns {Promise<((round: number) => Promise<unknown>)[]>}
 */
async function listChanges(page) {
  await page.getByRole("button", { name: "Lessons" }).click();
  const links = page.locator(".lessons a");
  const lessons = await links.evaluateAll((all) =>
    all.map((link) => /** @type {HTMLAnchorElement} */ (link).hash),
  );
  await page.keyboard.press("Escape");
  assert(lessons.length > 0, "the page lists no lessons");
  return [
    () => page.getByRole("radio", { name: /k = 2/ }).click(),
    () => chooseShapeWithHoles(page),
    () => page.getByRole("radio", { name: /k = 1/ }).click(),
    (round) => goToHash(page, String(lessons[round % lessons.length])),
    () => page.getByRole("button", { name: "Lessons" }).press("PageDown"),
  ];
}

/** @param {number[]} samples Megabytes, at even intervals. */
function assertMemoryLevelsOff(samples) {
  const quarter = samples.length / 4;
  const early = Math.max(...samples.slice(quarter, 2 * quarter));
  const late = Math.max(...samples.slice(3 * quarter));
  assert(early > 0 && late > 0, "there are too few samples of memory");
  assert(late <= MOST_GROWTH * early, `memory keeps growing, from ${early} to ${late} MB`);
}

async function soakPage() {
  say(`The page, for ${MINUTES} minutes`);
  const browser = await launchChromium();
  const page = await browser.newPage({ viewport: VIEWPORT });
  /** @type {Error[]} */
  const uncaught = [];
  page.on("pageerror", (error) => uncaught.push(error));
  const tab = await page.context().newCDPSession(page);
  const system = await browser.newBrowserCDPSession();
  await page.goto(PAGE_URL);
  await page.getByRole("button", { name: "Settings" }).click();
  const changes = await listChanges(page);

  const samples = [];
  let done = 0;
  for (let round = 0; done < CHANGES; round++) {
    for (const change of changes) {
      await change(round);
      done++;
      await page.getByRole("application", { name: "The field" }).click();
      await page.locator(".building[hidden]").waitFor({ state: "attached" });
      if (done % CHANGES_BETWEEN_SURFACES === 0) {
        await page.getByRole("button", { name: /^View: / }).click();
        // A solid has no such box.
        const height = page.getByRole("checkbox", { name: "Height" });
        await ((await height.isVisible()) ? height.click() : page.keyboard.press("Escape"));
      }
      await page.waitForTimeout((MINUTES * 60_000) / CHANGES);
      assert.deepEqual(await page.locator(ERROR_NOTICE).allTextContents(), []);
      assert.deepEqual(uncaught, []);
      if (done % CHANGES_BETWEEN_SAMPLES === 0) {
        const megabytes = await measureMegabytes(tab, system);
        samples.push(megabytes);
        console.log(`${done} changes: ${megabytes} MB`);
      }
    }
  }

  // A broken link shows that the look for errors above would have found one.
  await goToHash(page, "v=1&scene=broken");
  await page.locator(ERROR_NOTICE).waitFor();
  await browser.close();
  assertMemoryLevelsOff(samples);
}

const parts = chooseParts({ cases: soakCases, steps: soakSteps, page: soakPage }, "part");
build();
for (const soak of parts.values()) {
  await soak();
}
