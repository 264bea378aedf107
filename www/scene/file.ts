// A scene or a course as a file.

import { Lab } from "../../pkg/hodge_wave.js";
import { messageOf } from "../ui/text.ts";
import type { Course, Scene } from "./scene.ts";
import { readCourse, storedCourse } from "./stored/course.ts";
import { beginsAsJson, parseJson } from "./stored/json.ts";
import { check } from "./stored/others.ts";
import { readScene } from "./stored/schema.ts";
import { inFull } from "./stored/write.ts";

/** A list of numbers as `JSON.stringify` indents it. No string matches: none holds a line break. */
const NUMBER_LIST = /\[\n[-+\d.e,\s]+\]/g;
const MESH_ENDING = /\.(msh\d*|geo|obj|stl|ply|off)$/i;
/** So many bytes are enough to tell a mesh from a scene. */
const SNIFFED_BYTES = 256;

export function toFile(scene: Scene): string {
  return indented(inFull(scene));
}

export function toCourseFile(course: Course): string {
  return indented(storedCourse(course));
}

function indented(json: unknown): string {
  return `${JSON.stringify(json, null, 2).replace(NUMBER_LIST, onOneLine)}\n`;
}

function onOneLine(list: string): string {
  return list.replace(/,\n */g, ", ").replace(/\n */g, "");
}

/** Throws an Error that says what is wrong. */
export function fromFile(bytes: Uint8Array, name = ""): Scene {
  return readScene(jsonOfFile(bytes, name));
}

/** The solver looks at the form of every setup now, and not only when the lecture comes to it. */
export function checkedCourse(json: unknown): Course {
  const course = readCourse(json);
  for (const [index, { setup }] of course.lessons.entries()) check(`lesson ${index + 1}`, setup);
  return course;
}

/** Throws an Error that says why the file holds no JSON. */
export function jsonOfFile(bytes: Uint8Array, name: string): unknown {
  const text = decode(bytes);
  if (text.trim() === "") throw new Error("it is empty");
  const isMeantAsJson = beginsAsJson(text);
  const foreignFormat = isMeantAsJson ? undefined : Lab.foreignFormat(name, bytes);
  if (foreignFormat) throw new Error(foreignFormat);
  try {
    return parseJson(text);
  } catch (error) {
    const what = isMeantAsJson
      ? "its JSON is faulty"
      : "it is neither a mesh (Gmsh, OBJ, STL, PLY or OFF) nor a scene in JSON";
    throw new Error(`${what}: ${messageOf(error)}`);
  }
}

/** Whether a file is meant as a mesh, and not as a scene. Its contents outweigh its name. */
export function isMesh(name: string, bytes: Uint8Array): boolean {
  const start = decode(bytes.subarray(0, SNIFFED_BYTES)).trimStart();
  if (start.startsWith("$")) return true;
  // A binary STL file begins with any text at all.
  if (beginsAsJson(start)) return MESH_ENDING.test(name) && Lab.isModel(bytes);
  return MESH_ENDING.test(name) || Lab.isModel(bytes);
}

/**
 * UTF-16 shows by its byte-order mark, FE FF or FF FE. JSON begins with an ASCII character, so it
 * also shows by a zero byte.
 */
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
