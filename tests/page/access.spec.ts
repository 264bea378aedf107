// The page by keyboard, by screen reader and on a phone.

import { present } from "./records.ts";
import { paired } from "./sample.ts";
import { expect, expectAccessible, test } from "./support.ts";

const THEMES = ["light", "dark"] as const;
const LESSONS_IN_THEMES = paired(["phase", "forms", "hole", "tunnels"], THEMES);

for (const colorScheme of THEMES) {
  test(`axe finds no WCAG 2.2 AA violation in the ${colorScheme} theme`, async ({ page, user }) => {
    await page.emulateMedia({ colorScheme });
    const pairs = LESSONS_IN_THEMES.filter(([, theme]) => theme === colorScheme);
    for (const lesson of [...pairs.map(([id]) => id), "energy"]) {
      await user.openPaused(lesson);
      await expectAccessible(page);
    }
    await expect(page.locator("html")).toHaveAttribute("data-theme", colorScheme);

    await user.press("Settings");
    await user.type("Initial data μ₁", "step(x - 0.5)");
    await user.type("Source f₁", "sin(");
    await user.type("Δt", "0");
    await user.openFile("empty.json", "");
    await expect(page.locator(".notice.error")).toContainText("it is empty");
    await expectAccessible(page);

    await user.press(/symbols/i);
    await page.getByText("The other words on this page").click();
    await expectAccessible(page);
    await user.press("Close");

    for (const name of ["Lessons", "Share"]) {
      await user.press(name);
      await expect(page.getByRole("dialog", { name })).toBeVisible();
      await expectAccessible(page);
      await user.press("Close");
    }
    await user.explore("Convergence");
    await expect(page.getByText("slope 3").first()).toBeVisible();
    await expectAccessible(page);
    await user.choose("Study", "Your own study");
    await expectAccessible(page);
  });
}

test("the chosen theme is remembered, and an unknown one is not", async ({ page, user }) => {
  await user.openPaused("energy");
  await user.press("Settings");
  await user.choose("Theme", "Dark");
  await page.reload();
  await expect(page.locator("html")).toHaveAttribute("data-theme", "dark");

  await page.evaluate(() => localStorage.setItem("hodge-wave-theme", "sepia"));
  await page.reload();
  await expect(page.locator("html")).toHaveAttribute("data-theme", "light");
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
  await expect(controls.and(user.box("Δt"))).toHaveCount(1);
  await expect(controls.and(user.box("Source f₂"))).toHaveCount(1);
  for (let left = await controls.count(); left > 0; left--) {
    await page.keyboard.press("Tab");
    await page.evaluate(() => {
      // A group of radio buttons is one stop.
      const focused = document.activeElement;
      const stop = focused?.closest("[role=radiogroup]") ?? focused;
      if (stop !== document.body) stop?.classList.add("reached");
    });
  }
  const missed = await controls.evaluateAll((all) => {
    const isMissed = (control: Element) => !control.closest(".reached");
    return all.filter(isMissed).map((control) => control.outerHTML);
  });
  expect(missed).toEqual([]);

  await page.getByRole("complementary").press("Escape");
  await expect(user.button("Settings")).toBeFocused();
  await page.getByRole("radio", { name: "k = 1" }).press("ArrowRight");
  for (const key of ["ArrowRight", "ArrowDown", "p", "Shift+ArrowUp"]) await user.field.press(key);
  // The cursor starts at (0.3, 0.6) and moves by 0.04. A key tilts the camera from 35° by 10°.
  const view = { camera: [-30, 25], probe: [expect.closeTo(0.34, 2), expect.closeTo(0.56, 2)] };
  await expect.poll(() => user.scene()).toMatchObject({ setup: { k: 2 }, view });

  await user.button("Lessons").press("Enter");
  await expect(page.getByRole("dialog")).toBeVisible();
  await page.keyboard.press("Escape");
  await expect(user.button("Lessons")).toBeFocused();
});

test("each canvas has a description that is kept current", async ({ page, user }) => {
  await user.open("phase");
  // Two fields and three plots.
  await expect(page.locator("canvas:visible")).toHaveCount(5);
  // The energy plot says the same all the time, which is its point. E = ‖sin(2πx) sin(2πy)‖ = ½.
  const energy = page.locator(".plot.energy").getByRole("img");
  await expect(energy).toHaveAccessibleName(/Crank–Nicolson: 0\.5000/);

  const changing = [
    user.field,
    page.getByRole("application", { name: "Rival 1" }),
    page.locator(".plot.probe"),
    page.locator(".plot.error"),
  ];
  for (const part of changing) {
    const picture = part.getByRole("img");
    await expect(picture).toHaveAccessibleName(/Crank–Nicolson/);
    const before = present(await picture.getAttribute("aria-label"));
    await expect(picture).not.toHaveAttribute("aria-label", before);
  }
});

test.describe("on a phone", () => {
  const viewport = { width: 390, height: 844 };
  const deviceScaleFactor = 3;
  test.use({ viewport, deviceScaleFactor, hasTouch: true, isMobile: true });

  test("the field and the energy come first, are sharp, and take a tap", async ({ page, user }) => {
    await user.open();
    for (const part of [user.field, page.locator(".plot.energy"), user.button("Pause")]) {
      await expect(part).toBeInViewport({ ratio: 1 });
    }
    const ratios = await page.locator("canvas:visible").evaluateAll((all: HTMLCanvasElement[]) => {
      return all.map((canvas) => canvas.width / canvas.clientWidth);
    });
    const sharp = expect.closeTo(deviceScaleFactor, 1);
    expect(ratios).toEqual([sharp, sharp]);
    await user.press("Drift");
    await user.field.tap();
    await expect(page.locator(".plot.drift h2")).toContainText("beyond the work done");
    await expectAccessible(page);

    await user.press("Settings");
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(viewport.width);
  });
});

test.describe("at a fractional pixel ratio", () => {
  test.use({ deviceScaleFactor: 1.25 });

  test("canvases follow resizing", async ({ page, user }) => {
    await user.open();
    await page.setViewportSize({ width: 1001, height: 733 });
    function fitToOnePixel(all: HTMLCanvasElement[]): boolean[] {
      return all.map((canvas) => {
        const wanted = 1.25 * canvas.getBoundingClientRect().width;
        return Math.abs(canvas.width - wanted) <= 1;
      });
    }
    const canvases = page.locator("canvas:visible");
    await expect.poll(() => canvases.evaluateAll(fitToOnePixel)).toEqual([true, true, true]);
    await expect(page.locator(".plot.drift .area")).toBeInViewport({ ratio: 0.99 });
  });
});
