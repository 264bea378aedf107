// What a person does while a set-up is still under way. No change is lost, and nothing shared is stale.

import type { Page } from "@playwright/test";
import { fromLink } from "../../www/scene/link.ts";
import { present } from "./records.ts";
import { expect, test, type User } from "./support.ts";

declare global {
  interface Window {
    /** While it is a list, the calls that build a scene wait in it. */
    heldBuilds?: (() => void)[];
  }
}

test.beforeEach(({ page }) =>
  page.addInitScript(() => {
    const { postMessage } = Worker.prototype;
    Worker.prototype.postMessage = function (message) {
      const send = () => postMessage.call(this, message);
      if (message.name === "build" && window.heldBuilds) window.heldBuilds.push(send);
      else send();
    };
  }),
);

/** No set-up ends before `act` has. */
async function duringOneSetUp(page: Page, act: () => Promise<void>): Promise<void> {
  await page.evaluate(() => {
    window.heldBuilds = [];
  });
  await act();
  await page.evaluate(() => {
    for (const send of window.heldBuilds ?? []) send();
    window.heldBuilds = undefined;
  });
}

async function enter(user: User, name: string, text: string): Promise<void> {
  await user.box(name).fill(text);
  await user.box(name).press("Enter");
}

async function sharedScene(user: User) {
  await expect(user.box("Link")).toBeVisible();
  return present(await fromLink(new URL(await user.box("Link").inputValue()).hash));
}

test("a speed that is typed without Enter is in the link", async ({ page, user }) => {
  await user.openPaused("energy");
  await user.press("Settings");
  await duringOneSetUp(page, async () => {
    await user.box("Speed c").fill("0.5");
    await user.press("Share");
    await expect(page.getByText("Share opens when the set-up is done.")).toBeVisible();
  });
  expect(JSON.stringify((await sharedScene(user)).setup.medium)).toContain("0.5");
  await expect(page.locator("dialog.share .warning:visible")).toHaveCount(0);
  await expect(page.getByText("opens when the set-up is done")).toHaveCount(0);
});

test("Share says that a refused number or half a formula is left out", async ({ page, user }) => {
  const warning = page.locator("dialog.share .warning:visible");
  await user.openPaused("energy");
  await user.press("Settings");
  await user.box("Δt").fill("-1");
  await user.press("Share");
  await expect(warning).toContainText("A change was refused, and is left out. Δt");
  await user.press("Close");

  await user.type("Δt", "0.02");
  await user.box("Source f₁").fill("sin(");
  await user.press("Share");
  await expect(warning).toContainText("formulas that are not in use");
});

test("a slider keeps its last notch when k is changed meanwhile", async ({ page, user }) => {
  await user.openPaused("backwards");
  const slider = page.getByRole("slider", { name: "Radius of the pulse" });
  await duringOneSetUp(page, async () => {
    for (const notch of ["0.25", "0.28", "0.3"]) await slider.fill(notch);
    await page.getByRole("radio", { name: /k = 1/ }).click();
  });
  await expect
    .poll(async () => (await user.scene()).setup)
    .toMatchObject({ k: 1, define: { radius: 0.3 } });
  await user.chooseK(0);
  await expect(slider).toHaveValue("0.3");
});

test("a rule's kind and its × count just after its text was edited", async ({ page, user }) => {
  const boundary = [{ where: "x > 0.999", kind: "open" }];
  const rulesInLink = () => expect.poll(async () => (await user.scene()).setup.boundary);
  await user.openPaused({ k: 0, mesh: { n: 4 }, dt: 0.1, boundary });
  await user.press("Settings");
  await duringOneSetUp(page, async () => {
    await enter(user, "Rule 1 if", "y > 0.999");
    await page.getByRole("combobox", { name: "Rule 1 kind" }).selectOption({ label: "Natural" });
  });
  await rulesInLink().toEqual([{ where: "y > 0.999", kind: "natural" }, { kind: "essential" }]);

  await duringOneSetUp(page, async () => {
    await user.box("Rule 1 if").fill("y < 0.001");
    await user.press("Remove rule 1");
  });
  await rulesInLink().toBeUndefined();
});

test("a refused change does not take along the one that it came on top of", async ({
  page,
  user,
}) => {
  await user.openPaused("energy");
  await user.press("Settings");
  await duringOneSetUp(page, async () => {
    await enter(user, "Cells across, n", "7");
    await enter(user, "Δt", "-1");
  });
  await expect(user.box("Δt")).toHaveAttribute("aria-invalid", "true");
  await expect(page.getByText(`${2 * 7 ** 2} triangles`)).toBeVisible();
  await expect(user.box("Cells across, n")).toHaveValue("7");
});

test("a refused formula says why at its own box, and holds no later change back", async ({
  page,
  user,
}) => {
  await user.openPaused("energy");
  await user.press("Settings");
  await duringOneSetUp(page, async () => {
    await enter(user, "Speed c", "-1");
    await enter(user, "Cells across, n", "7");
    await enter(user, "Δt", "0.02");
  });
  await expect(user.box("Speed c")).toHaveAccessibleDescription(/positive/);
  await expect(page.locator(".refusal:not(:empty)")).toHaveCount(1);
  await expect
    .poll(async () => (await user.scene()).setup)
    .toMatchObject({ mesh: { n: 7 }, dt: 0.02 });
});

test("a refused speed is not taken along to the other dimension, to bar the way back", async ({
  page,
  user,
}) => {
  await user.openPaused({ k: 0, degree: 1, mesh: { n: 4 }, dt: 0.1 });
  await user.press("Settings");
  await duringOneSetUp(page, async () => {
    await user.box("Speed c").fill("x");
    await page.getByRole("radio", { name: "3D" }).click();
  });
  await expect(page.getByText(/\d tetrahedra/)).toBeVisible();
  await page.getByRole("radio", { name: "2D" }).click();
  await expect(page.getByText("32 triangles")).toBeVisible();
  await expect(user.box("Speed c")).toHaveValue("x");
});

test("a lesson is kept with the change that was being set up when it was left", async ({
  page,
  user,
}) => {
  await user.openPaused("energy");
  await duringOneSetUp(page, async () => {
    await user.box("Δt").fill("0.02");
    await user.press("Next lesson");
    await expect(page.getByText("The scene opens when your last change is set up")).toBeVisible();
  });
  await expect(page).toHaveURL(/lesson=race$/);
  await user.press("Previous lesson");
  await expect(user.box("Δt")).toHaveValue("0.02");
});

test("a refusal that comes after Settings was closed is told under the field", async ({
  page,
  user,
}) => {
  await page.setViewportSize({ width: 390, height: 844 });
  await user.openPaused("energy");
  await user.press("Settings");
  await duringOneSetUp(page, async () => {
    await user.box("Speed c").fill("x");
    await user.press("Close the settings");
  });
  await expect(page.locator(".notices .error")).toContainText(/refused\. The speed.*positive/);
  await expect(page.locator(".notices .error")).toBeInViewport();
});
