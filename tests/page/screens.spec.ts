// What each screen shows without scrolling.

import type { Locator, Page } from "@playwright/test";
import { LESSONS } from "../../www/scene/lessons.ts";
import { first, present } from "./records.ts";
import { ADDRESS, expect, test } from "./support.ts";

/** `field` is the least width of a field's picture: alone, and in a race. */
const SCREENS = [
  { width: 1366, height: 768, field: { alone: 550, inRace: 220 } },
  { width: 1024, height: 768, field: { alone: 430, inRace: 200 } },
  { width: 911, height: 512, field: { alone: 350, inRace: 150 } },
  { width: 390, height: 844, field: { alone: 280, inRace: 170 } },
];
const PHONES_ON_THEIR_SIDE = [
  { width: 844, height: 390, field: { alone: 290, inRace: 190 } },
  { width: 667, height: 375, field: { alone: 280, inRace: 150 } },
];

/** A plot that is any lower shows no curve. */
const LEAST_PLOT_HEIGHT = 65;

/** It is wholly on the screen, and nothing covers its middle. */
async function expectInSight(part: Locator): Promise<void> {
  await expect(part).toBeInViewport({ ratio: 0.99 });
  const isOnTop = await part.evaluate((element) => {
    const { x, y, width, height } = element.getBoundingClientRect();
    return element.contains(document.elementFromPoint(x + width / 2, y + height / 2));
  });
  expect(isOnTop, String(part)).toBe(true);
}

async function expectFieldsOf(page: Page, least: { alone: number; inRace: number }): Promise<void> {
  const stages = await page.locator(".stage:visible").all();
  expect(stages.length).toBeGreaterThan(0);
  for (const stage of stages) {
    await expect(stage).toBeInViewport({ ratio: 0.99 });
    const { width, height } = present(await stage.boundingBox());
    const leastSide = stages.length > 1 ? least.inRace : least.alone;
    expect(Math.min(width, height)).toBeGreaterThanOrEqual(leastSide);
  }
}

async function plotSizes(page: Page): Promise<{ width: number; height: number }[]> {
  const areas = await page.locator(".plots .area").all();
  return Promise.all(areas.map(async (area) => present(await area.boundingBox())));
}

for (const { field, ...viewport } of SCREENS) {
  test(`${viewport.width} × ${viewport.height} holds all that matters, in each lesson`, async ({
    page,
    user,
  }) => {
    await page.setViewportSize(viewport);
    await user.openPaused("energy");
    for (const { title, plots = ["energy"] } of LESSONS) {
      await expect(page.locator(".lesson h2")).toContainText(title);
      await expect(page.locator(".plots .plot:visible").first()).toContainClass(first(plots));
      for (const part of [".statement", ".plot.energy .area", ".lesson h2", ".play"]) {
        await expectInSight(page.locator(part));
      }
      await expectFieldsOf(page, field);
      const [evidence, ...others] = await plotSizes(page);
      expect(others.length).toBeLessThan(3);
      for (const { height } of others) {
        expect(height).toBeGreaterThan(LEAST_PLOT_HEIGHT);
        expect(height).toBeLessThan(present(evidence).height);
      }
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(viewport.width);
      // The next lesson must come into sight, wherever the page was scrolled to.
      await page.evaluate(() => scrollTo(0, 200));
      await user.press("Next lesson");
    }
  });
}

for (const { field, ...viewport } of PHONES_ON_THEIR_SIDE) {
  test(`${viewport.width} × ${viewport.height} keeps a large field and the play button`, async ({
    page,
    user,
  }) => {
    await page.setViewportSize(viewport);
    for (const lesson of ["energy", "race", "backwards"]) {
      await user.openPaused(lesson);
      for (const top of [0, 1000]) {
        await page.evaluate((y) => scrollTo(0, y), top);
        await expectFieldsOf(page, field);
        for (const name of ["Play", "Settings", "Share"]) await expectInSight(user.button(name));
      }
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(viewport.width);
    }
  });
}

test("an embed of 560 × 315 has room for two fields, the energy and play", async ({
  page,
  user,
}) => {
  await page.setViewportSize({ width: 560, height: 315 });
  for (const lesson of ["energy", "race", "phase"]) {
    await page.goto("about:blank");
    await page.goto(`${ADDRESS}#v=1&embed=1&lesson=${lesson}`);
    await expectInSight(page.locator(".plot.energy .area"));
    await expectFieldsOf(page, { alone: 230, inRace: 150 });
    await expectInSight(user.button("Pause"));
  }
});

test("of five plots three show, and a click brings any other", async ({ page, user }) => {
  const setup = { k: 0, mesh: { n: 6 }, dt: 0.01, exact: { u: ["sin(pi x) sin(pi y) cos(t)"] } };
  await user.openPaused({ setup, view: { probe: [0.3, 0.4] } });
  const titles = page.locator(".plots .plot h2");
  await expect(titles).toHaveText(["Energy", /^μ at/, /^Error/]);
  await user.press("Bound");
  await expect(titles).toHaveText(["Energy", "Bound on E", /^μ at/]);
  for (const { height } of await plotSizes(page)) expect(height).toBeGreaterThan(LEAST_PLOT_HEIGHT);
});

test("full screen goes on and off", async ({ page, user }) => {
  await user.openPaused("energy");
  for (const isFull of [true, false]) {
    await user.press("Full screen");
    await expect(user.button("Full screen")).toHaveAttribute("aria-pressed", String(isFull));
    expect(await page.evaluate(() => document.fullscreenElement !== null)).toBe(isFull);
  }
});
