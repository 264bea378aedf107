// Walls and a slower medium, and all pens together by mouse, touch and keyboard.

import {
  changeSide,
  choosePen,
  DRUM,
  drag,
  FOOT,
  HEAD,
  near,
  OSCILLATOR,
  pressKeys,
  STRUCK,
  sketchInLink,
  swipe,
  WALL,
} from "./pens.ts";
import { first, present } from "./records.ts";
import { data, expect, expectAccessibleInBothThemes, test } from "./support.ts";

test("a drag builds a wall, another erases a gap, and each can be undone", async ({
  page,
  user,
}) => {
  await user.openPaused(STRUCK);
  await user.press("Settings");
  const settings = page.getByRole("complementary");
  await choosePen(user, "Erase");
  await drag(user, FOOT, HEAD);
  await expect(page.locator(".notice.fact")).toContainText("There is no wall to erase.");
  await expect(user.page.getByTitle("Undo")).toBeDisabled();

  await choosePen(user, "Wall");
  await drag(user, FOOT, HEAD);
  await expect(settings).toContainText("2 pieces");
  await expect(user.sceneryKey).toHaveText(["wall", "essential side"]);
  const wall = { kind: "wall", spots: [near(FOOT), near(HEAD)], width: 0 };
  await sketchInLink(user).toEqual({ strokes: [wall] });

  await choosePen(user, "Erase");
  await drag(user, [0.4, 0.44], [0.7, 0.44]);
  await expect(settings).toContainText("1 piece");
  await sketchInLink(user).toMatchObject({ strokes: [wall, { kind: "erase" }] });

  await user.press("Undo");
  await expect(settings).toContainText("2 pieces");
  await user.press("Clear");
  await expect(user.sceneryKey).toHaveText(["essential side"]);
  await sketchInLink(user).toBeUndefined();
  await user.press("Undo");
  await sketchInLink(user).toEqual({ strokes: [wall] });
  await expect(user.box("Cut a cell away if")).toHaveValue("");
});

test("a wall that would leave nothing is refused in words, and the run goes on", async ({
  page,
  user,
}) => {
  await user.open({ ...STRUCK, degree: 2, mesh: { n: 2 } });
  await choosePen(user, "Wall");
  await drag(user, [0.2, 0.2], [0.8, 0.2], [0.8, 0.8], [0.2, 0.8]);
  await expect(page.locator(".notice.error")).toContainText(/That was not drawn\..*leave nothing/);
  await expect(page.locator(".strokes path")).toHaveCount(0);
  await expect(user.page.getByTitle("Undo")).toBeDisabled();
  await user.seesItMove();
});

test("the slow pen shades a slower medium, and the eraser takes it away", async ({
  page,
  user,
}) => {
  await user.openPaused(STRUCK);
  const { H } = first(await user.history());
  await choosePen(user, "Slow");
  await user.type("Speed factor", "2");
  await expect(user.box("Speed factor")).toHaveAccessibleDescription(/from 0.01 to 1/);
  await user.type("Speed factor", "0.25");
  await drag(user, [0.2, 0.2], [0.2, 0.8]);
  await sketchInLink(user).toMatchObject({ strokes: [{ kind: "slow", speed: 0.25 }] });
  await expect(user.sceneryKey).toContainText(["slower"]);
  await expect(page.locator(".statement")).toContainText("c² grad");
  // H² = ‖c grad μ‖², and the stroke has about a twelfth of that.
  const slowed = present(first(await user.history()).H);
  expect(slowed).toBeLessThan(0.98 * present(H));

  await choosePen(user, "Erase");
  await drag(user, [0.2, 0.2], [0.2, 0.8]);
  await sketchInLink(user).toMatchObject({ strokes: [{}, { kind: "erase" }] });
  expect(first(await user.history()).H).toBeGreaterThan(1.005 * slowed);
  await expect(page.locator(".notices")).toHaveText("");
});

test("a mesh of another size opens with a wave, and says what stays behind", async ({
  page,
  user,
}) => {
  await user.openPaused({ setup: DRUM, sketch: { strokes: [WALL], oscillators: [OSCILLATOR] } });
  await choosePen(user, "Side");
  await changeSide(user, () => drag(user, [0.97, 0.5]), "The right side is natural.");
  await user.openFile("plate.msh", await data("meshes/plate-millimetres.msh"));
  await expect(page.locator(".notice.fact")).toContainText(
    /plate\.msh has 76 triangles.* your drawing and 1 boundary rule/,
  );
  await expect(user.sceneryKey).toHaveText(["essential side"]);
  await expect.poll(() => user.shareOfColourBar()).toBeGreaterThan(0.3);

  await choosePen(user, "Oscillator");
  await user.clickField(0.2, 0.5);
  await sketchInLink(user).toMatchObject({ oscillators: [{}] });
  // The plate is over 1000 long, and no wave shorter than a cell can show on it.
  expect((await user.scene()).sketch?.oscillators?.[0]?.period).toBeGreaterThan(100);
});

test("a stroke or an oscillator that can do nothing gets a word", async ({ page, user }) => {
  await user.openPaused({ ...DRUM, mesh: { shape: "annulus", n: 16 } });
  await choosePen(user, "Oscillator");
  await drag(user, [0.5, 0.5]);
  await expect(page.locator(".notice.fact")).toContainText("must stand in the domain");
  await expect(user.field.getByTitle("Drag oscillator 1")).toBeHidden();
  await expect(user.page.getByTitle("Undo")).toBeDisabled();
  await choosePen(user, "Wall");
  await drag(user, [0.45, 0.5], [0.55, 0.5]);
  await expect(page.locator(".notice.fact")).toContainText("That wall covers no cell");
});

test("a faulty setup is refused in the same words with a sketch as without", async ({
  page,
  user,
}) => {
  await user.openPaused(DRUM);
  const sketch = { strokes: [WALL], oscillators: [OSCILLATOR] };
  const faults: [change: object, cause: string][] = [
    [{ mesh: {} }, "mesh.n: it is missing"],
    [{ mesh: undefined }, "mesh: it is missing"],
    [{ mesh: { points: 3 } }, "mesh.points: 3 is not allowed"],
    [{ source: "x" }, 'source: "x" is not allowed'],
    [{ boundary: [3] }, "boundary[0]: 3 is not allowed"],
    [{ k: 7 }, "k: 7 is not allowed"],
  ];
  for (const [change, cause] of faults) {
    const scene = { setup: { ...DRUM, ...change }, sketch, race: ["nodal"] };
    await user.openFile("scene.json", JSON.stringify(scene));
    await expect(page.locator(".notice.error")).toContainText(cause);
  }
});

test("keys draw a wall, drop one, place the oscillator and change a side", async ({ user }) => {
  await user.openPaused(STRUCK);
  await choosePen(user, "Wall");
  await expect(user.field).toHaveAccessibleDescription(/Enter starts or ends a line/);
  await pressKeys(user, "Enter", "ArrowUp", "Escape");
  await pressKeys(user, "Enter", "ArrowDown", "ArrowDown", "Shift+ArrowDown", "Enter");
  // The cursor starts at y = 0.6 and moves by 0.04, or with Shift by 0.01.
  const spots = [0.64, 0.55].map((y) => [expect.any(Number), expect.closeTo(y, 2)]);
  const strokes = [{ kind: "wall", spots, width: 0 }];
  await sketchInLink(user).toEqual({ strokes });

  await choosePen(user, "Oscillator");
  await pressKeys(user, ...Array(4).fill("ArrowLeft"), "Enter");
  await sketchInLink(user).toMatchObject({
    strokes,
    oscillators: [{ at: [expect.any(Number), expect.closeTo(0.55, 2)] }],
  });
  await pressKeys(user, "Delete");
  await sketchInLink(user).toEqual({ strokes });

  await choosePen(user, "Side");
  await changeSide(user, () => pressKeys(user, "ArrowLeft", "Enter"), "The left side is natural.");
  await pressKeys(user, "Control+z");
  await expect(user.sceneryKey).toHaveText(["wall", "essential side"]);
});

test("a sketch outlasts a change of k, shape, dimension and lesson, and a reload", async ({
  page,
  user,
}) => {
  const sketch = { strokes: [WALL], oscillators: [OSCILLATOR] };
  await user.openPaused({ setup: DRUM, sketch, lesson: "energy" });
  await user.press("Settings");
  async function expectKept(setup: object): Promise<void> {
    await expect.poll(() => user.scene()).toMatchObject({ setup, sketch });
    await expect(user.sceneryKey.first()).toHaveText("wall");
    await expect(user.field.getByTitle("Drag oscillator 1")).toBeVisible();
  }

  await user.chooseK(2);
  await expectKept({ k: 2 });
  await user.select("Shape", "Disc");
  const onDisc = { k: 2, mesh: { shape: "disc" } };
  await expectKept(onDisc);

  await choosePen(user, "Wall");
  await user.choose("Dimension", "3D");
  await expect.poll(() => user.scene()).toMatchObject({ setup: { mesh: { shape: "ball" } } });
  await expect(page.getByRole("radio", { name: "Draw" })).toBeHidden();
  await expect(page.getByRole("radio", { name: "Poke" })).toBeChecked();
  await expect(user.field.getByTitle("Drag oscillator 1")).toBeHidden();
  await user.choose("Dimension", "2D");
  await expectKept(onDisc);

  await user.press("Next lesson");
  await sketchInLink(user).toBeUndefined();
  await user.reload();
  await user.press("Previous lesson");
  await expectKept(onDisc);
});

test("axe finds no violation while drawing, in either theme", async ({ page, user }) => {
  await user.openPaused({ setup: STRUCK, sketch: { strokes: [WALL], oscillators: [OSCILLATOR] } });
  await choosePen(user, "Oscillator");
  await expectAccessibleInBothThemes(page);
});

test("the keyboard keeps its place when Remove or Clear has nothing left to do", async ({
  page,
  user,
}) => {
  await user.openPaused({ setup: STRUCK, sketch: { strokes: [WALL], oscillators: [OSCILLATOR] } });
  for (const [pen, button, sketch] of [
    ["Oscillator", "Remove", { strokes: [WALL] }],
    ["Wall", "Clear", undefined],
  ] as const) {
    await choosePen(user, pen);
    await user.button(button).press("Enter");
    await sketchInLink(user).toEqual(sketch);
    expect.soft(await page.locator(":focus:enabled, .stage:focus").count(), button).toBe(1);
  }
});

test.describe("on a phone", () => {
  const viewport = { width: 390, height: 844 };
  test.use({ viewport, hasTouch: true, isMobile: true });

  test("a finger does all of it, and the page does not scroll", async ({ page, user }) => {
    await user.openPaused(DRUM);
    await choosePen(user, "Wall");
    await expect(page.locator(".draw-bar")).toBeInViewport({ ratio: 1 });
    const place = await user.field.boundingBox();
    await swipe(user, FOOT, [0.56, 0.5], HEAD);
    const wall = { kind: "wall", spots: [near(FOOT), near(HEAD)], width: 0 };
    await sketchInLink(user).toEqual({ strokes: [wall] });
    expect(await user.field.boundingBox()).toEqual(place);

    await choosePen(user, "Erase");
    await swipe(user, [0.4, 0.44], [0.55, 0.44], [0.7, 0.44]);
    await sketchInLink(user).toMatchObject({ strokes: [wall, { kind: "erase" }] });

    await choosePen(user, "Side");
    await changeSide(user, () => swipe(user, [0.03, 0.5]), "The left side is natural.");

    await choosePen(user, "Oscillator");
    await swipe(user, [0.25, 0.3]);
    await sketchInLink(user).toMatchObject({ oscillators: [{ at: near([0.25, 0.3]) }] });
    await user.choose("What a click on the field does", "Poke");
    await swipe(user, [0.25, 0.3], [0.25, 0.5], [0.25, 0.8]);
    await sketchInLink(user).toMatchObject({ oscillators: [{ at: near([0.25, 0.8]) }] });
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(viewport.width);
  });
});

test("the next lesson opens with the poke, whichever tool was in hand", async ({ page, user }) => {
  await user.openPaused("race");
  await choosePen(user, "Wall");
  await user.press("Previous lesson");
  await expect(page.locator(".lesson")).toContainText("Poke the field");
  await expect(page.getByRole("radio", { name: "Poke" })).toBeChecked();
  await expect(page.locator(".draw-bar")).toBeHidden();
});
