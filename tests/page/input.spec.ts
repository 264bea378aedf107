// Definitions, and what the page says of input that it cannot take as it is meant.

import { first } from "./records.ts";
import { expect, test } from "./support.ts";

const FREE_DRUM = { k: 0, boundary: "natural", mesh: { n: 4 }, dt: 0.1, initial: { mu: ["1"] } };

test("a name is defined, used, kept through a change of k, and removed", async ({ page, user }) => {
  await user.openPaused(FREE_DRUM);
  await user.press("Settings");
  await user.type("Initial data μ", "2a");
  await expect(page.locator(".echo .refusal")).toContainText("under Definitions");

  await user.press("Add a definition");
  await page.keyboard.type("a=1.5 (x < 2)\n");
  await user.settled();
  await expect(page.locator(".echo .refusal")).toHaveCount(0);
  const define = { a: "1.5 (x < 2)" };
  await expect.poll(() => user.scene()).toMatchObject({ setup: { define } });
  expect(Number(first(await user.ownHistory()).E)).toBeCloseTo(3, 12);

  await user.chooseK(1);
  await user.chooseK(0);
  await expect(user.box("Definition a =")).toHaveValue(define.a);
  await user.press("Remove the definition a");
  await expect(page.locator(".echo .refusal")).toContainText('unknown name "a"');
  await user.type("Initial data μ", "1");
  await expect.poll(async () => (await user.scene()).setup.define).toBeUndefined();
});

test("a faulty definition is told in its row, and stays as typed", async ({ page, user }) => {
  await user.openPaused({ ...FREE_DRUM, define: { a: "b", b: 2 } });
  await user.press("Settings");
  const rows = page.locator(".definition");
  await user.type("Definition b =", "a + 1");
  await expect(rows.first()).toContainText("circular: a → b → a");
  await expect(user.box("Definition b =")).toHaveValue("a + 1");

  await user.type("Definition b =", "3");
  await user.press("Add a definition");
  await page.keyboard.insertText("b = 4");
  await page.keyboard.press("Enter");
  await expect(rows.last()).toContainText("b is defined above");
  await expect.poll(() => user.scene()).toMatchObject({ setup: { define: { a: "b", b: "3" } } });
});

test("a warning that a step adds is shown", async ({ page, user }) => {
  await user.openPaused({ ...FREE_DRUM, source: ["(t > 0.2) cos(1e7 t)"] });
  await expect(page.locator(".notices")).toHaveText("");
  await user.playTo(0.4);
  await expect(page.locator(".notices .warning")).toHaveText([
    /from t = 0.2 to 0.3 has not converged/,
  ]);
});

test("a hanging node is told once, and another format by name", async ({ page, user }) => {
  const nodes = "5\n1 0 0 0\n2 1 0 0\n3 1 1 0\n4 0 1 0\n5 0.5 0.5 0";
  const elements = "3\n1 2 0 1 2 3\n2 2 0 1 5 4\n3 2 0 5 3 4";
  const sections = { MeshFormat: "2.2 0 8", Nodes: nodes, Elements: elements };
  const file = Object.entries(sections).map(([name, text]) => `$${name}\n${text}\n$End${name}\n`);
  await user.openPaused(FREE_DRUM);
  await user.openFile("hanging.msh", file.join(""));
  await expect(page.locator(".notices .fact")).toContainText("3 triangles");
  await expect(page.locator(".notice").filter({ hasText: "hanging node" })).toHaveCount(1);

  await user.openFile("plate.vtu", '<?xml version="1.0"?>\n<VTKFile type="UnstructuredGrid">');
  await expect(page.locator(".notice.error")).toContainText("meshio convert in.vtu");
});

test("a long formula shows whole in its box, without field-sizing", async ({ user }) => {
  await user.openPaused(FREE_DRUM);
  await user.press("Settings");
  const box = user.box("Initial data μ");
  const oneLine = await box.evaluate((element) => element.clientHeight);
  await box.fill(Array(6).fill("cos(pi x) cos(pi y)").join(" + "));
  await expect(box).toHaveCSS("field-sizing", "fixed");
  const heights = await box.evaluate(({ clientHeight, scrollHeight }) => [
    clientHeight,
    scrollHeight,
  ]);
  expect(first(heights)).toBeGreaterThan(2 * oneLine);
  expect(heights).toEqual([first(heights), first(heights)]);
});
