// The wasm tests and the page in Firefox. Playwright drives only its own build of it, so this uses Puppeteer.

import assert from "node:assert/strict";
import { ensureFirefox, VIEWPORT } from "./lib/browsers.js";
import { build } from "./lib/build.js";
import { checkPage } from "./lib/page-checks.js";
import { say } from "./lib/shell.js";
import { testWasmInFirefox } from "./lib/wasm-tests.js";

/**
 * @param {import("puppeteer-core").Page} page
 * @returns {import("./lib/page-checks.js").Tab}
 */
function tabOf(page) {
  /** @type {unknown[]} */
  const uncaught = [];
  page.on("pageerror", (error) => uncaught.push(error));
  return {
    open: (address) => page.goto(address),
    reload: () => page.reload(),
    evaluate: (script, ...args) => page.evaluate(script, ...args),
    async click(find, ...args) {
      const element = (await page.evaluateHandle(find, ...args)).asElement();
      assert(element, `there is nothing to click for ${args}`);
      await /** @type {import("puppeteer-core").ElementHandle} */ (element).click();
    },
    type: (text) => page.keyboard.type(text),
    uncaught: async () => uncaught,
  };
}

build();
const executablePath = await ensureFirefox();
testWasmInFirefox(executablePath);

const { launch } = await import("puppeteer-core");
const browser = await launch({ browser: "firefox", executablePath, defaultViewport: VIEWPORT });
try {
  say(`The page in ${await browser.version()}`);
  await checkPage(tabOf(await browser.newPage()));
} finally {
  await browser.close();
}
say("Firefox passed");
