// A basis function, or its d, on one cell or on two. Each picture is scaled to its own largest value.
//
// A triangle is coloured as the field is. A tetrahedron has a lattice of arrows, or of balls for a scalar.

import type { Coordinates } from "../../scene/setup.ts";
import type { BasisFunction, TwoCells } from "../../solver/bases.ts";
import { fillArrow } from "../../ui/arrow.ts";
import { context2d } from "../../ui/canvas.ts";
import { arrowInk, palette } from "../../ui/colour-maps.ts";
import { h } from "../../ui/dom.ts";
import { clamp } from "../../ui/numbers.ts";
import { colour, font } from "../../ui/theme.ts";
import { CellView, latticeIn } from "./cell-view.ts";

export interface Depiction {
  of: BasisFunction;
  isD?: boolean;
  /** That of an edge, in CSS pixels. */
  side: number;
  /** With a path across their facet, both cells are shown, and their corners are numbered. */
  path?: Coordinates[];
}

interface Sample {
  point: Coordinates;
  value: Coordinates;
}

type Context = CanvasRenderingContext2D;

/** In CSS pixels. The colours are computed at this spacing, and the canvas smooths them. */
const COLOUR_STEP = 2;
const MARGIN = { plain: 5, numbered: 16 };
/** Marks stand about so many CSS pixels apart. */
const MARK_SPACING = 17;
/** The largest value has the colour of this share of the range, since the ends of the maps are dull. */
const DARKEST = 0.7;
/** Under this share of the largest value, a mark is left out. */
const WEAKEST = 0.03;
/** A function whose values are all smaller is round-off of zero. */
const ZERO = 1e-10;

export function basisPicture(cells: TwoCells, depiction: Depiction): HTMLCanvasElement {
  const { of, isD = false, side, path } = depiction;
  const view = new CellView(cells, path ? 2 : 1, side, path ? MARGIN.numbered : MARGIN.plain);
  const ratio = Math.max(2, devicePixelRatio);
  const canvas = h("canvas", { width: ratio * view.width, height: ratio * view.height });
  canvas.style.width = `${view.width}px`;
  const context = context2d(canvas);
  context.scale(ratio, ratio);
  context.lineCap = "round";
  context.lineJoin = "round";

  function sample(cell: number, points: Coordinates[]): Sample[] {
    const values = cells.values(of, isD, cell, points);
    return points.map((point, i) => ({ point, value: values[i] ?? [0, 0, 0] }));
  }
  const sampled = (cuts: number, inset: number) => {
    return view.corners.flatMap((corners, cell) => sample(cell, latticeIn(corners, cuts, inset)));
  };
  const peak = peakOf(sampled(12, 0));
  const formDegree = isD ? of.j + 1 : of.j;
  const isVector = formDegree > 0 && formDegree < cells.dimension;
  const isFlat = cells.dimension === 2;

  if (isFlat) {
    for (const [cell, corners] of view.corners.entries()) {
      paintTriangle(context, view, corners, (points) => sample(cell, points), isVector, peak);
    }
  }
  drawEdges(context, view, isD ? [] : of.owner.map((corner) => cells.corners[corner] ?? [0, 0, 0]));
  if (isVector || !isFlat) {
    const cuts = Math.max(3, Math.round(side / MARK_SPACING / (isFlat ? 1.2 : 1.6)));
    const marks = sampled(cuts, isFlat ? 0.5 : 0.2);
    marks.sort((one, other) => view.farness(other.point) - view.farness(one.point));
    // Without colours under them, the marks must fill their own range.
    const scale = isFlat ? peak : peakOf(marks);
    for (const mark of marks) drawMark(context, view, mark, { peak: scale, isVector, isFlat });
  }
  if (path) drawPathAndNumbers(context, view, path, cells.corners);
  return canvas;
}

function peakOf(samples: Sample[]): number {
  return Math.max(ZERO, ...samples.map(({ value }) => Math.hypot(...value)));
}

/** The cell's polynomial is painted on the whole canvas, and cut off at its sides. */
function paintTriangle(
  context: Context,
  view: CellView,
  corners: Coordinates[],
  sample: (points: Coordinates[]) => Sample[],
  isVector: boolean,
  peak: number,
): void {
  const image = new ImageData(
    Math.ceil(view.width / COLOUR_STEP),
    Math.ceil(view.height / COLOUR_STEP),
  );
  const points = Array.from({ length: image.width * image.height }, (_, pixel) => {
    const [column, row] = [pixel % image.width, Math.floor(pixel / image.width)];
    return view.pointAt([COLOUR_STEP * (column + 0.5), COLOUR_STEP * (row + 0.5)]);
  });
  const shades = palette(!isVector);
  const pixels = sample(points).map(({ value }) => {
    const size = (DARKEST * (isVector ? Math.hypot(...value) : value[0])) / peak;
    const share = isVector ? size : (1 + size) / 2;
    return shades[Math.round(clamp(share, 0, 1) * (shades.length - 1))] ?? 0;
  });
  new Uint32Array(image.data.buffer).set(pixels);
  const small = h("canvas", { width: image.width, height: image.height });
  context2d(small).putImageData(image, 0, 0);
  context.save();
  context.clip(view.pathThrough(corners));
  context.drawImage(small, 0, 0, COLOUR_STEP * image.width, COLOUR_STEP * image.height);
  context.restore();
}

/** The corners of the `owner` span what is highlighted. A function of the whole cell needs no highlight. */
function drawEdges(context: Context, view: CellView, owner: Coordinates[]): void {
  function strokeEdges(corners: Coordinates[]): void {
    for (const [index, from] of corners.entries()) {
      // A vertex is a line of no length, which round ends make a dot.
      const ends = corners.length === 1 ? [from] : corners.slice(index + 1);
      for (const to of ends) context.stroke(view.pathThrough([from, [to[0] + 1e-4, to[1], to[2]]]));
    }
  }
  context.strokeStyle = colour("muted");
  context.lineWidth = 1;
  view.corners.forEach(strokeEdges);
  if (owner.length === view.corners[0]?.length) return;
  context.strokeStyle = colour("work");
  context.lineWidth = owner.length === 1 ? 9 : 3;
  strokeEdges(owner);
}

/** Its size grows with the square root of the value, as the field's arrows do. */
function drawMark(
  context: Context,
  view: CellView,
  { point, value }: Sample,
  { peak, isVector, isFlat }: { peak: number; isVector: boolean; isFlat: boolean },
): void {
  const share = Math.hypot(...value) / peak;
  if (share < WEAKEST) return;
  const size = MARK_SPACING * Math.sqrt(share);
  if (isVector) {
    const scale = ((isFlat ? 0.5 : 0.75) * size) / Math.hypot(...value);
    context.fillStyle = isFlat ? arrowInk(DARKEST * share) : colour("mu");
    fillArrow(context, view.placeOf(point), view.along(value.map((part) => scale * part)));
    return;
  }
  const ball = new Path2D();
  ball.arc(...view.placeOf(point), 0.32 * size, 0, 2 * Math.PI);
  context.fillStyle = colour(value[0] > 0 ? "omega" : "mu");
  context.strokeStyle = colour("paper");
  context.lineWidth = 1;
  context.fill(ball);
  context.stroke(ball);
}

function drawPathAndNumbers(
  context: Context,
  view: CellView,
  path: Coordinates[],
  corners: Coordinates[],
): void {
  for (const [ink, width] of [
    ["paper", 3.5],
    ["ink", 1.5],
  ] as const) {
    context.strokeStyle = colour(ink);
    context.lineWidth = width;
    context.setLineDash([5, 6]);
    context.stroke(view.pathThrough(path));
  }
  context.font = font(13);
  context.fillStyle = colour("ink");
  context.textAlign = "center";
  context.textBaseline = "middle";
  for (const [number, corner] of corners.entries()) {
    // Each number stands a little further from the middle than its corner.
    const [column, row] = view.placeOf(corner);
    const angle = Math.atan2(row - view.height / 2, column - view.width / 2);
    context.fillText(String(number), column + 11 * Math.cos(angle), row + 11 * Math.sin(angle));
  }
}
