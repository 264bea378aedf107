// Pictures are drawn out of sight, and shown once the GPU has finished them. Where WebGL runs in
// software, a canvas that is shown sooner holds the whole page until then.

import * as twgl from "twgl.js";
import { resizeCanvas, type Size } from "../../ui/canvas.ts";

/** Several samples of each pixel make edges smooth, and double the time that software takes. */
const SAMPLES = { fine: 4, rough: 1 };
/** After this many pictures in a row that miss their animation frame, the rest of a play is rough. */
const MOST_LATE = 3;

type Quality = keyof typeof SAMPLES;

export interface Painting {
  size: Size;
  paint(): void;
}

export class BackBuffer {
  readonly #gl: WebGL2RenderingContext;
  readonly #canvas: HTMLCanvasElement;
  readonly #targets: Record<Quality, twgl.FramebufferInfo>;
  /** That of the latest picture. */
  #quality: Quality = "fine";
  #latePictures = 0;
  /** It is signalled when the picture in hand is finished. */
  #fence: WebGLSync | null = null;
  #waiting: Painting | undefined;

  constructor(gl: WebGL2RenderingContext, canvas: HTMLCanvasElement) {
    this.#gl = gl;
    this.#canvas = canvas;
    this.#targets = {
      fine: twgl.createFramebufferInfo(gl, attachments(gl, "fine"), 1, 1),
      rough: twgl.createFramebufferInfo(gl, attachments(gl, "rough"), 1, 1),
    };
  }

  /** Whether a picture waits for the one before it. */
  get isBehind(): boolean {
    return this.#waiting !== undefined;
  }

  /** Any picture that is on its way is dropped. */
  showNow(painting: Painting): void {
    this.#waiting = undefined;
    this.#dropFence();
    this.#latePictures = 0;
    this.#paint(painting, "fine");
    this.#show();
  }

  /** Of those that come while one is in hand, only the last is painted. */
  showWhenFinished(painting: Painting): void {
    this.#waiting = painting;
    if (!this.#fence) this.#startWaitingOne();
  }

  #startWaitingOne(): void {
    const gl = this.#gl;
    const painting = this.#waiting;
    this.#waiting = undefined;
    this.#dropFence();
    if (!painting || gl.isContextLost()) return;
    this.#paint(painting, this.#isSlow ? "rough" : "fine");
    this.#fence = gl.fenceSync(gl.SYNC_GPU_COMMANDS_COMPLETE, 0);
    gl.flush();
    if (this.#fence) this.#watch(this.#fence, false);
  }

  #watch(fence: WebGLSync, isLate: boolean): void {
    const gl = this.#gl;
    requestAnimationFrame(() => {
      if (fence !== this.#fence) return;
      if (gl.getSyncParameter(fence, gl.SYNC_STATUS) === gl.UNSIGNALED) {
        this.#watch(fence, true);
        return;
      }
      if (!this.#isSlow) this.#latePictures = isLate ? this.#latePictures + 1 : 0;
      this.#show();
      // The browser takes the picture after this callback, and would wait for the next one too.
      setTimeout(() => {
        if (fence === this.#fence) this.#startWaitingOne();
      });
    });
  }

  get #isSlow(): boolean {
    return this.#latePictures >= MOST_LATE;
  }

  #dropFence(): void {
    if (!this.#gl.isContextLost()) this.#gl.deleteSync(this.#fence);
    this.#fence = null;
  }

  #paint({ size, paint }: Painting, quality: Quality): void {
    const gl = this.#gl;
    const target = this.#targets[quality];
    const { width, height } = size;
    if (width !== target.width || height !== target.height) {
      twgl.resizeFramebufferInfo(gl, target, attachments(gl, quality), width, height);
    }
    this.#quality = quality;
    twgl.bindFramebufferInfo(gl, target);
    paint();
  }

  #show(): void {
    const gl = this.#gl;
    const { width, height, framebuffer } = this.#targets[this.#quality];
    resizeCanvas(this.#canvas, { width, height });
    gl.bindFramebuffer(gl.READ_FRAMEBUFFER, framebuffer);
    gl.bindFramebuffer(gl.DRAW_FRAMEBUFFER, null);
    gl.blitFramebuffer(0, 0, width, height, 0, 0, width, height, gl.COLOR_BUFFER_BIT, gl.NEAREST);
  }
}

function attachments(gl: WebGL2RenderingContext, quality: Quality): twgl.AttachmentOptions[] {
  const samples = SAMPLES[quality];
  return [gl.RGBA8, gl.DEPTH_COMPONENT24].map((format) => ({ format, samples }));
}
