// Scenes as links and as files.

import { readFileSync } from "node:fs";
import { deflateSync } from "node:zlib";
import { expect, test } from "@playwright/test";
import fc from "fast-check";
import init from "../../package/node.js";
import { DEFAULT_VIEW } from "../../www/scene/defaults.ts";
import { fromFile, toFile } from "../../www/scene/file.ts";
import { LESSONS, OPENING_SCENE, sceneOf } from "../../www/scene/lessons.ts";
import { fromLink, type LinkOptions, toLink } from "../../www/scene/link.ts";
import { SHOWN_FIELDS } from "../../www/scene/physics/fields.ts";
import { PARTS, type Scene } from "../../www/scene/scene.ts";
import { inFull } from "../../www/scene/stored/write.ts";
import { AXES, DEGREES, FORM_DEGREES, INTEGRATORS } from "../../www/scene/words/labels.ts";
import { keysOf } from "../../www/ui/records.ts";
import { present, withLaterKeys } from "../page/records.ts";

fc.configureGlobal({ seed: 1, numRuns: 300 });

// The defaults of a setup are the solver's.
test.beforeAll(() => init());

function released(name: string): Buffer {
  return readFileSync(new URL(`../data/version-1/${name}`, import.meta.url));
}

/** All that a scene means, with the defaults filled in. */
function whole(scene: Scene | undefined): unknown {
  return JSON.parse(JSON.stringify(inFull(present(scene))));
}

async function linkTo(scene: Scene, options?: LinkOptions): Promise<string> {
  return present(await toLink(scene, options));
}

/** A link as `docs/formats.md` describes it, made without the page's code. */
function linkHolding(json: string): string {
  const packed = deflateSync(json).toString("base64url");
  return `#v=1&scene=${packed.length}.${packed}`;
}

async function sceneOrError(link: string): Promise<Scene | Error | undefined> {
  try {
    return await fromLink(link);
  } catch (error) {
    return error as Error;
  }
}

const numbers = (min: number, max: number) => fc.double({ min, max, noNaN: true });
const formulas = fc.array(fc.string({ unit: "binary" }), { maxLength: 2 });
const views = fc
  .record({
    field: fc.constantFrom(...SHOWN_FIELDS),
    mesh: fc.boolean(),
    speed: numbers(1 / 16, 64),
    probe: fc.array(numbers(-1e9, 1e9), { minLength: 2, maxLength: 3 }),
    levels: fc.boolean(),
    zoom: numbers(0.5, 8),
    slice: fc.record({ axis: fc.constantFrom(...keysOf(AXES)), share: numbers(0, 1) }),
  })
  .map((view) => ({ ...DEFAULT_VIEW, ...view }));
const scenes: fc.Arbitrary<Scene> = fc.record({
  setup: fc.record({
    k: fc.constantFrom(...FORM_DEGREES),
    degree: fc.constantFrom(...DEGREES),
    dt: numbers(1e-300, 1e100),
    mesh: fc.record({ n: fc.nat() }),
    initial: fc.record({ mu: formulas }),
    source: formulas,
  }),
  race: fc.shuffledSubarray(keysOf(INTEGRATORS)),
  view: views,
  stock: fc.subarray([...PARTS]),
});

test("any scene comes back from its link and from its file", async () => {
  const law = fc.asyncProperty(scenes, async (scene) => {
    const linked = await fromLink(await linkTo(scene));
    expect(whole(linked)).toEqual(whole(scene));
    expect(linked?.stock).toEqual(scene.stock);
    expect(whole(fromFile(Buffer.from(toFile(scene))))).toEqual(whole(scene));
  });
  await fc.assert(law);
});

test("a link that is cut anywhere after its version says so", async () => {
  const edited: Scene = { ...OPENING_SCENE, race: ["rk4"] };
  for (const scene of [edited, ...LESSONS.map(sceneOf)]) {
    const link = await linkTo(scene, { embed: true });
    expect(link).toMatch(/^#v=1&embed=1&(lesson|scene)=./);
    for (let end = "#v=".length; end < link.length; end++) {
      await expect(fromLink(link.slice(0, end))).rejects.toThrow("cut off");
    }
  }
});

test("a damaged link gives its own scene or a clear error", async () => {
  const clear = /^(it is (cut off|damaged|from a newer version)|it has "|version: it is )/;
  let refused = 0;
  const law = fc.asyncProperty(scenes, fc.nat(), fc.string(), async (scene, place, text) => {
    const link = await linkTo(scene);
    const afterHash = 1 + (place % link.length);
    const got = await sceneOrError(link.slice(0, afterHash) + text + link.slice(afterHash + 1));
    if (got instanceof Error) {
      refused += 1;
      expect(got.message).toMatch(clear);
    } else {
      expect(whole(got)).toEqual(whole(scene));
    }
  });
  await fc.assert(law);
  expect(refused).toBeGreaterThan(0);
});

test("any JSON in a link is a scene or is refused by name", async () => {
  const keys = fc.constantFrom("setup", "race", "view", "lesson", "version", "speed", "__proto__");
  const values = fc.oneof(fc.jsonValue(), fc.dictionary(keys, fc.jsonValue()));
  const named = /^(\S+: it is .*; it must be |unknown key ".*"; the keys are |it is from a newer)/s;
  const outcomes = new Set<string>();
  const law = fc.asyncProperty(fc.dictionary(keys, values), async (json) => {
    const got = await sceneOrError(linkHolding(JSON.stringify(json)));
    if (got instanceof Error) {
      outcomes.add("refused");
      expect(got.message).toMatch(named);
    } else {
      outcomes.add("opened");
      // Of the view's keys only `speed` is tried.
      expect(got?.view).toEqual({ ...DEFAULT_VIEW, speed: expect.any(Number) });
    }
  });
  await fc.assert(law);
  expect(outcomes).toEqual(new Set(["opened", "refused"]));
});

test("a link that unpacks to too much, or is of a newer format, says so", async () => {
  await expect(fromLink(linkHolding(" ".repeat(2e6)))).rejects.toThrow("limit of 1 MB");
  await expect(fromLink("#v=2&scene=1.a")).rejects.toThrow("newer version");
});

test("every lesson's link is under 2,000 characters, even once it is edited", async () => {
  expect(LESSONS.length).toBeGreaterThan(0);
  for (const lesson of LESSONS) {
    const link = await linkTo({ ...sceneOf(lesson), race: ["rk4"] });
    expect(link).toMatch(/^#v=1&scene=/);
    expect(link.length).toBeLessThan(2000);
  }
});

test("version 1 links and files open whole", async () => {
  const stored = withLaterKeys(released("scene.json"));
  const [sceneLink, ...lessonLinks] = String(released("links.txt")).trim().split("\n");
  expect(whole(fromFile(released("scene.json")))).toEqual(stored);
  expect(whole(await fromLink(present(sceneLink)))).toEqual(stored);
  // At the end of a sentence.
  expect(whole(await fromLink(`${sceneLink}.`))).toEqual(stored);
  expect(fromFile(Buffer.from(JSON.stringify(stored.setup))).setup).toEqual(stored.setup);

  expect(lessonLinks).toHaveLength(9);
  for (const link of lessonLinks) {
    const id = present(new URLSearchParams(link).get("lesson"));
    expect((await fromLink(link))?.lesson).toBe(id);
  }
});

test("a file saved again by a Windows editor opens the same", () => {
  const text = String(released("scene.json")).replaceAll("\n", "\r\n");
  const marked = `\ufeff${text}`;
  const encodings = [
    Buffer.from(marked, "utf8"),
    Buffer.from(marked, "utf16le"),
    Buffer.from(marked, "utf16le").swap16(),
    Buffer.from(text, "utf16le"),
  ];
  for (const bytes of encodings) {
    expect(fromFile(bytes)).toEqual(fromFile(released("scene.json")));
  }
  // Windows-1252 agrees with Latin-1 on ².
  const ansi = Buffer.from('{ "source": ["x²"] }', "latin1");
  expect(fromFile(ansi).setup.source).toEqual(["x²"]);
});
