// Finds or installs the browsers that the tests drive.

import { existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { aptInstall, cache, fail, isRoot, root, say, which } from "./shell.js";

/** They keep Chromium off the network. */
export const CHROMIUM_FLAGS = [
  "--disable-quic",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
];

/** Ubuntu has the file too, but its browsers are snaps, which a driver cannot start. */
const isDebian = existsSync("/etc/debian_version") && !existsSync("/etc/lsb-release");

/** Gives the paths of Chromium and its driver, and leaves the first in `CHROMIUM` for child processes. */
export async function ensureChromium() {
  const find = () => ({
    browser: process.env.CHROMIUM ?? which("chromium", "chromium-browser", "google-chrome"),
    driver: process.env.CHROMEDRIVER ?? which("chromedriver"),
  });
  if (isDebian && !(find().browser && find().driver)) {
    aptInstall(["chromium", "chromium-driver", "fonts-dejavu-core", "fonts-liberation"]);
  }
  let { browser, driver } = find();
  if (!browser || !driver) {
    [browser, driver] = [await download("CHROME"), await download("CHROMEDRIVER")];
  }
  process.env.CHROMIUM = browser;
  // wasm-pack's test runner reads it. As root, Chromium starts only without its sandbox.
  const args = [...CHROMIUM_FLAGS, ...(isRoot ? ["--no-sandbox"] : [])];
  const capabilities = { "goog:chromeOptions": { binary: browser, args } };
  writeFileSync(join(root, "webdriver.json"), JSON.stringify(capabilities));
  return { browser, driver };
}

export async function launchChromium() {
  const { browser } = await ensureChromium();
  const { chromium } = await import("@playwright/test");
  return chromium.launch({ executablePath: browser, args: CHROMIUM_FLAGS });
}

export async function ensureFirefox() {
  const find = () => process.env.FIREFOX ?? which("firefox-esr", "firefox");
  if (isDebian && !find()) aptInstall(["firefox-esr"]);
  return find() ?? (await download("FIREFOX"));
}

/** @param {"CHROME" | "CHROMEDRIVER" | "FIREFOX"} name */
async function download(name) {
  const browsers = await import("@puppeteer/browsers");
  const [browser, platform] = [browsers.Browser[name], browsers.detectBrowserPlatform()];
  say(`Fetching ${browser} into ${cache}`);
  try {
    if (!platform) throw new Error("there is no build for this system");
    const buildId = await browsers.resolveBuildId(browser, platform, "stable");
    return (await browsers.install({ browser, buildId, cacheDir: cache })).executablePath;
  } catch (error) {
    const variable = name === "CHROME" ? "CHROMIUM" : name;
    return fail(
      `${browser} could not be fetched (${error}). Run this, and set ${variable} to the path that it prints:\n\n    npx @puppeteer/browsers install ${browser}@stable`,
    );
  }
}
