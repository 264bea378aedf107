// A scene as JSON. The solver checks the setup, and the rest is checked here.

import { keysOf } from "../ui/records.ts";
import { quote } from "../ui/text.ts";
import {
  DEFAULT_SETUP,
  DEFAULT_VIEW,
  INTEGRATORS,
  type Point,
  type Scene,
  type Setup,
  SHOWN_FIELDS,
  VERSION,
  type View,
} from "./scene.ts";

type Json = Record<string, unknown>;
type Reader<T> = (value: unknown, path: string) => T;

/** Everything, so that a file says what it means without the defaults. */
export function inFull({ setup, race, view, lesson }: Scene): Json {
  const { k, ...rest } = withoutVersion(setup);
  const whole = { version: VERSION, k, ...DEFAULT_SETUP, ...rest };
  return { version: VERSION, setup: whole, race, view, lesson };
}

/** Only what differs from the defaults. */
export function inBrief({ setup, race, view, lesson }: Scene): Json {
  const brief = { setup: without(DEFAULT_SETUP, withoutVersion(setup)), race, lesson };
  return without({ race: [], view: {} }, { ...brief, view: without(DEFAULT_VIEW, view) });
}

function withoutVersion({ version: _, ...setup }: Setup): Setup {
  return setup;
}

/** Sorted by key, so that equal scenes give equal text. */
function without(defaults: object, values: object): Json {
  const differs = ([key, value]: [string, unknown]) =>
    JSON.stringify(value) !== JSON.stringify((defaults as Json)[key]);
  const entries = Object.entries(values).filter(differs);
  return Object.fromEntries(entries.sort(([a], [b]) => (a < b ? -1 : 1)));
}

/** Reads a stored scene, or a bare setup. Throws an Error that names what is wrong. */
export function readScene(value: unknown): Scene {
  const stored = object(value, "the scene");
  checkVersion(stored.version);
  if (!("setup" in stored)) return readScene({ setup: stored });
  onlyKeys(stored, ["version", "setup", "race", "view", "lesson"], "");
  const race = stored.race ?? [];
  if (!Array.isArray(race)) refuse("race", race, "a list of integrators");
  if (stored.lesson != null && typeof stored.lesson !== "string") {
    refuse("lesson", stored.lesson, "the name of a lesson");
  }
  return {
    setup: withoutNulls(object(stored.setup, "setup")) as unknown as Setup,
    race: [...new Set(race.map((one, i) => integrator(one, `race[${i}]`)))],
    view: readView(object(stored.view ?? {}, "view")),
    lesson: stored.lesson ?? undefined,
  };
}

export function checkVersion(version: unknown): void {
  if (version == null || version === VERSION) return;
  if (!Number.isInteger(version) || Number(version) < 1) refuse("version", version, `${VERSION}`);
  throw new Error(
    `it is from a newer version of Hodge wave (format ${version}); this one reads format ${VERSION}`,
  );
}

/** The solver reads null as absent, and so the page need know only one of the two. */
function withoutNulls(setup: Json): Json {
  const present = (json: Json) => Object.entries(json).filter(([, value]) => value !== null);
  const inner = (value: unknown) => (isObject(value) ? Object.fromEntries(present(value)) : value);
  return Object.fromEntries(present(setup).map(([key, value]) => [key, inner(value)]));
}

const oneOf =
  <T>(...choices: readonly T[]): Reader<T> =>
  (value, path) =>
    choices.find((choice) => choice === value) ??
    refuse(path, value, `one of ${choices.map(quote).join(", ")}`);

const between =
  (least: number, most: number): Reader<number> =>
  (value, path) =>
    typeof value === "number" && value >= least && value <= most
      ? value
      : refuse(path, value, `a number from ${least} to ${most}`);

const pair =
  (first: Reader<number>, second: Reader<number>): Reader<Point> =>
  (value, path) =>
    Array.isArray(value) && value.length === 2
      ? [first(value[0], `${path}[0]`), second(value[1], `${path}[1]`)]
      : refuse(path, value, "a list of two numbers");

const integrator = oneOf(...keysOf(INTEGRATORS));
const coordinate = between(-1e300, 1e300);
export const SCALES = [1e-12, 1e12] as const;
const VIEW: { [Key in keyof View]-?: Reader<View[Key]> } = {
  field: oneOf(...SHOWN_FIELDS),
  mesh: oneOf(true, false),
  surface: oneOf(true, false),
  camera: pair(between(-180, 180), between(5, 90)),
  speed: between(1 / 16, 64),
  scale: between(...SCALES),
  energy: oneOf("fields", "families"),
  rival: integrator,
  probe: pair(coordinate, coordinate),
};

function readView(stored: Json): View {
  onlyKeys(stored, keysOf(VIEW), "view.");
  const given = keysOf(VIEW).filter((key) => stored[key] != null);
  const entries = given.map((key) => [key, VIEW[key](stored[key], `view.${key}`)]);
  return { ...DEFAULT_VIEW, ...Object.fromEntries(entries) };
}

function isObject(value: unknown): value is Json {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

function object(value: unknown, path: string): Json {
  return isObject(value) ? value : refuse(path, value, "an object");
}

function onlyKeys(stored: Json, allowed: string[], prefix: string): void {
  const unknown = Object.keys(stored).find((key) => !allowed.includes(key));
  if (unknown === undefined) return;
  throw new Error(`unknown key ${quote(prefix + unknown)}; the keys are ${allowed.join(", ")}`);
}

function refuse(path: string, value: unknown, allowed: string): never {
  throw new Error(`${path}: it is ${quote(value)}; it must be ${allowed}`);
}
