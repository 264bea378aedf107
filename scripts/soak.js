// Long runs, outside CI: a million steps for each k, and the page under 500 scene changes.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { launchChromium } from "./lib/browsers.js";
import { build } from "./lib/build.js";
import { output, root, say } from "./lib/shell.js";

const [MINUTES, CHANGES] = [20, 500];

async function millionSteps() {
  const { default: init, Simulation } = await import("../package/node.js");
  await init();
  for (const k of /** @type {const} */ ([0, 1, 2])) {
    for (const dt of [0.01, 0.25]) {
      const mu = ["exp(-40 ((x - 0.4)^2 + (y - 0.55)^2))", "0"].slice(0, k === 1 ? 2 : 1);
      const simulation = new Simulation({ k, mesh: { n: 8 }, dt, initial: { mu } });
      const start = simulation.energies();
      const drift = { E: 0, H: 0 };
      for (let look = 0; look < 1000; look++) {
        simulation.step(1000);
        const { E, H } = simulation.energies();
        drift.E = Math.max(drift.E, Math.abs(E / start.E - 1));
        drift.H = Math.max(drift.H, Math.abs(H / start.H - 1));
      }
      simulation.free();
      console.log(
        `k = ${k}, Δt = ${dt}: E ${drift.E.toExponential(1)}, H ${drift.H.toExponential(1)}`,
      );
      assert(drift.E <= 1e-12);
    }
  }
}

async function sceneChanges() {
  const browser = await launchChromium();
  const page = await browser.newPage({ viewport: { width: 1366, height: 768 } });
  page.on("pageerror", (error) => assert.fail(error));
  const [tab, system] = [
    await page.context().newCDPSession(page),
    await browser.newBrowserCDPSession(),
  ];
  await page.goto(`${pathToFileURL(root)}dist/hodge-wave.html`);
  await page.getByRole("button", { name: "Settings" }).click();

  /** The page's processes as the system sees them, which counts workers and canvases too. */
  async function megabytes() {
    await tab.send("HeapProfiler.collectGarbage");
    const { processInfo } = await system.send("SystemInfo.getProcessInfo");
    const ids = processInfo.filter(({ type }) => type === "renderer").map(({ id }) => id);
    const kilobytes = output(["ps", "-o", "rss=", "-p", ids.join()])?.split(/\s+/) ?? [];
    return Math.round(kilobytes.reduce((sum, one) => sum + Number(one), 0) / 1024);
  }
  const changes = [
    () => page.getByRole("button", { name: /(Next|First) lesson/ }).click(),
    () => page.getByRole("radio", { name: /k = 2/ }).click(),
    () => page.getByLabel("Shape").selectOption("two-holes"),
    () => page.getByRole("radio", { name: /k = 1/ }).click(),
    () => page.evaluate(`location.hash = "v=1&lesson=${lessons[turn++ % lessons.length]}"`),
  ];
  const source = readFileSync(`${root}www/lessons/lessons.ts`, "utf8");
  const lessons = [...source.matchAll(/\bid: "(.+)"/g)].map(([, id]) => id);
  let turn = 0;

  const samples = [];
  for (let done = 1; done <= CHANGES; done++) {
    await changes[done % changes.length]?.();
    await page.getByRole("application", { name: "The field" }).click();
    if (done % 7 === 0) await page.getByRole("button", { name: "Surface" }).click();
    await page.waitForTimeout((MINUTES * 60_000) / CHANGES);
    assert.equal(await page.locator(".notice.error").count(), 0);
    if (done % 25 > 0) continue;
    samples.push(await megabytes());
    console.log(`${done} changes: ${samples.at(-1)} MB`);
  }
  await browser.close();
  const [second, last] = [samples.slice(5, 10), samples.slice(15)].map((some) => Math.max(...some));
  assert(Number(last) <= 1.15 * Number(second), "memory keeps growing");
}

build();
say("A million steps at n = 8, degree 2: the largest drift");
await millionSteps();
say(`The page, for ${MINUTES} minutes`);
await sceneChanges();
