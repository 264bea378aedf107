// A scene as a file.

import { messageOf } from "../ui/text.ts";
import type { Scene } from "./scene.ts";
import { inFull, readScene } from "./stored.ts";

export function toFile(scene: Scene): string {
  // A point or a triangle stays on one line. Strings hold no line breaks, so none is touched.
  const join = (list: string) => list.replace(/,\n */g, ", ").replace(/\n */g, "");
  return `${JSON.stringify(inFull(scene), null, 2).replace(/\[\n[-+\d.e,\s]+\]/g, join)}\n`;
}

/** Throws an Error that says what is wrong. */
export function fromFile(bytes: Uint8Array): Scene {
  const text = decode(bytes);
  if (text.trim() === "") throw new Error("it is empty");
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch (error) {
    throw new Error(`it is neither a Gmsh mesh nor a scene in JSON: ${messageOf(error)}`);
  }
  return readScene(json);
}

/** Whether a file is meant as a mesh, and not as a scene. */
export function isMesh(name: string, start: Uint8Array): boolean {
  const first = decode(start).trimStart()[0];
  return first === "$" || (first !== "{" && /\.(msh\d*|geo)$/i.test(name));
}

/** JSON begins with an ASCII character, so UTF-16 shows even without its byte-order mark. */
function decode(bytes: Uint8Array): string {
  const [first, second] = bytes;
  if (first === 0xfe || first === 0) return new TextDecoder("utf-16be").decode(bytes);
  if (first === 0xff || second === 0) return new TextDecoder("utf-16le").decode(bytes);
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    // Windows editors call it ANSI. It has ², · and ×, which formulas use.
    return new TextDecoder("windows-1252").decode(bytes);
  }
}
