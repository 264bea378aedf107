// Pictures are drawn out of sight, and shown once the GPU has finished them. Where WebGL runs in
// software, a canvas that is shown sooner holds the whole page until then.

import * as twgl from "twgl.js";
import { resizeCanvas, type Size } from "../../ui/canvas.ts";

const SAMPLES = 4;

export interface Painting {
  size: Size;
  paint(): void;
}

export class BackBuffer {
  readonly #gl: WebGL2RenderingContext;
  readonly #canvas: HTMLCanvasElement;
  readonly #attachments: twgl.AttachmentOptions[];
  readonly #target: twgl.FramebufferInfo;
  /** It is signalled when the picture in hand is finished. */
  #fence: WebGLSync | null = null;
  #waiting: Painting | undefined;

  constructor(gl: WebGL2RenderingContext, canvas: HTMLCanvasElement) {
    this.#gl = gl;
    this.#canvas = canvas;
    const formats = [gl.RGBA8, gl.DEPTH_COMPONENT24];
    this.#attachments = formats.map((format) => ({ format, samples: SAMPLES }));
    this.#target = twgl.createFramebufferInfo(gl, this.#attachments, 1, 1);
  }

  /** Whether a picture waits for the one before it. */
  get isBehind(): boolean {
    return this.#waiting !== undefined;
  }

  /** Any picture that is on its way is dropped. */
  showNow(painting: Painting): void {
    this.#waiting = undefined;
    this.#dropFence();
    this.#paint(painting);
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
    this.#paint(painting);
    this.#fence = gl.fenceSync(gl.SYNC_GPU_COMMANDS_COMPLETE, 0);
    gl.flush();
    if (this.#fence) this.#watch(this.#fence);
  }

  #watch(fence: WebGLSync): void {
    const gl = this.#gl;
    requestAnimationFrame(() => {
      if (fence !== this.#fence) return;
      if (gl.getSyncParameter(fence, gl.SYNC_STATUS) === gl.UNSIGNALED) {
        this.#watch(fence);
        return;
      }
      this.#show();
      // The browser takes the picture after this callback, and would wait for the next one too.
      setTimeout(() => {
        if (fence === this.#fence) this.#startWaitingOne();
      });
    });
  }

  #dropFence(): void {
    if (!this.#gl.isContextLost()) this.#gl.deleteSync(this.#fence);
    this.#fence = null;
  }

  #paint({ size, paint }: Painting): void {
    const { width, height } = this.#target;
    if (size.width !== width || size.height !== height) {
      twgl.resizeFramebufferInfo(
        this.#gl,
        this.#target,
        this.#attachments,
        size.width,
        size.height,
      );
    }
    twgl.bindFramebufferInfo(this.#gl, this.#target);
    paint();
  }

  #show(): void {
    const gl = this.#gl;
    const { width, height, framebuffer } = this.#target;
    resizeCanvas(this.#canvas, { width, height });
    gl.bindFramebuffer(gl.READ_FRAMEBUFFER, framebuffer);
    gl.bindFramebuffer(gl.DRAW_FRAMEBUFFER, null);
    gl.blitFramebuffer(0, 0, width, height, 0, 0, width, height, gl.COLOR_BUFFER_BIT, gl.NEAREST);
  }
}
