import { readScene } from "../../www/scene/schema.ts";
import { ADDRESS, data, expect, expectConserved, test } from "./support.ts";

const stored = JSON.parse(await data("version-1/scene.json"));

test("a saved scene and its link both come back whole", async ({ page, user }) => {
  await user.open();
  await user.openFile("scene.json", await data("version-1/scene.json"));
  await expect(page).toHaveURL(/scene=/);
  expect(JSON.parse(await user.share("Save the scene"))).toEqual(stored);
  await page.reload();
  await user.moves();
  expect(JSON.parse(await user.share("Save the scene"))).toEqual(stored);
  await page.goBack();
  await expect(page.locator(".lesson h2")).toContainText("1. ");
});

test("what fails to open says why, as text, and leaves the run alone", async ({ page, user }) => {
  await user.open();
  const files = [
    ["<b>new.json", '{ "version": 2 }', /<b>new\.json did not open.*newer version/],
    ["a.json", '{ "k": 1, "mesh": { "n": 4 }, "dt": 1, "<b>": 0 }', /<b>/],
    ["b.json", '{ "k": 1, "mesh": { "n": 100000 }, "dt": 1 }', /mesh/],
    ["c.json", '{ "setup": {} }', /\bk\b/],
    ["empty.json", "", /empty/],
    ["quads.msh", await data("meshes/plate-quads.msh"), /quadrilateral.*Recombin/is],
  ];
  for (const [name, contents, message] of files) {
    const before = await user.time();
    await user.openFile(name, contents);
    await expect(page.locator(".notice.error")).toContainText(name);
    await expect(page.locator(".notice.error")).toContainText(message);
    await expect.poll(() => user.time()).toBeGreaterThan(before);
  }
  await expect(page.locator(".notice b")).toHaveCount(0);
  await expect(page).toHaveURL(/lesson=energy$/);
});

test("a cut-off link says so, and the opening scene runs", async ({ page, user }) => {
  const [link] = String(await data("version-1/links.txt")).split("\n");
  await page.goto(ADDRESS + link.slice(0, -20));
  await expect(page.locator(".notice.error")).toContainText("cut off");
  await user.moves();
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
  await expect(page.locator(".notice.fact")).toContainText(
    /plate\.msh has \d+ triangles and 1 hole/,
  );
  await user.playTo(50);
  await user.poke(0.1, 0.5);
  await user.step();
  const rows = await user.ownHistory();
  expectConserved(rows);
  expect(Math.abs(rows.at(-1).work)).toBeGreaterThan(0.01 * rows[0].E ** 2);

  await user.openFile("curved.msh", await data("meshes/plate-second-order.msh"));
  await expect(page.locator(".notice.fact")).toContainText(/corners/);
});

test("a scene too large for a link offers its file", async ({ page, user }) => {
  const length = 3000;
  const points = Array.from({ length }, (_, i) => [i + Math.sin(i) / 9, 40 * (i % 2)]);
  const triangles = points.slice(2).map((_, i) => [i, i + 1, i + 2]);
  const setup = { k: 0, degree: 1, boundary: "natural", mesh: { points, triangles }, dt: 1 };
  await user.open();
  await user.openFile("strip.json", JSON.stringify(setup));
  await expect(page).toHaveURL(/scene=file$/);
  await user.press("Share");
  await expect(page.getByText("too large for a link")).toBeVisible();
  expect(readScene(JSON.parse(await user.download("Save the scene"))).setup).toMatchObject(setup);
});

test("the field, the plots, the VTU and a video can be taken away", async ({ page, user }) => {
  await user.open("race");
  for (const name of ["Field (PNG)", "Plots (PNG)"]) {
    const png = await user.share(name);
    expect(String(png.subarray(1, 4))).toBe("PNG");
    expect(png.readUInt32BE(16)).toBeGreaterThan(400);
    expect(png.length).toBeGreaterThan(10_000);
  }
  const names = await page.evaluate(
    (xml) =>
      [...new DOMParser().parseFromString(xml, "text/xml").querySelectorAll("PointData > *")].map(
        (array) => array.getAttribute("Name"),
      ),
    String(await user.share("Fields (VTU)")),
  );
  expect(names).toEqual(expect.arrayContaining(["mu", "omega"]));

  await user.press("Share");
  await user.press("Record a video");
  const began = await user.time();
  await expect.poll(() => user.time()).toBeGreaterThan(began + 0.6);
  const film = (await user.download("Stop and save")).toString("base64");
  const width = await page.evaluate(async (film) => {
    const video = Object.assign(document.createElement("video"), { muted: true });
    video.src = URL.createObjectURL(
      new Blob([Uint8Array.from(atob(film), (c) => c.charCodeAt(0))]),
    );
    await video.play();
    return video.videoWidth;
  }, film);
  expect(width).toBeGreaterThan(1000);
});

test("the snippet embeds only the field, the energy and play", async ({ page, user }) => {
  await user.open("huge-step");
  await user.press("Share");
  await expect(user.box("Link")).toHaveValue(`${ADDRESS}#v=1&lesson=huge-step`);
  const snippet = await user.box("Embed in slides or a course page").inputValue();
  await user.press("Close");
  await page.evaluate((html) => document.body.insertAdjacentHTML("afterbegin", html), snippet);
  const frame = page.frameLocator("iframe");
  await expect(frame.locator(".plot.energy")).toContainText("1.959935156");
  await expect(frame.getByRole("button")).toHaveText(["Pause"]);
  await expect(frame.locator("canvas:visible")).toHaveCount(2);
});
