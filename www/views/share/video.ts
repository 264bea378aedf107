// Records the fields and the plots as they play.

import { signal } from "@preact/signals-core";
import type { App } from "../../run/app.ts";
import { button, h } from "../../ui/dom.ts";
import { type Ending, save } from "../../ui/save.ts";
import { drawSheet } from "../../ui/sheet.ts";
import { drawVideoFrame, type PageFigures } from "./figures.ts";

/** The best first. MP4 goes into slides most easily. */
const FORMATS: { mimeType: string; ending: Ending }[] = [
  { mimeType: "video/mp4;codecs=avc1", ending: "mp4" },
  { mimeType: "video/webm;codecs=vp8", ending: "webm" },
  { mimeType: "video/webm", ending: "webm" },
  { mimeType: "video/mp4", ending: "mp4" },
];
/** What slides show, and every encoder takes. H.264 encoders give up on much larger frames. */
const FRAME = { width: 1920, height: 1080 };
const FRAMES_PER_SECOND = 30;
const BITS_PER_SECOND = 6e6;
/** A recording is held in memory, so it ends by itself. In milliseconds. */
const LONGEST_RECORDING = 300_000;

/** Its `sign` shows while it records. Its `start` throws an Error where the browser cannot record. */
export function videoRecorder({ player, messages }: App, figures: PageFigures) {
  const underWay = signal<MediaRecorder | undefined>(undefined);
  const stop = button("Stop and save", () => underWay.value?.stop());
  const hidden = () => !underWay.value;
  const sign = h("p", { class: "sign recording", hidden }, "Recording", stop);

  function start(): void {
    const format = FORMATS.find(({ mimeType }) =>
      globalThis.MediaRecorder?.isTypeSupported(mimeType),
    );
    if (!format) throw new Error("this browser cannot record video");
    if (underWay.value) throw new Error("a recording is already under way");

    const canvas = h("canvas", FRAME);
    const redraw = () => drawVideoFrame(canvas, figures);
    // Firefox captures no canvas without a context.
    drawSheet(canvas, { columns: [] });
    redraw();
    const stream = canvas.captureStream(FRAMES_PER_SECOND);
    const options = { mimeType: format.mimeType, videoBitsPerSecond: BITS_PER_SECOND };
    const recording = new MediaRecorder(stream, options);
    // It may throw, so it comes before the timers. Its events come later.
    recording.start();
    const drawingTimer = setInterval(redraw, 1000 / FRAMES_PER_SECOND);
    const endingTimer = setTimeout(() => recording.stop(), LONGEST_RECORDING);

    let hasFailed = false;
    // After an error the browser hands over what it has, and stops.
    recording.onerror = ({ error }) => {
      hasFailed = true;
      const cause = error?.message || "the browser gave no reason";
      messages.complain(`The recording broke off: ${cause}`);
    };
    recording.ondataavailable = ({ data }) => {
      if (data.size > 0) save("run", format.ending, data);
      else if (!hasFailed) messages.complain("The browser recorded nothing.");
    };
    recording.onstop = () => {
      clearInterval(drawingTimer);
      clearTimeout(endingTimer);
      for (const track of stream.getTracks()) track.stop();
      underWay.value = undefined;
    };
    underWay.value = recording;
    player.play();
    // The dialog that started it takes the focus back as it closes.
    requestAnimationFrame(() => stop.focus());
  }
  return { sign, start };
}
