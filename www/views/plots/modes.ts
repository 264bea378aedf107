// The energy of each of the lowest modes, and one mode in its phase plane.

import { fullFamilyName } from "../../scene/physics/modes.ts";
import type { ModeFamily } from "../../scene/setup.ts";
import { MODE_FAMILIES } from "../../scene/words/labels.ts";
import type { ListedMode, Measurement, Reading } from "../../solver/protocol.ts";
import type { Chart, Curve, Pen, Point } from "../../ui/chart.ts";
import { keysOf } from "../../ui/records.ts";
import { figure, inPaperDigits } from "../../ui/text.ts";
import { inWords, roundAbove } from "./curves.ts";
import type { Timeline } from "./timeline.ts";

/**
 * A family has the colour of the field that it trades energy with. Bars differ by width too, which
 * is a share of the widest.
 */
const BARS: Record<ModeFamily | "rest", { colour: string; width: number }> = {
  harmonic: { colour: "mu", width: 0.25 },
  sigma: { colour: "sigma", width: 0.55 },
  omega: { colour: "omega", width: 1 },
  rest: { colour: "lost", width: 1 },
};
const RIVAL_WIDTH = 0.5;
/** The legend draws the widest bar as a line so thick, in CSS pixels. */
const WIDEST_IN_LEGEND = 11;
const MODES_PER_TICK = 5;
/** An orbit shows so many of the latest steps. */
const TRAIL = 400;
/** Nearer to the centre than this, a point does not stand out from it. */
const FADED = 1e-3;
const ANGLE_DIGITS = 5;

/** The heights of a runner's bars: one for each mode, and last that of the rest. */
function barsOf(reading: Reading | undefined): number[] {
  return reading?.modes ? [...reading.modes.lowest, reading.modes.rest] : [];
}

/** Nothing, unless the run knows its modes. */
export function barsChart(timeline: Timeline): Chart | undefined {
  const { info, own, ownAtStart, isRace } = timeline;
  const modes = info.modes[0] ?? [];
  if (modes.length === 0) return undefined;
  const curves = isRace ? barsByRunner(timeline) : barsByFamily(modes, timeline);

  // The rest stands a little apart.
  const numbers = modes.map((_, index) => index + 1);
  const placeOfRest = modes.length + 2.5;
  const ticks = numbers.filter((number) => number === 1 || number % MODES_PER_TICK === 0);
  const title = "Energy of each mode";
  // The start holds the axis up, so that decay looks like decay.
  const top = roundAbove(Math.max(0, ...barsOf(ownAtStart), ...barsOf(own)));
  return {
    title,
    note: own && !isRace ? `½E² = ${inPaperDigits(own.E ** 2 / 2)} in all` : undefined,
    description: `${title}: bars for the lowest ${modes.length}, and one for the rest. ${inWords(curves)}.`,
    curves,
    x: {
      name: "",
      values: [...numbers, placeOfRest],
      range: [0.3, placeOfRest + 0.7],
      ticks: [...ticks, placeOfRest],
      label: (place) => (place === placeOfRest ? "rest" : String(place)),
      readingAt: (index) => (index < modes.length ? `Mode ${index + 1}` : "The rest"),
    },
    y: { range: [0, top] },
  };
}

/** A bar of this `width` that begins at `start`, in a group whose whole width is `room`. */
function barShape(start: number, width: number, room: number): Pick<Pen, "bar" | "width"> {
  return { bar: { place: start / width, of: room / width }, width: WIDEST_IN_LEGEND * width };
}

/** The scene's own bar is wide, and its rivals' follow in the order of the legend. */
function barsByRunner(timeline: Timeline): Curve[] {
  const pens = timeline.runnerPens();
  const room = 1 + (pens.length - 1) * RIVAL_WIDTH;
  return pens.map(({ label, colour }, runner) => {
    const reading = timeline.latest.runs[runner];
    const [start, width] = runner === 0 ? [0, 1] : [1 + (runner - 1) * RIVAL_WIDTH, RIVAL_WIDTH];
    return {
      pen: { label, colour, ...barShape(start, width, room) },
      values: barsOf(reading),
      reading: reading ? `½E² = ${figure(reading.E ** 2 / 2, 4)}` : "stopped",
    };
  });
}

function barsByFamily(modes: ListedMode[], { own, scene }: Timeline): Curve[] {
  const bars = barsOf(own);
  const total = bars.reduce((sum, bar) => sum + bar, 0);
  const groupOfBar = [...modes.map(({ family }) => family), "rest"];
  function curve(label: string, group: ModeFamily | "rest"): Curve {
    const values = bars.map((bar, index) => (groupOfBar[index] === group ? bar : undefined));
    const energy = values.reduce((sum: number, bar) => sum + (bar ?? 0), 0);
    const percent = total > 0 ? Math.round((100 * energy) / total) : 0;
    const reading = own ? `${percent}%` : "stopped";
    const { colour, width } = BARS[group];
    const centred = barShape((1 - width) / 2, width, 1);
    return { pen: { label, colour, ...centred }, values, reading };
  }
  const present = keysOf(MODE_FAMILIES).filter((family) => groupOfBar.includes(family));
  const ofFamilies = present.map((family) => curve(fullFamilyName(family, scene), family));
  return [...ofFamilies, curve("the rest", "rest")];
}

function inDegrees(angle: number): string {
  return `${((180 * angle) / Math.PI).toPrecision(ANGLE_DIGITS)}°`;
}

/**
 * Past its stability limit a runner may still turn this one mode, but round-off in the higher ones
 * soon swamps it. Forward Euler has no limit to pass, and its spiral is the point of the plot.
 */
function isPastLimit({ info, scene }: Timeline, runner: number): boolean {
  const limit = info.limits[runner] ?? 0;
  return limit > 0 && scene.setup.dt > limit;
}

function angleText(timeline: Timeline, runner: number): string | undefined {
  const { hasLosses, swings } = timeline.info;
  // With losses a limit errs on the safe side.
  if (isPastLimit(timeline, runner)) return hasLosses ? "may be unstable" : "unstable";
  const angle = swings[runner]?.angle;
  return angle === undefined ? undefined : inDegrees(angle);
}

/** Nothing, unless the run starts in a mode. */
export function phaseChart(timeline: Timeline): Chart | undefined {
  const { scene, info, latest } = timeline;
  const [own] = info.swings;
  if (!own) return undefined;
  const isFree = !info.hasLoads && !info.hasLosses && latest.runs.every((run) => !run?.work);
  const exactAngle = own.frequency * latest.t;

  const curves = timeline.runnerPens().map(({ label, colour }, runner): Curve => {
    const due: Point | undefined =
      isFree && latest.runs[runner] ? [Math.cos(exactAngle), Math.sin(exactAngle)] : undefined;
    return {
      pen: { label, colour },
      values: [],
      orbit: { points: trailOf(timeline, runner), due, turns: !isPastLimit(timeline, runner) },
      reading: angleText(timeline, runner),
    };
  });
  const title = `Mode ${scene.setup.initial?.mode} in its phase plane`;
  let note: string | undefined;
  if (own.frequency === 0) note = "λ = 0, so it does not turn";
  else if (!info.hasLoads && !info.hasLosses) {
    note = `Angle per step. Exact in time: ${inDegrees(own.frequency * scene.setup.dt)}`;
  }
  return {
    title,
    note,
    description: `${title}. ${note ?? ""}. ${inWords(curves)}.`,
    curves,
    x: { name: "μ", values: [], range: [0, 1] },
    y: { name: "λu", range: [0, 1] },
  };
}

/** A runner's latest points, as far back as none is missing. One that has faded keeps its spiral. */
function trailOf({ scene, wholeRun }: Timeline, runner: number): Point[] {
  const standsOut = ({ runs }: Measurement) => Math.hypot(...(runs[runner]?.phase ?? [])) > FADED;
  const end = wholeRun.findLastIndex(standsOut) + 1;
  let points: Point[] = [];
  let before = Number.NEGATIVE_INFINITY;
  for (const { elapsed, runs } of wholeRun.slice(Math.max(0, end - TRAIL), end)) {
    // The history of a long run is thinned.
    if (Math.round((elapsed - before) / scene.setup.dt) > 1) points = [];
    before = elapsed;
    const point = runs[runner]?.phase;
    if (point) points.push(point);
  }
  return points;
}
