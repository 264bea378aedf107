// Checks the built page in WebKitGTK, on the display that scripts/test-webkit.js provides.

import { VIEWPORT } from "./lib/browsers.js";
import { checkPage } from "./lib/page-checks.js";
import { say } from "./lib/shell.js";
import { WebDriver } from "./lib/webdriver.js";

/** @typedef {Window & { uncaught?: string[] }} Watched */

/** Runs in the page. WebDriver tells of no errors, so the page must collect them. */
function watchErrors() {
  /** @type {string[]} */
  const uncaught = [];
  Object.assign(window, { uncaught });
  addEventListener("error", (event) => uncaught.push(event.message));
  addEventListener("unhandledrejection", (event) => uncaught.push(String(event.reason)));
}

/**
 * @param {WebDriver} driver
 * @returns {import("./lib/page-checks.js").Tab}
 */
function tabOf(driver) {
  /** @type {string[]} */
  let ofEarlierPages = [];
  async function uncaught() {
    const ofThisPage = await driver.evaluate(() => /** @type {Watched} */ (window).uncaught ?? []);
    return [...ofEarlierPages, ...ofThisPage];
  }
  /**
   * @param {string} command
   * @param {object} parameters
   */
  async function navigate(command, parameters) {
    ofEarlierPages = await uncaught();
    await driver.send(command, parameters);
    await driver.evaluate(watchErrors);
  }
  return {
    open: (url) => navigate("url", { url }),
    reload: () => navigate("refresh", {}),
    evaluate: (script, ...args) => driver.evaluate(script, ...args),
    click: (find, ...args) => driver.sendToElement("click", {}, find, ...args),
    type: (text) => driver.sendToElement("value", { text }, () => document.activeElement),
    uncaught,
  };
}

/** @param {WebDriver} driver */
async function setViewport(driver) {
  const bars = await driver.evaluate(() => {
    return { width: outerWidth - innerWidth, height: outerHeight - innerHeight };
  });
  const width = VIEWPORT.width + bars.width;
  const height = VIEWPORT.height + bars.height;
  await driver.send("window/rect", { width, height });
}

const driver = new WebDriver("WebKitWebDriver");
try {
  const { browserVersion } = await driver.start();
  await setViewport(driver);
  const { language, size } = await driver.evaluate(() => {
    return { language: navigator.language, size: `${innerWidth} × ${innerHeight}` };
  });
  say(`The page in WebKitGTK ${browserVersion}, at ${size}, in the language "${language}"`);
  await checkPage(tabOf(driver));
} finally {
  await driver.stop();
}
