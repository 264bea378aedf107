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
/** Not if one takes longer than this, in milliseconds: out of sight, or on the canvas. */
const LONGEST = { hidden: 110, direct: 70 };

export interface Painting {
  size: Size;
  paint(): void;
}

/** A moving picture that the GPU is at work on. */
interface InHand {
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
  #inHand: InHand | undefined;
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
    this.#latePictures = 0;
    this.#letGo();
    this.#paintHidden(painting);
    this.#show();
  }

  /** Of those that come while one is in hand, only the last is painted. */
  showWhenFinished(painting: Painting): void {
    this.#waiting = painting;
    if (!this.#inHand) this.#startWaitingOne();
  }

  #startWaitingOne(): void {
    const gl = this.#gl;
    const painting = this.#waiting;
    this.#waiting = undefined;
    this.#letGo();
    if (!painting || gl.isContextLost()) return;
    const isDirect = this.#latePictures >= MOST_LATE;
    if (isDirect) this.#paintOnCanvas(painting);
    else this.#paintHidden(painting);
    const fence = gl.fenceSync(gl.SYNC_GPU_COMMANDS_COMPLETE, 0);
    gl.flush();
    if (!fence) return;
    this.#inHand = { fence, began: performance.now(), isDirect, isLate: false };
    this.#watch(this.#inHand);
  }

  #watch(picture: InHand): void {
    const gl = this.#gl;
    requestAnimationFrame(() => {
      if (picture !== this.#inHand) return;
      if (gl.getSyncParameter(picture.fence, gl.SYNC_STATUS) === gl.UNSIGNALED) {
        picture.isLate = true;
        this.#watch(picture);
        return;
      }
      this.#notePace(picture);
      if (picture.isDirect) {
        this.#startWaitingOne();
        return;
      }
      this.#show();
      // The browser takes the picture after this callback, and would wait for the next one too.
      setTimeout(() => {
        if (picture === this.#inHand) this.#startWaitingOne();
      });
    });
  }

  #notePace({ began, isDirect, isLate }: InHand): void {
    const isBrief = performance.now() - began <= (isDirect ? LONGEST.direct : LONGEST.hidden);
    this.#latePictures = isBrief && (isLate || isDirect) ? this.#latePictures + 1 : 0;
  }

  #letGo(): void {
    if (this.#inHand && !this.#gl.isContextLost()) this.#gl.deleteSync(this.#inHand.fence);
    this.#inHand = undefined;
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
