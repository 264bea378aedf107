// The dialog of the elements.

import type { Page } from "@playwright/test";
import { sample } from "./sample.ts";
import { expect, expectAccessibleInBothThemes, test } from "./support.ts";

const tiles = (page: Page) => page.locator(".owners button");

/** From the periodic table of the finite elements: for each space, its usual name and its size. */
const ELEMENTS = [
  { dimension: 2, family: "trimmed", degree: 1, spaces: { P1: 3, RT0: 3, DG0: 1 } },
  { dimension: 2, family: "trimmed", degree: 4, spaces: { P4: 15, RT3: 24, DG3: 10 } },
  { dimension: 2, family: "full", degree: 2, spaces: { P3: 10, BDM2: 12, DG1: 3 } },
  { dimension: 2, family: "full", degree: 4, spaces: { P5: 21, BDM4: 30, DG3: 10 } },
  { dimension: 3, family: "trimmed", degree: 1, spaces: { P1: 4, "N1(1)": 6, RT0: 4, DG0: 1 } },
  { dimension: 3, family: "trimmed", degree: 4, spaces: { P4: 35, "N1(4)": 84, RT3: 70, DG3: 20 } },
  { dimension: 3, family: "full", degree: 3, spaces: { P5: 56, "N2(4)": 105, BDM3: 60, DG2: 10 } },
];

for (const { dimension, family, degree, spaces } of sample(3, ELEMENTS, ({ dimension, family }) => {
  return { dimension, family };
})) {
  test(`the ${family} family of degree ${degree} in ${dimension}D has all its functions`, async ({
    page,
    user,
  }) => {
    const mesh = { shape: dimension === 2 ? "square" : "cube", n: 1 };
    await user.openPaused({ k: 0, family, degree, mesh, dt: 0.1, boundary: "natural" });
    await user.explore("Elements");
    await expect(page.locator(".sums b")).toHaveText([/ = 1$/, /^1 − 0 \+ 0( − 0)? = 1$/]);
    const across = [
      "value is continuous, and its slope across jumps",
      ...(dimension === 3
        ? ["normal part jumps by up to [\\d.]+, and its tangential part is continuous"]
        : []),
      "normal part is continuous, and its tangential part jumps",
      "value jumps",
    ];
    for (const [j, [name, size]] of Object.entries(spaces).entries()) {
      await page.locator(".elements .space").nth(j).click();
      await expect(page.locator(".basis h3")).toContainText(`${name} or `);
      await expect(tiles(page)).toHaveCount(size);
      await expect(page.locator(".owners canvas")).toHaveCount(j < dimension ? 2 * size : size);
      await expect(page.locator(".neighbours > p")).toHaveText(new RegExp(`its ${across[j]}`));
    }
  });
}

test("functions are grouped by their owners, and a click shows one on two cells", async ({
  page,
  user,
}) => {
  const mesh = { shape: "annulus", n: 8 };
  await user.openPaused({ k: 1, degree: 2, mesh, dt: 0.1, boundary: "natural" });
  await user.explore("Elements");
  await expect(page.locator(".sums b")).toHaveText([/ = 0$/, "1 − 1 + 0 = 0"]);
  await expect(page.locator(".basis h3")).toHaveText(/^Raviart–Thomas, RT1 .*: 8 functions/);
  await expect(page.locator(".owners h4")).toHaveText([
    "Edge 0–1",
    "Edge 0–2",
    "Edge 1–2",
    "The cell",
  ]);
  const pictures = await tiles(page).evaluateAll((all) =>
    all.map((one) => one.querySelector("canvas")?.toDataURL()),
  );
  expect(new Set(pictures).size).toBe(8);

  await user.press("φ₀ div φ₀");
  await expect(page.locator(".neighbours h3")).toHaveText("φ₀ on two neighbouring cells");
  // For λ₁ φ₀₁, the divergence is 3 λ₁ over the determinant.
  await expect(page.locator(".neighbours .expansion")).toHaveText(/^div φ₀ = (− )?3 ψ.\s*$/);
  await expectAccessibleInBothThemes(page);

  await user.choose("Family", "Full");
  await expect(page.locator(".basis h3")).toHaveText(
    /^Brezzi–Douglas–Marini, BDM2 .*: 12 functions/,
  );
});

test("the nodal family shows that it is no complex", async ({ page, user }) => {
  await user.openPaused({ k: 1, degree: 1, mesh: { n: 2 }, dt: 0.1 });
  await user.explore("Elements");
  await user.choose("Family", "Nodal");
  await expect(page.getByRole("dialog")).toContainText("These spaces are no complex");
  await expect(page.locator(".owners h4")).toHaveText(["Vertex 0", "Vertex 1", "Vertex 2"]);
  await expect(page.locator(".neighbours > p")).toHaveText(
    /normal part is continuous, and its tangential part is continuous/,
  );
});

test("the lesson on one basis function waits at its start, beside d of that function", async ({
  page,
  user,
}) => {
  await user.open("basis");
  await expect(page.locator(".lesson .expansion")).toHaveText("φ₀ curl φ₀ = − ψ₀ − ψ₁");
  await user.playTo(0.05);
  await user.press("Play");
  await user.press("Reset");
  await expect(user.button("Play")).toBeVisible();
  await expect.poll(() => user.time()).toBe(0);
});
