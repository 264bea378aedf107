// What is drawn on a scene, as the formulas that the solver takes: walls join the mesh's cut, and
// the oscillator joins the source.

import { roundToDigits } from "../ui/numbers.ts";
import { withReflectingWalls } from "./boundary.ts";
import { dimensionOf } from "./kinds.ts";
import { meshSize } from "./refine.ts";
import type { Oscillator, Scene, Sketch, Spot, Stroke } from "./scene.ts";
import type { Mesh, Setup } from "./setup.ts";
import { offset, pulse } from "./waves.ts";

/** Each stroke becomes a definition, whose name is this and its number. */
export const STROKE_NAME = "drawnStroke";
/** The coordinates that strokes are measured in. On a grid, those of the small square's centre. */
const [X, Y] = ["drawnAcross", "drawnUp"];

/** No corner of a cell is further from its centroid than this share of h. */
const REACH_OF_CELL = { listed: 0.7, round: 0.9, "two-holes": 1.15 };
/** The facets of a wall have their middles within so many h of its stroke. */
const REACH_OF_FACETS = 1.1;
/** Where a line runs through a corner of the grid, this takes in the squares on both sides. */
const CORNERS_TOO = 1.02;
/** On a shape the eraser reaches at least this far, so that a hand can follow a wall. */
const LEAST_REACH_OF_ERASER = 0.025;
const DIGITS = 5;

/** The oscillator's radius, over its wavelength at speed 1. */
const RADIUS = 0.6;
/** Its force is this over its period, which gives μ a size of about ½ a wavelength away. */
const STRENGTH = 10;

/** The scene's sketch, if it is in use. */
export function sketchOf({ setup, sketch }: Pick<Scene, "setup" | "sketch">): Sketch {
  return sketch && dimensionOf(setup.mesh) === 2 ? sketch : { strokes: [] };
}

/** The setup that the solver is given. */
export function setupToRun(scene: Pick<Scene, "setup" | "sketch">): Setup {
  const { strokes, oscillator } = sketchOf(scene);
  return withOscillator(withWalls(scene.setup, strokes), oscillator);
}

/** The small squares along a side, if the mesh is a grid of them. */
function gridOf(mesh: Mesh): number | undefined {
  if (!("n" in mesh)) return undefined;
  if (mesh.shape === "l-shape") return 2 * Math.ceil(mesh.n / 2);
  return (mesh.shape ?? "square") === "square" ? mesh.n : undefined;
}

function withWalls(setup: Setup, strokes: Stroke[]): Setup {
  if (strokes.length === 0) return setup;
  const { mesh } = setup;
  const grid = gridOf(mesh);
  const centre = (name: string) => (grid ? `(floor(${grid} ${name}) + 0.5) / ${grid}` : name);
  const define: Record<string, string | number> = {
    ...setup.define,
    [X]: centre("x"),
    [Y]: centre("y"),
  };

  const pen = { grid, h: grid ? 1 / grid : meshSize(mesh), mesh };
  let cut = mesh.cut ?? "0 > 1";
  let kindBefore: Stroke["kind"] | undefined;
  const nearWalls: string[] = [];
  for (const [index, stroke] of strokes.entries()) {
    const name = STROKE_NAME + (index + 1);
    define[name] = distanceFromStroke(stroke, pen);
    if (stroke.kind !== kindBefore) cut = `(${cut})`;
    cut += stroke.kind === "wall" ? ` || ${name} < 0` : ` && ${name} >= 0`;
    kindBefore = stroke.kind;
    if (stroke.kind === "wall") nearWalls.push(`${name} < ${short(REACH_OF_FACETS * pen.h)}`);
  }
  const boundary = withReflectingWalls(setup, nearWalls);
  return { ...setup, define, mesh: { ...mesh, cut }, boundary };
}

interface Pen {
  grid: number | undefined;
  h: number;
  mesh: Mesh;
}

function reachOfCell({ h, mesh }: Pen): number {
  if (!("n" in mesh)) return REACH_OF_CELL.listed * h;
  return REACH_OF_CELL[mesh.shape === "two-holes" ? mesh.shape : "round"] * h;
}

/** It is negative in each cell that the stroke touches, so that a wall has no leak on any mesh. */
function distanceFromStroke({ kind, spots }: Stroke, pen: Pen): string {
  const { grid, h, mesh } = pen;
  const snapped = (at: number) => (grid ? (Math.floor(grid * at) + 0.5) / grid : at);
  const corners = spots.map(([x, y]): Spot => [snapped(x), snapped(y)]);
  const leastReach = kind === "erase" && "n" in mesh ? LEAST_REACH_OF_ERASER : 0;

  const pieces: string[] = [];
  for (const [index, [toX, toY]] of corners.entries()) {
    // A single spot is a piece without length.
    if (index === 0 && corners.length > 1) continue;
    const [fromX, fromY] = corners[index - 1] ?? [toX, toY];
    const length = Math.hypot(toX - fromX, toY - fromY);
    const angle = Math.atan2(toY - fromY, toX - fromX);
    const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
    const halfSquare = (CORNERS_TOO * h * (Math.abs(cos) + Math.abs(sin))) / 2;
    const reach = Math.max(leastReach, grid ? halfSquare : reachOfCell(pen));

    const dx = offset(X, roundToDigits((fromX + toX) / 2, 2 * DIGITS));
    const dy = offset(Y, roundToDigits((fromY + toY) / 2, 2 * DIGITS));
    const along = `abs(${dx} * ${short(cos)} + ${dy} * ${short(sin)})`;
    const across = `abs(${dy} * ${short(cos)} - ${dx} * ${short(sin)})`;
    pieces.push(`max(${along} - ${short(length / 2)}, ${across}) - ${short(reach)}`);
  }
  return pieces.length === 1 ? pieces.join() : `min(${pieces.join(", ")})`;
}

function short(number: number): string {
  return `(${roundToDigits(number, DIGITS)})`;
}

export function withOscillator(setup: Setup, oscillator: Oscillator | undefined): Setup {
  if (!oscillator) return setup;
  const { at, period } = oscillator;
  const shape = pulse(setup.k, at, short(RADIUS * period)).mu ?? [];
  const signal = `${short(STRENGTH / period)} * sin(2pi t / (${period}))`;
  const source = shape.map((bump, component) => {
    const own = setup.source?.[component];
    const force = `${signal} * ${bump}`;
    return own === undefined ? force : `(${own}) + ${force}`;
  });
  return { ...setup, source };
}
