// Pictures are drawn out of sight with smooth edges, and shown once the GPU has finished them. Where
// WebGL runs in software, a canvas that is shown sooner holds the whole page until then.
//
// There the smooth edges and the copy are most of a picture's time. So moving pictures that are a
// little too slow go straight to the canvas, for as long as they hold the page only briefly.

import * as twgl from "twgl.js";
import { resizeCanvas, type Size } from "../../../ui/canvas.ts";

const SAMPLES = 4;
/** Pictures go straight to the canvas after this many in a row have missed their animation frame. */
const MOST_LATE = 3;
/** A picture that takes more milliseconds than this, hidden or direct, starts that count again. */
const LONGEST = { hidden: 110, direct: 70 };

export interface Painting {
  size: Size;
  paint(): void;
}

/** A moving picture that the GPU is at work on. */
interface Pending {
  /** It is signalled when the picture is finished. */
  fence: WebGLSync;
  began: number;
  isDirect: boolean;
  isLate: boolean;
}

export class BackBuffer {
  readonly #gl: WebGL2RenderingContext;
  readonly #canvas: HTMLCanvasElement;
  readonly #attachments: twgl.AttachmentOptions[];
  readonly #target: twgl.FramebufferInfo;
  #latePictures = 0;
  #pending: Pending | undefined;
  /** It is painted when the pending picture is finished. */
  #next: Painting | undefined;

  constructor(gl: WebGL2RenderingContext, canvas: HTMLCanvasElement) {
    this.#gl = gl;
    this.#canvas = canvas;
    const formats = [gl.RGBA8, gl.DEPTH_COMPONENT24];
    this.#attachments = formats.map((format) => ({ format, samples: SAMPLES }));
    this.#target = twgl.createFramebufferInfo(gl, this.#attachments, 1, 1);
  }

  /** Whether a picture waits for the one before it. */
  get isBehind(): boolean {
    return this.#next !== undefined;
  }

  /** Any picture that is on its way is dropped. */
  showNow(painting: Painting): void {
    this.#next = undefined;
    this.#latePictures = 0;
    this.#dropPending();
    this.#paintHidden(painting);
    this.#show();
  }

  /** Of the pictures that come while one is pending, only the last is painted. */
  showWhenFinished(painting: Painting): void {
    this.#next = painting;
    if (!this.#pending) this.#startNext();
  }

  #startNext(): void {
    const gl = this.#gl;
    const painting = this.#next;
    this.#next = undefined;
    this.#dropPending();
    if (!painting || gl.isContextLost()) return;
    const isDirect = this.#latePictures >= MOST_LATE;
    if (isDirect) this.#paintOnCanvas(painting);
    else this.#paintHidden(painting);
    const fence = gl.fenceSync(gl.SYNC_GPU_COMMANDS_COMPLETE, 0);
    gl.flush();
    if (!fence) return;
    this.#pending = { fence, began: performance.now(), isDirect, isLate: false };
    this.#watch(this.#pending);
  }

  #watch(picture: Pending): void {
    const gl = this.#gl;
    requestAnimationFrame(() => {
      if (picture !== this.#pending) return;
      if (gl.getSyncParameter(picture.fence, gl.SYNC_STATUS) === gl.UNSIGNALED) {
        picture.isLate = true;
        this.#watch(picture);
        return;
      }
      this.#notePace(picture);
      if (picture.isDirect) {
        this.#startNext();
        return;
      }
      this.#show();
      // The browser takes the picture after this callback, and would wait for the next one too.
      setTimeout(() => {
        if (picture === this.#pending) this.#startNext();
      });
    });
  }

  #notePace({ began, isDirect, isLate }: Pending): void {
    const isBrief = performance.now() - began <= (isDirect ? LONGEST.direct : LONGEST.hidden);
    this.#latePictures = isBrief && (isLate || isDirect) ? this.#latePictures + 1 : 0;
  }

  #dropPending(): void {
    if (this.#pending && !this.#gl.isContextLost()) this.#gl.deleteSync(this.#pending.fence);
    this.#pending = undefined;
  }

  #paintOnCanvas({ size, paint }: Painting): void {
    resizeCanvas(this.#canvas, size);
    twgl.bindFramebufferInfo(this.#gl, null);
    paint();
  }

  #paintHidden({ size: { width, height }, paint }: Painting): void {
    if (width !== this.#target.width || height !== this.#target.height) {
      twgl.resizeFramebufferInfo(this.#gl, this.#target, this.#attachments, width, height);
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
