// The energy as a field, its mean, the profile along a line, and a plot's values under the pointer.

import { exportedTexts, watchExports } from "./pictures.ts";
import { first, last, parseCsv, present } from "./records.ts";
import { expect, expectAccessibleInBothThemes, test, type User } from "./support.ts";

const DRUM = {
  k: 0,
  degree: 3,
  mesh: { n: 8 },
  dt: 0.01,
  initial: { mu: ["sin(pi x) sin(pi y)"] },
};
const LIGHT = {
  k: 1,
  mesh: { shape: "cube", n: 3 },
  dt: 0.05,
  initial: { mu: ["0", "0", "sin(pi x) sin(pi y)"] },
};

type Row = Record<string, number | undefined>;

async function profile(user: User): Promise<Row[]> {
  return parseCsv<Row>(await user.download("Save CSV"));
}

async function dragLine(user: User, ...places: [right: number, down: number][]): Promise<void> {
  const { x, y, width, height } = present(await user.field.boundingBox());
  for (const [index, [right, down]] of places.entries()) {
    await user.page.mouse.move(x + right * width, y + down * height, { steps: 3 });
    if (index === 0) await user.page.mouse.down();
  }
  await user.page.mouse.up();
}

test("a dragged line plots the energy along it, and saves it with its flux", async ({
  page,
  user,
}) => {
  await watchExports(page);
  await user.openPaused(DRUM);
  await user.show("Energy");
  await expect(page.locator(".colour-bar")).toHaveText("e00.5");
  await user.choose("What a click on the field does", "Probe");
  await dragLine(user, [0.9, 0.5], [0.1, 0.51]);
  await expect(page.locator(".plot.profile h2")).toHaveText("Energy along the line");
  await expect(user.box("Line")).toHaveValue(/^0\.\d+, 0\.5 to 0\.\d+, 0\.5$/);
  await expect(user.box("Point")).toHaveValue("");
  await expectAccessibleInBothThemes(page);

  await user.type("Line", "(1.25, 1/2) to (0, 1/2)");
  for (let step = 0; step < 10; step++) await user.step();
  const rows = await profile(user);
  expect(Object.keys(first(rows))).toEqual([
    "integrator",
    "t",
    "distance",
    "x",
    "y",
    "energy",
    "flux_1",
    "flux_2",
  ]);
  expect(first(rows)).toMatchObject({ t: 0.1, distance: 0, x: 1.25, energy: undefined });
  expect(last(rows)).toMatchObject({ distance: 1.25, x: 0, y: 0.5 });
  // u = sin πx sin πy sin λt / λ, so e = ½ (u_t² + u_x²) and S = −u_t u_x on this line.
  const lambda = Math.SQRT2 * Math.PI;
  for (const { x = 0, energy, flux_1 } of rows.slice(101)) {
    const ut = Math.sin(Math.PI * x) * Math.cos(0.1 * lambda);
    const ux = (Math.PI * Math.cos(Math.PI * x) * Math.sin(0.1 * lambda)) / lambda;
    expect(energy).toBeCloseTo((ut ** 2 + ux ** 2) / 2, 2);
    expect(flux_1).toBeCloseTo(-ut * ux, 2);
  }

  await user.share("Field (PNG)");
  expect(await exportedTexts(page)).toContain("line of the profile");
  await user.press("Remove the line");
  await expect(page.locator(".plot.profile")).toBeHidden();
});

test("a typed place moves the probe, and a faulty one is refused at its box", async ({
  page,
  user,
}) => {
  await user.openPaused(DRUM);
  await user.choose("What a click on the field does", "Probe");
  await user.type("Point", "0.5, 1/6");
  await expect(page.locator(".plot.probe li")).toHaveText("μ 0.500");
  for (const [box, text, message] of [
    ["Point", "0.5", /^Point: .* 2 finite numbers/],
    ["Point", "0.5, 1/0", /^Point: .* 2 finite numbers/],
    ["Line", "0, 0 to 0, 0", /^Line: its two ends must differ/],
  ] as const) {
    await user.type(box, text);
    await expect(user.box(box)).toHaveAccessibleDescription(message);
  }
  await expect(page.locator(".plot.probe h2")).toHaveText("μ at (0.5, 0.1666667)");
});

test("the mean energy of a standing wave settles, and can be restarted", async ({ page, user }) => {
  const line = [
    [0, 0.5],
    [1, 0.5],
  ];
  await user.openPaused({ setup: DRUM, view: { field: "mean-energy", line } });
  await user.playTo(8, { speed: 16 });
  await expect(page.locator(".mean")).toContainText("The mean began at t = 0.00");
  // Over many periods, e averages to ¼ (sin² πx + ½ cos² πx) on this line.
  for (const { x = 0, mean_energy } of await profile(user)) {
    const expected = (Math.sin(Math.PI * x) ** 2 + Math.cos(Math.PI * x) ** 2 / 2) / 4;
    expect(Math.abs(present(mean_energy) - expected)).toBeLessThan(0.005);
  }

  await user.press("Restart the mean");
  await expect(page.locator(".mean")).toContainText(
    `began at t = ${(await user.time()).toFixed(2)}`,
  );
  const restarted = await profile(user);
  expect(first(restarted).mean_since).toBe(first(restarted).t);
  await user.show("Energy");
  await expect(page.locator(".plot.profile h2")).toHaveText("Energy along the line");
  const now = await profile(user);
  expect(restarted.map((row) => row.mean_energy)).toEqual(now.map((row) => row.energy));
});

test("a solid shows its energy, takes a line on its slice, and has its camera reset", async ({
  page,
  user,
}) => {
  await user.openPaused({ setup: LIGHT, view: { camera: [-10, 10], zoom: 1.2 } });
  const before = await user.picture();
  await user.show("Energy");
  await user.seesOtherThan(before);
  await user.choose("What a click on the field does", "Probe");
  await dragLine(user, [0.4, 0.5], [0.6, 0.55]);
  await expect(page.locator(".plot.profile h2")).toHaveText("Energy along the line");
  await expect(user.box("Line")).toHaveValue(/^[\d.]+, 0\.5, [\d.]+ to [\d.]+, 0\.5, [\d.]+$/);
  for (const { x = 0, energy, flux_3 } of await profile(user)) {
    expect(energy).toBeCloseTo(Math.sin(Math.PI * x) ** 2 / 2, 1);
    expect(flux_3).toBe(0);
  }
  await expect
    .poll(async () => (await user.scene()).view)
    .toMatchObject({ camera: [-10, 10], field: "energy" });
  await user.view("Reset the camera");
  await expect
    .poll(async () => (await user.scene()).view)
    .toMatchObject({ camera: [-30, 35], zoom: 1 });
});

test("a plot shows its values under the pointer, and not their stacked heights", async ({
  page,
  user,
}) => {
  await user.openPaused(DRUM);
  await user.playTo(1);
  const history = await user.history();
  const area = page.locator(".plot.energy .area");
  await area.hover({ position: { x: 75, y: 40 } });
  const lines = await area.locator(".readout li").allInnerTexts();
  const [t, slope, velocity, total] = lines.map((line) => Number(last(line.split(" "))));
  const row = present(history.find((one) => Math.abs(one.t - present(t)) < 1e-9));
  expect(row.t).toBeGreaterThan(0);
  const inFourDigits = (value: number) => Number(value.toPrecision(4));
  expect([slope, velocity, total]).toEqual(
    [row.energy_omega, row.energy_mu, row.E ** 2 / 2].map(inFourDigits),
  );
  await page.mouse.move(0, 0);
  await expect(area.locator(".readout")).toBeHidden();
});

test("the keyboard walks through the fields, and Enter closes their menu", async ({
  page,
  user,
}) => {
  await user.openPaused(DRUM);
  const opener = user.button(/^View: /);
  await opener.press("Enter");
  await expectAccessibleInBothThemes(page);
  for (const key of ["Tab", "ArrowDown", "ArrowDown"]) await page.keyboard.press(key);
  await expect(opener).toHaveAttribute("aria-expanded", "true");
  await page.keyboard.press("Enter");
  await expect(opener).toHaveAttribute("aria-expanded", "false");
  await expect(opener).toBeFocused();
  await expect(opener).toContainText("energy density");
});
