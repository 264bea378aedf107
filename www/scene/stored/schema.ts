// Reads a stored scene. The solver checks the setup, and the schemas here check the rest. Null
// counts as absent, as it does for the solver.

import * as v from "valibot";
import { keysOf } from "../../ui/records.ts";
import { quote } from "../../ui/text.ts";
import { DEFAULT_VIEW } from "../defaults.ts";
import { SHOWN_FIELDS } from "../physics/fields.ts";
import {
  emptyParts,
  type Line,
  PARTS,
  type Scene,
  SLOW_SPEEDS,
  VERSION,
  VIEW_LIMITS,
} from "../scene.ts";
import type { Setup } from "../setup.ts";
import {
  AXES,
  BOUNDARIES,
  CONTESTANTS,
  DIAGONALS,
  FAMILIES,
  INTEGRATORS,
  PROJECTIONS,
  SHAPES,
} from "../words/labels.ts";
import { CardSchema, checkSliders } from "./card.ts";
import { readOtherManifolds, readShelf, STORED_MANIFOLDS } from "./others.ts";
import {
  asChoice,
  between,
  ForSolver,
  isObject,
  type Json,
  ObjectSchema,
  objectWithOnly,
  oneOf,
  orAbsent,
  pair,
  parse,
  SwitchSchema,
} from "./values.ts";

/** The solver takes any spelling, but the controls know only the usual one. */
function withUsualChoices(json: Json, labelsOfKeys: Record<string, object>): Json {
  const usual = { ...json };
  for (const [key, labels] of Object.entries(labelsOfKeys)) {
    if (key in usual) usual[key] = asChoice(usual[key], Object.keys(labels));
  }
  return usual;
}

const ContestantSchema = oneOf(keysOf(CONTESTANTS));

const PointSchema = v.pipe(
  v.custom<number[]>(
    (value) => Array.isArray(value) && (value.length === 2 || value.length === 3),
    "a list of two or three numbers",
  ),
  v.array(between(VIEW_LIMITS.coordinate)),
);
const LineSchema = v.pipe(
  v.custom<Line>((value) => Array.isArray(value) && value.length === 2, "a list of two points"),
  v.tuple([PointSchema, PointSchema]),
  v.check(([from, to]) => String(from) !== String(to), "two points that differ"),
);
const SliceSchema = objectWithOnly({
  axis: v.nullish(oneOf(keysOf(AXES)), "y"),
  share: v.nullish(between(VIEW_LIMITS.share), 0.5),
});

const ViewSchema = objectWithOnly({
  field: v.nullish(oneOf(SHOWN_FIELDS), DEFAULT_VIEW.field),
  mesh: v.nullish(SwitchSchema, DEFAULT_VIEW.mesh),
  surface: v.nullish(SwitchSchema, DEFAULT_VIEW.surface),
  levels: v.nullish(SwitchSchema, DEFAULT_VIEW.levels),
  slice: orAbsent(SliceSchema),
  camera: v.nullish(pair(VIEW_LIMITS.azimuth, VIEW_LIMITS.elevation), DEFAULT_VIEW.camera),
  up: orAbsent(
    v.pipe(
      oneOf(["y", "z"]),
      v.transform((axis) => (axis === "y" ? axis : undefined)),
    ),
  ),
  zoom: v.nullish(between(VIEW_LIMITS.zoom), DEFAULT_VIEW.zoom),
  speed: v.nullish(between(VIEW_LIMITS.speed), DEFAULT_VIEW.speed),
  scale: v.nullish(between(VIEW_LIMITS.scale), DEFAULT_VIEW.scale),
  energy: v.nullish(oneOf(["fields", "families", "both", "modes"]), DEFAULT_VIEW.energy),
  rival: orAbsent(ContestantSchema),
  probe: orAbsent(PointSchema),
  line: orAbsent(LineSchema),
});

const SpotSchema = pair(VIEW_LIMITS.coordinate, VIEW_LIMITS.coordinate);
const StrokeSchema = objectWithOnly({
  kind: oneOf(["wall", "slow", "erase"]),
  spots: v.pipe(v.array(SpotSchema, "a list of points"), v.nonEmpty("a list of one point or more")),
  width: orAbsent(between({ least: 0, most: VIEW_LIMITS.coordinate.most })),
  speed: orAbsent(between(SLOW_SPEEDS)),
});
const OscillatorSchema = objectWithOnly({
  at: SpotSchema,
  period: v.pipe(v.number("a positive number"), v.gtValue(0, "a positive number")),
  phase: orAbsent(v.union([v.number(), v.string()], "a number of degrees, or a formula for one")),
});
const SketchSchema = v.pipe(
  objectWithOnly({
    strokes: v.nullish(v.array(StrokeSchema, "a list of strokes"), []),
    walls: orAbsent(oneOf(keysOf(BOUNDARIES))),
    oscillator: orAbsent(OscillatorSchema),
    oscillators: v.nullish(v.array(OscillatorSchema, "a list of oscillators"), []),
  }),
  v.transform(({ oscillator, oscillators: more, ...drawn }) => {
    const all = oscillator ? [oscillator, ...more] : more;
    return { ...drawn, oscillators: all.length > 0 ? all : undefined };
  }),
);

const RaceSchema = v.pipe(
  v.array(ContestantSchema, "a list of integrators"),
  v.transform((race) => [...new Set(race)]),
);

const StockSchema = orAbsent(v.array(oneOf(PARTS), "a list of parts of the setup"));

const OtherKindSchema = objectWithOnly({
  dimension: v.picklist(Object.values(STORED_MANIFOLDS), '2, 3 or "surface"'),
  k: v.picklist([0, 1, 2, 3], "0, 1, 2 or 3"),
  initial: ForSolver,
  source: ForSolver,
  exact: ForSolver,
  stock: StockSchema,
});
const OtherSetupSchema = objectWithOnly({
  k: ForSolver,
  mesh: ForSolver,
  dt: ForSolver,
  degree: ForSolver,
  family: ForSolver,
  define: ForSolver,
  medium: ForSolver,
  boundary: ForSolver,
  stock: StockSchema,
});
const OtherManifoldSchema = v.pipe(OtherSetupSchema, v.transform(asSetup));
const OtherManifoldsSchema = v.lazy((stored) => {
  return Array.isArray(stored) ? v.array(OtherManifoldSchema) : OtherManifoldSchema;
});

const SceneSchema = objectWithOnly({
  version: v.nullish(v.literal(VERSION)),
  setup: v.pipe(ObjectSchema, v.transform(asSetup)),
  sketch: orAbsent(SketchSchema),
  race: v.nullish(RaceSchema, []),
  view: v.nullish(ViewSchema, {}),
  card: orAbsent(CardSchema),
  lesson: orAbsent(v.string("the name of a lesson")),
  stock: StockSchema,
  otherKinds: orAbsent(v.array(OtherKindSchema, "a list of formulas for other k")),
  otherDimension: orAbsent(OtherManifoldsSchema),
});

/** That of any format, past or future. */
const VersionSchema = v.nullish(v.pipe(v.number(), v.integer(), v.minValue(1)));

/** Reads a stored scene, or a bare setup. Throws an Error that names what is wrong. */
export function readScene(json: unknown): Scene {
  const stored = parse(ObjectSchema, json);
  // A newer format may have any keys, so its version is looked at first.
  checkVersion(stored.version);
  const isBareSetup = !("setup" in stored);
  const { setup, sketch, race, view, card, lesson, stock, otherKinds, otherDimension } = parse(
    SceneSchema,
    isBareSetup ? { setup: stored } : stored,
  );
  const scene = {
    setup,
    sketch,
    race,
    view,
    card,
    lesson,
    stock: stock ?? emptyParts(setup),
    shelf: otherKinds && readShelf(otherKinds, setup),
    otherManifolds: otherDimension && readOtherManifolds(otherDimension, setup),
  };
  checkSliders(scene);
  return scene;
}

export function checkVersion(version: unknown): void {
  if (!v.is(VersionSchema, version)) {
    throw new Error(`version: it is ${quote(version)}; it must be ${VERSION}`);
  }
  if (version && version > VERSION) {
    throw new Error(
      `it is from a newer version of Hodge wave (format ${version}); this one reads format ${VERSION}`,
    );
  }
}

/** The cast is made good when the scene is built, for the solver refuses what is no setup. */
function asSetup(stored: Json): Setup {
  const setup = withUsualChoices(withoutNulls(stored, SETUP_DEPTH), {
    family: FAMILIES,
    boundary: BOUNDARIES,
    integrator: INTEGRATORS,
    projection: PROJECTIONS,
  });
  if (isObject(setup.mesh)) {
    const mesh = withUsualChoices(setup.mesh, { shape: SHAPES, diagonal: DIAGONALS });
    if (Array.isArray(mesh.periodic)) {
      mesh.periodic = mesh.periodic.map((axis) => asChoice(axis, keysOf(AXES)));
    }
    setup.mesh = mesh;
  }
  if (isObject(setup.medium)) setup.medium = withoutNulls(setup.medium, MEDIUM_DEPTH);
  if (Array.isArray(setup.boundary)) setup.boundary = setup.boundary.map(asRule);
  return setup as unknown as Setup;
}

function asRule(stored: unknown): unknown {
  if (!isObject(stored)) return stored;
  const rule = withUsualChoices(withoutNulls(stored, 1), { kind: BOUNDARIES });
  if (typeof rule.group === "number") rule.group = String(rule.group);
  return rule;
}

/** A setup holds objects. Its medium holds regions, which hold materials, which hold speeds. */
const SETUP_DEPTH = 2;
const MEDIUM_DEPTH = 4;

function withoutNulls(json: Json, depth: number): Json {
  const entries: [key: string, value: unknown][] = [];
  for (const [key, value] of Object.entries(json)) {
    if (value === null) continue;
    const goesDeeper = depth > 1 && isObject(value);
    entries.push([key, goesDeeper ? withoutNulls(value, depth - 1) : value]);
  }
  return Object.fromEntries(entries);
}
