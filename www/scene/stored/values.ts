// Schemas for the values of a stored scene. The message of each says what is allowed, and `explain`
// makes a sentence of it.

import * as v from "valibot";
import { quote } from "../../ui/text.ts";
import type { Limits } from "../scene.ts";

export type Json = Record<string, unknown>;

export function isObject(value: unknown): value is Json {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** valibot's own objects would let a list through. */
export const ObjectSchema = v.custom<Json>(isObject, "an object");

export function objectWithOnly<Entries extends v.ObjectEntries>(entries: Entries) {
  const keys = Object.keys(entries).join(", ");
  return v.pipe(ObjectSchema, v.strictObject(entries, keys));
}

export function oneOf<const Choices extends readonly string[]>(choices: Choices) {
  const picklist = v.picklist(choices, `one of ${choices.map(quote).join(", ")}`);
  return v.pipe(
    v.unknown(),
    v.transform((value) => asChoice(value, choices)),
    picklist,
  );
}

/** The choice that `value` spells, as " Crank–Nicolson" does. Any other stays, to be refused. */
export function asChoice(value: unknown, choices: readonly string[]): unknown {
  if (typeof value !== "string") return value;
  const usual = value.trim().toLowerCase().replace(/[ _–]/g, "-");
  return choices.includes(usual) ? usual : value;
}

export function between({ least, most }: Limits) {
  const allowed = `a number from ${least} to ${most}`;
  return v.pipe(v.number(allowed), v.minValue(least, allowed), v.maxValue(most, allowed));
}

export function pair(first: Limits, second: Limits) {
  const isPair = (value: unknown) => Array.isArray(value) && value.length === 2;
  return v.pipe(
    v.custom<[number, number]>(isPair, "a list of two numbers"),
    v.tuple([between(first), between(second)]),
  );
}

/** For a key without a default. */
export function orAbsent<Schema extends v.GenericSchema>(schema: Schema) {
  const withoutNull = v.transform((value: v.InferOutput<Schema> | null | undefined) => {
    return value ?? undefined;
  });
  return v.pipe(v.nullish(schema), withoutNull);
}

export const SwitchSchema = v.boolean("one of true, false");
/** A key of a setup. */
export const ForSolver = orAbsent(v.any());

/** Throws an Error that names what is wrong. */
export function parse<Schema extends v.GenericSchema>(
  schema: Schema,
  json: unknown,
): v.InferOutput<Schema> {
  const result = v.safeParse(schema, json, { abortEarly: true });
  if (result.success) return result.output;
  throw new Error(explain(result.issues[0]));
}

function explain(issue: v.BaseIssue<unknown>): string {
  const path = pathOf(issue);
  const isUnknownKey = issue.type === "strict_object" && issue.expected === "never";
  const isMissingKey = issue.type === "strict_object" && issue.input === undefined;
  if (isMissingKey) return `${path}: it is missing`;
  if (isUnknownKey) return `unknown key ${quote(path)}; the keys are ${issue.message}`;
  return `${path}: it is ${quote(issue.input)}; it must be ${issue.message}`;
}

/** Such as `view.camera[1]`. */
function pathOf(issue: v.BaseIssue<unknown>): string {
  if (!issue.path) return "the scene";
  let path = "";
  for (const { type, key } of issue.path) {
    if (type === "array") path += `[${key}]`;
    else if (path === "") path = String(key);
    else path += `.${key}`;
  }
  return path;
}
