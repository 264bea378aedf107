// The energy: in bands or as E and H for one integrator, as a line for each in a race, and under its
// bound. A figure beside the title is the height of a line.

import { hasField, physicalWord } from "../../scene/physics/fields.ts";
import { kindOf, sigmaMakesCurls } from "../../scene/physics/kinds.ts";
import { isInEquation, squaredNorm } from "../../scene/physics/medium.ts";
import type { Reading } from "../../solver/protocol.ts";
import type { Chart, Curve, Pen } from "../../ui/chart.ts";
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

const SIGMA = { colour: "sigma", dash: [4, 2] };
const MU = { colour: "mu", dash: [] };
const OMEGA = { colour: "omega", dash: [1, 1.5] };

const BANDS = {
  sigma: { ...SIGMA, energy: ({ parts }) => parts.sigma },
  mu: { ...MU, energy: ({ parts }) => parts.mu },
  omega: { ...OMEGA, energy: ({ parts }) => parts.omega },
} satisfies Record<string, Omit<Band, "label">>;
const LOST: Band = {
  label: "lost",
  colour: "lost",
  dash: [6, 2, 1, 2],
  energy: ({ lost }) => lost / 2,
};

const EM_SPACE = "\u2003";
/** A race's axis reaches this factor above the energy due, to show a runner that gains. */
const RACE_HEADROOM = 1.4;

interface Drawn {
  title: string;
  note?: string | undefined;
  curves: Curve[];
  /** What the axis must reach. */
  top: number;
}

export function energyChart(timeline: Timeline): Chart {
  const bars = timeline.scene.view.energy === "modes" ? barsChart(timeline) : undefined;
  if (bars) return bars;
  const { title, note, curves, top } = drawn(timeline);
  return timeline.chart(title, curves, { range: [0, roundAbove(top)] }, note);
}

function drawn(timeline: Timeline): Drawn {
  if (timeline.isRace) return asLines(timeline);
  return timeline.scene.view.energy === "both" ? asBoth(timeline) : asBands(timeline);
}

function asBoth(timeline: Timeline): Drawn {
  const { own } = timeline;
  const penOfE = { label: "E", colour: "ink", width: 3.5 };
  const penOfH = { label: "H", colour: "work", width: 3.5, dash: [2.5, 1] };
  const curves = [
    timeline.ownCurve(penOfE, ({ E }) => E, own ? figure(own.E, 4) : "stopped"),
    timeline.ownCurve(penOfH, ({ H }) => H, own?.H === undefined ? undefined : figure(own.H, 4)),
  ];
  const note = own && `E = ${inPaperDigits(own.E)}${EM_SPACE}H = ${inPaperDigits(own.H)}`;
  return { title: "Energies", note, curves, top: largestSize(curves) };
}

/** From the bottom up. */
function bandsOf({ scene, info }: Timeline): Band[] {
  const kind = kindOf(scene.setup);
  if (scene.view.energy !== "families") {
    const fields = ["sigma", "mu", "omega"] as const;
    return fields
      .filter((field) => hasField(field, kind))
      .map((field) => {
        const label = `${physicalWord(field, kind)} ½${squaredNorm(scene.setup, field)}`;
        return { ...BANDS[field], label };
      });
  }
  const curl: Quantity = ({ families }) => families?.curl;
  const gradient: Quantity = ({ families }) => families?.gradient;
  const harmonic: Quantity = ({ families }) => families?.harmonic;
  const isElastic = kind.k === 2 || (kind.dimension === 2 && isInEquation(scene.setup, "sigma"));
  const curlWaves = { label: isElastic ? "shear waves (curl)" : "curl waves", energy: curl };
  const gradientWaves = {
    label: isElastic ? "pressure waves (gradient)" : "gradient waves",
    energy: gradient,
  };

  // A family has the colour of the field that it trades energy with.
  const bands = [
    { ...SIGMA, ...(sigmaMakesCurls(kind) ? curlWaves : gradientWaves) },
    { ...OMEGA, ...(sigmaMakesCurls(kind) ? gradientWaves : curlWaves) },
  ];
  if (info.harmonicFields > 0) bands.push({ ...MU, label: "harmonic", energy: harmonic });
  return bands;
}

function totalOf({ E, lost }: Reading): number {
  return (E ** 2 + lost) / 2;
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

function percentOf(band: Band, reading: Reading): string {
  const energy = band.energy(reading);
  const total = totalOf(reading);
  if (energy === undefined) return "…";
  if (total === 0) return "0%";
  return `${Math.round(100 * (energy / total))}%`;
}

function asBands(timeline: Timeline): Drawn {
  const { own, ownAtStart, info } = timeline;
  const bands = bandsOf(timeline);
  if (info.hasLosses) bands.push(LOST);
  const curves: Curve[] = [];
  for (const [i, band] of bands.entries()) {
    const { label, colour, dash } = band;
    const pen: Pen = { label, colour, dash, fill: true, width: 1.5 };
    const upToHere = bands.slice(0, i + 1);
    const share = own ? percentOf(band, own) : undefined;
    // Each band is filled down to zero, so the higher ones are drawn first.
    curves.unshift(timeline.ownCurve(pen, (reading) => sumOf(upToHere, reading), share));
  }

  const totalPen = { label: "total", colour: "ink", width: 3.5 };
  const total = timeline.ownCurve(totalPen, totalOf, own ? figure(totalOf(own), 4) : "stopped");
  curves.push(total);

  if (info.hasSource && ownAtStart) {
    const pen = { label: "start + work", colour: "work", dash: [2, 2] };
    const due = ({ work }: Reading) => (ownAtStart.E ** 2 + work) / 2;
    curves.push(timeline.ownCurve(pen, due, own ? figure(due(own), 4) : undefined));
  }
  const note = own && `${info.hasLosses ? "½E² + lost" : "½E²"} = ${inPaperDigits(totalOf(own))}`;
  return { title: "Energy", note, curves, top: largestSize([total]) };
}

function asLines(timeline: Timeline): Drawn {
  const curves = timeline.curvePerRunner(
    ({ E }) => E,
    ({ E }) => (E > 0 && E < 1e-3 ? figure(E, 4) : E.toPrecision(4)),
  );
  return { title: "Energy E", curves, top: RACE_HEADROOM * largestEnergyDue(timeline) };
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
export function boundChart(timeline: Timeline): Chart | undefined {
  const { own, latest, info } = timeline;
  if (!info.hasSource) return undefined;
  const bound = timeline.curve(
    { label: "E(0) + 2∫‖f‖", colour: "work", dash: [3, 1.5] },
    ({ bound }) => (Number.isFinite(bound) ? bound : undefined),
    figure(latest.bound),
  );
  const energy = timeline.ownCurve(
    { label: "E", colour: "ink" },
    ({ E }) => E,
    own ? figure(own.E) : undefined,
  );
  const curves = [bound, energy];
  return timeline.chart("Bound on E", curves, { range: [0, roundAbove(largestSize([bound]))] });
}
