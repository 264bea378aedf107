// Records the fields and the plots as they play.

import type { App } from "../../run/app.ts";
import type { Figure } from "../../ui/chart.ts";
import { button, h } from "../../ui/dom.ts";
import { save } from "../../ui/save.ts";
import { drawSheet, redrawSheet } from "../../ui/sheet.ts";

/** MP4 goes into slides most easily. */
const TYPES = ["video/mp4;codecs=avc1", "video/webm;codecs=vp8", "video/webm", "video/mp4"];
const FRAMES_PER_SECOND = 30;
/** A recording is held in memory, so it ends by itself. In milliseconds. */
const LONGEST = 300_000;

export class Recorder {
  /** Shows while it records. */
  readonly sign: HTMLElement;
  readonly #app: App;
  readonly #columns: () => Figure[][];
  readonly #stop = button("Stop and save", () => this.#recorder?.stop());
  #recorder: MediaRecorder | undefined;

  constructor(app: App, columns: () => Figure[][]) {
    [this.#app, this.#columns] = [app, columns];
    this.sign = h("p", { class: "sign recording", hidden: true }, "Recording", this.#stop);
  }

  /** Throws an Error where the browser cannot record. */
  start(): void {
    const mimeType = TYPES.find((type) => globalThis.MediaRecorder?.isTypeSupported(type));
    if (!mimeType) throw new Error("this browser cannot record video");
    if (this.#recorder) throw new Error("a recording is already under way");
    const canvas = h("canvas");
    drawSheet(canvas, this.#columns());
    const stream = canvas.captureStream(FRAMES_PER_SECOND);
    const recorder = new MediaRecorder(stream, { mimeType, videoBitsPerSecond: 6e6 });
    const drawing = setInterval(
      () => redrawSheet(canvas, this.#columns()),
      1000 / FRAMES_PER_SECOND,
    );
    const limit = setTimeout(() => recorder.stop(), LONGEST);
    recorder.ondataavailable = ({ data }) => {
      if (data.size > 0) save(mimeType.includes("mp4") ? "run.mp4" : "run.webm", data);
      else this.#app.messages.complain("The browser recorded nothing.");
    };
    recorder.onstop = () => {
      clearInterval(drawing);
      clearTimeout(limit);
      for (const track of stream.getTracks()) track.stop();
      [this.#recorder, this.sign.hidden] = [undefined, true];
    };
    recorder.start();
    [this.#recorder, this.sign.hidden] = [recorder, false];
    this.#app.player.play();
    requestAnimationFrame(() => this.#stop.focus());
  }
}
