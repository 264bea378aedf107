import { MODES } from "../../www/scene/waves.ts";
import { column, expect, expectConserved, most, test } from "./support.ts";

const SMALL = { k: 0, mesh: { n: 6 }, dt: 0.01, initial: MODES[0] };

for (const k of [0, 1, 2]) {
  test(`for k = ${k} the picture changes and the drift stays at round-off`, async ({
    page,
    user,
  }) => {
    await user.open();
    await user.choose("Kind of form", new RegExp(`k = ${k}`));
    await user.moves();
    await user.playTo(2);
    expectConserved(await user.ownHistory());
    for (const shown of await page.locator(".plot.drift li b").allInnerTexts()) {
      expect(Number(shown)).toBeLessThan(1e-13);
    }
    const fields = ["u", "σ", "μ", "ω"].filter((_, i) => i !== [1, -1, 3][k]);
    for (const name of fields) {
      const before = await user.picture();
      await user.choose("Field", name);
      await expect.poll(async () => (await user.picture()) !== before).toBe(true);
    }
  });
}

test("each setting reaches the solver and the link", async ({ page, user }) => {
  await user.open(SMALL);
  await user.press("Settings");
  await user.type("Cells across, n", "5");
  await user.type("Δt", "1/50");
  await user.choose("Degree", "3");
  await user.choose("Family", "Full");
  await user.choose("Boundary", "Natural");
  await user.choose("Projection", "L2");
  await user.choose("Diagonal", "Up");
  await user.select("Integrator", "Crank–Nicolson 4");
  await page.getByRole("checkbox", { name: "Backward Euler" }).check();
  await page.getByRole("checkbox", { name: "RK4" }).check();
  await user.settled();
  await user.select("Rival on show", "RK4");
  await user.press("Mesh");
  // P4 has 21² unknowns, and BDM3 has 4 on each of 85 edges and 8 in each cell.
  await expect(page.getByText("50 triangles, 1,181 unknowns")).toBeVisible();
  const setup = {
    ...{ ...SMALL, mesh: { n: 5, diagonal: "up" }, dt: 0.02, degree: 3, family: "full" },
    ...{ boundary: "natural", projection: "l2", integrator: "crank-nicolson-4" },
  };
  const view = { mesh: true, rival: "rk4" };
  await expect
    .poll(() => user.scene())
    .toMatchObject({ setup, race: ["backward-euler", "rk4"], view });
});

test("every shape runs for every k, without a warning", async ({ page, user }) => {
  await user.open({ ...SMALL, mesh: { n: 12 } });
  await user.press("Settings");
  const holes = { "L-shape": 0, Disc: 0, Annulus: 1, "Two holes": 2 };
  for (const [shape, count] of Object.entries(holes)) {
    await user.select("Shape", shape);
    await expect(page.getByText(`b₀ = 1, b₁ = ${count}`)).toBeVisible();
    for (const k of [1, 2, 0]) {
      await user.choose("Kind of form", new RegExp(`k = ${k}`));
      await user.moves();
      await expect(page.locator(".notices .notice")).toHaveCount(0);
    }
  }
});

test("single steps and play give the same bits, and reset starts again", async ({ user }) => {
  await user.open(SMALL);
  await user.playTo(0.2);
  const played = (await user.ownHistory()).slice(0, 9);
  await user.press("Reset");
  await expect.poll(() => user.time()).toBe(0);
  for (let i = 0; i < 8; i++) await user.step();
  expect(await user.ownHistory()).toEqual(played);
});

test("a bad edit says why beside its control, and the run goes on", async ({ page, user }) => {
  await user.open(SMALL);
  await user.press("Settings");
  const refusals = [
    ["Δt", "-1", /dt.*-1/],
    ["Δt", "fast", /"fast".*number/],
    ["Cells across, n", "5000", /unknowns/],
    ["Initial data μ", "sin(pi z)", /"z"/],
    ["Source f", "<img src=x onerror=alert(1)>", /</],
  ];
  for (const [name, text, message] of refusals) {
    const before = await user.time();
    await user.type(name, text);
    await expect(user.box(name)).toHaveAccessibleDescription(message);
    await expect(user.box(name)).toHaveValue(text);
    await expect.poll(() => user.time()).toBeGreaterThan(before);
  }
  await expect(page.locator(".echo mark").first()).toHaveText("z");
  await expect(page.locator("img")).toHaveCount(0);
  expect((await user.scene()).setup).toEqual(SMALL);
});

test("a formula is typeset as it was read, and data that jumps is warned of", async ({
  page,
  user,
}) => {
  await user.open(SMALL);
  await user.press("Settings");
  await user.type("Initial data μ", "step(0.1 - x²)/2");
  await expect(page.locator(".settings .echo:visible mfrac msup")).toHaveText("x2");
  await expect(page.locator(".notices .warning").first()).toContainText(/mu.*l2/);

  await user.choose("Kind of form", /k = 1/);
  await user.choose("Kind of form", /k = 0/);
  await expect(user.box("Initial data μ")).toHaveValue("step(0.1 - x²)/2");
  await user.press("Use the standard wave");
  await expect(user.box("Initial data μ")).toHaveValue(MODES[0].mu[0]);

  await user.type("Initial data μ", "");
  await user.type("Exact solution u", "sin(pi x) sin(pi y) cos(t)");
  await user.playTo(0.5);
  expect(most(await user.ownHistory(), "error")).toBeLessThan(0.1);
  await expect(page.locator(".plot.error")).toBeVisible();
});

test("pokes of either sign, by mouse and by keyboard, show at the probe", async ({
  page,
  user,
}) => {
  await page.emulateMedia({ reducedMotion: "reduce" });
  await user.open({ k: 0, mesh: { n: 12 }, dt: 0.01 });
  await expect(user.button("Play")).toBeVisible();
  const sign = async () => {
    const text = await page.locator(".plot.probe li b").innerText();
    return Math.sign(Number(text.replace("−", "-")));
  };
  const pokes = [
    [() => user.poke(0.3, 0.4), 1],
    [() => user.poke(0.3, 0.4, ["Shift"]), -1],
    [() => user.field.press("Enter"), 1],
    [() => user.field.press("Shift+Enter"), -1],
    [
      () => user.choose("What a click on the field does", "Poke −").then(() => user.poke(0.3, 0.4)),
      -1,
    ],
  ];
  await user.field.press("p");
  for (const [poke, expected] of pokes) {
    await user.press("Reset");
    await expect.poll(sign).toBe(0);
    await poke();
    await expect.poll(sign).toBe(expected);
  }
  await user.playTo(0.5);
  const rows = await user.ownHistory();
  expectConserved(rows);
  expect(column(rows, "probe_1").length).toBeGreaterThan(40);
  await user.press("Remove the probe");
  await expect(page.locator(".plot.probe")).toBeHidden();
});

test("the colour bar holds still while a wave fades, until it is fitted", async ({
  page,
  user,
}) => {
  await user.open({ ...SMALL, dt: 0.05, integrator: "backward-euler" });
  const top = async () => Number(await page.locator(".colour-bar > :last-child").innerText());
  const first = await top();
  await user.playTo(4);
  expect(await top()).toBe(first);
  await user.press("Fit");
  await expect.poll(top).toBeLessThan(first / 10);
});

test("the surface turns by drag, and Restore undoes changes to a lesson", async ({
  page,
  user,
}) => {
  await user.open("forms");
  await user.press("Surface");
  await expect(user.field.getByRole("img")).toHaveAccessibleName(/as a surface/);
  await user.field.dragTo(user.field, { targetPosition: { x: 100, y: 300 } });
  await expect.poll(async () => (await user.scene()).view.camera[0]).toBeGreaterThan(0);
  await user.type("Δt", "0.1");
  await user.press("Restore");
  await expect(user.box("Δt")).toHaveValue("0.005");
  await expect(page).toHaveURL(/lesson=forms$/);
});
