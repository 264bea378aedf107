// What each screen shows without scrolling. `playwright.config.js` runs these tests twice: with the
// page's own fonts, and with wider ones.

import type { Locator, Page } from "@playwright/test";
import { findLesson, LESSONS, type BuiltInLesson as Lesson } from "../../www/scene/lessons.ts";
import { first, present } from "./records.ts";
import { paired } from "./sample.ts";
import { ADDRESS, expect, test } from "./support.ts";

interface Size {
  width: number;
  height: number;
}

interface Screen extends Size {
  /** The least width of a field's picture. */
  field: { alone: number; inRace: number };
}

const PROJECTORS: Screen[] = [
  { width: 1366, height: 768, field: { alone: 550, inRace: 220 } },
  { width: 1024, height: 768, field: { alone: 430, inRace: 200 } },
  { width: 911, height: 512, field: { alone: 350, inRace: 150 } },
];
const PHONE: Screen = { width: 390, height: 844, field: { alone: 280, inRace: 170 } };
const SMALL_PHONES: Size[] = [
  { width: 360, height: 740 },
  { width: 320, height: 568 },
  { width: 568, height: 320 },
];
const PHONES_ON_THEIR_SIDE: Screen[] = [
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

async function expectFieldsOf(page: Page, least: Screen["field"]): Promise<void> {
  const stages = await page.locator(".stage:visible").all();
  expect(stages.length).toBeGreaterThan(0);
  for (const stage of stages) {
    await expect(stage).toBeInViewport({ ratio: 0.99 });
    const { width, height } = present(await stage.boundingBox());
    const leastSide = stages.length > 1 ? least.inRace : least.alone;
    expect(Math.min(width, height)).toBeGreaterThanOrEqual(leastSide);
  }
}

async function plotSizes(page: Page): Promise<Size[]> {
  const areas = await page.locator(".plots .area").all();
  return Promise.all(areas.map(async (area) => present(await area.boundingBox())));
}

/** It waits until the fields and the plots have followed. */
async function resize(page: Page, { width, height }: Size): Promise<void> {
  await page.setViewportSize({ width, height });
  await page.evaluate(async () => {
    for (let frame = 0; frame < 3; frame++) await new Promise(requestAnimationFrame);
  });
}

/** Nothing sticks out sideways, and neither the masthead nor the play bar breaks into a further row. */
async function expectBarsToFit(page: Page): Promise<void> {
  const faults = await page.evaluate(() => {
    function box(selector: string): DOMRect {
      const element = document.querySelector(selector);
      if (!element) throw new Error(`there is no ${selector}`);
      return element.getBoundingClientRect();
    }
    return {
      scrollsSideways: document.documentElement.scrollWidth > innerWidth,
      undoWraps: box(".undo").top >= box(".switches").bottom,
      clockWraps: box(".clock").top >= box(".play").bottom,
      toolsStickOut: box(".tools").right > box(".field").right + 1,
    };
  });
  for (const [name, isThere] of Object.entries(faults)) expect(isThere, name).toBe(false);
}

/** How many pixels of the lesson's card cannot be seen together with the field. */
function hiddenOfCard(page: Page): Promise<number> {
  return page.locator(".lesson .body").evaluate((body) => {
    const top = document.querySelector(".stage")?.getBoundingClientRect().top ?? 0;
    const bar = document.querySelector(".transport")?.clientHeight ?? 0;
    const beyondScreen = body.getBoundingClientRect().bottom - top + bar - innerHeight;
    const scrolled = [body, ...body.children].map((one) => one.scrollHeight - one.clientHeight);
    return Math.max(beyondScreen, ...scrolled);
  });
}

async function expectFirstScreen(page: Page, lesson: Lesson, screen: Screen): Promise<void> {
  const { plots = ["energy"], controls = [] } = lesson.card;
  await expect(page.locator(".plots .plot:visible").first()).toContainClass(first(plots));
  const plot = plots.includes("energy") ? "energy" : first(plots);
  for (const part of [".statement", `.plot.${plot} .area`, ".lesson h2", ".play"]) {
    await expectInSight(page.locator(part));
  }
  await expectFieldsOf(page, screen.field);
  const [evidence, ...others] = await plotSizes(page);
  expect(others.length).toBeLessThan(3);
  for (const { height } of others) {
    expect(height).toBeGreaterThan(LEAST_PLOT_HEIGHT);
    expect(height).toBeLessThan(present(evidence).height);
  }
  await expectBarsToFit(page);
  await expect(page.locator(".tuning .control")).toHaveCount(controls.length);
  for (const control of await page.locator(".tuning .control").all()) await expectInSight(control);
  if (screen !== PHONE) await expectInSight(page.locator(".task"));

  // Under the size of σ the energy shows too, and on a small screen the text gives way to them.
  if (plots.includes("charge") && screen.width < 1000) return;
  expect(await hiddenOfCard(page)).toBeLessThanOrEqual(1);
}

function screensOf<T>(lesson: Lesson, pairs: [Lesson, T][]): T[] {
  return pairs.filter(([other]) => other === lesson).map(([, screen]) => screen);
}

// Setting a lesson up takes longer than a resize, so each is opened once for all its screens.
test("every lesson shows all that matters, on a sample of screens", async ({ page, user }) => {
  const projectors = paired(LESSONS, PROJECTORS);
  const smallPhones = paired(LESSONS, SMALL_PHONES);
  await page.setViewportSize(PHONE);
  await user.openPaused("energy");
  for (const lesson of LESSONS) {
    await expect(page.locator(".lesson h2")).toContainText(present(lesson.card.title));
    for (const screen of [PHONE, ...screensOf(lesson, projectors)]) {
      await test.step(`${lesson.id} at ${screen.width} × ${screen.height}`, async () => {
        await resize(page, screen);
        await expectFirstScreen(page, lesson, screen);
      });
    }
    for (const screen of screensOf(lesson, smallPhones)) {
      await test.step(`${lesson.id} at ${screen.width} × ${screen.height}`, async () => {
        await resize(page, screen);
        await expectBarsToFit(page);
      });
    }
    const sliders = await page.locator(".slider input").all();
    if (lesson.card.sliders) expect(sliders, lesson.id).not.toHaveLength(0);
    for (const slider of sliders) {
      // It is large enough for a finger, and the focus brings it out from under the play bar.
      await resize(page, PHONE);
      const track = present(await slider.boundingBox());
      expect(track.height).toBeGreaterThanOrEqual(24);
      expect(track.width).toBeGreaterThanOrEqual(150);
      await slider.focus();
      await expectInSight(slider);
    }
    if (lesson.view.energy === "modes") {
      // Bars differ by more than their colour.
      const widths = await page.locator(".energy .legend path").evaluateAll((swatches) => {
        return swatches.map((swatch) => swatch.getAttribute("stroke-width"));
      });
      expect(new Set(widths).size).toBe(2);
    }
    // The next lesson must come into sight, wherever the page was scrolled to.
    await resize(page, PHONE);
    await page.evaluate(() => scrollTo(0, 200));
    if (lesson !== LESSONS.at(-1)) await user.press("Next lesson");
  }
  await expect(user.button("Next lesson")).toBeDisabled();
});

test("the first screen has at most 28 controls, and the pager keeps its place", async ({
  page,
  user,
}) => {
  await user.openPaused("energy");
  const controls = page.locator(":is(button, input, select, textarea, summary, a):visible");
  for (const screen of [...PROJECTORS, PHONE]) {
    await resize(page, screen);
    expect(await controls.count()).toBeLessThanOrEqual(28);
  }
  for (const screen of [first(PROJECTORS), PHONE]) {
    await resize(page, screen);
    const place = await user.button("Next lesson").boundingBox();
    for (const lesson of ["backwards", "tunnels", "energy"]) {
      await page.goto(`${ADDRESS}#v=1&lesson=${lesson}`);
      await expect(page.locator(".lesson h2")).toContainText(
        present(findLesson(lesson)?.card.title),
      );
      expect(await user.button("Next lesson").boundingBox()).toEqual(place);
    }
  }
});

test("on a phone the name and the dialogs keep to one row", async ({ page, user }) => {
  await user.openPaused("energy");
  for (const width of [360, 390, 430]) {
    await resize(page, { width, height: 800 });
    const name = present(await page.locator("h1").boundingBox());
    expect(present(await page.locator("nav").boundingBox()).y).toBeLessThan(name.y + name.height);
  }
});

test("nothing sticks out sideways, even if a visitor spaces the letters", async ({
  page,
  user,
}) => {
  // It has the longest name of a k, and the most of them.
  await user.openPaused("vibration");
  // The spacing that WCAG 1.4.12 lets a visitor set.
  await page.addStyleTag({ content: "* { letter-spacing: 0.12em; word-spacing: 0.16em }" });
  for (const screen of [...PROJECTORS, PHONE, ...SMALL_PHONES, ...PHONES_ON_THEIR_SIDE]) {
    await resize(page, screen);
    const width = await page.evaluate(() => document.documentElement.scrollWidth);
    expect.soft(width).toBe(screen.width);
  }
});

test("every screen shows leapfrog's limit, which an exercise asks for", async ({ page, user }) => {
  await user.openPaused("race");
  for (const screen of [...PROJECTORS, PHONE, ...SMALL_PHONES, ...PHONES_ON_THEIR_SIDE]) {
    await resize(page, screen);
    // docs/teaching.md has 0.0224 as the answer.
    await expectInSight(page.getByText(/Stability limit of Δt: .*0\.022[34]\d* for Leapfrog/));
  }
});

test("a phone on its side keeps a large field and the play button", { tag: "@long-a" }, async ({
  page,
  user,
}) => {
  for (const lesson of ["energy", "race", "backwards"]) {
    await user.openPaused(lesson);
    for (const screen of PHONES_ON_THEIR_SIDE) {
      await resize(page, screen);
      for (const top of [0, 1000]) {
        await page.evaluate((y) => scrollTo(0, y), top);
        await expectFieldsOf(page, screen.field);
        for (const name of ["Play", "Settings", "Share"]) await expectInSight(user.button(name));
      }
      await expectBarsToFit(page);
    }
  }
});

test("an embed of 560 × 315 has room for two fields, a plot and play", async ({ page, user }) => {
  await page.setViewportSize({ width: 560, height: 315 });
  for (const lesson of ["energy", "race", "phase", "snell"]) {
    await page.goto("about:blank");
    await page.goto(`${ADDRESS}#v=1&embed=1&lesson=${lesson}`);
    await expectInSight(page.locator(`.plot.${lesson === "snell" ? "probe" : "energy"} .area`));
    await expectFieldsOf(page, { alone: 230, inRace: 150 });
    await expectInSight(user.button("Pause"));
  }
});

test("an embed of any size has play as its only control", async ({ page }) => {
  await page.goto(`${ADDRESS}#v=1&embed=1&lesson=energy`);
  await expect(page.locator(".plot.energy")).toBeVisible();
  for (const screen of [...PROJECTORS, PHONE, ...SMALL_PHONES]) {
    await resize(page, screen);
    await expect(page.locator(":is(button, input, select):visible")).toHaveText(["Pause"]);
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
