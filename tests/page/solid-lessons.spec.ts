// The lessons in solids, each held against its own run, as in `lessons.spec.ts`.

import { findLesson, sceneOf } from "../../www/scene/lessons.ts";
import type { Scene, View } from "../../www/scene/scene.ts";
import {
  column,
  expectConserved,
  expectFamiliesKept,
  first,
  type HistoryLine,
  last,
  most,
  present,
  SPLIT_ROUND_OFF,
  spread,
  totalEnergy,
} from "./records.ts";
import { expect, shownNumber, test } from "./support.ts";

function lessonWith(id: string, change: Partial<View>): Scene {
  const scene = sceneOf(present(findLesson(id)));
  return { ...scene, view: { ...scene.view, ...change } };
}

function between(from: number, to: number, lines: HistoryLine[]): HistoryLine[] {
  return lines.filter(({ t }) => t > from && t < to);
}

test("a clap leaves the middle of the room and comes back, and the total stays", async ({
  user,
}) => {
  await user.openPaused(lessonWith("room", { probe: [0.5, 0.5, 0.5] }));
  await user.playTo(1);
  const lines = await user.ownHistory();
  expect(first(lines).probe_1).toBeCloseTo(1, 0);
  // A pulse f of radius R = 0.42 has left at t = R, and its echo is not back before 1 − R.
  expect(most(between(0.42, 0.58, lines), "probe_1")).toBeLessThan(0.05);
  // Six mirror images at distance 1 give 3 s f(s), with s = 1 − t. Its top is 0.26, at s = R / 3.
  const echo = between(0.58, 1, lines);
  const top = most(echo, "probe_1");
  expect(top).toBeCloseTo(0.26, 1);
  expect(echo.find(({ probe_1 }) => probe_1 === top)?.t).toBeCloseTo(0.86, 1);
  for (const part of ["energy_mu", "energy_omega"] as const) {
    expect(spread(lines, part)).toBeGreaterThan(0.3 * totalEnergy(lines));
  }
  expectConserved(lines);
});

test("the two fields of light trade energy, and only a poke brings charge", async ({
  page,
  user,
}) => {
  const shownCharge = async () => shownNumber(await page.locator(".plot.charge li b").innerText());
  await user.openPaused("light");
  await user.playTo(0.5);
  const lines = await user.ownHistory();
  for (const part of ["energy_mu", "energy_omega"] as const) {
    expect(spread(lines, part)).toBeGreaterThan(0.7 * totalEnergy(lines));
  }
  const charge = Math.sqrt(most(lines, "energy_sigma") / totalEnergy(lines));
  expect(charge).toBeLessThan(1e-13);
  expect(await shownCharge()).toBeLessThan(1e-13);
  expectConserved(lines);

  await user.clickField(0.45, 0.45);
  await user.playTo((await user.time()) + 0.1);
  expect(await shownCharge()).toBeGreaterThan(1e-3);
});

test("shear and pressure waves each keep their share of a blow", async ({ user }) => {
  await user.openPaused("vibration");
  await user.playTo(0.4);
  const lines = await user.ownHistory();
  const total = totalEnergy(lines);
  expectFamiliesKept(lines, 0.3);
  expect(spread(lines, "energy_sigma")).toBeGreaterThan(0.3 * total);
  expect(spread(lines, "energy_omega")).toBeGreaterThan(0.15 * total);
  expectConserved(lines);
});

test("a blow first squeezes the block ahead of it, and stretches it behind", {
  tag: "@long-b",
}, async ({ user }) => {
  // The blow is along x, at x = 0.5. ω = div u is the change of volume.
  for (const { x, sign } of [
    { x: 0.7, sign: -1 },
    { x: 0.3, sign: 1 },
  ]) {
    await user.openPaused(lessonWith("vibration", { field: "omega", probe: [x, 0.5, 0.5] }));
    await user.playTo(0.2);
    const lines = between(0, 0.2, await user.ownHistory());
    expect(new Set(column(lines, "probe_1").map(Math.sign))).toEqual(new Set([sign]));
    expect(most(lines, "probe_1")).toBeGreaterThan(0.1);
  }
});

/** The k for which each shape holds a field still. */
const STILL_K = { Natural: { Ring: 1, Shell: 2 }, Essential: { Ring: 2, Shell: 1 } };

for (const [boundary, stillK] of Object.entries(STILL_K)) {
  test(`${boundary} boundary: the ring holds a ${stillK.Ring}-form still, and the shell a ${stillK.Shell}-form`, async ({
    page,
    user,
  }) => {
    await user.openPaused("tunnels");
    await user.press("Settings");
    await user.choose("Boundary", boundary);
    await page.getByRole("complementary").press("Escape");
    for (const [shape, still] of Object.entries(stillK)) {
      await user.choose("Shape of the lesson", shape);
      for (const k of [1, 2]) {
        await user.chooseK(k);
        const fields = k === still ? "1 harmonic field." : "0 harmonic fields.";
        await expect(page.locator(".lesson")).toContainText(`This scene has ${fields}`);
        await user.playTo(0.05);
        const lines = await user.ownHistory();
        const total = totalEnergy(lines);
        const share = present(last(lines).energy_harmonic) / total;
        if (k === still) expect(share).toBeGreaterThan(0.15);
        else expect(share).toBeLessThan(SPLIT_ROUND_OFF);
        expect(spread(lines, "energy_harmonic")).toBeLessThan(SPLIT_ROUND_OFF * total);
      }
    }
  });
}

test("a shell that is drilled through keeps the lesson's flow, which it holds still", async ({
  page,
  user,
}) => {
  await user.openPaused("tunnels");
  await user.choose("Shape of the lesson", "Shell");
  await user.press("Settings");
  const flow = await user.box("Initial data μ₁").inputValue();
  await user.type("Cut a cell away if", "hypot(x - 0.5, y - 0.5) < 0.15");
  await expect(page.locator(".lesson")).toContainText("This scene has 1 harmonic field.");
  await expect(user.box("Initial data μ₁")).toHaveValue(flow);
  const { E, energy_harmonic } = first(await user.ownHistory());
  expect(energy_harmonic).toBeGreaterThan((0.2 * E ** 2) / 2);
});
