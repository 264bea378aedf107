// Lessons of one's own: written, arranged in a course, saved, and opened as a student would.

import { writeFile } from "node:fs/promises";
import { pathToFileURL } from "node:url";
import { ADDRESS, expect, expectAccessibleInBothThemes, test, type User } from "./support.ts";

const DRUM = {
  k: 0,
  mesh: { n: 6 },
  dt: 0.01,
  define: { a: 2, b: 1 },
  initial: { mu: ["b sin(pi x) sin(pi y) + a sin(2pi x) sin(pi y)"] },
};
const CARD = {
  title: "Overtones",
  text: "Two modes.",
  task: "Slide it.",
  plots: ["probe", "energy"],
  sliders: { a: { label: "Overtone", least: 0, most: 7, step: 0.5 } },
};
const LESSON = { setup: DRUM, view: { probe: [0.3, 0.4] }, card: CARD };
/** Whatever would end a script, a comment or a title, or would be a pattern of `replace`. */
const MARKUP = `</script></title><!-- <img src=x onerror=alert(1)> $& {x} "é 波 \\u003c &amp;`;

const titled = (title: string) => ({ ...LESSON, card: { ...CARD, title } });

async function addToCourse(user: User, id: string): Promise<void> {
  await user.press("Close");
  await user.press("Lessons");
  await user.page.locator(`a[href$="lesson=${id}"]`).click();
  await user.settled();
  await user.press("Edit");
  await user.press(/^Add to “/);
}

test("a lecturer's changed lesson and two more become one file, which opens on a phone", async ({
  page,
  user,
}, info) => {
  const title = page.locator(".lesson h2");
  await user.openPaused("resonance");
  await user.press("Settings");
  await user.press("Add a definition");
  await page.keyboard.type("push=3\n");
  await user.settled();
  await user.type("Source f", "push sin(pi x) sin(pi y) sin(pitch sqrt(2) pi t)");
  await user.press("Close the settings");

  await user.press("Edit");
  await user.box("Title").fill(MARKUP);
  await user.box("Text").fill(`One. ${MARKUP}\nTwo.`);
  await user.box("Task").fill(MARKUP);
  await page.getByRole("checkbox", { name: "Slider for pitch" }).uncheck();
  await user.type("Label of push", MARKUP);
  await user.type("To, for push", "9");
  await page.getByRole("checkbox", { name: "Drift" }).uncheck();
  await expectAccessibleInBothThemes(page);
  await user.press("Add to a course");
  await user.box("Title of the course").fill(MARKUP);
  await addToCourse(user, "race");
  await addToCourse(user, "hole");
  await user.press("Move up: A hole holds a field still");
  await expectAccessibleInBothThemes(page);
  const html = await user.download("Save as a web page");

  // The built-in lesson is as it was.
  await user.press("Close");
  await page.goto(`${ADDRESS}#v=1&lesson=resonance`);
  await expect(title).toHaveText("6. A source does work");

  const path = info.outputPath("course.html");
  await writeFile(path, html);
  await page.evaluate(() => addEventListener("pagehide", () => sessionStorage.clear()));
  await page.setViewportSize({ width: 390, height: 844 });
  await page.goto(pathToFileURL(path).href);
  await expect(title).toHaveText(`1. ${MARKUP}`);
  await expect(title).toBeInViewport({ ratio: 1 });
  await expect(page).toHaveTitle(MARKUP);
  expect(await page.locator(".lesson .text > span").textContent()).toBe(`One. ${MARKUP}\nTwo.`);
  await expect(page.locator(".task")).toHaveText(`Try: ${MARKUP}`);
  await expect(page.locator("main img")).toHaveCount(0);
  await expect(page.locator(".plots .plot h2")).toHaveText(["Energy"]);
  const slider = page.locator(".lesson").getByRole("slider");
  await expect(slider).toHaveAccessibleName(MARKUP);
  await expect(slider).toHaveAttribute("max", "9");
  await slider.fill("9");
  await user.settled();
  await expect(page.locator(".changed")).toBeHidden();
  await user.press("Restore");
  await expect(slider).toHaveValue("3");

  await user.press("Next lesson");
  await expect(title).toHaveText("2. A hole holds a field still");
  // The copy does what the built-in lesson does: it has other formulas for two holes.
  await user.press("Settings");
  await user.select("Shape", "Two holes");
  await expect(page.locator(".lesson").getByRole("slider")).toHaveCount(2);
  await user.press("Close the settings");
  await user.press("Restore");
  await user.settled();
  await expect(page.locator(".lesson").getByRole("slider")).toHaveCount(1);
  await user.reload();
  await user.press("Next lesson");
  await expect(title).toHaveText("3. The race");

  // The saved page can save itself again, and no larger.
  await user.press("Lessons");
  await expect(page.locator(".lessons .tile:visible img")).toHaveCount(3);
  await user.press("Arrange or save this course");
  const again = await user.download("Save as a web page");
  const withoutSpaces = (file) => String(file).replace(/\s/g, "");
  expect(withoutSpaces(again).length).toBe(withoutSpaces(html).length);
  expect(String(again)).toContain("SIL Open Font License");

  await user.openFile("course.html", String(html).replace("One. ", "Eins. "));
  await expect(page.locator(".lesson .text")).toContainText("Eins. ");

  // A reload brings a corrected file's course.
  await writeFile(
    path,
    String(html).replace("The race", "The corrected race").replace("One. ", "Uno. "),
  );
  await user.reload();
  await expect(page.locator(".lesson .text")).toContainText("Uno. ");
});

test("a link holds one lesson, with its plots and only its sliders", async ({ page, user }) => {
  await user.openPaused(LESSON);
  await expect(page.locator(".lesson h2")).toHaveText("Overtones");
  await expect(page.locator(".plots .plot h2")).toHaveText([/^μ at/, "Energy"]);
  await expect(page.locator(".folded")).toContainText("Drift of E: 0");
  const slider = page.locator(".lesson").getByRole("slider");
  await expect(slider).toHaveAccessibleName("Overtone");
  await expect(slider).toHaveAttribute("step", "0.5");
  await user.slide("Overtone", 7);
  await expect.poll(() => user.scene()).toMatchObject({ setup: { define: { a: 7 } }, card: CARD });
  expect(JSON.parse(String(await user.share("Save the scene"))).card).toEqual(CARD);
  await user.choose("Dimension", "3D");
  await expect(page.locator(".sliders")).toHaveText("No slider for a: this wave does not use it.");
});

test("the editor refuses an empty range by name, and keeps the last good one", async ({
  page,
  user,
}) => {
  await user.openPaused(LESSON);
  await user.press("Edit");
  await user.type("From, for a", "7");
  await expect(page.getByText("The slider for a: its range from 7 to 7 is empty")).toBeInViewport();
  await user.press("Done");
  await expect(page.locator(".notice.error")).toContainText("The slider for a");
  await expect(page.getByRole("slider", { name: "Overtone" })).toHaveAttribute("min", "0");

  // A range that leaves the number out moves it.
  await user.press("Edit");
  await user.type("From, for a", "4");
  await expect.poll(async () => (await user.scene()).setup.define).toEqual({ a: 4, b: 1 });
});

test("a text that asks for a frequency gets it, and loses nothing that is typed meanwhile", async ({
  page,
  user,
}) => {
  await user.openPaused(LESSON);
  await user.press("Edit");
  await user.box("Text").fill("");
  await user.box("Text").pressSequentially("It is {lowest}, or so.");
  // √2 π
  await expect(page.locator(".lesson .text > span")).toHaveText(/^It is 4\.44\d+, or so\.$/);
});

test("what is written is one step to undo, and outlasts a change of lesson and a reload", async ({
  page,
  user,
}) => {
  const title = page.locator(".lesson h2");
  await user.openPaused("energy");
  await user.press("Edit");
  await user.box("Title").fill("");
  await user.box("Title").pressSequentially("Mine");
  await user.press("Done");
  await user.press("Undo");
  await expect(title).toHaveText("1. Energy moves, and the total stays");
  await user.press("Redo");
  await expect(title).toHaveText("1. Mine");
  await user.press("Next lesson");
  await expect(title).toHaveText("2. The race");
  await user.reload();
  await user.press("Previous lesson");
  await expect(title).toHaveText("1. Mine");
  // Restore keeps the words.
  await user.type("Δt", "0.1");
  await user.press("Restore");
  await expect(user.box("Δt")).toHaveValue("0.005");
  await expect(title).toHaveText("1. Mine");
  await user.press("Original");
  await expect(page).toHaveURL(/lesson=energy$/);
  await expect(page.locator(".notice.fact")).toContainText("Undo returns to your version");
});

test("a course's file opens, takes no other course's place, and is saved as it was left", async ({
  page,
  user,
}) => {
  const title = page.locator(".lesson h2");
  const broken = { setup: { ...DRUM, source: ["nonsense"] }, card: { title: "Broken" } };
  const course = { title: "Drums", lessons: [titled("One"), broken, titled("Three")] };
  await user.openPaused("energy");
  await user.openFile("other.json", JSON.stringify({ title: "Other", lessons: [titled("Alone")] }));
  await expect(title).toHaveText("1. Alone");
  await user.openFile("drums.json", JSON.stringify(course));
  await expect(title).toHaveText("1. One");
  await expect(page.locator(".notice.error")).toContainText(
    "Lesson 2 has a formula that cannot be read",
  );
  await user.slide("Overtone", 5);

  // A lesson that does not open says so, and does not bar the way.
  await user.press("Next lesson");
  await expect(page.locator(".notice.error")).toContainText(/“Broken” did not open: source/);
  await user.press("Next lesson");
  await expect(title).toHaveText("3. Three");

  await user.press("Lessons");
  await expect(page.locator(".lessons h3")).toContainText(["Drums", "Other", "Keeping energy"]);
  await user.button("Arrange or save this course").first().click();
  await expect(page.locator(".course li small")).toHaveText([/^Changed since its last Edit/]);
  await user.press("Remove: Broken");
  const saved = JSON.parse(String(await user.download("Save as a file")));
  expect(saved).toMatchObject({
    title: "Drums",
    lessons: [
      { card: { title: "One" }, setup: { define: { a: 5 } } },
      { card: { title: "Three" } },
    ],
  });
  await user.press("Close");
  await user.press("Lessons");
  await expect(user.button(/^Back to “Broken”/)).toBeVisible();
  await user.press("Close");
  await user.press("Edit");
  await user.press("Add a copy to “Other”");
  await expect(page.locator(".course li")).toHaveText([/^1\. Alone/, /^2\. Three/]);
});

test("the browser asks before it leaves a course that is not saved", async ({ page, user }) => {
  const wouldAsk = () =>
    page.evaluate(() => !dispatchEvent(new Event("beforeunload", { cancelable: true })));
  await user.openPaused(LESSON);
  expect(await wouldAsk()).toBe(false);
  await user.press("Edit");
  await user.press("Add to a course");
  await expect(user.button("Save as a file")).toBeVisible();
  expect(await wouldAsk()).toBe(true);
  await user.download("Save as a file");
  expect(await wouldAsk()).toBe(false);
  await user.press("Close");
  await user.type("Δt", "0.02");
  expect(await wouldAsk()).toBe(true);
});

test("Previous and Next take every press, and so does a presenter's remote", async ({
  page,
  user,
}) => {
  const title = page.locator(".lesson h2");
  await user.openPaused("energy");
  await user.button("Next lesson").evaluate((next: HTMLElement) => {
    for (let press = 0; press < 5; press++) next.click();
  });
  await expect(title).toHaveText(/^6\. /);

  // The focus stays wherever the lecturer last clicked.
  await page.locator(".lesson").getByRole("slider").focus();
  await page.keyboard.press("PageUp");
  await page.keyboard.press("PageUp");
  await expect(title).toHaveText(/^4\. /);
  await user.clickField(0.4, 0.4);
  await page.keyboard.press("PageDown");
  await expect(title).toHaveText(/^5\. /);
  await page.keyboard.press("PageDown");
  await expect(page).toHaveURL(/lesson=resonance$/);
});

test("a lesson opens with its tool and its controls, and Settings has the others", async ({
  page,
  user,
}) => {
  const card = { tool: "probe", controls: ["dt"], paused: true };
  await user.open({ setup: DRUM, card });
  await expect(page.getByRole("radio", { name: "Probe" })).toBeChecked();
  await expect(user.button("Play")).toBeVisible();
  await expect(page.locator(".transport").getByRole("textbox")).toHaveAccessibleName("Δt");
  await expect(page.getByRole("combobox", { name: "Integrator" })).toBeHidden();
  await user.press("Settings");
  await user.select("Integrator", "RK4");
  await user.slide("Speed", 1);
  await expect
    .poll(() => user.scene())
    .toMatchObject({ setup: { integrator: "rk4" }, view: { speed: 2 } });
  expect(await user.time()).toBe(0);

  await user.press("Next lesson");
  await expect(page.getByRole("radio", { name: "Poke" })).toBeChecked();
  await expect(user.button("Pause")).toBeVisible();
});
