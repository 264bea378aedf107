// What phones and tablets cannot be trusted with: much memory, and some of WebGL.

import { readdirSync } from "node:fs";
import { join } from "node:path";
import type { Locator, Page } from "@playwright/test";
import { Lab } from "../../pkg/hodge_wave.js";
import { readText, root } from "../../scripts/lib/project.js";
import { LESSONS, sceneOf } from "../../www/scene/lessons.ts";
import { modesNeeded } from "../../www/scene/physics/modes.ts";
import { rivals } from "../../www/scene/race.ts";
import { MEGABYTES_WITHOUT_ASKING, megabytes } from "../../www/solver/memory.ts";
import { ADDRESS, expect, expectAccessibleInBothThemes, test } from "./support.ts";

/** The estimate counts the cells before the cut, so this is large by it, and yet quick to set up. */
const MOSTLY_CUT = { k: 0, degree: 4, dt: 0.01, initial: { mu: ["x"] }, boundary: "natural" };
const withN = (n: number) => ({ ...MOSTLY_CUT, mesh: { n, cut: "x > 0.05 || y > 0.05" } });

const question = (page: Page): Locator => page.getByRole("dialog", { name: "A large set-up" });

test("no lesson is large enough for the question", () => {
  expect(LESSONS.length).toBeGreaterThan(0);
  for (const scene of LESSONS.map(sceneOf)) {
    const needed = Lab.megabytes(scene.setup, rivals(scene), modesNeeded(scene));
    expect(needed, scene.lesson).toBeLessThan(MEGABYTES_WITHOUT_ASKING);
  }
});

test("a run of a study counts with its refined mesh", () => {
  const refined = megabytes("build", [withN(80), {}]);
  expect(refined).toBeGreaterThan(MEGABYTES_WITHOUT_ASKING);
  for (const call of ["stabilityLimit", "errorsAfter"] as const) {
    expect(megabytes(call, [{ setup: withN(20), level: 2, steps: 1 }])).toBe(refined);
  }
  const withReference = { setup: withN(80), level: 0, steps: 1, referenceSteps: 2 };
  expect(megabytes("errorsAfter", [withReference])).toBe(2 * refined);
});

test("no shader has a flat varying, which is reported to hang an iPad", () => {
  const sources = readdirSync(join(root, "www"), { recursive: true, encoding: "utf8" })
    .filter((file) => file.endsWith(".ts"))
    .map((file) => readText(join("www", file)));
  const varyings = sources.flatMap((source) => source.match(/^(\w+ )*(in|out) .*;$/gm) ?? []);
  expect(varyings).toContain("out vec4 colour;");
  expect(varyings.filter((line) => /\bflat\b/.test(line))).toEqual([]);
});

test("a desk is not asked", async ({ page, user }) => {
  await user.openPaused(withN(80));
  await user.press("Settings");
  await expect(page.getByRole("complementary")).toContainText("32 triangles");
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true });

  test("a large link asks first, and a no leaves a lesson and the reason", async ({
    page,
    user,
  }) => {
    await page.goto(ADDRESS + (await user.linkTo(withN(80))));
    await expect(question(page)).toContainText(/This may need \d+ MB of memory/);
    await expect(user.button("Set it up anyway")).toBeInViewport({ ratio: 1 });
    await expectAccessibleInBothThemes(page);
    await user.press("Do not set it up");
    await expect(page.locator(".notice.error")).toContainText(/link did not open: .*you chose not/);
    await user.seesItMove();
  });

  test("a yes holds until a set-up is larger, and a no keeps the run", async ({ page, user }) => {
    await user.openPaused(withN(20));
    await user.press("Settings");
    const settings = page.getByRole("complementary");
    async function typeN(n: number): Promise<void> {
      await user.box("Cells across, n").fill(String(n));
      await user.box("Cells across, n").press("Enter");
    }
    await typeN(80);
    await user.press("Set it up anyway");
    await expect(settings).toContainText("32 triangles");
    await typeN(60);
    await expect(settings).toContainText("18 triangles");

    await typeN(100);
    await expect(question(page)).toBeVisible();
    await page.keyboard.press("Escape");
    await expect(settings.getByText(/you chose not to set it up/)).toBeInViewport();
    await expect(settings).toContainText("18 triangles");
  });

  test("the question goes when another link takes its place", async ({ page, user }) => {
    await page.goto(ADDRESS + (await user.linkTo(withN(80))));
    await expect(question(page)).toBeVisible();
    await page.goto(`${ADDRESS}#v=1&lesson=race`);
    await expect(question(page)).toHaveCount(0);
    await user.seesItMove();
    expect((await user.scene()).lesson).toBe("race");
  });

  test("a search for modes asks too", async ({ page, user }) => {
    await page.goto(ADDRESS + (await user.linkTo(withN(80))));
    await user.press("Set it up anyway");
    await expect(user.sceneryKey).toHaveText(["natural side"]);
    await user.seesItMove();
    await user.explore("Modes");
    await user.press("Do not set it up");
    await expect(page.getByRole("dialog", { name: "Modes" })).toContainText("you chose not");
  });
});
