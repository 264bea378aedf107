import { data, expect, parseCsv, test } from "./support.ts";

const DONE = "Computed in this browser just now.";

test("the paper's tables come out as the reference has them", async ({ page, user }) => {
  await user.open();
  await user.press("Pause");
  await user.press("Convergence");
  await expect(page.getByText(DONE)).toBeVisible({ timeout: 150_000 });
  await expect(page.getByRole("table")).toHaveCount(4);
  await expect(page.getByText("paper 3.8253e-3")).toBeVisible();
  await expect(page.getByText("slope 3").first()).toBeVisible();

  const printed = JSON.parse(await data("cases.json")).filter((one) => one.printed);
  const rows = parseCsv(await user.download("Save CSV"));
  expect(rows).toHaveLength(48);
  for (const { k, n, steps, norm, error } of rows) {
    const { expected } = printed.find(
      ({ setup, steps: taken }) => setup.k === k && setup.mesh.n === n && taken === steps,
    );
    const due = expected.end.errors[norm];
    expect(Math.abs(error - due)).toBeLessThanOrEqual(1e-5 * due + 1e-10);
  }
  expect(String((await user.download("Save PNG")).subarray(1, 4))).toBe("PNG");
});

test("a study of one's own refines in h or in Δt, and can be cancelled", async ({ page, user }) => {
  await user.open();
  await user.press("Pause");
  await user.press("Convergence");
  await user.choose("Study", "Your own study");
  const dialog = page.getByRole("dialog");
  const set = (name, label) => dialog.getByLabel(name, { exact: true }).selectOption({ label });
  const formula = dialog.getByLabel("Exact solution u");
  async function lastOrder() {
    await user.press("Run");
    await expect(dialog.getByRole("status")).toHaveText(DONE, { timeout: 150_000 });
    return parseCsv(await user.download("Save CSV")).findLast(({ norm }) => norm === "mu").order;
  }
  await set("Runs", "3");
  await set("Degree", "3");
  await formula.fill("x (1 - x) sin(pi y) exp(t)");
  expect(await lastOrder()).toBeCloseTo(4, 0);

  await set("Refine in", "Δt");
  expect(await lastOrder()).toBeCloseTo(2, 0);

  await dialog.getByLabel("End time").fill("1e6");
  await user.press("Run");
  await user.press("Cancel");
  await expect(dialog.getByRole("status")).toHaveText("Cancelled.");

  await formula.fill("sin(x");
  await user.press("Run");
  await expect(dialog.getByRole("alert")).toContainText("exact.u");
});
