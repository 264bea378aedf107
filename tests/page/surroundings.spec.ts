// The medium and the boundary's rules in Settings, and the energy balance of a run that loses energy.

import type { Locator } from "@playwright/test";
import { column, first, last, MOST_DRIFT, most } from "./records.ts";
import {
  data,
  expect,
  expectAccessibleInBothThemes,
  shownNumber,
  test,
  type User,
} from "./support.ts";

const DRUM = {
  k: 0,
  degree: 1,
  mesh: { n: 8 },
  dt: 0.02,
  initial: { mu: ["sin(pi x) sin(pi y)"] },
};
const VECTOR_WAVE = { ...DRUM, k: 1, initial: { mu: ["sin(pi x)", "0"] } };
const NEW_RULE = "New rule where +";
const WINDOW = [{ where: "x > 0.999", kind: "open" }, { kind: "essential" }];

const setupInLink = (user: User) => expect.poll(async () => (await user.scene()).setup);
const boundaryInLink = (user: User) => expect.poll(async () => (await user.scene()).setup.boundary);
const equation = (user: User): Locator => user.page.locator(".statement");

async function openSettings(user: User, scene: object): Promise<void> {
  await user.openPaused(scene);
  await user.press("Settings");
}

test("a typed medium shows in the equation, the picture and the keys", async ({ page, user }) => {
  await openSettings(user, VECTOR_WAVE);
  await expect(equation(user)).toHaveText("utt = grad div u − curl rot u");
  await expect(user.sceneryKey).toHaveCount(0);

  await user.type("Speed b", "0.5");
  await expect(equation(user)).toHaveText("utt = grad div u − curl(b² rot u)");
  await user.type("Speed c", "1 - 0.4 (x > 0.5)");
  await user.type("Damping γ", "3 (y < 0.25)");
  await expect(equation(user)).toHaveText("utt + γut = grad(c² div u) − curl(b² rot u)");
  await expect(user.sceneryKey).toHaveText(["slower", "damping", "essential side"]);
  await expect(page.locator(".plot.energy")).toContainText(/½‖cω‖².*½‖σ\/b‖²/);
  const speed = { sigma: "0.5", omega: "1 - 0.4 (x > 0.5)" };
  await setupInLink(user).toMatchObject({ medium: { speed, damping: "3 (y < 0.25)" } });

  await user.press(/symbols/i);
  const symbols = page.getByRole("dialog", { name: "Symbols" });
  for (const term of ["σ = b² rot u", "b", "c", "γ"]) {
    await expect(symbols.getByRole("term").getByText(term, { exact: true })).toBeVisible();
  }
  await expect(symbols).toContainText("E² = ‖σ/b‖² + ‖μ‖² + ‖cω‖²");
  await user.press("Close");

  for (const name of ["Speed b", "Speed c", "Damping γ"]) await user.type(name, "");
  await expect(equation(user)).toHaveText("utt = grad div u − curl rot u");
  await setupInLink(user).not.toHaveProperty("medium");
});

test("a bad medium or rule is refused beside its box, and the run goes on", async ({ user }) => {
  await user.open(DRUM);
  await user.press("Settings");
  const refusals: [box: string, text: string, message: RegExp][] = [
    ["Speed c", "x - 0.5", /a speed must be positive/],
    ["Speed c", "1 + t", /a medium does not change/],
    ["Damping γ", "-1", /must not be negative/],
    ["Damping γ", "sin(", /a value is missing/],
    [NEW_RULE, "x", /it must be a condition/],
    [NEW_RULE, "t > 1", /it depends on t/],
  ];
  for (const [box, text, message] of refusals) {
    await user.type(box, text);
    await expect(user.box(box)).toHaveAccessibleDescription(message);
    await expect(user.box(box)).not.toHaveAccessibleDescription(/medium\.|boundary\[/);
    await user.box(box).blur();
    await user.settled();
    await expect(user.box(box)).toHaveValue(text);
  }
  await expect(user.page.getByTitle("Undo")).toBeDisabled();
  await user.seesItMove();
});

test("a refused formula that is taken back leaves no reminder", async ({ page, user }) => {
  await openSettings(user, DRUM);
  const reminder = page.getByText("Not in use. Enter applies it.").filter({ visible: true });
  await user.type("Speed c", "sin(");
  await expect(reminder).toHaveCount(1);
  await user.type("Speed c", "");
  expect(await reminder.count()).toBe(0);
});

test("rules are added, changed, removed and undone", async ({ page, user }) => {
  await openSettings(user, DRUM);
  await user.type(NEW_RULE, "x > 0.999");
  await boundaryInLink(user).toEqual(WINDOW);
  await expect(user.box(NEW_RULE)).toHaveValue("");

  await user.type(NEW_RULE, "y > 0.999");
  await expect(user.box("Rule 2 if")).toHaveValue("x > 0.999");
  await user.select("Rule 1 kind", "Natural");
  await user.type("Rule 1 if", "y < 0.001");
  const floor = { where: "y < 0.001", kind: "natural" };
  await boundaryInLink(user).toEqual([floor, ...WINDOW]);
  await expect(user.sceneryKey).toHaveText(["essential side", "natural side", "open side"]);
  const dashes = await user.sceneryKey.locator("path").evaluateAll((lines) => {
    return lines.map((line) => getComputedStyle(line).strokeDasharray);
  });
  expect(new Set(dashes).size).toBe(3);

  await user.press("Remove rule 2");
  await user.settled();
  await user.choose("Boundary", "Open");
  await boundaryInLink(user).toEqual([floor, { kind: "open" }]);
  await user.press("Undo");
  await user.press("Undo");
  await boundaryInLink(user).toEqual([floor, ...WINDOW]);

  await user.type("Rule 1 if", "y > 5");
  await expect(page.getByText(/rule 1: .*does nothing/)).toBeVisible();
});

test("of two rules with one condition, each row changes its own", async ({ user }) => {
  const [open, rest] = WINDOW;
  await openSettings(user, { ...DRUM, boundary: [open, { ...open, kind: "natural" }, rest] });
  await user.box("Rule 2 if").fill("y >");
  await user.select("Rule 2 kind", "Essential");
  await boundaryInLink(user).toEqual([open, { ...open, kind: "essential" }, rest]);
  await expect(user.box("Rule 1 if")).toHaveValue("x > 0.999");
  await user.type("Rule 2 if", "y > 0.999");
  await boundaryInLink(user).toEqual([open, { where: "y > 0.999", kind: "essential" }, rest]);
});

test("the medium, the rules and their drafts outlast other changes and a reload", async ({
  user,
}) => {
  const surroundings = { medium: { speed: "1 - x / 2" }, boundary: WINDOW };
  await openSettings(user, { setup: { ...DRUM, ...surroundings }, lesson: "energy" });
  await user.type("Damping γ", "sin(");
  await user.type("Rule 1 if", "y <");
  async function expectKept(setup: object): Promise<void> {
    await setupInLink(user).toMatchObject({ ...setup, ...surroundings });
    await expect(user.box("Speed c")).toHaveValue("1 - x / 2");
    await expect(user.box("Damping γ")).toHaveValue("sin(");
    await expect(user.box("Rule 1 if")).toHaveValue("y <");
  }

  await user.chooseK(1);
  await user.select("Shape", "L-shape");
  const changed = { k: 1, mesh: { shape: "l-shape" } };
  await expectKept(changed);

  await user.choose("Dimension", "3D");
  await setupInLink(user).toMatchObject({ mesh: { shape: "cube" } });
  await user.choose("Dimension", "2D");
  await expectKept(changed);

  await user.press("Next lesson");
  await setupInLink(user).not.toHaveProperty("medium");
  await user.reload();
  await user.press("Previous lesson");
  if (await user.box("Damping γ").isHidden()) await user.press("Settings");
  await expectKept(changed);
});

for (const name of ["strip-groups-v41.msh", "duct-groups-v41.msh"]) {
  test(`the groups of ${name} take rules, which another shape does not miss`, async ({
    page,
    user,
  }) => {
    await openSettings(user, DRUM);
    await user.openFile(name, await data(`solid-meshes/${name}`));
    await expect(page.locator(".notice").filter({ hasText: "2 named groups" })).toBeVisible();
    await expect(user.button(/Rule for/)).toHaveCount(2);
    await user.press("Rule for “far end”");
    const rules = [{ group: "far end", kind: "open" }, { kind: "essential" }];
    await boundaryInLink(user).toEqual(rules);
    await expect(user.button(/Rule for/)).toHaveText(["Rule for “inlet”"]);
    await expect(page.locator(".plot.energy")).toContainText("lost");

    await user.select("Shape", name.startsWith("strip") ? "Disc" : "Cube");
    await expect(page.locator(".plot.energy")).not.toContainText("lost");
    await expect(user.button(/Rule for/)).toHaveCount(0);
    await user.press("Undo");
    await boundaryInLink(user).toEqual(rules);
  });
}

test("the keyboard keeps its place when a group is given a rule", async ({ page, user }) => {
  await openSettings(user, DRUM);
  await user.openFile("strip.msh", await data("solid-meshes/strip-groups-v41.msh"));
  await user.button("Rule for “inlet”").press("Enter");
  await expect(page.getByRole("combobox", { name: "Rule 1 kind" })).toBeVisible();
  expect(await page.getByRole("complementary").locator(":focus").count()).toBe(1);
});

const LOSSES = {
  "an open side": { boundary: WINDOW },
  "damping under a source": { medium: { damping: "2" }, source: ["5 sin(4t) x"] },
};

for (const [name, losses] of Object.entries(LOSSES)) {
  test(`with ${name} the energy balance holds, and there is no way back`, async ({
    page,
    user,
  }) => {
    await user.openPaused({ ...DRUM, ...losses });
    await user.playTo(1);
    const history = await user.history();
    const start = first(history).E ** 2;
    const end = last(history);
    expect(first(history).lost).toBe(0);
    expect(end.lost).toBeGreaterThan(0.1 * start);
    expect(column(history, "lost")).toEqual(column(history, "lost").sort((a, b) => a - b));
    for (const { E, lost, work } of history) expect(E ** 2 + lost).toBeCloseTo(start + work, 11);
    expect(most(history, "work") > 0).toBe("source" in losses);
    expect(most(history, "drift_E")).toBeLessThanOrEqual(MOST_DRIFT.E);

    const total = end.E ** 2 + end.lost;
    const energy = page.locator(".plot.energy");
    const entry = (label: string) => energy.getByRole("listitem").filter({ hasText: label });
    await expect(entry("lost")).toContainText(`${Math.round((100 * end.lost) / total)}%`);
    const shownTotal = (await entry("total").innerText()).replace("total", "").trim();
    expect(shownNumber(shownTotal) / (total / 2)).toBeCloseTo(1, 2);
    await expect(entry("start + work")).toHaveCount("source" in losses ? 1 : 0);
    await expect(page.locator(".plot.drift h2")).toContainText("imbalance");
    await expect(page.locator(".plot.drift li")).toHaveText([/drift of E/]);

    await user.press("Reverse");
    await expect(page.locator(".notice").filter({ hasText: "cannot be reversed" })).toBeVisible();
    await expect(user.button("Reverse")).toHaveAttribute("aria-pressed", "false");
    const before = await user.time();
    await user.step();
    expect(await user.time()).toBeGreaterThan(before);
  });
}

test("an uneven speed loses nothing, and can be reversed", async ({ page, user }) => {
  await user.openPaused({ ...DRUM, medium: { speed: "1 - 0.4 (x > 0.5)" } });
  await user.playTo(0.5);
  const history = await user.history();
  expect(most(history, "lost")).toBe(0);
  expect(most(history, "drift_E")).toBeLessThanOrEqual(MOST_DRIFT.E);
  await expect(page.locator(".plot.energy")).not.toContainText("lost");
  const before = await user.time();
  await user.press("Reverse");
  await user.step();
  expect(await user.time()).toBeLessThan(before);
});

test("axe finds no violation with rules and a medium, in either theme", async ({ page, user }) => {
  const medium = { speed: "1 - x / 2", damping: "y" };
  await openSettings(user, { ...DRUM, medium, boundary: WINDOW });
  await user.openFile("strip.msh", await data("solid-meshes/strip-groups-v41.msh"));
  await user.press("Rule for “inlet”");
  await expect(user.box("Rule 2 if")).toBeVisible();
  await user.type("Damping γ", "-1");
  await expect(user.box("Damping γ")).toHaveAccessibleDescription(/negative/);
  await expectAccessibleInBothThemes(page);
});
