// `npm test` finds or installs Chromium, and names it in CHROMIUM.

import { join } from "node:path";
import { defineConfig } from "@playwright/test";
import { CHROMIUM_FLAGS } from "./scripts/lib/browsers.js";
import { root } from "./scripts/lib/project.js";
import { SEED, sample } from "./tests/page/sample.ts";

const launchOptions = { executablePath: process.env.CHROMIUM, args: CHROMIUM_FLAGS };
const FONTCONFIG_FILE = join(root, "tests/page/wide-fonts.conf");

/** The slowest tests are tagged, in groups that take about equally long. A run takes one group. */
const LONG_TAGS = ["@long-a", "@long-b", "@long-c"];
const tagsTaken = sample(1, LONG_TAGS, () => ({}));
const tagsLeftOut = LONG_TAGS.filter((tag) => !tagsTaken.includes(tag));

// This file is read by each worker too. The line comes last, beneath any failures.
if (!process.env.TEST_WORKER_INDEX && !process.env.ALL_CASES) {
  process.once("exit", () => console.error(`Repeat this run's sample with TEST_SEED=${SEED}`));
}

export default defineConfig({
  testDir: "tests",
  testMatch: ["unit/*.spec.ts", "page/*.spec.ts", "released/*/*.spec.ts"],
  forbidOnly: true,
  fullyParallel: true,
  grepInvert: tagsLeftOut.map((tag) => new RegExp(tag)),
  // A test often waits for its page, so three keep two cores busy.
  workers: 3,
  reporter: "list",
  // No test measures speed. These only end one that hangs.
  timeout: 180_000,
  expect: { timeout: 60_000 },
  use: { viewport: { width: 1366, height: 768 }, launchOptions },
  projects: [
    // The layout must hold too in a browser that refuses the page's fonts, and has wider ones.
    // These tests come first, since one is slow and would leave a core idle at the end.
    {
      name: "wide fonts",
      testMatch: "page/screens.spec.ts",
      use: {
        refusesFonts: true,
        launchOptions: { ...launchOptions, env: { ...process.env, FONTCONFIG_FILE } },
      },
    },
    { name: "own fonts" },
  ],
});
