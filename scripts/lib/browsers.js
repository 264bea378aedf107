// Finds or installs the browsers that the tests drive.

import { existsSync } from "node:fs";
import { addPackages } from "./apt.js";
import { cache } from "./project.js";
import { fail, say, which } from "./shell.js";

/**
 * The first two draw an address bar for each new window, which takes longer than the page does to
 * start. The list takes the place of Playwright's own, so the rest are those of it that matter here.
 */
const UNWANTED_FEATURES = [
  "WebUIOmniboxPopup",
  "WebUIOmniboxAimPopup",
  "AimEnabled",
  "HttpsUpgrades",
  "HttpsFirstBalancedModeAutoEnable",
  "LensOverlay",
  "MediaRouter",
  "NetworkTimeServiceQuerying",
  "OptimizationHints",
  "PaintHolding",
  "SuppressFullscreenFromUnfocusedView",
  "ThirdPartyStoragePartitioning",
  "Translate",
];

/** They keep Chromium off the network. */
export const CHROMIUM_FLAGS = [
  "--disable-quic",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
  `--disable-features=${UNWANTED_FEATURES.join(",")}`,
];

/** A common laptop's screen. */
export const VIEWPORT = { width: 1366, height: 768 };

/** Ubuntu has the file too, but its browsers are snaps, which a driver cannot start. */
const isDebian = existsSync("/etc/debian_version") && !existsSync("/etc/lsb-release");

function findChromium() {
  const browser = process.env.CHROMIUM ?? which("chromium", "chromium-browser", "google-chrome");
  const driver = process.env.CHROMEDRIVER ?? which("chromedriver");
  return browser && driver ? { browser, driver } : undefined;
}

/** Gives the paths of Chromium and its driver, and leaves the first in `CHROMIUM` for child processes. */
export async function ensureChromium() {
  if (isDebian && !findChromium()) {
    addPackages(["chromium", "chromium-driver"]);
  }
  // Both are fetched, since a driver works only with a browser of its own version.
  const found = findChromium() ?? {
    browser: await download("CHROME", "CHROMIUM"),
    driver: await download("CHROMEDRIVER", "CHROMEDRIVER"),
  };
  process.env.CHROMIUM = found.browser;
  return found;
}

export async function launchChromium() {
  const { browser } = await ensureChromium();
  const { chromium } = await import("@playwright/test");
  return chromium.launch({ executablePath: browser, args: CHROMIUM_FLAGS });
}

function findFirefox() {
  return process.env.FIREFOX ?? which("firefox-esr", "firefox");
}

export async function ensureFirefox() {
  if (isDebian && !findFirefox()) {
    addPackages(["firefox-esr"]);
  }
  return findFirefox() ?? (await download("FIREFOX", "FIREFOX"));
}

/** WebKitGTK has no headless mode, so it needs an X server without a screen. */
const WEBKIT_PACKAGES = {
  WebKitWebDriver: "webkit2gtk-driver",
  "xvfb-run": "xvfb",
  xauth: "xauth",
};

function missingWebKitPackages() {
  const missing = Object.entries(WEBKIT_PACKAGES).filter(([program]) => !which(program));
  return missing.map(([, name]) => name);
}

/** Leaves on PATH WebKitGTK's driver and `xvfb-run`. */
export function ensureWebKit() {
  if (isDebian && missingWebKitPackages().length > 0) {
    addPackages(missingWebKitPackages());
  }
  const missing = missingWebKitPackages();
  if (missing.length > 0) {
    const programs = Object.keys(WEBKIT_PACKAGES).join(", ");
    const remedy = `Install what Debian and Ubuntu call ${missing.join(", ")}.`;
    fail(`The WebKit run needs Linux, with ${programs} on PATH. ${remedy}`);
  }
}

/**
 * @param {"CHROME" | "CHROMEDRIVER" | "FIREFOX"} name
 * @param {string} variable The environment variable in which a user can give its path.
 */
async function download(name, variable) {
  const browsers = await import("@puppeteer/browsers");
  const browser = browsers.Browser[name];
  const platform = browsers.detectBrowserPlatform();
  if (!platform) {
    fail(`There is no ${browser} to fetch for this system. Set ${variable} to the path of one.`);
  }
  say(`Fetching ${browser} into ${cache}`);
  try {
    const buildId = await browsers.resolveBuildId(browser, platform, "stable");
    const installed = await browsers.install({ browser, buildId, cacheDir: cache });
    return installed.executablePath;
  } catch (error) {
    const cause = `${browser} could not be fetched (${error}).`;
    const remedy = `Run this, and set ${variable} to the path that it prints:`;
    return fail(`${cause} ${remedy}\n\n    npx @puppeteer/browsers install ${browser}@stable`);
  }
}
