// The small pictures of the two galleries: a lesson's, and a mode's.

import type { Run } from "../../../run/session.ts";
import { DEFAULT_VIEW } from "../../../scene/defaults.ts";
import { drawnRival, runners } from "../../../scene/race.ts";
import type { Scene } from "../../../scene/scene.ts";
import { context2d } from "../../../ui/canvas.ts";
import { h } from "../../../ui/dom.ts";
import { colour } from "../../../ui/theme.ts";
import { sliceChoiceOf } from "../plane-map.ts";
import { type StillOptions, stills } from "./stills.ts";

/** In CSS pixels. */
const THUMBNAIL_SIDE = 120;
/** A lesson's picture is stored with it, and so is small. Its side is in pixels. */
const STORED = { side: 96, quality: 0.85 };
/** Off the middle, where half the modes of a symmetric solid vanish. */
const SLICE_OF_MODES = 0.43;

type Solved = Pick<Run, "solver" | "info">;

async function smallStill(scene: Scene, run: Solved, options: Partial<StillOptions>) {
  const size = { side: THUMBNAIL_SIDE, pixelRatio: Math.max(2, devicePixelRatio) };
  const { canvases } = await stills(scene, run, { ...size, runners: [0], ...options });
  return canvases[0] ?? h("canvas");
}

/** The field as it is now, as a `data:` address. Of a race it shows the rival that was chosen, if any. */
export async function lessonPicture(scene: Scene, run: Solved): Promise<string> {
  const rival = scene.view.rival && drawnRival(scene);
  const runner = rival ? runners(scene).indexOf(rival) : 0;
  const still = await smallStill(scene, run, { runners: [runner] });
  const canvas = h("canvas", { width: STORED.side, height: STORED.side });
  const context = context2d(canvas);
  context.fillStyle = colour("paper");
  context.fillRect(0, 0, STORED.side, STORED.side);
  const shrink = STORED.side / Math.max(still.width, still.height);
  const [width, height] = [shrink * still.width, shrink * still.height];
  context.imageSmoothingQuality = "high";
  context.drawImage(still, (STORED.side - width) / 2, (STORED.side - height) / 2, width, height);
  // A browser that cannot write WebP writes PNG.
  return canvas.toDataURL("image/webp", STORED.quality);
}

/**
 * μ in one of the modes that the `run` has found, counted from 0. It owes nothing to the scene's view,
 * whose slice or camera may show none of a solid's inside.
 */
export function modeThumbnail(scene: Scene, run: Solved, index: number) {
  const slice = { axis: sliceChoiceOf({}, run.info).axis, share: SLICE_OF_MODES };
  const plain = { ...scene, view: { ...DEFAULT_VIEW, slice, up: scene.view.up } };
  return smallStill(plain, run, { actions: [{ mode: { index } }] });
}
