// What can go wrong in a lecture.

import { readFile } from "node:fs/promises";
import { expectConserved, first, HUGE_STEP } from "./records.ts";
import { ADDRESS, expect, test } from "./support.ts";

declare global {
  interface Window {
    /** Holds back all animation frames, as a hidden tab does. */
    holdFrames(): void;
    /** Gives one animation frame that says so much time has passed. */
    frameAfter(milliseconds: number): void;
    /** The animation frames that were asked for, and have neither come nor been cancelled. */
    pendingFrames: Set<number>;
  }
}

function addFrameControls(): void {
  const request = requestAnimationFrame;
  const held: FrameRequestCallback[] = [];
  let isHeld = false;
  window.requestAnimationFrame = (callback) => {
    return request((now) => {
      if (isHeld) held.push(callback);
      else callback(now);
    });
  };
  window.holdFrames = () => {
    isHeld = true;
  };
  window.frameAfter = (milliseconds) => {
    for (const callback of held.splice(0)) callback(performance.now() + milliseconds);
  };
}

test("a hidden tab takes no steps, and makes up for none", async ({ page, user }) => {
  await page.addInitScript(addFrameControls);
  await user.open({ k: 0, mesh: { n: 4 }, dt: 0.01, initial: { mu: ["sin(pi x) sin(pi y)"] } });
  await user.seesItMove();
  await page.evaluate(() => window.holdFrames());
  // The frame in flight still arrives.
  await page.waitForTimeout(1000);
  const hiddenAt = await user.time();
  await page.waitForTimeout(1000);
  expect(await user.time()).toBe(hiddenAt);

  await page.evaluate(() => window.frameAfter(3_600_000));
  await expect.poll(() => user.time()).toBeGreaterThan(hiddenAt);
  // The pace owes at most a quarter of a second at 0.3 a second, and two steps: 0.095.
  expect(await user.time()).toBeLessThan(hiddenAt + 0.15);
  await expect(page.locator(".notices")).toHaveText("");
});

function trackFrames(): void {
  const request = requestAnimationFrame;
  const cancel = cancelAnimationFrame;
  window.pendingFrames = new Set();
  window.requestAnimationFrame = (callback) => {
    const id = request((now) => {
      window.pendingFrames.delete(id);
      callback(now);
    });
    window.pendingFrames.add(id);
    return id;
  };
  window.cancelAnimationFrame = (id) => {
    window.pendingFrames.delete(id);
    cancel(id);
  };
}

test("a paused page asks for no animation frames, and wakes for a poke", async ({ page, user }) => {
  const isAsleep = () => page.evaluate(() => window.pendingFrames.size === 0);
  await page.addInitScript(trackFrames);
  await user.open();
  expect(await isAsleep()).toBe(false);
  await user.pause();
  await expect.poll(isAsleep).toBe(true);
  const before = await user.picture();
  await user.clickField(0.3, 0.3);
  await user.seesOtherThan(before);
  await expect.poll(isAsleep).toBe(true);
});

test("of rapid changes during set-up all count, and one worker is left", {
  tag: "@long-b",
}, async ({ page, user }) => {
  await user.open();
  await user.press("Settings");
  for (const n of ["300", "280", "260"]) {
    await user.box("Cells across, n").fill(n);
    await page.keyboard.press("Enter");
    for (const k of [0, 2, 1, 2]) await page.getByRole("radio", { name: `k = ${k}` }).click();
  }
  await page.getByRole("radio", { name: "Natural" }).click();
  await user.type("Cells across, n", "7");
  await expect(page.getByText(`${2 * 7 ** 2} triangles`)).toBeVisible();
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
  await user.seesItMove();
  await user.press("Cancel");
  await expect(page).toHaveURL(/lesson=energy$/);
  await user.seesItMove();
});

const DEATHS = [
  {
    how: "fails",
    script: "setTimeout(() => { throw new Error('out of memory') })",
    message: /solver stopped: .*out of memory\. The run was restarted/,
  },
  {
    how: "vanishes",
    script: "setTimeout(close)",
    message: /solver stopped: it no longer answers\. The run was restarted/,
  },
];

for (const { how, script, message } of DEATHS) {
  // Without `user`, which would count the worker's error against the page.
  test(`a worker that ${how} is restarted with a message`, async ({ page }) => {
    await page.goto(ADDRESS);
    const clock = page.locator(".clock span");
    await expect(clock).toHaveText(/[1-9]/);
    await first(page.workers()).evaluate(script);
    await expect(page.locator(".notice.error")).toContainText(message);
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
  const address = "http://course.test/week/7/";
  const requested: string[] = [];
  const body = await readFile(new URL("index.html", ADDRESS));
  await page.route(/^http/, (route) => {
    requested.push(route.request().url());
    return route.fulfill({ body, contentType: "text/html" });
  });
  await page.goto(`${address}#v=1&lesson=huge-step`);
  await expect(page.locator(".plot.energy")).toContainText(HUGE_STEP.E);
  expect(requested).toEqual([address]);
});

test("the source of the page says what to run", async ({ page }) => {
  await page.goto(new URL("../index.html", ADDRESS).href);
  await expect(page.getByText("npm start")).toBeVisible();
});
