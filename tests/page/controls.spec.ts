// The controls: each does what it says, and a bad edit loses nothing.

import { MODES } from "../../www/scene/physics/waves.ts";
import { column, expectConserved, MOST_DRIFT, most, present } from "./records.ts";
import { expect, shownNumber, test } from "./support.ts";

const SMALL = { k: 0, mesh: { n: 6 }, dt: 0.01, initial: MODES[0] };

const ENERGIES = ["Energy", "Mean energy"];
/** μ is on show at first, so it comes last. */
const KINDS = [
  { k: 0, fields: ["u", "ω", ...ENERGIES, "μ"] },
  { k: 1, fields: ["u", "σ", "ω", "Curl", "Gradient", "Harmonic", ...ENERGIES, "μ"] },
  { k: 2, fields: ["u", "σ", ...ENERGIES, "μ"] },
];

for (const { k, fields } of KINDS) {
  test(`for k = ${k} the picture changes and the drift stays at round-off`, async ({
    page,
    user,
  }) => {
    await user.open();
    await user.chooseK(k);
    await user.seesItMove();
    await user.playTo(2);
    expectConserved(await user.ownHistory());

    const legend = page.locator(".plot.drift li");
    await expect(legend).toHaveText([/^\|E\/E₀ − 1\|/, /^\|H\/H₀ − 1\|/]);
    const drifts = await legend.locator("b").allInnerTexts();
    expect(drifts).toHaveLength(2);
    // So short a run holds even H to the limit for E.
    for (const drift of drifts) expect(shownNumber(drift)).toBeLessThan(MOST_DRIFT.E);

    await expect((await user.openView()).getByRole("radio")).toHaveCount(fields.length);
    await page.keyboard.press("Escape");
    for (const name of fields) {
      const before = await user.picture();
      await user.show(name);
      await user.seesOtherThan(before);
    }
  });
}

test("each setting reaches the solver and the link", async ({ page, user }) => {
  // So low a screen has room for only one rival, and so a menu of them.
  await page.setViewportSize({ width: 667, height: 375 });
  await user.openPaused(SMALL);
  await user.press("Settings");
  await user.type("Cells across, n", "5");
  await user.choose("Degree", "3");
  await user.unfold("Family");
  await user.choose("Family", "Full");
  await user.choose("Boundary", "Natural");
  await user.choose("Projection", "L2");
  await user.choose("Diagonal", "Up");
  await page.getByRole("checkbox", { name: "Backward Euler" }).check();
  await page.getByRole("checkbox", { name: "RK4" }).check();
  // P4 has 21² unknowns, and BDM3 has 4 on each of 85 edges and 8 in each cell.
  await expect(page.getByText("50 triangles, 1,181 unknowns")).toBeVisible();
  await user.press("Close the settings");
  await user.type("Δt", "1/50");
  await user.select("Integrator", "Crank–Nicolson 4");
  await user.select("Rival on show", "RK4");
  await user.view("Mesh");
  const setup = {
    ...SMALL,
    mesh: { n: 5, diagonal: "up" },
    dt: 0.02,
    degree: 3,
    family: "full",
    boundary: "natural",
    projection: "l2",
    integrator: "crank-nicolson-4",
  };
  const scene = { setup, race: ["backward-euler", "rk4"], view: { mesh: true, rival: "rk4" } };
  await expect.poll(() => user.scene()).toMatchObject(scene);
});

test("every shape runs for every k, without a warning", async ({ page, user }) => {
  await user.open({ ...SMALL, mesh: { n: 12 } });
  await user.press("Settings");
  await user.press("Use the standard wave");
  const holesOf = { "L-shape": 0, Disc: 0, Annulus: 1, "Two holes": 2 };
  for (const [shape, holes] of Object.entries(holesOf)) {
    await user.select("Shape", shape);
    await expect(page.getByText(`b₀ = 1, b₁ = ${holes}`)).toBeVisible();
    for (const k of [1, 2, 0]) {
      await user.chooseK(k);
      // A refused k would spring back, and leave the old one running.
      await expect(page.getByRole("radio", { name: `k = ${k}` })).toBeChecked();
      await user.seesItMove();
      await expect(page.locator(".notices")).toHaveText("");
    }
  }
});

test("single steps and play give the same bits, and reset starts again", async ({ user }) => {
  const steps = 8;
  await user.open(SMALL);
  await user.playTo(0.2);
  const played = (await user.ownHistory()).slice(0, steps + 1);
  expect(played).toHaveLength(steps + 1);
  await user.press("Reset");
  await expect.poll(() => user.time()).toBe(0);
  for (let step = 0; step < steps; step++) await user.step();
  expect(await user.ownHistory()).toEqual(played);
});

test("a bad edit says why beside its control, and the run goes on", async ({ page, user }) => {
  await user.open(SMALL);
  await user.press("Settings");
  const edits = [
    { name: "Δt", text: "-1", message: /Δt: -1 is not allowed; it must be a positive number/ },
    { name: "Δt", text: "fast", message: 'Δt: it is "fast"; it must be a number' },
    { name: "Cells across, n", text: "5000", message: /unknowns, and the limit is 2 million/ },
    { name: "Initial data μ", text: "sin(pi z)", message: /unknown name "z"/ },
    { name: "Source f", text: "<img src=x onerror=alert(1)>", message: /^< ?img src=x/ },
  ];
  for (const { name, text, message } of edits) {
    await user.type(name, text);
    await expect(user.box(name)).toHaveAccessibleDescription(message);
    await expect(user.box(name)).toHaveValue(text);
    const refusedAt = await user.time();
    await expect.poll(() => user.time()).toBeGreaterThan(refusedAt);
  }
  await expect(page.locator(".echo mark").first()).toHaveText("z");
  await expect(page.locator("img")).toHaveCount(0);
  expect((await user.scene()).setup).toEqual(SMALL);

  await user.box("Δt").press("Escape");
  await expect(user.box("Δt")).toHaveValue("0.01");
  await expect(user.box("Δt")).toHaveAccessibleDescription("");
});

for (const { scene, box, formula } of [
  { scene: SMALL, box: "Initial data μ", formula: "1e200 sin(pi x) sin(pi y)" },
  { scene: "energy", box: "Initial data μ₂", formula: "1e200 x y (1 - y)" },
]) {
  test(`a refusal of the initial data as a whole shows under "${box}", where it was typed`, async ({
    user,
  }) => {
    await user.openPaused(scene);
    await user.press("Settings");
    await user.type(box, formula);
    await expect(user.box(box)).toHaveAccessibleDescription(/^the data is too large/);
  });
}

test("a formula is typeset as it was read, and data that jumps is warned of", async ({
  page,
  user,
}) => {
  await user.open(SMALL);
  await user.press("Settings");
  await user.type("Initial data μ", "step(0.1 - x²)/2");
  await expect(page.locator(".settings .echo:visible mfrac msup")).toHaveText("x2");
  await expect(page.locator(".notices .warning").first()).toContainText(
    /^Initial data μ: it jumps .* L2/,
  );

  await user.chooseK(1);
  await user.chooseK(0);
  await expect(user.box("Initial data μ")).toHaveValue("step(0.1 - x²)/2");
  await user.press("Use the standard wave");
  await expect(user.box("Initial data μ")).toHaveValue(present(MODES[0].mu?.[0]));

  await user.unfold("Exact solution");
  await user.type("Exact solution u", "sin(pi x) sin(pi y) cos(t)");
  await user.playTo(0.5);
  // The solution's own norm is ‖grad u‖ = π / √2 ≈ 2.2, so this allows under 5%.
  expect(most(await user.ownHistory(), "error")).toBeLessThan(0.1);
  await expect(page.locator(".plot.error")).toBeVisible();
});

test("pokes of either sign, by mouse and by keyboard, show at the probe", async ({
  page,
  user,
}) => {
  await user.openPaused({ k: 0, mesh: { n: 12 }, dt: 0.01 });
  async function signAtProbe(): Promise<number> {
    return Math.sign(shownNumber(await page.locator(".plot.probe li b").innerText()));
  }
  // The keyboard's cursor, and so the probe, starts where these click.
  const pokes = [
    { poke: () => user.clickField(0.3, 0.4), sign: 1 },
    { poke: () => user.clickField(0.3, 0.4, ["Shift"]), sign: -1 },
    { poke: () => user.field.press("Enter"), sign: 1 },
    { poke: () => user.field.press("Shift+Enter"), sign: -1 },
  ];
  await user.field.press("p");
  for (const { poke, sign } of pokes) {
    await user.press("Reset");
    await expect.poll(signAtProbe).toBe(0);
    await poke();
    await expect.poll(signAtProbe).toBe(sign);
  }
  await user.playTo(0.5);
  const lines = await user.ownHistory();
  expectConserved(lines);
  // One for each step of 0.01 up to t = 0.5, and more.
  expect(column(lines, "probe_1").length).toBeGreaterThan(50);
  await user.press("Remove the probe");
  await expect(page.locator(".plot.probe")).toBeHidden();
});

test("the colour bar holds still while a wave fades, until it is fitted", async ({
  page,
  user,
}) => {
  await user.open({ ...SMALL, dt: 0.05, integrator: "backward-euler" });
  async function topOfBar(): Promise<number> {
    return shownNumber(await page.locator(".colour-bar > :last-child").innerText());
  }
  const atStart = await topOfBar();
  await user.playTo(4);
  expect(await topOfBar()).toBe(atStart);
  await user.view("Fit the colours");
  // Each of 80 steps divides the slowest mode, of λ = √5 π, by √(1 + λ²Δt²): in all by about 100.
  await expect.poll(topOfBar).toBeLessThan(atStart / 10);
});

test("Restore undoes changes to a lesson", async ({ page, user }) => {
  await user.openPaused("energy");
  await user.view("Mesh");
  await expect(page).toHaveURL(/scene=/);
  await expect(user.button("Restore")).toHaveCount(0);
  await user.type("Δt", "0.1");
  await user.press("Restore");
  await expect(user.box("Δt")).toHaveValue("0.005");
  await expect(page).toHaveURL(/lesson=energy$/);
});

test("a source sets the colours of a wave that starts all but at rest", async ({ user }) => {
  const mode = "sin(pi x) sin(pi y)";
  await user.open({
    k: 0,
    mesh: { n: 4 },
    dt: 0.05,
    initial: { mu: [`1e-15 ${mode}`] },
    source: [mode],
  });
  await user.playTo(0.5);
  // μ stays under 1 / (√2 π), and the bar reaches 2 ∫‖f‖ dt = 1.
  expect(await user.shareOfColourBar()).toBeLessThan(0.25);
});
