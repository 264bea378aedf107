// The page by keyboard, by screen reader and on a phone.

import axe from "axe-core";
import { expect, test } from "./support.ts";

async function expectAccessible(page) {
  await page.evaluate(axe.source);
  const runOnly = ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa"];
  const { violations } = await page.evaluate((runOnly) => window.axe.run({ runOnly }), runOnly);
  const found = violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`));
  expect(found).toEqual([]);
}

for (const colorScheme of ["light", "dark"]) {
  test(`axe finds no WCAG 2.2 AA violation in the ${colorScheme} theme`, async ({ page, user }) => {
    await page.emulateMedia({ colorScheme, reducedMotion: "reduce" });
    for (const lesson of ["phase", "forms", "energy"]) {
      await user.open(lesson);
      await expectAccessible(page);
    }
    await expect(page.locator("html")).toHaveAttribute("data-theme", colorScheme);
    await user.press("Settings");
    await user.type("Initial data μ₁", "step(x - 0.5)");
    await user.type("Source f₁", "sin(");
    await user.type("Δt", "0");
    await user.openFile("empty.json", "");
    await expectAccessible(page);
    for (const name of ["Lessons", "Share", "Convergence"]) {
      await user.press(name);
      if (name === "Convergence") await expect(page.getByText("slope 3").first()).toBeVisible();
      await expectAccessible(page);
      if (name !== "Convergence") await user.press("Close");
    }
    await user.choose("Study", "Your own study");
    await expectAccessible(page);
  });
}

test("the chosen theme is remembered", async ({ page, user }) => {
  await user.open();
  await user.press("Settings");
  await user.choose("Theme", "Dark");
  await page.reload();
  await expect(page.locator("html")).toHaveAttribute("data-theme", "dark");
});

test("Tab reaches every control, and keys work them", async ({ page, user }) => {
  await user.open();
  await page.keyboard.press("Space");
  await expect(user.button("Play")).toBeVisible();
  await user.button("Settings").press("Enter");
  await expect(page.getByRole("complementary")).toBeFocused();
  const controls = page.locator(
    ":is(button, select, textarea, .stage, input):visible:not(:disabled)",
  );
  for (let left = await controls.count(); left > 0; left--) {
    await page.keyboard.press("Tab");
    await page.evaluate(() => {
      const reached = document.activeElement;
      (reached.closest("[role=radiogroup]") ?? reached).classList.add("reached");
    });
  }
  const missed = await controls.evaluateAll((all) =>
    all.filter((one) => !one.closest(".reached:not(body)")).map((one) => one.outerHTML),
  );
  expect(missed).toEqual([]);

  await page.getByRole("complementary").press("Escape");
  await expect(user.button("Settings")).toBeFocused();
  await page.getByRole("radio", { name: "k = 1" }).press("ArrowRight");
  for (const key of ["ArrowRight", "ArrowDown", "p", "Shift+ArrowUp"]) await user.field.press(key);
  const view = { camera: [-30, 25], probe: [expect.closeTo(0.34, 1), expect.closeTo(0.56, 1)] };
  await expect.poll(() => user.scene()).toMatchObject({ setup: { k: 2 }, view });
  await user.button("Lessons").press("Enter");
  await page.keyboard.press("Escape");
  await expect(user.button("Lessons")).toBeFocused();
});

test("each canvas has a description that is kept current", async ({ page, user }) => {
  await user.open("phase");
  const descriptions = () =>
    page
      .locator("canvas:visible")
      .evaluateAll((all) => all.map((canvas) => canvas.closest("[role=img]").ariaLabel));
  await expect.poll(descriptions).toHaveLength(6);
  const before = await descriptions();
  // The energy plot says the same all the time, which is its point.
  expect(before[3]).toContain("Crank–Nicolson: 0.5000");
  for (const i of [0, 1, 2, 4, 5]) {
    await expect.poll(async () => (await descriptions())[i]).not.toBe(before[i]);
  }
});

test.describe("on a phone", () => {
  test.use({
    viewport: { width: 390, height: 844 },
    deviceScaleFactor: 3,
    hasTouch: true,
    isMobile: true,
  });

  test("the field and the energy come first, are sharp, and take a tap", async ({ page, user }) => {
    await user.open();
    for (const part of [user.field, page.locator(".plot.energy"), user.button("Pause")]) {
      await expect(part).toBeInViewport({ ratio: 1 });
    }
    const canvases = page.locator("canvas:visible");
    const ratios = await canvases.evaluateAll((all) => all.map((c) => c.width / c.clientWidth));
    expect(ratios).toEqual(Array(3).fill(expect.closeTo(3, 1)));
    await user.field.tap();
    await expect(page.locator(".plot.drift h2")).toContainText("beyond the work done");
    await expectAccessible(page);
  });

  test("nothing scrolls sideways", async ({ page, user }) => {
    for (const lesson of ["race", "phase", "forms"]) {
      await user.open(lesson);
      await user.press("Settings");
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
    }
  });
});

test.describe("at a fractional pixel ratio", () => {
  test.use({ deviceScaleFactor: 1.25 });

  test("canvases follow resizing", async ({ page, user }) => {
    await user.open();
    await page.setViewportSize({ width: 1001, height: 633 });
    const misfit = (all) =>
      all.map((c) => Math.abs(c.width - 1.25 * c.getBoundingClientRect().width) <= 1);
    await expect
      .poll(() => page.locator("canvas:visible").evaluateAll(misfit))
      .toEqual([true, true, true]);
    await expect(page.locator(".plot.drift .area")).toBeInViewport({ ratio: 0.99 });
  });
});
