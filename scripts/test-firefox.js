// The wasm tests and the page in Firefox. Playwright drives only its own build of it, so this uses Puppeteer.

import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { ensureFirefox } from "./lib/browsers.js";
import { build } from "./lib/build.js";
import { root, run, say, which } from "./lib/shell.js";
import { cargoInstall } from "./lib/toolchain.js";

build();
const firefox = await ensureFirefox();
if (!which("geckodriver")) cargoInstall("geckodriver", "0.36.0");
const capabilities = { "moz:firefoxOptions": { binary: firefox } };
writeFileSync(join(root, "webdriver.json"), JSON.stringify(capabilities));
const driver = ["--firefox", "--geckodriver", String(which("geckodriver"))];
run(["wasm-pack", "test", "--headless", ...driver, "--mode", "no-install"]);

const { launch } = await import("puppeteer-core");
const defaultViewport = { width: 1366, height: 768 };
const browser = await launch({ browser: "firefox", executablePath: firefox, defaultViewport });
say(`The page in ${await browser.version()}`);
const page = await browser.newPage();
page.on("pageerror", (error) => assert.fail(String(error)));
await page.goto(`${pathToFileURL(root)}dist/hodge-wave.html`);

/** @param {string} selector */
const text = (selector) => page.$eval(selector, (element) => element.textContent ?? "");
/** @param {string} label */
const press = (label) => page.locator(`button::-p-text(${label})`).click();
const picture = () => page.$eval(".stage canvas", (canvas) => canvas.toDataURL());

await page.waitForSelector(".plot.drift li");
const lessons = await page.$$eval(".lessons a", (links) => links.length);
for (let lesson = 1; lesson <= lessons; lesson++) {
  await page.waitForSelector(`.lesson h2::-p-text(${lesson}. )`);
  await page.waitForSelector(".plot.drift li");
  const before = await picture();
  await page.waitForFunction(
    () => Number(document.querySelector(".clock span")?.textContent) > 0.3,
  );
  assert.notEqual(await picture(), before);
  const drift = await text(".plot.drift li b");
  console.log(`${await text(".lesson h2")}: drift ${drift}`);
  assert(Number(drift) <= 1e-13);
  await page.click(".onward");
}

await page.waitForSelector(".lesson h2::-p-text(1. )");
await press("Mesh");
await page.waitForFunction(() => location.hash.includes("scene="));
await page.reload();
await page.waitForSelector('.field-bar [aria-pressed="true"]');
await press("Convergence");
await page.waitForSelector("::-p-text(Computed in this browser)");
await browser.close();
say("Firefox passed");
