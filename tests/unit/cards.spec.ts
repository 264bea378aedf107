// Cards and courses as they are stored.

import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "@playwright/test";
import fc from "fast-check";
import init from "../../package/node.js";
import { canBeRestored, textHolds } from "../../www/scene/edits/changes.ts";
import { withSetup } from "../../www/scene/edits/edits.ts";
import { checkedCourse, fromFile, toCourseFile, toFile } from "../../www/scene/file.ts";
import { asOwnLesson, CHAPTERS, findLesson, LESSONS, sceneOf } from "../../www/scene/lessons.ts";
import { fromLink, toLink } from "../../www/scene/link.ts";
import { readScene } from "../../www/scene/stored/schema.ts";
import { present } from "../page/records.ts";

await init();

const setup = { k: 0, mesh: { n: 4 }, dt: 0.1, define: { a: 2, r: "x + 1" }, source: ["a r"] };
const withSlider = (name: string, slider: object) => ({
  setup,
  card: { sliders: { [name]: slider } },
});

test("any words come back from a link, a scene's file and a course's file", async () => {
  const text = fc.oneof(
    fc.string({ unit: "binary" }),
    fc.constantFrom("[\n 1,\n 2\n]", "</script>"),
  );
  const cards = fc.record({ title: text, text, task: text, label: text });
  const law = fc.asyncProperty(cards, async ({ label, ...words }) => {
    const sliders = { a: { label, least: 0, most: 7, step: 0.5 } };
    const card = { ...words, plots: ["probe", "energy"], sliders };
    const scene = readScene({ setup, card });
    const course = { title: label, lessons: [{ ...scene, card: present(scene.card) }] };
    expect((await fromLink(present(await toLink(scene))))?.card).toEqual(card);
    expect(fromFile(Buffer.from(toFile(scene))).card).toEqual(card);
    expect(checkedCourse(JSON.parse(toCourseFile(course)))).toMatchObject({
      title: label,
      lessons: [{ card }],
    });
  });
  await fc.assert(law, { seed: 1, numRuns: 100 });
});

test("a faulty card is refused by name", () => {
  const range = { least: 0, most: 1 };
  const refusals: [stored: object, message: string][] = [
    [
      withSlider("b", range),
      'card.sliders.b: setup.define has no plain number "b"; its numbers are a',
    ],
    [withSlider("r", range), 'card.sliders.r: setup.define has no plain number "r"'],
    [withSlider("constructor", range), "card.sliders.constructor: setup.define has no"],
    [withSlider("a", { least: 3, most: 3 }), "card.sliders.a: its range from 3 to 3 is empty"],
    [withSlider("a", { least: 3, most: 1 }), "card.sliders.a: its range from 3 to 1 is empty"],
    [withSlider("a", { ...range, step: 0 }), "card.sliders.a: its step 0 must be positive"],
    [withSlider("a", { ...range, step: 2 }), "card.sliders.a: its step 2 must be"],
    [withSlider("a", { least: 0 }), "card.sliders.a.most: it is missing"],
    [{ setup, card: { title: 3 } }, "card.title: it is 3; it must be text"],
    [
      { setup, card: { plots: ["power"] } },
      'card.plots[0]: it is "power"; it must be one of "energy"',
    ],
    [{ setup, card: { picture: "https://example.org/a.png" } }, "card.picture: it is"],
    [{ setup, card: { titel: "" } }, 'unknown key "card.titel"'],
  ];
  for (const [stored, message] of refusals) expect(() => readScene(stored)).toThrow(message);
});

test("a faulty course is refused, with the number of the lesson at fault", () => {
  const refusals: [stored: object, message: string][] = [
    [{ lessons: [] }, "lessons: it is []; it must be a list of one scene or more"],
    [{ version: 2, lessons: [], chapters: [] }, "newer version"],
    [{ lessons: [{ setup }, withSlider("b", { least: 0, most: 1 })] }, "lesson 2: card.sliders.b"],
    [{ lessons: [{ setup }, { setup: { ...setup, dt: -1 } }] }, "lesson 2: dt: "],
  ];
  for (const [stored, message] of refusals) expect(() => checkedCourse(stored)).toThrow(message);
});

test("a slider whose number has been removed is left out, so that the file opens", () => {
  const scene = readScene(withSlider("a", { least: 0, most: 3 }));
  const stranded = withSetup(scene, { define: { r: "x" }, source: ["r"] });
  expect(fromFile(Buffer.from(toFile(stranded))).card).toEqual({ sliders: {} });
});

test("each file of lessons is a chapter, and opens as a user's course does", () => {
  const folder = new URL("../../www/lessons/", import.meta.url);
  const titles = readdirSync(folder).map((name) => {
    return checkedCourse(JSON.parse(readFileSync(new URL(name, folder), "utf8"))).title;
  });
  expect(titles.sort()).toEqual(CHAPTERS.map(({ title }) => title).sort());
});

test("each built-in lesson has its words, a picture, and an id that begins no other", () => {
  for (const { id, card } of LESSONS) {
    expect([card.title, card.text, card.task, card.picture].every(Boolean), id).toBe(true);
    expect(id).toMatch(/^[a-z-]+$/);
    expect(LESSONS.filter((other) => other.id.startsWith(id))).toHaveLength(1);
  }
});

test("a copy of any built-in lesson fits a link, which leaves out only its picture", async () => {
  for (const lesson of LESSONS) {
    const link = present(await toLink({ ...sceneOf(lesson), card: lesson.card }));
    expect(link.length).toBeLessThan(2000);
    expect((await fromLink(link))?.card).toEqual({ ...lesson.card, picture: undefined });
  }
});

test("a lesson of one's own is measured against its own start", () => {
  const builtIn = present(findLesson("quake"));
  const changed = withSetup(sceneOf(builtIn), { dt: 0.01 });
  expect([canBeRestored(changed), textHolds(changed)]).toEqual([true, false]);

  const own = asOwnLesson(changed, { ...builtIn.card, title: "Mine" });
  const slid = withSetup(own, { define: { ...own.setup.define, twist: 0 } });
  const refined = withSetup(own, { mesh: { n: 8 } });
  expect([own, slid, refined].map(canBeRestored)).toEqual([false, true, true]);
  expect([own, slid, refined].map(textHolds)).toEqual([true, true, false]);
});
