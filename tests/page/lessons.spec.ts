// Each lesson is played on the page, and what it says is held against its own run. A figure without
// a comment is the lesson's own claim. Shares of the total energy stand for "plainly visible".

import { CHAPTERS, LESSONS } from "../../www/scene/lessons.ts";
import {
  column,
  expectConserved,
  expectFamiliesKept,
  first,
  type HistoryLine,
  HUGE_STEP,
  last,
  MOST_DRIFT,
  most,
  present,
  SPLIT_ROUND_OFF,
  spread,
  totalEnergy,
} from "./records.ts";
import { expect, expectAccessible, linesOf, shownNumber, test } from "./support.ts";

test("each lesson is one click away, has its link, and fits the screen without a warning", async ({
  page,
  user,
}) => {
  await user.openPaused(last(LESSONS).id);
  for (const [
    i,
    {
      id,
      card: { title },
    },
  ] of LESSONS.entries()) {
    if (i % 4 === 0) {
      await user.press("Lessons");
      await page.getByRole("link", { name: title }).click();
    } else {
      await user.press(/^Next lesson/);
    }
    await expect(page.locator(".lesson h2")).toHaveText(`${i + 1}. ${title}`);
    await expect(page).toHaveURL(new RegExp(`#v=1&lesson=${id}$`));
    await user.settled();
    await user.step();
    await expect(page.locator(".notices .warning", { hasNotText: "blew up" })).toHaveCount(0);
    await expect(page.locator(".changed")).toBeHidden();
    for (const part of [page.locator(".task"), page.locator(".plots"), user.button("Settings")]) {
      await expect(part).toBeInViewport({ ratio: 0.99 });
    }
  }
});

test("energy moves, and the total stays, across a poke too", async ({ user }) => {
  await user.open("energy");
  await user.playTo(1);
  await user.clickField(0.3, 0.3);
  await user.playTo((await user.time()) + 1);
  const lines = await user.ownHistory();
  for (const part of ["energy_sigma", "energy_mu", "energy_omega"] as const) {
    expect(spread(lines, part)).toBeGreaterThan(0.3 * totalEnergy(lines));
  }
  const start = first(lines);
  const end = last(lines);
  // Far above round-off, so that the balance below is not 0 = 0.
  expect(Math.abs(end.work)).toBeGreaterThan(1e-4);
  expect(end.E ** 2 - start.E ** 2).toBeCloseTo(end.work, 13);
  expectConserved(lines);
});

test("backward Euler fades, forward Euler explodes, leapfrog wobbles", async ({ page, user }) => {
  await user.open("race");
  await user.playTo(4);
  await expect(
    page.getByText(/Forward Euler blew up at t = [\d.]+: .*stability limit/),
  ).toBeVisible();
  const exploded = page.locator(".slot", { hasText: "Forward Euler" });
  await expect(exploded.getByRole("img")).toHaveAccessibleName(/largest size is \d{3}/);
  await expect(exploded).toContainText(/Blew up at t\s=\s0\.\d+/);
  const lines = await user.history();
  // Each of 400 steps divides the slowest mode, of λ = √5 π, by √(1 + λ²Δt²): in all by 2.7.
  const fading = column(linesOf(lines, "backward-euler"), "E");
  expect(fading).toEqual(fading.toSorted((a, b) => b - a));
  expect(last(fading)).toBeLessThan(first(fading) / 2);
  expect(most(linesOf(lines, "forward-euler"), "drift_E")).toBeGreaterThan(100);
  // Leapfrog's E swings by about λ²Δt² / 8, which is 6e-4 for that mode: in the third digit.
  const wobble = most(linesOf(lines, "leapfrog"), "drift_E");
  expect(wobble).toBeGreaterThan(3e-4);
  expect(wobble).toBeLessThan(1e-2);
  expectConserved(linesOf(lines, "crank-nicolson"));

  await user.type("Δt", "0.025");
  await user.press("Play");
  await expect(page.getByText(/Leapfrog blew up .* limit here is Δt = 0\.02[0-4]/)).toBeVisible();
});

test("a huge step keeps every digit", async ({ page, user }) => {
  const energies = `E = ${HUGE_STEP.E} H = ${HUGE_STEP.H}`;
  await user.open("huge-step");
  const note = page.locator(".plot.energy .note");
  await user.playTo(20, { speed: 32 });
  await expect(note).toHaveText(energies);
  expectConserved(await user.ownHistory());
  await user.type("Δt", "1000");
  await user.playTo(50_000, { speed: 32 });
  await expect(note).toHaveText(energies);
  expectConserved(await user.ownHistory());

  await user.select("Integrator", "Leapfrog");
  const said = await page.locator(".notice.aside").innerText();
  const limit = present(/limit of Δt: (\S+) for Leapfrog$/.exec(said)?.[1]);
  // Leapfrog is stable up to Δt = 2 / λ. NGSolve gives the highest frequency λ of this setup.
  const highestFrequency = 180.867;
  expect(limit).toBe((2 / highestFrequency).toPrecision(5));
  expect(Math.floor(0.25 / Number(limit))).toBe(22);
});

/** The angle by which a run lags behind the exact wave, at the first error measured from `time` on. */
function lagAt(time: number, lines: HistoryLine[]): number {
  const roundOff = 1e-9;
  const line = present(lines.find(({ t, error }) => t >= time - roundOff && error !== undefined));
  // Two waves of one energy E that are an angle apart have the distance 2 E sin(angle / 2).
  return 2 * Math.asin(Math.min(1, present(line.error) / (2 * line.E)));
}

test("conserved is not the same as accurate", async ({ user }) => {
  await user.open("phase");
  await user.playTo(9.5, { speed: 4 });
  const lines = await user.history();
  const secondOrder = linesOf(lines, "crank-nicolson");
  const fourthOrder = linesOf(lines, "crank-nicolson-4");
  expectConserved(secondOrder);
  expectConserved(fourthOrder);
  // A step lags by λΔt − 2 atan(λΔt / 2). For λ = √8 π that adds up to 3.14 by t = 9.
  expect(lagAt(9, secondOrder)).toBeGreaterThan(0.93 * Math.PI);
  expect(lagAt(6, secondOrder) / lagAt(6, fourthOrder)).toBeGreaterThan(100);

  await user.type("Δt", "0.04");
  await user.playTo(6.5, { speed: 4 });
  expect(lagAt(6, secondOrder) / lagAt(6, await user.ownHistory())).toBeCloseTo(4, 0);
});

test("Crank–Nicolson retraces its steps, and backward Euler cannot", async ({ page, user }) => {
  await user.open("backwards");
  await user.playTo(1.5);
  await user.press("Reverse");
  await user.press("Play");
  const verdicts = page.locator(".verdict:visible");
  await expect(verdicts).toHaveText([/^Back at t\s=\s0, off by /, /^Back at t\s=\s0, off by /]);
  const distances = (await verdicts.allInnerTexts()).map((text) => last(text.split(" ")));
  // Round-off over 600 steps, against a good part of the pulse.
  expect(shownNumber(first(distances))).toBeLessThan(1e-11);
  expect(shownNumber(last(distances))).toBeGreaterThan(0.3);
  await expect(page.locator(".plot.return li b")).toHaveText(distances);
  await expect(user.button("Play")).toBeVisible();
  expect(await user.time()).toBe(0);

  // It paused by itself, so a fresh start plays.
  await user.press("Reset");
  await expect(user.button("Pause")).toBeVisible();
});

test("a source in resonance does work without end, and one beside it beats", async ({
  page,
  user,
}) => {
  /** The 1,400 steps from t = 2, when the start no longer matters, to t = 16. */
  async function playAndSkipTheStart(): Promise<HistoryLine[]> {
    await user.playTo(16, { speed: 16 });
    const lines = (await user.ownHistory()).filter(({ t }) => t > 2);
    expect(lines.length).toBeGreaterThanOrEqual(1400);
    return lines;
  }
  await user.open("resonance");
  for (const { t, E, work, bound } of await playAndSkipTheStart()) {
    // In resonance with φ sin(λt), E grows as ‖φ‖ t / 2, and ‖φ‖ = ½.
    expect(E / t).toBeCloseTo(0.25, 1);
    expect(Math.abs(E ** 2 / work - 1)).toBeLessThan(MOST_DRIFT.E);
    expect(E).toBeLessThan(bound);
  }
  await expect(page.locator(".plot.bound")).toContainText("E(0) + 2∫‖f‖");
  await expect(page.locator(".plot.energy")).toContainText("start + work");

  await user.slide("Pitch, over √2 π", 1.2);
  const beats = await playAndSkipTheStart();
  // E swings between 0 and about ‖φ‖ / (1.2 √2 π − √2 π) = 0.56.
  expect(most(beats, "E")).toBeLessThan(0.7);
  expect(Math.min(...column(beats, "E"))).toBeLessThan(0.1);
});

test("the three fields slide along the complex with k", async ({ page, user }) => {
  await user.openPaused("forms");
  const marked = page.locator(".space[data-field] b");
  await expect(marked).toHaveText(["μ ∈ V⁰", "ω ∈ V¹"]);
  await user.chooseK(1);
  await expect(marked).toHaveText(["σ ∈ V⁰", "μ ∈ V¹", "ω ∈ V²"]);
  await user.chooseK(2);
  await expect(marked).toHaveText(["σ ∈ V¹", "μ ∈ V²"]);
});

test("each family keeps its own share", async ({ user }) => {
  await user.open("families");
  await user.playTo(1, { speed: 4 });
  const lines = await user.ownHistory();
  const total = totalEnergy(lines);
  expectFamiliesKept(lines, 0.2);
  expect(spread(lines, "energy_mu")).toBeGreaterThan(0.3 * total);
  await user.show("Gradient");
  await expect(user.button(/^View: /)).toContainText("Gradient part of μ");
});

test("a hole holds a field still", async ({ page, user }) => {
  await user.open("hole");
  await user.show("Harmonic");
  await user.choose("What a click on the field does", "Probe");
  await user.clickField(0.5, 0.15);
  await user.playTo((await user.time()) + 1, { speed: 4 });
  const lines = await user.ownHistory();
  const total = totalEnergy(lines);
  expect(most(lines, "energy_harmonic")).toBeGreaterThan(0.3 * total);
  expect(spread(lines, "energy_harmonic")).toBeLessThan(SPLIT_ROUND_OFF * total);
  expect(spread(lines, "probe_1")).toBeLessThan(1e-9 * most(lines, "probe_1"));
  expect(spread(lines, "energy_omega")).toBeGreaterThan(0.01 * total);
  await user.press("Settings");
  await expect(page.getByText("b₀ = 1, b₁ = 1")).toBeVisible();
});

test("with two holes the lesson stays, and has a plain flow around each", {
  tag: "@long-a",
}, async ({ page, user }) => {
  await user.open("hole");
  await user.show("Harmonic");
  await user.press("Settings");
  await user.select("Shape", "Two holes");
  const card = page.locator(".lesson");
  await expect(card).toContainText("9. A hole holds a field still");
  await expect(card).toContainText("this domain has 2 holes");
  await expect(page.locator(".changed")).toBeHidden();
  await expect(card.getByRole("slider")).toHaveCount(2);

  // Either hole's flow can stand alone.
  for (const [left, right] of [
    [1, 0],
    [0, -1],
  ] as const) {
    await user.slide("Around the left hole", left);
    await user.slide("Around the right hole", right);
    await user.playTo(0.3);
    const lines = await user.ownHistory();
    expect(most(lines, "energy_harmonic")).toBeGreaterThan(0.3 * totalEnergy(lines));
    expect(await user.shareOfColourBar()).toBeGreaterThan(0.5);
    await expect(page.locator(".notices")).toHaveText("");
  }
});

test("head on, the probe reads an echo of a third of the burst's height", async ({
  page,
  user,
}) => {
  await user.openPaused("snell");
  await user.slide("Angle α, in degrees", 0);
  await user.slide("Speed c", 0.5);
  await user.playTo(1, { speed: 2 });
  const note = await page.locator(".plot.probe .note").innerText();
  const heights = note.replace("Burst heights: ", "").split(", ").map(shownNumber);
  // If the next burst has come, the echo stands first.
  expect(heights.toSorted()).toEqual([expect.closeTo(1 / 3, 2), expect.closeTo(1, 2)]);
});

test("a lesson's figures are live, and its text says when it may not hold", async ({
  page,
  user,
}) => {
  await user.open("huge-step");
  const text = page.locator(".lesson .body");
  await expect(text).toContainText(HUGE_STEP.E);
  await user.press("Settings");
  await user.type("Cells across, n", "4");
  await expect(text).not.toContainText(HUGE_STEP.E);
  await expect(text).toContainText(first(await user.ownHistory()).E.toPrecision(10));
  await expect(page.locator(".changed")).toBeVisible();

  await user.select("Shape", "Disc");
  await user.chooseK(2);
  await user.press("Restore");
  await expect(text).toContainText(HUGE_STEP.E);
  await expect(page.locator(".changed")).toBeHidden();
});

test("no slider of a lesson leads to a warning or a refusal", { tag: "@long-c" }, async ({
  page,
  user,
}) => {
  for (const { id } of LESSONS.filter(({ card }) => card.sliders)) {
    await user.openPaused(id);
    const sliders = await page.locator(".lesson").getByRole("slider").all();
    expect(sliders.length, id).toBeGreaterThan(0);
    for (const [key, end] of [
      ["Home", "min"],
      ["End", "max"],
    ] as const) {
      for (const slider of sliders) {
        await slider.press(key);
        const value = Number(await slider.getAttribute(end));
        await user.settled();
        await expect
          .poll(async () => Object.values((await user.scene()).setup.define ?? {}))
          .toContain(value);
        await expect(page.locator(".notices .warning, .lesson .refusal:not(:empty)")).toHaveCount(
          0,
        );
      }
    }
  }
});

test("the gallery has chapters that fold, and at once another picture for each lesson", async ({
  page,
  user,
}) => {
  await user.openPaused("energy");
  const workers = page.workers().length;
  await user.press("Lessons");
  const gallery = page.getByRole("dialog");
  await expect(gallery.getByRole("heading", { level: 3 })).toHaveText(
    CHAPTERS.map(({ title }) => title),
  );
  for (const [
    i,
    {
      id,
      card: { title },
    },
  ] of LESSONS.entries()) {
    const link = gallery.getByRole("link", { name: `${i + 1}. ${title}`, exact: true });
    await expect(link).toHaveAttribute("href", `#v=1&lesson=${id}`);
  }
  const pictures = await gallery.locator("img").evaluateAll(async (all: HTMLImageElement[]) => {
    await Promise.all(all.map((image) => image.decode()));
    return all.map(({ src }) => src);
  });
  expect(new Set(pictures).size).toBe(LESSONS.length);
  expect(page.workers()).toHaveLength(workers);
  await gallery.getByRole("heading", { name: "Solids" }).click();
  await expect(gallery.getByRole("link", { name: "Sound in a room" })).toBeHidden();
  await expectAccessible(page);

  await gallery.getByRole("link", { name: "The race" }).click();
  await user.press("Previous lesson");
  await expect(page).toHaveURL(/lesson=energy$/);
  await expect(user.button("Previous lesson")).toBeDisabled();
});

test("the huge step's text stands at the Δt that it asks for", async ({ page, user }) => {
  await user.openPaused("huge-step");
  await user.type("Δt", "1000");
  await expect(user.button("Restore")).toBeVisible();
  await expect(page.locator(".changed")).toBeHidden();
});

for (const [lesson, claim] of [
  ["backwards", "no run can return to its start"],
  ["phase", "yours counts as an error"],
  ["rotation", "off its exact orbit"],
] as const) {
  test(`a poke in "${lesson}" says what it spoils, until the run is reset`, async ({
    page,
    user,
  }) => {
    await user.openPaused(lesson);
    await user.clickField(0.4, 0.4);
    await expect(page.locator(".notices")).toContainText(claim);
    await user.press("Reset");
    await expect(page.locator(".notices")).not.toContainText(claim);
  });
}
