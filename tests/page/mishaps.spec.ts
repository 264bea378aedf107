// What can go wrong in a lecture.

import { readFile } from "node:fs/promises";
import { ADDRESS, expect, expectConserved, test } from "./support.ts";

test("a hidden tab takes no steps, and makes up for none", async ({ page, user }) => {
  // A hidden tab gets no animation frames. This one gets them when the test says so.
  await page.addInitScript(() => {
    const [request, held] = [requestAnimationFrame, []];
    window.requestAnimationFrame = (then) =>
      window.isHeld
        ? held.push(then)
        : request((now) => (window.isHeld ? held.push(then) : then(now)));
    window.frameAfter = (milliseconds) => {
      for (const then of held.splice(0)) then(performance.now() + milliseconds);
    };
  });
  await user.open({ k: 0, mesh: { n: 4 }, dt: 0.01, initial: { mu: ["sin(pi x) sin(pi y)"] } });
  await user.moves();
  await page.evaluate("isHeld = true");
  await page.waitForTimeout(1000);
  const hidden = await user.time();
  await page.waitForTimeout(1000);
  expect(await user.time()).toBe(hidden);
  await page.evaluate("frameAfter(3_600_000)");
  await expect.poll(() => user.time()).toBeGreaterThan(hidden);
  expect(await user.time()).toBeLessThan(hidden + 0.15);
  await expect(page.locator(".notice.error")).toHaveCount(0);
});

test("the surface comes back after a lost context", async ({ page, user }) => {
  await user.open("forms");
  await user.press("Surface");
  const picture = user.field.getByRole("img");
  await expect(picture).toHaveAccessibleName(/as a surface/);
  const loser = await picture.evaluateHandle((canvas) =>
    canvas.getContext("webgl2").getExtension("WEBGL_lose_context"),
  );
  await loser.evaluate((extension) => extension.loseContext());
  await expect(picture).toHaveAccessibleName(/as a colour map/);
  await user.moves();
  await loser.evaluate((extension) => extension.restoreContext());
  await expect(picture).toHaveAccessibleName(/as a surface/);
  await user.moves();
  await expect(page.locator(".notices .notice")).toHaveCount(0);
});

test("without WebGL the flat view carries on", async ({ page, user }) => {
  await page.addInitScript(() => {
    const { getContext } = HTMLCanvasElement.prototype;
    HTMLCanvasElement.prototype.getContext = function (kind, ...rest) {
      return kind.startsWith("webgl") ? null : getContext.call(this, kind, ...rest);
    };
  });
  await user.open();
  await user.press("Surface");
  await expect(page.getByText("needs WebGL2")).toBeVisible();
  await user.moves();
});

test("of rapid changes during set-up all count, and one worker is left", async ({ page, user }) => {
  await user.open();
  await user.press("Settings");
  for (const n of ["300", "280", "260"]) {
    await user.box("Cells across, n").fill(n);
    await page.keyboard.press("Enter");
    for (const k of [0, 2, 1, 2]) await page.getByRole("radio", { name: `k = ${k}` }).click();
  }
  await page.getByRole("radio", { name: "Natural" }).click();
  await user.type("Cells across, n", "7");
  await expect(page.getByText("98 triangles")).toBeVisible();
  const setup = { k: 2, mesh: { n: 7 }, boundary: "natural" };
  await expect.poll(() => user.scene()).toMatchObject({ setup });
  await user.playTo(0.3);
  expectConserved(await user.ownHistory());
  await expect.poll(() => page.workers().length).toBe(1);
});

test("a long set-up from a link shows its progress, and can be cancelled", async ({
  page,
  user,
}) => {
  await user.open();
  const heavy = Array.from({ length: 300 }, (_, i) => `sin(${i}x y)`).join("+");
  const setup = { k: 0, degree: 4, mesh: { n: 150 }, dt: 0.01, initial: { mu: [heavy] } };
  await page.goto(ADDRESS + (await user.linkTo(setup)));
  await expect(page.getByText("Setting up: projecting")).toBeVisible();
  await user.moves();
  await user.press("Cancel");
  await expect(page).toHaveURL(/lesson=energy$/);
  await user.moves();
});

for (const [how, end] of Object.entries({
  fails: "setTimeout(() => { throw new Error('out of memory') })",
  vanishes: "setTimeout(close)",
})) {
  test(`a worker that ${how} is restarted with a message`, async ({ page }) => {
    await page.goto(ADDRESS);
    await expect(page.locator(".clock span")).toHaveText(/[1-9]/);
    await page.workers()[0].evaluate(end);
    await expect(page.locator(".notice.error")).toContainText(/solver stopped.*restarted/);
    const clock = page.locator(".clock span");
    await expect(clock).not.toHaveText(await clock.innerText());
  });
}

test("a machine that cannot keep up says so", async ({ page, user }) => {
  await user.open({ setup: { k: 1, mesh: { n: 16 }, dt: 1e-7 }, view: { speed: 64 } });
  await expect(page.getByText("This machine keeps up under 1%")).toBeVisible();
});

test("the site works under a sub-path, with one request and no special headers", async ({
  page,
}) => {
  const [address, asked] = ["http://course.test/week/7/", []];
  const body = await readFile(new URL("index.html", ADDRESS));
  await page.route(/^http/, (route) => {
    asked.push(route.request().url());
    return route.fulfill({ body, contentType: "text/html" });
  });
  await page.goto(`${address}#v=1&lesson=huge-step`);
  await expect(page.locator(".plot.energy")).toContainText("1.959935156");
  expect(asked).toEqual([address]);
});

test("the source of the page says what to run", async ({ page }) => {
  await page.goto(new URL("../index.html", ADDRESS).href);
  await expect(page.getByText("npm start")).toBeVisible();
});
