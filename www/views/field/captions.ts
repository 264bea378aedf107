// The words and markers around a field: on the page, in a saved picture and in a video.

import { colourBarOf, colourScaleOf } from "../../run/colour-scale.ts";
import { fullName } from "../../scene/physics/medium.ts";
import type { Runner } from "../../scene/race.ts";
import type { Scene } from "../../scene/scene.ts";
import { inSpace } from "../../scene/setup.ts";
import type { Frame, RunInfo } from "../../solver/protocol.ts";
import type { Fields } from "../../ui/chart.ts";
import { clock, figure, withUnbrokenEquations } from "../../ui/text.ts";
import { markersOf, printedKey } from "./bars/scenery-key.ts";
import { sliceText } from "./bars/slice-bar.ts";
import { planeMapOf } from "./framing.ts";
import type { Pictures } from "./stills/stills.ts";

/** `drawn` has the runner of each canvas. */
export function captioned(scene: Scene, drawn: Runner[], pictures: Pictures): Fields {
  const { info, isLit, pixelRatio } = pictures.framing;
  const map = planeMapOf(pictures.framing);
  const markers = markersOf(scene, pictures.framing, pictures.frame.drawings[0]);
  const line = scene.view.line?.map((end) => map.placeOf(inSpace(end)));
  const colourBar = colourBarOf(colourScaleOf(scene, info));
  const figures = drawn.flatMap((runner, place) => {
    const canvas = pictures.canvases[place];
    const words = wordsOn(runner, scene, info, pictures.frame);
    return canvas ? { ...words, canvas, pixelRatio, markers, line, colourBar } : [];
  });
  const name = fullName(scene.view.field, scene);
  const slice = info.manifold === "solid" ? `. The slice is at ${sliceText(scene.view, info)}` : "";
  const { meanSince } = pictures.frame;
  const mean = meanSince === undefined ? "" : `. ${meanText(meanSince, scene, info)}`;
  return { title: name + mean + slice, figures, key: printedKey(scene, info, isLit) };
}

export function meanText(since: number, { setup }: Scene, { extent }: RunInfo): string {
  return `The mean began at t = ${clock(since, setup.dt, extent)}`;
}

export function wordsOn(runner: Runner, scene: Scene, info: RunInfo, frame: Frame) {
  const t = frame.measurements.at(-1)?.t ?? 0;
  return {
    title: runner.name,
    note: frame.stops[runner.index] ? "stopped" : `t = ${clock(t, scene.setup.dt, info.extent)}`,
    verdict: withUnbrokenEquations(verdictOn(frame, runner)),
  };
}

/** How a runner's run has ended, if it has. */
function verdictOn({ stops, measurements }: Frame, { index }: Runner): string {
  const stop = stops[index];
  if (stop) return stop.kind === "blow-up" ? `Blew up at t = ${figure(stop.t)}` : "Stopped";
  const latest = measurements.at(-1);
  const distance = latest?.runs[index]?.fromStart;
  const isBack = latest?.t === 0 && latest.elapsed > 0;
  if (!isBack || distance === undefined) return "";
  return `Back at t = 0, off by ${figure(distance, 2)}${latest.isPoked ? " after a poke" : ""}`;
}
