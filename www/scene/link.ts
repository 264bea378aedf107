// A scene as the fragment of an address. `docs/formats.md` describes it.

import { quote } from "../ui/text.ts";
import { otherManifoldsWithWork } from "./edits/formulas.ts";
import { type BuiltInLesson, findLesson, LESSONS, sceneOf } from "./lessons.ts";
import { type Scene, VERSION } from "./scene.ts";
import { cellsOf, type Mesh, shapeOf } from "./setup.ts";
import { pack, TooLarge, unpack } from "./stored/packing.ts";
import { checkVersion, readScene } from "./stored/schema.ts";
import { inBrief } from "./stored/write.ts";

/** Mail and chat programs break longer ones. */
const LONGEST_LINK = 8000;
/** What a link may unpack to. */
const MOST_BYTES = 1_000_000;
/** No mesh with more points and cells fits a link, and packing one would take long. */
const MOST_MESH_ENTRIES = 10_000;

/** The value of `scene`: `<length>.<data>`, or as much of that as is left after a cut. */
const PACKED_SCENE = /^(?<length>\d*)(\.(?<data>.*))?$/s;

/** HTML's, which a link keeps when it is copied from a page's source. It may be escaped twice. */
const ESCAPED_AMPERSAND = /&((amp|#0*38|#x0*26)(;|%3B))+/gi;
/** What follows a link in a sentence. No lesson's name has any of it. */
const PUNCTUATION = /[^\p{L}\p{N}]{1,9}$/u;

const CUT_OFF = "it is cut off; ask for the whole link, or for the scene's file";
const DAMAGED = "it is damaged; ask for the link again, or for the scene's file";

/** What the address bar holds while the scene is too large for it. */
export const NO_LINK = `#v=${VERSION}&scene=file`;

export interface LinkOptions {
  /** Whether the page should show only the field, the energy and play. */
  embed?: boolean;
}

/** The lesson or the scene comes last, so that cutting a link short cannot go unnoticed. */
function fragmentEndingIn(last: string, { embed }: LinkOptions): string {
  return embed ? `#v=${VERSION}&embed=1&${last}` : `#v=${VERSION}&${last}`;
}

export function lessonLink({ id }: BuiltInLesson, options: LinkOptions = {}): string {
  return fragmentEndingIn(`lesson=${id}`, options);
}

/** The lesson that the scene is, if nothing in it has been changed. */
function unchangedLesson(scene: Scene): BuiltInLesson | undefined {
  const lesson = findLesson(scene.lesson);
  // No lesson has a list of cells, and writing one out would take long.
  if (!lesson || !shapeOf(scene.setup)) return undefined;
  const isSame = JSON.stringify(inBrief(sceneOf(lesson))) === JSON.stringify(inBrief(scene));
  return isSame ? lesson : undefined;
}

/**
 * The fragment, with its "#", unless the scene is too large for one. What the user wrote for other
 * k and for other manifolds is in it if it fits. An embed has no use for that.
 */
export async function toLink(scene: Scene, options: LinkOptions = {}): Promise<string | undefined> {
  const whole = options.embed ? undefined : await toWholeLink(scene);
  return whole ?? linkOf({ ...scene, shelf: undefined, otherManifolds: undefined }, options);
}

/** The same, unless any of the user's work does not fit. */
export function toWholeLink(scene: Scene): Promise<string | undefined> {
  return linkOf({ ...scene, otherManifolds: otherManifoldsWithWork(scene) }, {});
}

function isTooLarge(mesh: Mesh): boolean {
  return "points" in mesh && cellsOf(mesh).length + mesh.points.length > MOST_MESH_ENTRIES;
}

async function linkOf(scene: Scene, options: LinkOptions): Promise<string | undefined> {
  const all = [scene, ...Object.values(scene.otherManifolds ?? {})];
  if (all.some(({ setup }) => isTooLarge(setup.mesh))) return undefined;
  const lesson = unchangedLesson(scene);
  if (lesson) return lessonLink(lesson, options);
  const json = new Blob([JSON.stringify(inBrief(scene))]);
  if (json.size > MOST_BYTES) return undefined;
  const packed = await pack(json);
  const link = fragmentEndingIn(`scene=${packed.length}.${packed}`, options);
  return link.length <= LONGEST_LINK ? link : undefined;
}

function parametersOf(fragment: string): URLSearchParams {
  return new URLSearchParams(fragment.slice("#".length).replace(ESCAPED_AMPERSAND, "&"));
}

export function asksToEmbed(fragment: string): boolean {
  const embed = parametersOf(fragment).get("embed");
  return embed !== null && embed !== "0" && embed !== "false";
}

/** The scene of a fragment, if it asks for one. Throws an Error that says what is wrong. */
export async function fromLink(fragment: string): Promise<Scene | undefined> {
  const parameters = parametersOf(fragment);
  const version = parameters.get("v");
  if (version) checkVersion(/^\d+$/.test(version) ? Number(version) : version);

  const scene = parameters.get("scene");
  if (scene !== null) return readScene(await unpackScene(scene));
  const lesson = parameters.get("lesson");
  if (lesson !== null) return sceneOf(lessonNamed(lesson));

  if (version !== null) throw new Error(CUT_OFF);
  for (const key of parameters.keys()) {
    if (key !== "embed") throw new Error(`it has ${quote(key)}, but no lesson and no scene`);
  }
  return undefined;
}

function lessonNamed(name: string): BuiltInLesson {
  // A newsletter adds its own parameters after a "?".
  const [beforeQuery = ""] = name.split("?");
  const lesson = findLesson(beforeQuery.trim().replace(PUNCTUATION, "").toLowerCase());
  if (lesson) return lesson;
  if (LESSONS.some(({ id }) => id.startsWith(name))) throw new Error(CUT_OFF);
  throw new Error(`there is no lesson ${quote(name)}; it may be from a newer version`);
}

async function unpackScene(text: string): Promise<unknown> {
  if (text.replace(PUNCTUATION, "") === "file") {
    throw new Error("its scene was too large for a link; open the saved file");
  }
  const parts = PACKED_SCENE.exec(text)?.groups;
  if (!parts) throw new Error(DAMAGED);
  const length = Number(parts.length);
  if (!parts.data || parts.data.length < length) throw new Error(CUT_OFF);
  // What follows the stated length, such as a sentence's full stop, is no part of the scene.
  const packed = parts.data.slice(0, length);
  try {
    return JSON.parse(await unpack(packed, MOST_BYTES));
  } catch (error) {
    if (error instanceof TooLarge) throw new Error("it unpacks to more than the limit of 1 MB");
    throw new Error(DAMAGED);
  }
}
