// Solids on the page: their view, the switch between the dimensions, and their meshes.

import { denyWebGl, drag, messagesOnceQuiet, watchWorkers } from "./camera.ts";
import { first, last, pngWidth, present } from "./records.ts";
import { data, expect, linesOf, test, type User } from "./support.ts";

/** The space holds μ exactly, and μ tells each point from its mirror images. */
const CUBE = {
  k: 0,
  degree: 1,
  boundary: "natural",
  mesh: { shape: "cube", n: 3 },
  dt: 0.01,
  initial: { mu: ["x + 2y - 4z"] },
};
const SQUARE = { ...CUBE, mesh: { n: 4 }, initial: { mu: ["x"] } };
const CUT_BOX = "Cut a cell away if";

function expectView(user: User, view: object): Promise<void> {
  return expect.poll(() => user.scene()).toMatchObject({ view });
}

test.describe("with a touch screen", () => {
  test.use({ hasTouch: true });

  test("a paused solid turns and zooms without a message to the worker", async ({ page, user }) => {
    await watchWorkers(page);
    await user.openPaused(CUBE);
    await expect(user.field.getByRole("img")).toHaveAccessibleName(/as a solid/);
    const sent = await messagesOnceQuiet(page);
    const { x, y } = present(await user.field.boundingBox());
    const screen = await page.context().newCDPSession(page);
    /** Each finger is given by its distance from the field's left edge. */
    async function swipe(from: number[], to: number[]): Promise<void> {
      for (const [type, fingers] of [
        ["touchStart", from],
        ["touchMove", to],
        ["touchEnd", []],
      ] as const) {
        const touchPoints = fingers.map((right, id) => ({ id, x: x + right, y: y + 300 }));
        await screen.send("Input.dispatchTouchEvent", { type, touchPoints });
      }
    }

    // From (−30°, 35°), by half a degree for each pixel and by 10° for a key.
    const moves: [move: () => Promise<void>, view: object][] = [
      [() => drag(user, -100, -100), { camera: [20, -15] }],
      [() => user.field.press("Shift+ArrowLeft"), { camera: [30, -15] }],
      [() => swipe([200], [100]), { camera: [80, -15] }],
      [() => page.mouse.wheel(0, -400), { zoom: 2 }],
      [() => user.field.press("-"), { zoom: 1.6 }],
      [() => swipe([100, 300], [100, 200]), { camera: [80, -15], zoom: 0.8 }],
    ];
    for (const [move, view] of moves) {
      const before = await user.picture();
      await move();
      await user.seesOtherThan(before);
      await expectView(user, view);
    }
    expect(await messagesOnceQuiet(page)).toBe(sent);
  });
});

test("the knob, the keys and the bar move the slice", async ({ page, user }) => {
  await user.openPaused({ setup: CUBE, view: { camera: [-90, 0] } });
  const bar = page.getByRole("slider", { name: "Slice" });
  await expect(bar).toHaveAttribute("aria-valuetext", "y = 0.5");

  async function dragKnob(): Promise<void> {
    const { width, height } = present(await user.field.boundingBox());
    // The cube's diagonal takes 98% of the field, and from this side y runs to the left.
    const side = (0.98 * Math.min(width, height)) / Math.sqrt(3);
    const knob = user.field.locator(".knob");
    const grip = present(await knob.boundingBox());
    await knob.hover();
    await page.mouse.down();
    await page.mouse.move(grip.x + grip.width / 2 - 0.2 * side, grip.y);
    await page.mouse.up();
  }
  const moves: [move: () => Promise<void>, place: string][] = [
    [dragKnob, "y = 0.7"],
    [() => user.field.press("PageDown"), "y = 0.65"],
    [() => user.choose("Axis of the slice", "z"), "z = 0.65"],
    [() => user.slide("Slice", 0.25), "z = 0.25"],
  ];
  for (const [move, place] of moves) {
    const before = await user.picture();
    await move();
    await expect(bar).toHaveAttribute("aria-valuetext", place);
    await user.seesOtherThan(before);
  }
  await expectView(user, { camera: [-90, 0], slice: { axis: "z", share: 0.25 } });
});

for (const view of ["lit", "flat"]) {
  test(`the probe and a poke land on the slice, in the ${view} view`, async ({ page, user }) => {
    if (view === "flat") await denyWebGl(page);
    const setup = { ...CUBE, mesh: { shape: "cube", n: 8 }, initial: undefined };
    await user.openPaused({
      setup,
      view: { slice: { axis: "x", share: 0.25 }, camera: [-60, 20] },
    });
    await user.choose("What a click on the field does", "Probe");
    await user.clickField(0.45, 0.4);
    await expectView(user, { probe: [0.25, expect.any(Number), expect.any(Number)] });
    const field = present(await user.field.boundingBox());
    const marker = present(await user.field.locator(".probe").boundingBox());
    expect((marker.x + marker.width / 2 - field.x) / field.width).toBeCloseTo(0.45, 2);
    expect((marker.y + marker.height / 2 - field.y) / field.height).toBeCloseTo(0.4, 2);

    await user.choose("What a click on the field does", "Poke");
    await user.clickField(0.45, 0.4);
    const picture = user.field.getByRole("img");
    await expect(picture).not.toHaveAccessibleName(/largest size is 0\.$/);
    const description = present(await picture.getAttribute("aria-label"));
    const peak = Number(/largest size is (\S+)\.$/.exec(description)?.[1]);
    await user.step();
    expect(last(await user.ownHistory()).probe_1).toBeGreaterThan(0.6 * peak);
  });
}

for (const shape of ["cube", "ball"]) {
  test(`the probe and a poke land on the ${shape}'s boundary, where it is seen`, async ({
    page,
    user,
  }) => {
    // From straight above, the slice is edge on, and the upper half of the picture is the top.
    const setup = { ...CUBE, mesh: { shape, n: 8 }, initial: undefined };
    await user.openPaused({ setup, view: { camera: [0, 90] } });
    await user.choose("What a click on the field does", "Probe");
    await user.clickField(0.5, 0.45);
    await expectView(user, { probe: [0.5, expect.closeTo(0.57, 1), expect.closeTo(1, 1)] });

    await user.choose("What a click on the field does", "Poke");
    await user.clickField(0.02, 0.02);
    await expect(page.locator(".notices")).toContainText("That poke was outside the domain");
    await user.clickField(0.5, 0.45);
    await expect(page.locator(".notices")).not.toContainText("outside");
    await user.step();
    expect(last(await user.ownHistory()).probe_1).toBeGreaterThan(0);
  });
}

test("a scalar has level surfaces, which can be put away, and a vector has none", async ({
  user,
}) => {
  await user.openPaused(CUBE);
  const withLevels = await user.picture();
  await user.view("Levels");
  await user.seesOtherThan(withLevels);
  await expectView(user, { levels: false });
  await expect((await user.openView()).getByRole("checkbox")).toHaveCount(2);
  await user.page.keyboard.press("Escape");
  await user.show("ω");
  await expect((await user.openView()).getByRole("checkbox")).toHaveAccessibleName("Mesh");
});

test("without WebGL the slice alone shows, flat", async ({ page, user }) => {
  await denyWebGl(page);
  await user.openPaused(CUBE);
  await expect(page.locator(".notices")).toContainText("The slice alone is shown");
  await expect(user.field.getByRole("img")).toHaveAccessibleName(/as a colour map/);
  await expect(user.field.locator(".knob")).toBeHidden();
  const middle = await user.picture();
  await user.slide("Slice", 0.9);
  await user.seesOtherThan(middle);
  await user.press("Play");
  await user.seesItMove();
});

test("integrators race in a solid, and their fields are saved as a picture", async ({
  page,
  user,
}) => {
  await user.openPaused({ setup: CUBE, race: ["backward-euler"] });
  const rival = page.getByRole("application", { name: "Rival 1" }).getByRole("img");
  await expect(rival).toHaveAccessibleName(/as a solid .* Backward Euler/);
  await user.playTo(0.3);
  const lines = await user.history();
  expect(last(linesOf(lines, "crank-nicolson")).E / first(lines).E).toBeCloseTo(1, 13);
  expect(last(linesOf(lines, "backward-euler")).E / first(lines).E).toBeLessThan(0.995);

  const png = await user.share("Field (PNG)");
  expect(pngWidth(png)).toBeGreaterThan(1500);
  // A blank picture of this size compresses to less.
  expect(png.length).toBeGreaterThan(150_000);
});

test("a solid's link brings back its view", async ({ page, user }) => {
  const slice = { axis: "x", share: 0.3 };
  const view = { camera: [40, -20], zoom: 1.5, slice, levels: false, probe: [0.3, 0.6, 0.2] };
  await user.openPaused({ setup: CUBE, view });
  await user.field.press("PageUp");
  await expectView(user, { ...view, slice: { axis: "x", share: 0.35 } });
  const link = page.url();
  await page.evaluate(() => sessionStorage.clear());
  await page.goto("about:blank");
  await page.goto(link);
  await expect(page.locator(".plot.probe h2")).toHaveText("μ at (0.3, 0.6, 0.2)");
  await expect(page.locator(".plot.probe li b")).toHaveText("0.700");
  const saved = JSON.parse(String(await user.share("Save the scene")));
  expect(saved).toMatchObject({
    setup: CUBE,
    view: { ...view, slice: { axis: "x", share: 0.35 } },
  });
});

test("what is typed in each dimension outlasts the switch, a reload and undo", async ({ user }) => {
  async function expectBoxes(texts: Record<string, string>): Promise<void> {
    for (const [name, text] of Object.entries(texts))
      await expect(user.box(name)).toHaveValue(text);
  }
  const flat = {
    "Cells across, n": "5",
    [CUT_BOX]: "x > 0.8",
    "Initial data μ": "x y",
    Δt: "0.02",
  };
  const solid = { "Cells across, n": "2", [CUT_BOX]: "z > 0.5", "Initial data μ": "z", Δt: "0.03" };
  await user.openPaused(SQUARE);
  await user.press("Settings");
  for (const [name, text] of Object.entries(flat)) await user.type(name, text);
  await user.box("Source f").fill("sin(pi");
  await user.choose("Dimension", "3D");
  await expectBoxes({ "Source f": "", [CUT_BOX]: "" });
  for (const [name, text] of Object.entries(solid)) await user.type(name, text);
  await user.choose("Dimension", "2D");
  await expectBoxes({ ...flat, "Source f": "sin(pi" });

  await user.reload();
  await user.press("Settings");
  await user.choose("Dimension", "3D");
  await expectBoxes(solid);
  await user.press("Undo");
  await expectBoxes({ ...flat, "Source f": "sin(pi" });
  await user.press("Undo");
  await expectBoxes(solid);
});

test("k = 3 becomes k = 2 in the plane, and comes back with its formulas", async ({
  page,
  user,
}) => {
  await user.openPaused({ ...CUBE, k: 3 });
  await user.choose("Dimension", "2D");
  await expect(page.getByRole("radio", { name: "k = 2" })).toBeChecked();
  await expect(page.getByRole("radio", { name: "k = 3" })).toHaveCount(0);
  await expect(page.getByRole("slider", { name: "Slice" })).toHaveCount(0);
  await user.choose("Dimension", "3D");
  await expect.poll(() => user.scene()).toMatchObject({ setup: { ...CUBE, k: 3 } });
});

test("a solid keeps its own elements, which the plane's cannot spoil", async ({ user }) => {
  const solid = { ...CUBE, mesh: { shape: "cube", n: 1 }, degree: 4 };
  await user.openPaused(solid);
  await user.choose("Dimension", "2D");
  await user.press("Settings");
  await user.unfold("Family");
  await user.choose("Family", "Full");
  await user.choose("Dimension", "3D");
  await expect.poll(() => user.scene()).toMatchObject({ setup: solid });
});

for (const { setup, cut, cells } of [
  { setup: SQUARE, cut: "x > 0.5 && y > 0.5", cells: "24 triangles" },
  { setup: CUBE, cut: "abs(x - 0.5) < 1/6 && abs(y - 0.5) < 1/6", cells: "144 tetrahedra" },
]) {
  test(`a cut leaves ${cells}, and a bad one is told beside its box`, async ({ page, user }) => {
    await user.openPaused(setup);
    await user.press("Settings");
    await user.type(CUT_BOX, cut);
    await expect(page.getByText(cells)).toBeVisible();
    for (const [bad, message] of [
      ["x > w", /unknown name "w"/],
      ["x > -1", /every|no cell/],
    ] as const) {
      await user.type(CUT_BOX, bad);
      await expect(user.box(CUT_BOX)).toHaveAccessibleDescription(message);
      await expect(user.box(CUT_BOX)).toHaveValue(bad);
      await expect(page.getByText(cells)).toBeVisible();
    }
    await user.type(CUT_BOX, "");
    await expect(page.getByText(cells)).toBeHidden();
  });
}

test("a solid that is too large is refused with the largest n that fits", async ({ user }) => {
  await user.openPaused(CUBE);
  await user.press("Settings");
  await user.type("Cells across, n", "500");
  const refusal = user.page.locator(".settings .refusal:not(:empty)");
  await expect(refusal).toContainText(/The largest that fits is n = \d+$/);
  const largest = Number(last((await refusal.innerText()).split(" ")));
  await user.type("Cells across, n", String(largest + 1));
  await expect(refusal).toContainText(new RegExp(`n = ${largest + 1} .* fits is n = ${largest}$`));
  expect((await user.scene()).setup.mesh).toEqual(CUBE.mesh);
});

test("a Gmsh solid takes the page to 3D, and is still there after a visit to the plane", async ({
  page,
  user,
}) => {
  await user.openPaused(SQUARE);
  await user.openFile("duct.msh", await data("solid-meshes/duct-hexahedra.msh"));
  await expect(page.locator(".notice.error")).toContainText("hexahedra");
  await user.openFile("ring.msh", await data("solid-meshes/ring-v41.msh"));
  await expect(page.locator(".notice.fact")).toContainText(
    "148 tetrahedra, in 1 piece with 1 tunnel and 0 cavities",
  );
  await expect(page.getByRole("radio", { name: "3D" })).toBeChecked();
  expect(await user.shareOfColourBar()).toBeGreaterThan(0.1);

  await user.choose("Dimension", "2D");
  await expect.poll(() => user.scene()).toMatchObject({ setup: SQUARE });
  await user.reload();
  await user.choose("Dimension", "3D");
  await user.press("Settings");
  await expect(page.getByText("148 tetrahedra")).toBeVisible();
});
