// The page on other people's sites and machines: in frames, under policies, in an odd locale.

import { readFile } from "node:fs/promises";
import type { FrameLocator, Page } from "@playwright/test";
import { documentedPolicy, FORBIDDING_POLICIES } from "../../scripts/lib/policy.js";
import { ADDRESS, expect, test, User } from "./support.ts";

const PAGE = await readFile(new URL(ADDRESS), "utf8");
const OWN_SITE = "https://waves.test/";
const COURSE_SITE = "https://course.test/";

/** Nothing leaves the browser: it is handed the answer. */
async function serve(page: Page, address: string, body: string, policy?: string): Promise<void> {
  const headers = policy ? { "Content-Security-Policy": policy } : undefined;
  await page.route(address, (route) => route.fulfill({ body, headers, contentType: "text/html" }));
}

/** A course's page, with this one in a frame that has these attributes. */
async function openFramed(page: Page, attributes: Record<string, string>): Promise<FrameLocator> {
  await serve(page, OWN_SITE, PAGE);
  await serve(page, COURSE_SITE, "<!doctype html><title>A course</title><textarea></textarea>");
  await page.goto(COURSE_SITE);
  await page.evaluate((given) => {
    const frame = document.createElement("iframe");
    for (const [name, value] of Object.entries(given)) frame.setAttribute(name, value);
    document.body.append(Object.assign(frame, { width: 1300, height: 700 }));
  }, attributes);
  const frame = page.frameLocator("iframe");
  await expect(frame.locator(".clock span")).toHaveText(/[1-9]/);
  return frame;
}

function uncaughtErrors(page: Page): Error[] {
  const errors: Error[] = [];
  page.on("pageerror", (error) => errors.push(error));
  return errors;
}

test("a language that is no valid tag, as under the C locale, does no harm", async ({
  page,
  user,
}) => {
  await page.addInitScript(() => Object.defineProperty(navigator, "language", { value: "C" }));
  await user.open();
  await user.seesItMove();
});

test("Copy works in a frame from another origin", async ({ page }) => {
  const frame = await openFramed(page, { src: `${OWN_SITE}#v=1&lesson=race` });
  await frame.getByRole("button", { name: "Share" }).click();
  await expect(frame.getByRole("textbox", { name: "Link" })).toHaveValue(/lesson=race/);
  await frame.getByRole("button", { name: "Copy: Link" }).click();
  await expect(frame.getByText("Copied.")).toBeVisible();
  await page.getByRole("textbox").press("Control+v");
  await expect(page.getByRole("textbox")).toHaveValue(`${OWN_SITE}#v=1&lesson=race`);
});

const FRAMES_WITHOUT_ADDRESS = {
  "a srcdoc frame": { srcdoc: PAGE },
  "a sandboxed srcdoc frame": { srcdoc: PAGE, sandbox: "allow-scripts" },
};

for (const [name, attributes] of Object.entries(FRAMES_WITHOUT_ADDRESS)) {
  test(`in ${name} the lessons work, and Share offers no dead link`, async ({ page }) => {
    const errors = uncaughtErrors(page);
    const frame = await openFramed(page, attributes);
    await frame.getByRole("button", { name: "Lessons" }).click();
    await frame.getByRole("link", { name: "The race" }).click();
    await expect(frame.locator(".verdict", { hasText: "Blew up" })).toBeVisible();
    await frame.getByRole("button", { name: "Share" }).click();
    await expect(frame.getByText("This page has no address")).toBeVisible();
    expect(page.url()).toBe(COURSE_SITE);
    expect(errors).toEqual([]);
  });
}

test("the documented policy is enough to run, to study and to save", async ({ page }) => {
  const complaints: string[] = [];
  page.on("console", (line) => line.type() === "error" && complaints.push(line.text()));
  await serve(page, OWN_SITE, PAGE, documentedPolicy());
  await page.goto(OWN_SITE);
  const user = new User(page);
  await user.seesItMove();
  expect(await page.evaluate(() => document.fonts.size)).toBeGreaterThan(0);
  await user.view("Height");
  expect((await user.share("Field (PNG)")).length).toBeGreaterThan(10_000);
  await user.explore("Convergence");
  await expect(page.getByText("slope 3").first()).toBeVisible();
  expect(complaints).toEqual([]);
});

for (const [policy, cause] of Object.entries(FORBIDDING_POLICIES)) {
  test(`under the policy ${policy} the page names the cause`, async ({ page }) => {
    await serve(page, OWN_SITE, PAGE, policy);
    await page.goto(OWN_SITE);
    await expect(page.locator("#unstarted-cause")).toContainText(cause);
    await expect(page.getByRole("alert")).toContainText("worker-src blob:");
    await expect(page.getByText("smaller mesh")).toHaveCount(0);
  });
}
