// Densities, the materials of a mesh's regions, and sides that send in a wave.

import type { Locator } from "@playwright/test";
import { boundaryInLink, changeSide, choosePen, DRUM, drag, STRUCK } from "./pens.ts";
import { column, last, MOST_DRIFT, most } from "./records.ts";
import { data, expect, expectAccessibleInBothThemes, test, type User } from "./support.ts";

const LENS = "files/lens-regions-v41.msh";
const PORT = { where: "x < 0.001", kind: "open", u: ["sin(9 (t - x))^3"] };

const equation = (user: User): Locator => user.page.locator(".statement");
const mediumInLink = (user: User) => expect.poll(async () => (await user.scene()).setup.medium);

test("a density shows in the equation and the keys, and Settings names it for each k", async ({
  page,
  user,
}) => {
  await user.openPaused(STRUCK);
  await user.press("Settings");
  const meanings = page.locator(".settings .material");
  await expect(meanings).toContainText(/mass per area.*tension/s);
  await user.type("Density ρ", "1 + 3 (x > 0.5)");
  await expect(equation(user)).toHaveText("ρutt = div(ρ grad u)");
  await expect(user.sceneryKey).toHaveText(["denser", "essential side"]);
  await expect(page.locator(".plot.energy")).toContainText("½‖√ρ μ‖²");

  await user.type("Density ρ", "x - 0.5");
  await expect(meanings).toContainText("must be positive");
  await mediumInLink(user).toEqual({ density: "1 + 3 (x > 0.5)" });

  await user.openPaused("glass");
  await user.press("Settings");
  await expect(meanings).toContainText(/permittivity.*permeability/s);
});

test("with a density, the top form's μ is no longer called the pressure", async ({
  page,
  user,
}) => {
  await user.openPaused({ ...STRUCK, k: 2, boundary: "natural" });
  const plot = page.locator(".plot.energy");
  await expect(plot).toContainText("pressure ½‖μ‖²");
  await user.press("Settings");
  await user.type("Density ρ", "2");
  await expect(plot).toContainText("compression ½‖√ρ μ‖²");
  await expect(page.locator("body")).toContainText("μ = ∂u/∂t, the compression");
});

test("a mesh's regions are listed, take a material each, and lose it with the mesh", async ({
  page,
  user,
}) => {
  await user.openPaused(DRUM);
  await user.press("Settings");
  await user.openFile("lens.msh", await data(LENS));
  const rows = page.locator(".regions summary");
  await expect(rows).toHaveText([
    /“air” \d+ cells: as the medium/,
    /“crown glass” .*as the medium/,
  ]);

  await rows.last().click();
  await user.type("Density in crown glass ρ", "2.25");
  await user.type("Speed in crown glass c", "2/3");
  await expect(rows.last()).toContainText("ρ = 2.25, c = 2/3");
  await expect(equation(user)).toHaveText("ρutt = div(ρc² grad u)");
  await expect(user.sceneryKey).toContainText(["slower or denser"]);
  await expectAccessibleInBothThemes(page);

  await user.type("Density in crown glass ρ", "0");
  await expect(page.locator(".regions")).toContainText("must be positive");
  await mediumInLink(user).toEqual({
    regions: { "crown glass": { density: "2.25", speed: "2/3" } },
  });

  await user.openFile("strip.msh", await data("solid-meshes/strip-groups-v41.msh"));
  await expect(page.locator(".notice.fact")).toContainText("the material of 1 region");
  await mediumInLink(user).toBeUndefined();
});

test("another n leaves behind a shape's regions, whose cells it would change", async ({
  page,
  user,
}) => {
  const mesh = { n: 2, regions: { corner: [0, 1] } };
  await user.openPaused({ ...STRUCK, mesh, medium: { regions: { corner: { density: 4 } } } });
  await user.press("Settings");
  await user.type("Cells across, n", "4");
  await expect(page.locator(".notice.fact")).toContainText("the material of 1 region");
  await expect.poll(async () => (await user.scene()).setup.mesh).toEqual({ n: 4 });
  await mediumInLink(user).toBeUndefined();
});

test("the pen Wave makes a side send in a wave, whose work is in the balance", async ({
  page,
  user,
}) => {
  await user.openPaused(DRUM);
  await choosePen(user, "Wave");
  const click = () => drag(user, [0.03, 0.5]);
  await changeSide(user, click, "The left side sends in a wave. Settings has its formula.");
  await expect(user.sceneryKey).toHaveText(["essential side", "open side", "driven side"]);
  await expect(page.locator(".notices .warning")).toHaveCount(0);

  await user.playTo(1);
  await expect(page.locator(".plot.energy")).toContainText("start + net work");
  const history = await user.ownHistory();
  expect(last(column(history, "E"))).toBeGreaterThan(0.1);
  expect(most(history, "drift_E")).toBeLessThan(MOST_DRIFT.E);

  await changeSide(user, click, "The left side is open, and sends no wave.");
  await boundaryInLink(user).toEqual([
    { where: "x < 0.0001", kind: "open" },
    { kind: "essential" },
  ]);
});

test("a lesson that starts in a mode shows the plot that it names", async ({ page, user }) => {
  await user.openPaused("glass");
  await expect(page.locator(".plot:visible")).toHaveClass([/energy/]);
  await expect(page.getByRole("group", { name: "The lesson’s text" })).toContainText("2.611");
});

test("the key has a wall only where the picture shows one", async ({ user }) => {
  await user.openPaused("ropes");
  await expect(user.sceneryKey.first()).toHaveText("slower or denser");
  await user.openPaused("waveguide");
  await expect(user.sceneryKey.first()).toHaveText("wall");
});

test("a rule's wave is typed in Settings, and gets the components of another k", async ({
  user,
}) => {
  await user.openPaused({ ...DRUM, boundary: [PORT] });
  await user.press("Settings");
  await expect(user.box("Rule 1, wave u")).toHaveValue("sin(9 (t - x))^3");
  await user.type("Rule 1, wave u", "sin(t - x)^3");
  await boundaryInLink(user).toContainEqual({ ...PORT, u: ["sin(t - x)^3"] });
  await user.choose("Kind of form", /1/);
  await boundaryInLink(user).toContainEqual({ ...PORT, u: ["sin(t - x)^3", "0"] });
});
