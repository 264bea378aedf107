// Nothing that a person typed is lost: not by a change of k, shape or lesson, and not by a reload.

import { MODES } from "../../www/scene/physics/waves.ts";
import { first, most, present } from "./records.ts";
import { data, expect, test } from "./support.ts";

test("a formula typed into a lesson outlasts other shapes, k and lessons", async ({
  page,
  user,
}) => {
  await user.openPaused("families");
  await user.press("Settings");
  const box = user.box("Initial data μ₂");
  await user.type("Initial data μ₂", "x");
  await user.select("Shape", "Disc");
  await expect(box).toHaveValue("x");
  await user.chooseK(2);
  await user.chooseK(1);
  await expect(box).toHaveValue("x");

  await user.press("Next lesson");
  await expect(page.locator(".lesson h2")).toContainText("9.");
  await expect(box).not.toHaveValue("x");
  await user.press("Previous lesson");
  await expect(box).toHaveValue("x");
  await expect.poll(async () => (await user.scene()).setup.initial?.mu?.[1]).toBe("x");

  await user.press("Restore");
  await expect(box).toHaveValue("0");
  await user.press("Undo");
  await expect(box).toHaveValue("x");
});

test("a typed formula is the user's even if the page has the very same", async ({ user }) => {
  const ofThePage = first(MODES[0].mu ?? []);
  await user.openPaused("forms");
  await user.press("Settings");
  await user.type("Initial data μ", "x");
  await user.type("Initial data μ", ofThePage);
  await user.select("Shape", "Disc");
  await expect(user.box("Initial data μ")).toHaveValue(ofThePage);

  await user.press("Use the standard wave");
  await expect(user.box("Initial data μ")).toHaveValue(/^max/);
  await user.select("Shape", "Square");
  await expect(user.box("Initial data μ")).toHaveValue(ofThePage);
});

test("a reload keeps other k, other lessons, half a formula, and undo", async ({ page, user }) => {
  await user.openPaused("forms");
  await user.press("Settings");
  await user.type("Initial data μ", "x y (1 - x) (1 - y)");
  await user.press("Next lesson");
  await expect(page).toHaveURL(/lesson=families$/);
  await user.type("Initial data μ₂", "y (1 - y)");
  await user.chooseK(0);
  await user.box("Source f").fill("sin(pi");

  await user.reload();
  await user.press("Settings");
  await expect(user.box("Source f")).toHaveValue("sin(pi");
  await user.chooseK(1);
  await expect(user.box("Initial data μ₂")).toHaveValue("y (1 - y)");
  await user.press("Previous lesson");
  await expect(user.box("Initial data μ")).toHaveValue("x y (1 - x) (1 - y)");

  await user.reload();
  await user.press("Undo");
  await expect(page.locator(".lesson h2")).toContainText("8.");
});

test("a scene of one's own, with its mesh, is there after a lesson and a reload", async ({
  page,
  user,
}) => {
  await user.openPaused({ k: 0, mesh: { n: 4 }, dt: 0.01 });
  await user.openFile("plate.msh", await data("meshes/plate-millimetres.msh"));
  await expect(page.locator(".notice.fact")).toContainText("76 triangles");
  await user.press("Next lesson");
  await expect(page).toHaveURL(/lesson=energy$/);
  await user.reload();
  await user.press("Lessons");
  await user.press("Back to your own scene");
  await user.press("Settings");
  await expect(page.getByText("76 triangles")).toBeVisible();
});

test("undo and redo step through the scenes, by button and by key", async ({ page, user }) => {
  await user.openPaused("resonance");
  await expect(user.page.getByTitle("Undo")).toBeDisabled();
  const pitch = page.getByRole("slider", { name: "Pitch" });
  await user.type("Δt", "0.02");
  // The notches of one drag are one step.
  await pitch.hover();
  await page.mouse.down();
  const { x, y, width } = present(await pitch.boundingBox());
  for (const share of [0.6, 0.8, 1]) {
    await page.mouse.move(x + share * width, y + 10);
    await user.settled();
  }
  await page.mouse.up();
  await user.slide("Pitch, over √2 π", 0.7);
  await user.press("Undo");
  await expect(pitch).toHaveValue("1.5");

  await page.keyboard.press("Control+z");
  await expect(pitch).toHaveValue("1");
  await expect(user.box("Δt")).toHaveValue("0.02");
  await user.press("Undo");
  await expect(page).toHaveURL(/lesson=resonance$/);
  await user.press("Redo");
  await expect(user.box("Δt")).toHaveValue("0.02");
  await page.keyboard.press("Control+Shift+z");
  await expect(pitch).toHaveValue("1.5");
});

for (const lesson of ["forms", "phase", "resonance"]) {
  test(`an exact u takes the place of the data of the lesson "${lesson}"`, async ({
    page,
    user,
  }) => {
    await user.open(lesson);
    await user.press("Settings");
    await user.unfold("Exact solution");
    await user.type("Exact solution u", "sin(pi x) sin(pi y) cos(t)");
    for (const name of ["Initial data μ", "Initial data ω₁", "Source f"]) {
      await expect(user.box(name)).toHaveValue("");
      await expect(user.box(name)).toHaveAttribute("placeholder", "from the exact u");
    }
    await expect(user.box("Exact solution μ")).toHaveAttribute("placeholder", "∂u/∂t");
    await expect(page.locator(".statement")).toHaveText("utt = div grad u + f");
    await user.playTo(0.5);
    // The solution's own norm is ‖grad u‖ = π / √2 ≈ 2.2, so this allows under 1%.
    expect(most(await user.ownHistory(), "error")).toBeLessThan(0.02);
    await expect(page.locator(".notices .warning")).toHaveCount(0);
  });
}

test("initial data that is typed stays beside an exact u, with a warning", async ({
  page,
  user,
}) => {
  await user.openPaused("forms");
  await user.press("Settings");
  await user.type("Initial data μ", "x y (1 - x) (1 - y)");
  await user.unfold("Exact solution");
  await user.type("Exact solution u", "sin(pi x) sin(pi y) cos(t)");
  await expect(user.box("Initial data μ")).toHaveValue("x y (1 - x) (1 - y)");
  await expect(page.locator(".notices .warning")).toContainText(/exact/i);
});

test("a number that is defined and used gets a slider", async ({ page, user }) => {
  const define = { height: 2, unused: 3, shape: "1" };
  const initial = { mu: ["height"] };
  await user.openPaused({ k: 0, boundary: "natural", mesh: { n: 4 }, dt: 0.1, define, initial });
  await expect(page.locator(".slider label")).toHaveText(["height"]);
  await user.slide("height", 3);
  // E = ‖μ‖ on the unit square.
  expect(first(await user.ownHistory()).E).toBeCloseTo(3, 12);
});

test("formulas of another k that no longer run do not bar the way to it", async ({
  page,
  user,
}) => {
  const setup = { k: 0, boundary: "natural", mesh: { n: 4 }, dt: 0.1 };
  await user.openPaused({ ...setup, define: { a: 2 }, initial: { u: ["a x"] }, source: ["y"] });
  await user.press("Settings");
  await user.chooseK(1);
  await user.press("Remove the definition a");
  await user.settled();
  await user.chooseK(0);
  await expect(page.locator(".notices")).toContainText('unknown name "a"');
  await expect(user.box("Initial data u")).toHaveValue("a x");
  await expect(user.box("Source f")).toHaveValue("y");

  await user.type("Initial data u", "3x");
  await expect
    .poll(() => user.scene())
    .toMatchObject({ setup: { k: 0, initial: { u: ["3x"] }, source: ["y"] } });
});

test("an unfinished definition does not hold a slider's number back", async ({ user }) => {
  await user.openPaused("backwards");
  await user.press("Settings");
  await user.press("Add a definition");
  await user.slide("Radius of the pulse", 0.3);
  await expect(user.box("Definition radius =")).toHaveValue("0.3");
  await user.type("Source f", "x");
  await expect
    .poll(() => user.scene())
    .toMatchObject({ setup: { source: ["x"], define: { radius: 0.3 } } });
});

test("a draft stays with its scene, and covers no file's formula", async ({ user }) => {
  const setup = { k: 0, boundary: "natural", mesh: { n: 4 }, dt: 0.1 };
  await user.openPaused({ ...setup, initial: { mu: ["x"] } });
  await user.press("Settings");
  await user.type("Initial data μ", "sin(");
  await user.openFile("other.json", JSON.stringify({ ...setup, initial: { mu: ["y"] } }));
  await expect(user.box("Initial data μ")).toHaveValue("y");
  await user.press("Undo");
  await expect(user.box("Initial data μ")).toHaveValue("sin(");
});

test("the standard wave in a lesson counts as a change, and stays", async ({ page, user }) => {
  await user.openPaused("backwards");
  await user.press("Settings");
  await user.press("Use the standard wave");
  await expect(page.locator(".changed")).toBeVisible();
  await user.type("Source f", "x");
  await expect(user.box("Initial data μ")).toHaveValue(first(MODES[0].mu ?? []));
});

test("a lesson comes back with its numbers as they were left, until it is restored", async ({
  page,
  user,
}) => {
  async function leaveAndReturn() {
    await user.press("Next lesson");
    await expect(page.locator(".lesson h2")).toContainText("7.");
    await user.press("Previous lesson");
    await expect(page.locator(".lesson h2")).toContainText("6.");
  }
  const pitch = page.getByRole("slider", { name: "Pitch" });
  await user.openPaused("resonance");
  await user.type("Δt", "0.02");
  await user.slide("Pitch, over √2 π", 1.05);
  await leaveAndReturn();
  await expect(user.box("Δt")).toHaveValue("0.02");
  await expect(pitch).toHaveValue("1.05");

  await user.press("Restore");
  await expect(pitch).toHaveValue("1");
  await leaveAndReturn();
  await expect(user.box("Δt")).toHaveValue("0.01");
});

for (const halfTyped of ["Source f", "Definition radius ="]) {
  test(`half a formula in "${halfTyped}" holds no other back`, async ({ user }) => {
    const running = async () => (await user.scene()).setup.initial?.mu;
    await user.openPaused("backwards");
    await user.press("Settings");
    await user.type("Initial data μ", "x y (1 - x) (1 - y)");
    await user.box(halfTyped).fill("sin(x +");
    await user.chooseK(1);
    await user.chooseK(0);
    await expect.poll(running).toEqual(["x y (1 - x) (1 - y)"]);

    await user.type("Initial data μ", "radius x y (1 - x) (1 - y)");
    await expect.poll(running).toEqual(["radius x y (1 - x) (1 - y)"]);
    await expect(user.box(halfTyped)).toHaveValue("sin(x +");
    await expect(user.box(halfTyped)).toHaveAttribute("aria-invalid", "true");
  });
}

test("a reload that comes before the address has caught up keeps the last change", async ({
  page,
  user,
}) => {
  await user.openPaused("backwards");
  await user.type("Δt", "0.02");
  await expect(page).toHaveURL(/scene=/);
  // The reload sets out from the old address, and the new one is written while the page is left.
  await page.evaluate(() => {
    const newer = location.hash;
    history.replaceState(null, "", "#v=1&lesson=backwards");
    addEventListener("beforeunload", () => history.replaceState(null, "", newer));
  });
  await user.reload();
  await expect(user.box("Δt")).toHaveValue("0.02");
});

test("a number that is typed during a set-up outlasts its end", async ({ page, user }) => {
  await user.openPaused("energy");
  await user.press("Settings");
  const box = user.box("Cells across, n");
  // In one task, so that the set-up cannot end between the two.
  await box.evaluate((input: HTMLInputElement) => {
    input.focus();
    input.value = "12";
    input.dispatchEvent(new Event("change"));
    input.value = "9";
    input.dispatchEvent(new Event("input"));
  });
  await expect(page.getByText(`${2 * 12 ** 2} triangles`)).toBeVisible();
  await user.settled();
  await expect(box).toHaveValue("9");
});

test("Enter on a formula that cannot be read scrolls its fault into view", async ({
  page,
  user,
}) => {
  await page.setViewportSize({ width: 1366, height: 480 });
  await user.openPaused("energy");
  await user.press("Settings");
  for (const name of ["Damping γ", "Source f₁"]) {
    await user.box(name).fill("sin(x");
    await user.box(name).evaluate((box) => box.scrollIntoView({ block: "end" }));
    const fault = page.locator(".formula", { has: user.box(name) }).locator(".refusal");
    await expect(fault).not.toBeInViewport({ ratio: 1 });
    await page.keyboard.press("Enter");
    await expect(fault).toBeInViewport({ ratio: 1 });
  }
});

test("a refused definition says why at its own box, and holds no other formula back", async ({
  page,
  user,
}) => {
  const running = () => expect.poll(async () => (await user.scene()).setup);
  const define = { c: 0.6, height: 1 };
  const initial = { mu: ["height sin(pi x) sin(pi y)"] };
  await user.openPaused({ k: 0, mesh: { n: 4 }, dt: 0.1, medium: { speed: "c" }, define, initial });
  await user.press("Settings");
  await user.type("Definition c =", "0");
  await expect(user.box("Definition c =")).toHaveAccessibleDescription(/speed.*must be positive/);
  await expect(page.getByText(/must be positive/)).toBeInViewport({ ratio: 1 });

  await user.type("Source f", "x");
  await running().toMatchObject({ source: ["x"], define });
  await user.type("Definition height =", "2");
  await running().toMatchObject({ define: { c: "0.6", height: "2" } });
  await expect(user.box("Definition c =")).toHaveValue("0");
  await expect(page.getByText(/must be positive/)).toBeVisible();
  await expect(user.box("Definition height =")).toHaveAttribute("aria-invalid", "false");
});
