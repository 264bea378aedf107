// Surfaces, models and periodic sides on the page.

import type { Locator, Page } from "@playwright/test";
import { denyWebGl, drag } from "./camera.ts";
import { most, present } from "./records.ts";
import { data, expect, expectAccessible, test } from "./support.ts";

const SPHERE = {
  setup: { k: 0, mesh: { shape: "sphere", n: 8 }, dt: 0.01, initial: { mu: ["z - 0.5"] } },
};

function notices(page: Page): Locator {
  return page.getByRole("group", { name: "Notices" });
}

/** A torus in millimetres around the y axis, of so many quadrilaterals round its ring and its tube. */
function torusObj(round: number, across: number): string {
  const [points, faces]: [string[], string[]] = [[], []];
  const at = (i: number, j: number) => (i % round) * across + (j % across) + 1;
  for (let i = 0; i < round; i++) {
    for (let j = 0; j < across; j++) {
      const [phi, theta] = [(2 * Math.PI * i) / round, (2 * Math.PI * j) / across];
      const r = 300 + 100 * Math.cos(theta);
      points.push(`v ${r * Math.cos(phi)} ${100 * Math.sin(theta)} ${r * Math.sin(phi)}\n`);
      faces.push(`f ${at(i, j)} ${at(i, j + 1)} ${at(i + 1, j + 1)} ${at(i + 1, j)}\n`);
    }
  }
  return [...points, ...faces].join("");
}

test("Surface runs every k without a warning, and keeps its energy", async ({ page, user }) => {
  await user.open();
  await user.choose("Dimension", "Surface");
  await expect(user.field.getByRole("img")).toHaveAccessibleName(/as a lit surface/);
  for (const k of [0, 2, 1]) {
    await user.chooseK(k);
    await user.seesItMove();
    await expect(notices(page)).toHaveText("");
  }
  await user.pause();
  expect(most(await user.ownHistory(), "drift_E")).toBeLessThan(1e-13);
  await expectAccessible(page);
});

test("the plane, a surface and a solid each keep their own mesh, in a link too", async ({
  page,
  user,
}) => {
  await user.openPaused({ setup: { k: 0, mesh: { n: 5, cut: "x > 0.8" }, dt: 0.01 } });
  await user.press("Settings");
  for (const [manifold, cut] of [
    ["Surface", "z > 0.9"],
    ["3D", "y > 0.8"],
  ] as const) {
    await user.choose("Dimension", manifold);
    await user.type("Cut a cell away if", cut);
  }
  await expect.poll(async () => (await user.scene()).otherManifolds?.surface).toBeDefined();
  const address = page.url();
  await page.goto("about:blank");
  await page.goto(address);
  await user.settled();
  for (const [manifold, cut] of [
    ["2D", "x > 0.8"],
    ["Surface", "z > 0.9"],
  ] as const) {
    await user.choose("Dimension", manifold);
    await expect.poll(async () => (await user.scene()).setup.mesh.cut).toBe(cut);
  }
});

test("without WebGL a surface turns, and takes the probe and a poke where it is clicked", async ({
  page,
  user,
}) => {
  await denyWebGl(page);
  await user.openPaused({ ...SPHERE, view: { camera: [0, 0] } });
  await expect(notices(page)).toHaveText("");
  await user.choose("What a click on the field does", "Probe");
  await user.clickField(0.5, 0.3);
  await expect.poll(async () => (await user.scene()).view.probe).toBeDefined();
  const [x = 0, y = 0, z = 0] = present((await user.scene()).view.probe);
  expect(Math.abs(x - 0.5)).toBeLessThan(0.01);
  expect([y < 0.1, z > 0.65]).toEqual([true, true]);
  expect(Math.abs(Math.hypot(x - 0.5, y - 0.5, z - 0.5) - 0.495)).toBeLessThan(0.007);

  // Half a turn takes the probe out of sight.
  const probe = user.field.locator(".probe");
  await expect(probe).toBeVisible();
  for (const _ of [1, 2]) await drag(user, -180, 0);
  await expect(probe).toBeHidden();
  expect((await user.scene()).view.line).toBeUndefined();

  await user.choose("What a click on the field does", "Poke");
  await user.clickField(0.02, 0.02);
  await expect(notices(page)).toContainText("outside the domain");
  const before = await user.picture();
  await user.clickField(0.4, 0.6);
  await user.seesOtherThan(before);
  expect(most(await user.ownHistory(), "work")).not.toBe(0);
});

test("a dropped model gets a Δt and a pulse for its size, and its handles are counted", async ({
  page,
  user,
}) => {
  await user.open("handles");
  const card = page.getByRole("region", { name: "Lesson" });
  await user.choose("Shape of the lesson", "Sphere");
  await expect(card).toContainText("0 handles and 0 harmonic fields");

  await user.openFile("RING.OBJ", torusObj(100, 50));
  await expect(notices(page)).toContainText(
    "RING.OBJ has 10,000 triangles, in 1 closed piece with 1 handle. It runs at degree 1.",
  );
  await expect(card).toContainText("1 handle and 2 harmonic fields");
  await expect(card).not.toContainText("may no longer hold", { useInnerText: true });
  await user.seesItMove();
  await user.pause();
  const { setup, view } = JSON.parse(String(await user.share("Save the scene")));
  expect([setup.dt, view.up]).toEqual([4, "y"]);
  expect(most(await user.ownHistory(), "drift_E")).toBeLessThan(1e-13);
});

test("a lesson keeps its wave through a cut, and has no slider for a wave that it has lost", async ({
  page,
  user,
}) => {
  await user.openPaused("globe");
  const { initial } = (await user.scene()).setup;
  await user.press("Settings");
  await user.type("Cut a cell away if", "z > 0.8");
  await expect.poll(async () => (await user.scene()).setup.mesh.cut).toBe("z > 0.8");
  expect((await user.scene()).setup.initial).toEqual(initial);
  await user.unfold("Exact solution");
  await expect(page.getByRole("radiogroup", { name: "Exact solution, given as" })).toHaveCount(0);

  await user.press("Settings");
  const slider = page.getByRole("slider", { name: "Radius of the pulse" });
  await expect(slider).toBeVisible();
  await user.chooseK(1);
  await expect(slider).toHaveCount(0);
});

test("a model that is no surface is refused with its cause, and the scene runs on", async ({
  page,
  user,
}) => {
  await user.open();
  const whole = torusObj(6, 4);
  for (const [contents, cause] of [
    [whole.slice(0, whole.indexOf("f")), "point cloud"],
    [`${whole}v 0 0 0\nf 1 2 25\n`, "branches"],
    [whole.slice(0, -8), "cut short"],
  ] as const) {
    await user.openFile("model.obj", contents);
    await expect(notices(page)).toContainText(cause);
  }
  await user.seesItMove();
});

test("the modes and the elements of a surface are its own", async ({ page, user }) => {
  await user.openPaused({ setup: { ...SPHERE.setup, k: 1, initial: {} } });
  await user.explore("Elements");
  await expect(page.getByRole("dialog")).toContainText(/grad.*N1\(2\).*rot.*1 − 0 \+ 1 = 2/);
  await page.keyboard.press("Escape");
  await user.explore("Modes");
  await expect(page.getByRole("dialog")).toContainText("2.828");
});

test("sides are joined in Settings, have their own key, and are parted for a round shape", async ({
  page,
  user,
}) => {
  await user.openPaused("energy");
  await user.press("Settings");
  await page.getByRole("checkbox", { name: "Periodic in x" }).check();
  await expect(user.sceneryKey).toHaveText(["essential side", "periodic side"]);
  await expect(notices(page)).toHaveText("");
  await expect.poll(async () => (await user.scene()).setup.mesh.periodic).toEqual(["x"]);

  await user.select("Shape", "Disc");
  await expect(notices(page)).toContainText("no opposite sides to join");
  await expect(page.getByRole("checkbox", { name: "Periodic in x" })).toBeHidden();
});

test("a Gmsh file's periodic sides are joined", async ({ page, user }) => {
  await user.openPaused("energy");
  await user.openFile("cell.msh", await data("files/tile-periodic-v41.msh"));
  await expect(notices(page)).toContainText("1 periodic piece");
  await expect(user.sceneryKey).toContainText(["periodic side"]);
});

test("the plot of short waves parts the mesh's share from that of Δt", async ({ page, user }) => {
  await user.openPaused("short-waves");
  const plot = page.locator(".plot.dispersion");
  await expect(plot).toContainText("mesh +6%, Δt −1.4%");
  await user.type("Δt", "0.005");
  await expect(plot).toContainText("mesh +6%, Δt −0.36%");

  // The packet needs no join in y.
  await user.press("Settings");
  await page.getByRole("checkbox", { name: "Periodic in y" }).uncheck();
  await expect.poll(async () => (await user.scene()).setup.mesh.periodic).toEqual(["x"]);
  expect((await user.scene()).setup.initial?.mu).toEqual(["packet"]);
});
