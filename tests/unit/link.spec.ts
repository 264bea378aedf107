import { readFileSync } from "node:fs";
import { deflateSync } from "node:zlib";
import { expect, test } from "@playwright/test";
import fc from "fast-check";
import { DEFAULT_VIEW } from "../../www/scene/defaults.ts";
import { SHOWN_FIELDS } from "../../www/scene/fields.ts";
import { fromFile, toFile } from "../../www/scene/file.ts";
import { INTEGRATORS } from "../../www/scene/labels.ts";
import { LESSONS, sceneOf } from "../../www/scene/lessons.ts";
import { fromLink, toLink } from "../../www/scene/link.ts";
import { inFull } from "../../www/scene/stored.ts";
import { keysOf } from "../../www/ui/records.ts";

fc.configureGlobal({ seed: 1, numRuns: 300 });
const fixture = (name) => readFileSync(new URL(`../data/version-1/${name}`, import.meta.url));
const whole = (scene) => JSON.parse(JSON.stringify(inFull(scene)));

const number = (min, max) => fc.double({ min, max, noNaN: true });
const formulas = fc.array(fc.string({ unit: "binary" }), { maxLength: 2 });
const scenes = fc.record({
  setup: fc.record({
    k: fc.constantFrom(0, 1, 2),
    degree: fc.integer({ min: 1, max: 4 }),
    dt: number(1e-300, 1e100),
    mesh: fc.record({ n: fc.nat() }),
    initial: fc.record({ mu: formulas }),
    source: formulas,
  }),
  race: fc.shuffledSubarray(keysOf(INTEGRATORS)),
  view: fc
    .record({
      field: fc.constantFrom(...SHOWN_FIELDS),
      mesh: fc.boolean(),
      speed: number(1 / 16, 64),
      probe: fc.tuple(number(-1e9, 1e9), number(-1e9, 1e9)),
    })
    .map((view) => ({ ...DEFAULT_VIEW, ...view })),
});

function linkOf(json: string) {
  const packed = deflateSync(json).toString("base64url");
  return `#v=1&scene=${packed.length}.${packed}`;
}

test("any scene comes back from its link and from its file", async () => {
  const law = fc.asyncProperty(scenes, async (scene) => {
    expect(whole(await fromLink(await toLink(scene)))).toEqual(whole(scene));
    expect(whole(fromFile(Buffer.from(toFile(scene))))).toEqual(whole(scene));
  });
  await fc.assert(law);
});

test("a link that is cut anywhere after its version says so", async () => {
  const edited = { ...sceneOf(LESSONS[0]), race: ["rk4"] };
  for (const scene of [edited, ...LESSONS.map(sceneOf)]) {
    const link = await toLink(scene, { embed: true });
    for (let end = "#v=".length; end < link.length; end++) {
      await expect(fromLink(link.slice(0, end))).rejects.toThrow("cut off");
    }
  }
});

test("a damaged link gives its own scene or a clear error", async () => {
  const law = fc.asyncProperty(scenes, fc.nat(), fc.string(), async (scene, place, text) => {
    const link = await toLink(scene);
    const at = 1 + (place % link.length);
    const got = await fromLink(link.slice(0, at) + text + link.slice(at + 1)).catch(
      (error) => error,
    );
    if (got instanceof Error) expect(got.message).toMatch(/^(it |version: )/);
    else expect(whole(got)).toEqual(whole(scene));
  });
  await fc.assert(law);
});

test("any JSON in a link is a scene or is refused by name", async () => {
  const keys = fc.constantFrom("setup", "race", "view", "lesson", "version", "speed", "__proto__");
  const json = fc.dictionary(keys, fc.oneof(fc.jsonValue(), fc.dictionary(keys, fc.jsonValue())));
  const law = fc.asyncProperty(json, async (value) => {
    const got = await fromLink(linkOf(JSON.stringify(value))).catch((error) => error);
    if (got instanceof Error) expect(got.message).toMatch(/it must be|unknown key|newer version/);
    else expect(Object.keys(got.view)).toEqual(expect.arrayContaining(Object.keys(DEFAULT_VIEW)));
  });
  await fc.assert(law);
  await expect(fromLink(linkOf(" ".repeat(2e6)))).rejects.toThrow("1 MB");
  await expect(fromLink("#v=2&scene=1.a")).rejects.toThrow("newer version");
});

test("every lesson's link is under 2,000 characters, even once it is edited", async () => {
  for (const scene of LESSONS.map(sceneOf)) {
    expect((await toLink({ ...scene, race: ["rk4"] })).length).toBeLessThan(2000);
  }
});

test("version 1 links and files open whole", async () => {
  const stored = JSON.parse(fixture("scene.json"));
  const [link, ...lessons] = String(fixture("links.txt")).trim().split("\n");
  expect(whole(fromFile(fixture("scene.json")))).toEqual(stored);
  expect(whole(await fromLink(link))).toEqual(stored);
  expect(whole(await fromLink(`${link}.`))).toEqual(stored);
  expect(lessons).toHaveLength(9);
  for (const one of lessons) expect(one).toContain(`=${(await fromLink(one)).lesson}`);
  expect(fromFile(Buffer.from(JSON.stringify(stored.setup))).setup).toEqual(stored.setup);
});

test("a file saved again by a Windows editor opens the same", () => {
  const text = String(fixture("scene.json")).replaceAll("\n", "\r\n");
  const wide = (text) => Buffer.from(text, "utf16le");
  const marked = `\ufeff${text}`;
  for (const bytes of [Buffer.from(marked), wide(marked), wide(marked).swap16(), wide(text)]) {
    expect(fromFile(bytes)).toEqual(fromFile(fixture("scene.json")));
  }
});
