// A scene as the fragment of an address. `docs/formats.md` describes it.

import { quote } from "../ui/text.ts";
import { LESSONS, sceneOf } from "./lessons.ts";
import { type Scene, shapeOf, VERSION } from "./scene.ts";
import { checkVersion, inBrief, readScene } from "./stored.ts";

/** Mail and chat programs break longer ones. */
const LONGEST_LINK = 8000;
/** What a link may unpack to. */
const MOST_BYTES = 1_000_000;
/** No mesh with more points and triangles fits a link, and packing one would take long. */
const MOST_ENTRIES = 10_000;

/** What the address bar holds while the scene is too large for it. */
export const NO_LINK = `#v=${VERSION}&scene=file`;

const cutOff = () => new Error("it is cut off; ask for the whole link, or for the scene's file");
const damaged = () => new Error("it is damaged; ask for the link again, or for the scene's file");

/** Whether the scene is a lesson, unchanged. */
export function isLesson(scene: Scene): boolean {
  const lesson = LESSONS.find(({ id }) => id === scene.lesson);
  const text = (one: Scene) => JSON.stringify(inBrief(one));
  return !!lesson && !!shapeOf(scene.setup) && text(sceneOf(lesson)) === text(scene);
}

/** The lesson or the scene comes last, so that cutting a link short cannot go unnoticed. */
const start = (embed: boolean) => `#v=${VERSION}${embed ? "&embed=1" : ""}`;

export function lessonLink(id: string | undefined, embed = false): string {
  return `${start(embed)}&lesson=${id}`;
}

/** The fragment, with its "#", unless the scene is too large for one. */
export async function toLink(scene: Scene, embed = false): Promise<string | undefined> {
  if (isLesson(scene)) return lessonLink(scene.lesson, embed);
  const { mesh } = scene.setup;
  if ("triangles" in mesh && mesh.triangles.length + mesh.points.length > MOST_ENTRIES) {
    return undefined;
  }
  const json = new Blob([JSON.stringify(inBrief(scene))]);
  const stream = json.stream().pipeThrough(new CompressionStream("deflate"));
  const bytes = new Uint8Array(await new Response(stream).arrayBuffer());
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  const packed = base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
  const link = `${start(embed)}&scene=${packed.length}.${packed}`;
  return link.length <= LONGEST_LINK && json.size <= MOST_BYTES ? link : undefined;
}

export function asksToEmbed(fragment: string): boolean {
  const embed = new URLSearchParams(fragment.slice(1)).get("embed");
  return embed !== null && embed !== "0" && embed !== "false";
}

/** The scene of a fragment, if it asks for one. Throws an Error that says what is wrong. */
export async function fromLink(fragment: string): Promise<Scene | undefined> {
  const parameters = new URLSearchParams(fragment.slice(1));
  const [version, lesson, scene] = ["v", "lesson", "scene"].map((key) => parameters.get(key));
  if (version) checkVersion(/^\d+$/.test(version) ? Number(version) : version);
  if (scene != null) return readScene(await unpack(scene));
  if (lesson != null) return lessonNamed(lesson);
  if (version != null) throw cutOff();
  const unknown = [...parameters.keys()].find((key) => key !== "embed");
  if (unknown === undefined) return undefined;
  throw new Error(`it has ${quote(unknown)}, but no lesson and no scene`);
}

function lessonNamed(name: string): Scene {
  const lesson = LESSONS.find(({ id }) => id === name);
  if (lesson) return sceneOf(lesson);
  if (LESSONS.some(({ id }) => id.startsWith(name))) throw cutOff();
  throw new Error(`there is no lesson ${quote(name)}; it may be from a newer version`);
}

async function unpack(text: string): Promise<unknown> {
  if (text === "file") throw new Error("its scene was too large for a link; open the saved file");
  const [, digits, rest = ""] = /^(\d*)(?:\.(.*))?$/s.exec(text) ?? [];
  if (digits === undefined) throw damaged();
  if (rest === "" || rest.length < Number(digits)) throw cutOff();
  // What follows the stated length, such as a sentence's full stop, is no part of the scene.
  const base64 = rest.slice(0, Number(digits)).replaceAll("-", "+").replaceAll("_", "/");
  let size = 0;
  const limit = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, controller) {
      size += chunk.length;
      if (size > MOST_BYTES) controller.error();
      else controller.enqueue(chunk);
    },
  });
  try {
    const bytes = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
    // In small pieces, since each is inflated whole before its size can be seen.
    const pieces = new ReadableStream({
      start(controller) {
        for (let at = 0; at < bytes.length; at += 512)
          controller.enqueue(bytes.slice(at, at + 512));
        controller.close();
      },
    });
    const stream = pieces.pipeThrough(new DecompressionStream("deflate")).pipeThrough(limit);
    return JSON.parse(await new Response(stream).text());
  } catch {
    throw size > MOST_BYTES ? new Error("it unpacks to more than the limit of 1 MB") : damaged();
  }
}
