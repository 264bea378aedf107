// Links, files and exports: what goes out comes back whole, and what cannot come in says why.

import { fromFile } from "../../www/scene/file.ts";
import { expectConserved, first, HUGE_STEP, last, pngWidth, withLaterKeys } from "./records.ts";
import { ADDRESS, data, expect, test } from "./support.ts";

test("a saved scene and its link both come back whole", async ({ page, user }) => {
  const file = await data("version-1/scene.json");
  const stored = withLaterKeys(file);
  const saved = async () => JSON.parse(String(await user.share("Save the scene")));
  await user.open();
  await user.openFile("scene.json", file);
  await expect(page).toHaveURL(/scene=/);
  expect(await saved()).toEqual(stored);
  await page.reload();
  await user.seesItMove();
  expect(await saved()).toEqual(stored);
  await page.goBack();
  await expect(page.locator(".lesson h2")).toHaveText("1. Energy moves, and the total stays");
});

test("what fails to open says why, as text, and leaves the run alone", async ({ page, user }) => {
  await user.open();
  const files = [
    { name: "<b>new.json", contents: '{ "version": 2 }', cause: /from a newer version/ },
    {
      name: "a.json",
      contents: '{ "k": 1, "mesh": { "n": 4 }, "dt": 1, "<b>": 0 }',
      cause: /<b>: unknown key/,
    },
    {
      name: "b.json",
      contents: '{ "k": 1, "mesh": { "n": 100000 }, "dt": 1 }',
      cause: /mesh\.n: .* the limit is 2 million/,
    },
    { name: "c.json", contents: '{ "setup": {} }', cause: /\bmesh: it is missing/ },
    { name: "empty.json", contents: "", cause: /it is empty/ },
    {
      name: "quads.msh",
      contents: await data("meshes/plate-quads.msh"),
      cause: /quadrilateral.*Recombin/is,
    },
  ];
  const message = page.locator(".notice.error");
  for (const { name, contents, cause } of files) {
    const before = await user.time();
    await user.openFile(name, contents);
    await expect(message).toContainText(`${name} did not open: `);
    await expect(message).toContainText(cause);
    await expect(message.locator("b")).toHaveCount(0);
    const refusedAt = await user.time();
    expect(refusedAt).toBeGreaterThanOrEqual(before);
    await expect.poll(() => user.time()).toBeGreaterThan(refusedAt);
  }
  await expect(page).toHaveURL(/lesson=energy$/);
});

test("a cut-off link says so, and the opening scene runs", async ({ page, user }) => {
  const link = first(String(await data("version-1/links.txt")).split("\n"));
  await page.goto(ADDRESS + link.slice(0, -20));
  await expect(page.locator(".notice.error")).toContainText("cut off");
  await user.seesItMove();
});

test("a dropped mesh in millimetres gets a wave, a pace and pokes of its size", async ({
  page,
  user,
}) => {
  await user.open();
  const bytes = [...(await data("meshes/plate-millimetres.msh"))];
  const dataTransfer = await page.evaluateHandle((bytes) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([new Uint8Array(bytes)], "plate.msh"));
    return transfer;
  }, bytes);
  await page.dispatchEvent("body", "drop", { dataTransfer });
  // The count is that of `meshes/expected.json`.
  await expect(page.locator(".notice.fact")).toContainText(
    "plate.msh has 76 triangles, in 1 piece with 1 hole.",
  );
  // At the pace of the unit square this would take minutes.
  await user.playTo(50);
  await user.clickField(0.1, 0.5);
  await user.step();
  const lines = await user.ownHistory();
  expectConserved(lines);
  // A poke that can be seen changes E² by more than a hundredth.
  expect(Math.abs(last(lines).work)).toBeGreaterThan(0.01 * first(lines).E ** 2);

  await user.openFile("curved.msh", await data("curved-meshes/disc-order5-v41-binary.msh"));
  await expect(page.locator(".notice.fact")).toContainText(/curved\.msh has .*corners/);
});

/** A long strip whose coordinates have all their digits, so that it does not compress. */
function strip(pointCount: number): { points: number[][]; triangles: number[][] } {
  const points: number[][] = [];
  const triangles: number[][] = [];
  for (let i = 0; i < pointCount; i++) {
    const y = i % 2 === 0 ? 0 : 40;
    points.push([i + Math.sin(i) / 9, y]);
    if (i >= 2) triangles.push([i - 2, i - 1, i]);
  }
  return { points, triangles };
}

test("a scene too large for a link offers its file", async ({ page, user }) => {
  const setup = { k: 0, degree: 1, boundary: "natural", mesh: strip(3000), dt: 1 };
  await user.openPaused("energy");
  await user.openFile("strip.json", JSON.stringify(setup));
  await expect(page).toHaveURL(/scene=file$/);
  await user.press("Share");
  await expect(page.getByText("too large for a link")).toBeVisible();
  expect(fromFile(await user.download("Save the scene")).setup).toMatchObject(setup);
});

/** A column of a paper at 600 dpi, which is also wider than a slide. In pixels. */
const PRINT_WIDTH = 2100;

test("pictures are fit for a slide or a paper, on any screen", async ({ page, user }) => {
  await page.setViewportSize({ width: 390, height: 844 });
  await user.openPaused("energy");
  for (const name of ["Field (PNG)", "Plots (PNG)"]) {
    const png = await user.share(name);
    expect(pngWidth(png)).toBeGreaterThan(PRINT_WIDTH);
    // A blank picture of this size compresses to less.
    expect(png.length).toBeGreaterThan(100_000);
  }
});

test("each saved file has its type", async ({ page, user }) => {
  await user.openPaused("energy");
  const types = await page.evaluateHandle(() => {
    const seen: string[] = [];
    const addressOf = URL.createObjectURL;
    URL.createObjectURL = (file) => {
      seen.push((file as Blob).type);
      return addressOf(file);
    };
    return seen;
  });
  const expected = {
    "Save the scene": "application/json",
    "Energy history (CSV)": "text/csv",
    "Field (PNG)": "image/png",
    "Fields (VTU)": "application/x-vtu",
  };
  for (const name of Object.keys(expected)) await user.share(name);
  expect(await types.jsonValue()).toEqual(Object.values(expected));
});

test("the VTU holds the fields of the scene", async ({ page, user }) => {
  await user.openPaused("race");
  const vtu = String(await user.share("Fields (VTU)"));
  const arrayNames = await page.evaluate((xml) => {
    const arrays = new DOMParser()
      .parseFromString(xml, "text/xml")
      .querySelectorAll("PointData > *");
    return [...arrays].map((array) => array.getAttribute("Name"));
  }, vtu);
  // The lesson has k = 0, and so no σ.
  expect(arrayNames.toSorted()).toEqual(["mu", "omega", "u"]);
});

test("the snippet embeds only the field, the energy and play", async ({ page, user }) => {
  await user.open("huge-step");
  await user.press("Share");
  await expect(user.box("Link")).toHaveValue(`${ADDRESS}#v=1&lesson=huge-step`);
  const snippet = await user.box("Embed in slides or a course page").inputValue();
  await user.press("Close");
  await page.evaluate((html) => document.body.insertAdjacentHTML("afterbegin", html), snippet);
  const frame = page.frameLocator("iframe");
  await expect(frame.locator(".plot.energy")).toContainText(HUGE_STEP.E);
  await expect(frame.getByRole("button")).toHaveText(["Pause"]);
  await expect(frame.locator("canvas:visible")).toHaveCount(2);
});
