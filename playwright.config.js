// `npm test` finds or installs Chromium, and names it in CHROMIUM.

import { join } from "node:path";
import { defineConfig } from "@playwright/test";
import { CHROMIUM_FLAGS } from "./scripts/lib/browsers.js";
import { root } from "./scripts/lib/project.js";

const launchOptions = { executablePath: process.env.CHROMIUM, args: CHROMIUM_FLAGS };
const FONTCONFIG_FILE = join(root, "tests/page/wide-fonts.conf");

export default defineConfig({
  testDir: "tests",
  testMatch: ["unit/*.spec.ts", "page/*.spec.ts", "released/*/*.spec.ts"],
  forbidOnly: true,
  fullyParallel: true,
  // `npm run soak` sets it.
  grepInvert: process.env.ALL_CASES ? [] : /@long/,
  // A test often waits for its page, so three keep two cores busy.
  workers: 3,
  reporter: "list",
  // No test measures speed. These only end one that hangs.
  timeout: 180_000,
  expect: { timeout: 60_000 },
  use: { viewport: { width: 1366, height: 768 }, launchOptions },
  projects: [
    { name: "own fonts" },
    // The layout must hold too in a browser that refuses the page's fonts, and has wider ones.
    {
      name: "wide fonts",
      testMatch: "page/screens.spec.ts",
      use: {
        refusesFonts: true,
        launchOptions: { ...launchOptions, env: { ...process.env, FONTCONFIG_FILE } },
      },
    },
  ],
});
