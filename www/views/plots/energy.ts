// The energy: in bands or as E and H for one integrator, as a line for each in a race, and under its
// bound. A figure beside the title is the height of a line.

import { hasField } from "../../scene/physics/fields.ts";
import { kindOf, sigmaMakesCurls } from "../../scene/physics/kinds.ts";
import { isInEquation, squaredNorm, wordsOf } from "../../scene/physics/medium.ts";
import type { Reading } from "../../solver/protocol.ts";
import type { Axis, Chart, Curve, Pen } from "../../ui/chart.ts";
import { keysOf } from "../../ui/records.ts";
import { figure, inPaperDigits } from "../../ui/text.ts";
import { largestSize, roundAbove } from "./curves.ts";
import { barsChart } from "./modes.ts";
import type { Quantity, Timeline } from "./timeline.ts";

/** One part of ½E², or what has been lost of it. */
interface Band {
  label: string;
  colour: string;
  dash: number[];
  energy: Quantity;
}

const PENS = {
  sigma: { colour: "sigma", dash: [4, 2] },
  mu: { colour: "mu", dash: [] },
  omega: { colour: "omega", dash: [1, 1.5] },
};
const LOST: Band = {
  label: "lost",
  colour: "lost",
  dash: [6, 2, 1, 2],
  energy: ({ lost }) => lost / 2,
};

const EM_SPACE = "\u2003";
/** A race's axis reaches this factor above the energy due, to show a runner that gains. */
const RACE_HEADROOM = 1.4;

export function energyChart(timeline: Timeline): Chart {
  const { energy } = timeline.scene.view;
  const bars = energy === "modes" && barsChart(timeline);
  if (bars) return bars;
  if (timeline.isRace) return asLines(timeline);
  return energy === "both" ? asBoth(timeline) : asBands(timeline);
}

function axisUpTo(top: number): Axis {
  return { range: [0, roundAbove(top)] };
}

function inFourDigits(energy: number): string {
  return figure(energy, 4);
}

function asBoth(timeline: Timeline): Chart {
  const { own } = timeline;
  const penOfE = { label: "E", colour: "ink", width: 3.5 };
  const penOfH = { label: "H", colour: "work", width: 3.5, dash: [2.5, 1] };
  const curves = [
    timeline.mainCurve(penOfE, ({ E }) => E, inFourDigits),
    timeline.runnerCurve(penOfH, ({ H }) => H, inFourDigits),
  ];
  const note = own && `E = ${inPaperDigits(own.E)}${EM_SPACE}H = ${inPaperDigits(own.H)}`;
  return timeline.chart("Energies", curves, axisUpTo(largestSize(curves)), note);
}

/** From the bottom up. */
function bandsOf({ scene, info }: Timeline): Band[] {
  const kind = kindOf(scene.setup);
  if (scene.view.energy !== "families") {
    const fields = keysOf(PENS).filter((field) => hasField(field, kind));
    return fields.map((field) => {
      const label = `${wordsOf(field, scene)?.word} ½${squaredNorm(scene, field)}`;
      return { ...PENS[field], label, energy: ({ parts }) => parts[field] };
    });
  }
  const isElastic = kind.k === 2 || (kind.manifold !== "solid" && isInEquation(scene, "sigma"));
  const labels = {
    curl: isElastic ? "shear waves (curl)" : "curl waves",
    gradient: isElastic ? "pressure waves (gradient)" : "gradient waves",
    harmonic: "harmonic",
  };
  // A family has the colour of the field that it trades energy with.
  function band(family: keyof typeof labels, field: keyof typeof PENS): Band {
    return { ...PENS[field], label: labels[family], energy: ({ families }) => families?.[family] };
  }
  const bands = sigmaMakesCurls(kind)
    ? [band("curl", "sigma"), band("gradient", "omega")]
    : [band("gradient", "sigma"), band("curl", "omega")];
  if (info.harmonicFields > 0) bands.push(band("harmonic", "mu"));
  return bands;
}

function sumOf(bands: Band[], reading: Reading): number | undefined {
  let sum = 0;
  for (const band of bands) {
    const energy = band.energy(reading);
    if (energy === undefined) return undefined;
    sum += energy;
  }
  return sum;
}

function percentOf(band: Band, reading: Reading, total: number): string {
  const energy = band.energy(reading);
  if (energy === undefined) return "…";
  if (total === 0) return "0%";
  return `${Math.round(100 * (energy / total))}%`;
}

function asBands(timeline: Timeline): Chart {
  const { own, ownAtStart, info } = timeline;
  const bands = bandsOf(timeline);
  // A driven open side counts its own wave as lost too, so only the net work is shown there.
  const showsLost = info.hasLosses && !info.isDriven;
  const shownLoss = ({ lost }: Reading) => (showsLost ? lost : 0);
  const totalOf = (reading: Reading) => (reading.E ** 2 + shownLoss(reading)) / 2;
  if (showsLost) bands.push(LOST);
  const curves: Curve[] = [];
  for (const [i, band] of bands.entries()) {
    const { label, colour, dash } = band;
    const pen: Pen = { label, colour, dash, fill: true, width: 1.5 };
    const upToHere = bands.slice(0, i + 1);
    const curve = timeline.runnerCurve(pen, (reading) => sumOf(upToHere, reading));
    // Each band is filled down to zero, so the higher ones are drawn first.
    const { readingAt } = timeline.runnerCurve(pen, band.energy, inFourDigits);
    curves.unshift({ ...curve, reading: own && percentOf(band, own, totalOf(own)), readingAt });
  }

  const totalPen = { label: "total", colour: "ink", width: 3.5 };
  const total = timeline.mainCurve(totalPen, totalOf, inFourDigits);
  curves.push(total);

  if (info.hasLoads && ownAtStart) {
    const isNet = info.hasLosses && !showsLost;
    const pen = {
      label: isNet ? "start + net work" : "start + work",
      colour: "work",
      dash: [2, 2],
    };
    const due = ({ work, lost }: Reading) => (ownAtStart.E ** 2 + work - (isNet ? lost : 0)) / 2;
    curves.push(timeline.runnerCurve(pen, due, inFourDigits));
  }
  const note = own && `${showsLost ? "½E² + lost" : "½E²"} = ${inPaperDigits(totalOf(own))}`;
  return timeline.chart("Energy", curves, axisUpTo(largestSize([total])), note);
}

function asLines(timeline: Timeline): Chart {
  const text = (E: number) => (E > 0 && E < 1e-3 ? inFourDigits(E) : E.toPrecision(4));
  const curves = timeline.curvePerRunner(({ E }) => E, text);
  return timeline.chart("Energy E", curves, axisUpTo(RACE_HEADROOM * largestEnergyDue(timeline)));
}

/** With losses, work − lost may be negative, and the start is then the most that is due. */
function netWork(work: number, lost: number): number {
  return lost === 0 ? Math.abs(work) : Math.max(0, work - lost);
}

/** By the runner that has been given least work, so that one that explodes leaves through the top. */
function largestEnergyDue({ measurements, ownAtStart }: Timeline): number {
  if (!ownAtStart) return 0;
  let largest = 0;
  for (const { runs } of measurements) {
    const running = runs.filter((reading) => reading !== undefined);
    if (running.length === 0) continue;
    const leastWork = Math.min(...running.map(({ work, lost }) => netWork(work, lost)));
    largest = Math.max(largest, Math.sqrt(ownAtStart.E ** 2 + leastWork));
  }
  return largest;
}

/** E under the paper's bound, where there is a source. */
export function boundChart(timeline: Timeline): Chart {
  const force = isInEquation(timeline.scene, "density") ? "f/√ρ" : "f";
  const pen = { label: `E(0) + 2∫‖${force}‖`, colour: "work", dash: [3, 1.5] };
  const finite = timeline.curve(pen, ({ bound }) => (Number.isFinite(bound) ? bound : undefined));
  const bound = { ...finite, reading: figure(timeline.latest.bound ?? Infinity) };
  const energy = timeline.runnerCurve({ label: "E", colour: "ink" }, ({ E }) => E, figure);
  return timeline.chart("Bound on E", [bound, energy], axisUpTo(largestSize([bound])));
}
