// Each lesson is played on the page, and what it says is held against its own run.

import { LESSONS } from "../../www/scene/lessons.ts";
import { column, expect, expectConserved, most, spread, test } from "./support.ts";

test("each lesson is one click away, has its link, and fits the screen without a warning", async ({
  page,
  user,
}) => {
  await user.open(LESSONS.at(-1).id);
  for (const [i, { id, title }] of LESSONS.entries()) {
    await user.press(i % 2 ? /^Next lesson/ : "Lessons");
    if (i % 2 === 0) await page.getByRole("link", { name: title }).click();
    await expect(page.locator(".lesson h2")).toHaveText(`${i + 1}. ${title}`);
    await expect(page).toHaveURL(new RegExp(`#v=1&lesson=${id}$`));
    await user.moves();
    await expect(page.locator(".notices .warning", { hasNotText: "blew up" })).toHaveCount(0);
    for (const part of [".lesson", ".transport", ".plot.drift"]) {
      await expect(page.locator(part)).toBeInViewport({ ratio: 0.99 });
    }
  }
});

test("energy moves, and the total stays, across a poke too", async ({ user }) => {
  await user.open("energy");
  await user.playTo(1);
  await user.poke(0.3, 0.3);
  await user.playTo((await user.time()) + 1);
  const rows = await user.ownHistory();
  const [start, end] = [rows[0], rows.at(-1)];
  for (const part of ["energy_sigma", "energy_mu", "energy_omega"]) {
    expect(spread(rows, part)).toBeGreaterThan(0.3 * (start.E ** 2 / 2));
  }
  expect(Math.abs(end.work)).toBeGreaterThan(1e-4);
  expect(end.E ** 2 - start.E ** 2).toBeCloseTo(end.work, 13);
  expectConserved(rows);
});

test("backward Euler fades, forward Euler explodes, leapfrog wobbles", async ({ page, user }) => {
  await user.open("race");
  await user.playTo(4);
  await expect(page.getByText(/Forward Euler blew up at t = .*stability limit/)).toBeVisible();
  const runs = await user.history();
  const faded = column(runs["backward-euler"], "E");
  expect(faded).toEqual(faded.toSorted((a, b) => b - a));
  expect(faded.at(-1)).toBeLessThan(faded[0] / 2);
  expect(most(runs["forward-euler"], "drift_E")).toBeGreaterThan(100);
  expect(most(runs.leapfrog, "drift_E")).toBeGreaterThan(3e-4);
  expect(most(runs.leapfrog, "drift_E")).toBeLessThan(1e-2);
  expectConserved(runs["crank-nicolson"]);

  await user.type("Δt", "0.025");
  await user.press("Play");
  await expect(page.getByText(/Leapfrog blew up .* limit here is Δt = 0\.02[0-4]/)).toBeVisible();
});

test("a huge step keeps every digit", async ({ page, user }) => {
  await user.open("huge-step");
  const note = page.locator(".plot.energy .note");
  await user.playTo(20, 5);
  await expect(note).toHaveText("E = 1.959935156 H = 14.01597392");
  expectConserved(await user.ownHistory());
  await user.type("Δt", "1000");
  await user.playTo(50_000, 5);
  await expect(note).toHaveText("E = 1.959935156 H = 14.01597392");
  expectConserved(await user.ownHistory());

  await user.select("Integrator", "Leapfrog");
  const limit = /stable up to Δt = (\S+)\./.exec(await page.locator(".notice.fact").innerText());
  expect(limit[1]).toBe("0.011058");
  expect(Math.floor(0.25 / Number(limit[1]))).toBe(22);
});

test("conserved is not the same as accurate", async ({ user }) => {
  // Two waves of one energy E that are an angle apart have the distance 2 E sin(angle / 2).
  const lag = (rows, t) => {
    const { error, E } = rows.find((row) => row.t >= t - 1e-9 && row.error);
    return 2 * Math.asin(Math.min(1, error / (2 * E)));
  };
  await user.open("phase");
  await user.playTo(9.5, 2);
  const { "crank-nicolson": second, "crank-nicolson-4": fourth } = await user.history();
  expectConserved(second);
  expectConserved(fourth);
  expect(lag(second, 9)).toBeGreaterThan(0.93 * Math.PI);
  expect(lag(second, 6) / lag(fourth, 6)).toBeGreaterThan(100);

  await user.type("Δt", "0.04");
  await user.playTo(6.5, 2);
  expect(lag(second, 6) / lag(await user.ownHistory(), 6)).toBeCloseTo(4, 0);
});

test("Crank–Nicolson retraces its steps, and backward Euler cannot", async ({ page, user }) => {
  await user.open("backwards");
  await user.playTo(1.5);
  await user.press("Reverse");
  await user.press("Play");
  const said = await page.getByText("Back at t = 0").innerText();
  const [, kept, lost] = /Nicolson (\S+), Backward Euler (\S+)\./.exec(said);
  expect(Number(kept)).toBeLessThan(1e-11);
  expect(Number(lost)).toBeGreaterThan(0.3);
  await expect(user.button("Play")).toBeVisible();
  expect(await user.time()).toBe(0);
});

test("a source in resonance does work without end, and one beside it beats", async ({
  page,
  user,
}) => {
  await user.open("resonance");
  await user.playTo(16, 4);
  const rows = await user.ownHistory();
  for (const { t, E, work, bound } of rows.filter(({ t }) => t > 2)) {
    expect(E / t).toBeCloseTo(0.25, 1);
    expect(Math.abs(E ** 2 / work - 1)).toBeLessThan(1e-13);
    expect(E).toBeLessThan(bound);
  }
  await expect(page.locator(".plot.bound")).toContainText("E(0) + 2∫‖f‖");
  await expect(page.locator(".plot.energy")).toContainText("start + work");

  await user.press("Settings");
  await user.type("Source f", "sin(pi x) sin(pi y) sin(1.7 pi t)");
  await user.playTo(16, 4);
  const beats = (await user.ownHistory()).filter(({ t }) => t > 2);
  expect(most(beats, "E")).toBeLessThan(0.7);
  expect(Math.min(...column(beats, "E"))).toBeLessThan(0.1);
});

test("the three fields slide along the complex with k", async ({ page, user }) => {
  await user.open("forms");
  const marked = page.locator(".space[data-field] b");
  await expect(marked).toHaveText(["μ ∈ V⁰", "ω ∈ V¹"]);
  await user.choose("Kind of form", /k = 1/);
  await expect(marked).toHaveText(["σ ∈ V⁰", "μ ∈ V¹", "ω ∈ V²"]);
  await user.choose("Kind of form", /k = 2/);
  await expect(marked).toHaveText(["σ ∈ V¹", "μ ∈ V²"]);
});

test("each family keeps its own share", async ({ page, user }) => {
  await user.open("families");
  await user.playTo(1, 2);
  const rows = await user.ownHistory();
  const total = rows[0].E ** 2 / 2;
  for (const family of ["energy_curl", "energy_gradient"]) {
    expect(most(rows, family)).toBeGreaterThan(0.2 * total);
    expect(spread(rows, family)).toBeLessThan(1e-11 * total);
  }
  expect(spread(rows, "energy_mu")).toBeGreaterThan(0.3 * total);
  await user.select("Part of μ", "Gradient part");
  await expect(page.locator(".field h2")).toHaveText("The gradient part of μ");
});

test("a hole holds a field still", async ({ page, user }) => {
  await user.open("hole");
  await user.select("Part of μ", "Harmonic part");
  await user.choose("What a click on the field does", "Probe");
  await user.poke(0.5, 0.15);
  await user.playTo((await user.time()) + 1, 2);
  const rows = await user.ownHistory();
  const total = rows[0].E ** 2 / 2;
  expect(most(rows, "energy_harmonic")).toBeGreaterThan(0.3 * total);
  expect(spread(rows, "energy_harmonic")).toBeLessThan(1e-11 * total);
  expect(spread(rows, "probe_1")).toBeLessThan(1e-9 * most(rows, "probe_1"));
  expect(spread(rows, "energy_omega")).toBeGreaterThan(0.01 * total);
  await user.press("Settings");
  await expect(page.getByText("b₀ = 1, b₁ = 1")).toBeVisible();
});
