// `npm test` finds or installs Chromium, and names it in CHROMIUM.

import { defineConfig } from "@playwright/test";
import { CHROMIUM_FLAGS } from "./scripts/lib/browsers.js";

export default defineConfig({
  testDir: "tests",
  testMatch: ["unit/*.spec.ts", "page/*.spec.ts"],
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
  use: {
    viewport: { width: 1366, height: 768 },
    launchOptions: { executablePath: process.env.CHROMIUM, args: CHROMIUM_FLAGS },
  },
});
