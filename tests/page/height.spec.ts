// The height view: its camera, and what happens without WebGL.

import { denyWebGl, drag, messagesOnceQuiet, watchWorkers } from "./camera.ts";
import { most } from "./records.ts";
import { expect, test } from "./support.ts";

test("on a paused page the camera turns without a message to the worker", async ({
  page,
  user,
}) => {
  await watchWorkers(page);
  await user.openPaused("forms");
  await user.view("Height");
  await user.field.press("p");
  await expect(user.field.getByRole("img")).toHaveAccessibleName(/as a height view/);
  const probe = user.field.locator(".probe");
  await expect(probe).toBeVisible();
  const sent = await messagesOnceQuiet(page);
  const probeAtFirst = await probe.boundingBox();

  const turns = [() => drag(user, -100, 20), () => user.field.press("Shift+ArrowLeft")];
  for (const turn of turns) {
    const before = await user.picture();
    await turn();
    await user.seesOtherThan(before);
  }
  // From (−30°, 35°), by half a degree for each pixel and by 10° for the key.
  await expect.poll(async () => (await user.scene()).view.camera).toEqual([30, 45]);
  expect(await probe.boundingBox()).not.toEqual(probeAtFirst);
  expect(await messagesOnceQuiet(page)).toBe(sent);

  // New vertices of the same state are counted, and give the same picture.
  const turnedPicture = await user.picture();
  await user.show("ω");
  await user.seesOtherThan(turnedPicture);
  await user.show("μ");
  expect(await messagesOnceQuiet(page)).toBe(sent + 2);
  expect((await user.picture()) === turnedPicture).toBe(true);
});

test("a drag turns the surface of a running wave, and does not poke it", async ({ user }) => {
  await user.open("forms");
  await user.view("Height");
  await expect(user.field.getByRole("img")).toHaveAccessibleName(/as a height view/);
  await drag(user, -100, 0);
  await expect.poll(async () => (await user.scene()).view.camera).toEqual([20, 35]);
  await user.pause();
  expect(most(await user.ownHistory(), "work")).toBe(0);
});

test("the surface comes back after a lost context", async ({ page, user }) => {
  await user.open("forms");
  await user.view("Height");
  const picture = user.field.getByRole("img");
  await expect(picture).toHaveAccessibleName(/as a height view/);
  const loser = await picture.evaluateHandle((canvas: HTMLCanvasElement) => {
    return canvas.getContext("webgl2")?.getExtension("WEBGL_lose_context");
  });
  await loser.evaluate((extension) => extension?.loseContext());
  await expect(picture).toHaveAccessibleName(/as a colour map/);
  await expect(page.locator(".notices")).toContainText("needs WebGL2");
  await user.seesItMove();
  await loser.evaluate((extension) => extension?.restoreContext());
  await expect(picture).toHaveAccessibleName(/as a height view/);
  await user.seesItMove();
  await expect(page.locator(".notices")).toHaveText("");
});

test("without WebGL the flat view carries on", async ({ page, user }) => {
  await denyWebGl(page);
  await user.open();
  await user.view("Height");
  await expect(page.getByText("needs WebGL2")).toBeVisible();
  await user.seesItMove();
});
