// A scene from a link or a file opens beside the user's own work, and never in its place.

import { findLesson, sceneOf } from "../../www/scene/lessons.ts";
import { toLink } from "../../www/scene/link.ts";
import { present } from "./records.ts";
import { ADDRESS, data, expect, test, type User } from "./support.ts";

const LESSON = sceneOf(present(findLesson("energy")));

async function openLesson1(user: User): Promise<void> {
  await user.press("Lessons");
  await user.page.getByRole("link", { name: /^1\. / }).click();
}

const LINKS = {
  "the lesson as it began": LESSON.setup.dt,
  "the lesson with another Δt": 0.03,
};
for (const [what, dt] of Object.entries(LINKS)) {
  for (const way of ["in the open page", "after another page"]) {
    test(`a link to ${what}, ${way}, leaves one's own changes to it`, async ({ page, user }) => {
      await user.openPaused("energy");
      await user.type("Δt", "0.07");
      await expect(page).toHaveURL(/scene=/);
      if (way === "after another page") await page.goto("about:blank");
      await page.goto(ADDRESS + (await toLink({ ...LESSON, setup: { ...LESSON.setup, dt } })));
      await expect(user.box("Δt")).toHaveValue(String(dt));
      await user.type("Δt", "0.04");

      await openLesson1(user);
      await expect(user.box("Δt")).toHaveValue("0.07");
      await user.press("Lessons");
      await user.press(/^Back to lesson 1, as opened at/);
      await expect(user.box("Δt")).toHaveValue("0.04");
      await user.press("Restore");
      await expect(user.box("Δt")).toHaveValue(String(LESSON.setup.dt));
      await openLesson1(user);
      await expect(user.box("Δt")).toHaveValue("0.07");
    });
  }
}

test("a lesson from a link comes back as it was left, where one has none of one's own", async ({
  page,
  user,
}) => {
  await user.openPaused({ setup: { ...LESSON.setup, dt: 0.03 }, lesson: "energy" });
  await user.press("Next lesson");
  await expect(page).toHaveURL(/lesson=race$/);
  await user.press("Previous lesson");
  await expect(user.box("Δt")).toHaveValue("0.03");
});

test("a second file leaves the changes to the first", async ({ user }) => {
  await user.openPaused({ k: 0, mesh: { n: 4 }, dt: 0.1 });
  await user.type("Δt", "0.07");
  await user.openFile("second.json", JSON.stringify({ k: 0, mesh: { n: 4 }, dt: 0.2 }));
  await expect(user.box("Δt")).toHaveValue("0.2");
  await user.press("Lessons");
  await user.press("Back to your own scene");
  await expect(user.box("Δt")).toHaveValue("0.07");
});

test("a saved scene brings back the formulas of the other k", async ({ user }) => {
  await user.openPaused("forms");
  await user.press("Settings");
  await user.type("Initial data μ", "x y (1 - x) (1 - y)");
  await user.chooseK(1);
  const file = await user.share("Save the scene");
  await user.press("Restore");
  await user.settled();
  await user.openFile("saved.json", file);
  await expect(user.box("Initial data μ₁")).toBeVisible();
  await user.chooseK(0);
  await expect(user.box("Initial data μ")).toHaveValue("x y (1 - x) (1 - y)");
});

test("a new mesh takes over a typed cut, and keeps one that it cannot take", async ({
  page,
  user,
}) => {
  const plate = await data("meshes/plate-millimetres.msh");
  const cutBox = user.box("Cut a cell away if");
  await user.openPaused({
    setup: { k: 0, mesh: { n: 4, cut: "x + y < 0.5" }, dt: 0.1 },
    view: { zoom: 2 },
  });
  await user.press("Settings");
  await user.openFile("plate.msh", plate);
  await expect(page.locator(".notice.fact")).toContainText("Check what you typed");
  await expect
    .poll(() => user.scene())
    .toMatchObject({
      setup: { mesh: { cut: "x + y < 0.5", points: expect.any(Array) } },
      view: { zoom: 1 },
    });

  await user.openPaused({ k: 0, mesh: { n: 4, cut: "abs(x) + abs(y) > 1" }, dt: 0.1 });
  await user.press("Settings");
  await user.openFile("plate.msh", plate);
  await expect(page.locator(".notice.fact")).toContainText("Your cut is kept in Settings");
  await expect(cutBox).toHaveValue("abs(x) + abs(y) > 1");
});

test("a mesh of another size leaves behind the medium that a lesson has placed", async ({
  page,
  user,
}) => {
  const plate = await data("meshes/plate-millimetres.msh");
  await user.openPaused("sources");
  await user.press("Settings");
  await user.openFile("plate.msh", plate);
  await expect(page.locator(".notice.fact")).toContainText("the lesson’s medium");
  await expect(user.box("Damping γ")).toHaveValue("");

  // A medium that is the same everywhere fits any mesh.
  await user.openPaused("quake");
  await user.press("Settings");
  await user.openFile("plate.msh", plate);
  await expect(page.locator(".notice.fact")).toContainText("plate.msh");
  await expect(user.box("Speed b")).toHaveValue("shear");
});
