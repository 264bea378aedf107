// Orbits side by side, each in a square panel with the unit circle. Lengths are in the canvas's pixels.

import type { BBox } from "uplot";
import type { Chart, Orbit, Pen, Point } from "./chart.ts";
import { colour, font } from "./theme.ts";

type Context = CanvasRenderingContext2D;

interface Panel {
  /** Half its side. */
  reach: number;
  /** The size of the type. */
  em: number;
}

const TURN = 2 * Math.PI;
/** A panel reaches so many type sizes beyond its circle, or beyond an orbit that has left that. */
const MARGIN = 0.65;
/** The angle of each straight piece of an arc. */
const PIECE = 0.1;
/** Points that are nearer to each other than so many type sizes get no dots. */
const CROWDED = 0.5;
const MOST_DOTS = 24;
/** In type sizes. */
const NAME_HEIGHT = 1.4;

/** `withNames` is for a picture whose legend does not stand over the panels. */
export function drawOrbits(
  context: Context,
  box: BBox,
  chart: Chart,
  em: number,
  withNames: boolean,
): void {
  const width = box.width / chart.curves.length;
  const height = box.height - (withNames ? NAME_HEIGHT * em : 0);
  const panel = { reach: Math.min(width, height) / 2, em };
  for (const [place, { orbit, pen }] of chart.curves.entries()) {
    if (!orbit) continue;
    context.save();
    context.translate(box.left + (place + 0.5) * width, box.top + height / 2);
    context.setLineDash([]);
    context.textAlign = "center";
    context.textBaseline = "top";
    drawAxes(context, panel, place === 0 ? chart : undefined);
    drawOrbit(context, panel, orbit, pen);
    if (withNames) {
      context.font = font(em);
      context.fillStyle = colour("muted");
      context.fillText(pen.label ?? "", 0, panel.reach, width - em / 2);
    }
    context.restore();
  }
}

/** With the names that the `chart` gives them. */
function drawAxes(context: Context, { reach, em }: Panel, chart: Chart | undefined): void {
  const half = reach - em / 4;
  context.fillStyle = colour("rule");
  context.fillRect(-half, -em / 24, 2 * half, em / 12);
  context.fillRect(-em / 24, -half, em / 12, 2 * half);
  if (!chart) return;
  context.font = `italic ${font(em)}`;
  context.fillStyle = colour("muted");
  const inside = reach - (MARGIN + 0.5) * em;
  context.textAlign = "right";
  context.fillText(chart.x.name, inside, 0);
  context.textAlign = "center";
  context.fillText(chart.y.name ?? "", 0, -inside);
}

function drawOrbit(context: Context, { reach, em }: Panel, orbit: Orbit, pen: Pen): void {
  const { points, due, turns } = orbit;
  const furthest = Math.max(1, ...points.map((point) => Math.hypot(...point)));
  const unit = Math.max(0, reach - MARGIN * em) / furthest;
  const onCanvas = ([x, y]: Point): Point => [unit * x, -unit * y];
  function circle(centre: Point, radius: number): Path2D {
    const path = new Path2D();
    path.arc(...onCanvas(centre), radius, 0, TURN);
    return path;
  }
  context.lineWidth = em / 3.5;
  context.strokeStyle = colour("exact");
  context.stroke(circle([0, 0], unit));

  const last = points.at(-1);
  if (!last) return;
  context.strokeStyle = colour(pen.colour);
  context.fillStyle = colour(pen.colour);
  context.lineWidth = em / 8;
  context.beginPath();
  for (const point of turns ? withArcs(points) : points) context.lineTo(...onCanvas(point));
  context.moveTo(0, 0);
  context.lineTo(...onCanvas(last));
  context.stroke();

  let [dotX, dotY] = last;
  for (const [x, y] of points.slice(-MOST_DOTS).reverse()) {
    if (unit * Math.hypot(x - dotX, y - dotY) > CROWDED * em) context.fill(circle([x, y], em / 5));
    [dotX, dotY] = [x, y];
  }
  context.fill(circle(last, em / 2.8));
  if (!due) return;
  context.strokeStyle = colour("muted");
  context.stroke(circle(due, em / 2));
}

/** Adds points on an arc between each two. Chords would cut across the circle at every long step. */
function withArcs(points: Point[]): Point[] {
  const all = points.slice(0, 1);
  for (const [x, y] of points.slice(1)) {
    const [fromX, fromY] = all.at(-1) ?? [x, y];
    const from = { radius: Math.hypot(fromX, fromY), angle: Math.atan2(fromY, fromX) };
    const turn = Math.atan2(fromX * y - fromY * x, fromX * x + fromY * y);
    const pieces = Math.ceil(Math.abs(turn) / PIECE);
    for (let piece = 1; piece < pieces; piece++) {
      const share = piece / pieces;
      const radius = from.radius ** (1 - share) * Math.hypot(x, y) ** share;
      const angle = from.angle + share * turn;
      all.push([radius * Math.cos(angle), radius * Math.sin(angle)]);
    }
    all.push([x, y]);
  }
  return all;
}
