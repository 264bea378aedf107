// Curved cells on the page.

import type { Page } from "@playwright/test";
import { most } from "./records.ts";
import { data, expect, expectAccessible, test } from "./support.ts";

const STRAIGHT_DISC = {
  setup: { k: 0, mesh: { shape: "disc", n: 3 }, dt: 0.01, initial: { mode: 1 } },
};

function cells(page: Page, name: string) {
  return page.getByRole("radiogroup", { name: "Cells" }).getByRole("radio", { name });
}

test("a round shape is curved when it is chosen, until the user asks for straight cells", async ({
  page,
  user,
}) => {
  const mesh = async () => (await user.scene()).setup.mesh;
  await user.openPaused("energy");
  await user.press("Settings");
  await expect(cells(page, "Curved")).toBeHidden();
  await user.select("Shape", "Disc");
  await expect(cells(page, "Curved")).toBeChecked();
  await expect.poll(mesh).toMatchObject({ shape: "disc", curved: true });
  await expect(page.locator(".lesson .changed")).toBeHidden();
  await expectAccessible(page);

  await user.select("Shape", "Square");
  await expect.poll(mesh).not.toHaveProperty("curved");
  await user.select("Shape", "Annulus");
  await user.choose("Cells", "Straight");
  await user.select("Shape", "Disc");
  await expect.poll(mesh).toMatchObject({ shape: "disc", curved: false });

  for (const [manifold, shape] of [
    ["Surface", "sphere"],
    ["3D", "ball"],
  ] as const) {
    await user.choose("Dimension", manifold);
    await expect.poll(mesh).toMatchObject({ shape, curved: true });
  }
});

test("a stored disc stays straight, and Settings makes it round", async ({ page, user }) => {
  await user.openPaused(STRAIGHT_DISC);
  const [straight] = await user.ownHistory();
  expect(straight?.H).toBeCloseTo(5.06922, 5);
  await user.press("Settings");
  await expect(cells(page, "Straight")).toBeChecked();
  const polygon = await user.picture();
  await user.choose("Cells", "Curved");
  await user.seesOtherThan(polygon);
  await page.keyboard.press("Escape");
  await expect.poll(async () => (await user.scene()).setup.mesh.curved).toBe(true);
  const [curved] = await user.ownHistory();
  expect(curved?.H).toBeCloseTo(4.80965, 1);
});

test("a file keeps its curves in a saved scene, also while its cells are straight", async ({
  page,
  user,
}) => {
  await user.openPaused("energy");
  await user.openFile("disc.msh", await data("curved-meshes/disc-order3-v22.msh"));
  await expect(page.locator(".notice.fact")).toContainText("disc.msh has 7 triangles");
  await user.playTo(0.3);
  expect(most(await user.ownHistory(), "drift_E")).toBeLessThan(1e-13);
  await user.press("Settings");
  await expect(cells(page, "Curved")).toBeChecked();
  await user.choose("Cells", "Straight");
  await page.keyboard.press("Escape");
  const saved = await user.share("Save the scene");

  await user.openPaused("energy");
  await user.openFile("scene.json", saved);
  await user.press("Settings");
  await expect(cells(page, "Straight")).toBeChecked();
  const polygon = await user.picture();
  await user.choose("Cells", "Curved");
  await user.seesOtherThan(polygon);
});

test("a file with an inverted cell is refused, and the run goes on", async ({ page, user }) => {
  await user.open();
  await user.openFile("folded.msh", await data("curved-meshes/inverted-order2-v41.msh"));
  const notices = page.getByRole("group", { name: "Notices" });
  await expect(notices).toContainText(/triangle 5 .* is inverted.*HighOrderOptimize/);
  await user.seesItMove();
});

test("polygon: the plot and the card follow the task", async ({ page, user }) => {
  await user.openPaused("polygon");
  const plot = page.getByRole("img", { name: /Relative error of the pitch/ });
  const card = page.getByRole("region", { name: "Lesson" });
  await expect(plot).toHaveAccessibleName(/degree 2, straight: 5\.4e-2; curved: 1\.4e-3/);
  await expect(card).toContainText("cells give 5.06922");

  await user.press("Settings");
  await user.choose("Degree", "4");
  await user.choose("Cells", "Curved");
  await page.keyboard.press("Escape");
  await expect(card).toContainText("cells give 4.80965");
  await expect(plot).toHaveAccessibleName(/degree 4, straight: 4\.\de-2; curved: \d\.\de-7/);
  await expect(page.locator(".lesson .changed")).toBeHidden();
});
