// What a saved picture or a video shows: its texts, and the colours of its pixels.

import type { JSHandle, Page } from "@playwright/test";
import { present } from "./records.ts";
import type { User } from "./support.ts";

/** Lengths are in pixels of the picture. */
interface Contents {
  texts: { text: string; size: number }[];
  /** Where other canvases were drawn on it. */
  images: DOMRect[];
}

declare global {
  interface Window {
    /** Those of the canvas that was last saved or filmed. */
    exportedContents(): Contents;
  }
}

function followCanvases(): void {
  const all = new WeakMap<object, Contents>();
  let exported = {};
  function contentsOf(canvas: object): Contents {
    const contents = all.get(canvas) ?? { texts: [], images: [] };
    all.set(canvas, contents);
    return contents;
  }
  window.exportedContents = () => contentsOf(exported);

  const pen = CanvasRenderingContext2D.prototype;
  const { fillText, drawImage, resetTransform } = pen;
  pen.fillText = function (...args) {
    const size = this.getTransform().a * Number(/([\d.]+)px/.exec(this.font)?.[1]);
    contentsOf(this.canvas).texts.push({ text: args[0], size });
    fillText.apply(this, args);
  };
  pen.drawImage = function (this: CanvasRenderingContext2D, ...args: unknown[]) {
    const [image, x, y, width = image.width, height = image.height] = args as [
      HTMLCanvasElement,
      ...[number, number, number?, number?],
    ];
    const { a: zoom, e: left, f: top } = this.getTransform();
    const { texts, images } = contentsOf(this.canvas);
    images.push(new DOMRect(left + zoom * x, top + zoom * y, zoom * width, zoom * height).toJSON());
    for (const { text, size } of contentsOf(image).texts) {
      texts.push({ text, size: (size * zoom * width) / image.width });
    }
    Reflect.apply(drawImage, this, args);
  };
  // A picture begins so, and each frame of a video.
  pen.resetTransform = function () {
    all.delete(this.canvas);
    resetTransform.call(this);
  };

  const canvas = HTMLCanvasElement.prototype;
  const { toBlob, captureStream } = canvas;
  canvas.toBlob = function (...args) {
    exported = this;
    toBlob.apply(this, args);
  };
  canvas.captureStream = function (...args) {
    exported = this;
    return captureStream.apply(this, args);
  };
}

/** Call it before the page opens. */
export async function watchExports(page: Page): Promise<void> {
  await page.addInitScript(followCanvases);
}

/** Those of the latest picture, or of the last frame of the latest video. */
export function exportedContents(page: Page): Promise<Contents> {
  return page.evaluate(() => window.exportedContents());
}

export async function exportedTexts(page: Page): Promise<string[]> {
  return (await exportedContents(page)).texts.map(({ text }) => text);
}

/** Records until the clock has gone on by `time`. */
export async function film(user: User, time: number): Promise<Buffer> {
  await user.press("Share");
  await user.press("Record a video");
  const end = (await user.time()) + time;
  await user.page.waitForFunction(
    (end) => Number(document.querySelector(".clock span")?.textContent) > end,
    end,
  );
  return user.download("Stop and save");
}

/** A PNG, or the first frame of a video. */
export function decoded(page: Page, file: Buffer): Promise<JSHandle<HTMLCanvasElement>> {
  return page.evaluateHandle(async (base64) => {
    const text = atob(base64);
    const blob = new Blob([Uint8Array.from(text, (character) => character.charCodeAt(0))]);
    let source: ImageBitmapSource = blob;
    if (!text.startsWith("PNG", 1)) {
      const video = document.createElement("video");
      video.src = URL.createObjectURL(blob);
      await new Promise((resolve, reject) => {
        video.requestVideoFrameCallback(resolve);
        video.onerror = reject;
      });
      source = video;
    }
    const bitmap = await createImageBitmap(source);
    const canvas = document.createElement("canvas");
    canvas.width = bitmap.width;
    canvas.height = bitmap.height;
    canvas.getContext("2d")?.drawImage(bitmap, 0, 0);
    return canvas;
  }, file.toString("base64"));
}

export type Colour = [red: number, green: number, blue: number];

/** Those of the pixels in a square, which reaches so far to each side of (x, y). */
export async function coloursAround(
  picture: JSHandle<HTMLCanvasElement>,
  [x, y]: [number, number],
  reach: number,
): Promise<Colour[]> {
  const bytes = await picture.evaluate(
    (canvas, { left, top, side }) => [
      ...(canvas.getContext("2d")?.getImageData(left, top, side, side).data ?? []),
    ],
    { left: x - reach, top: y - reach, side: 2 * reach + 1 },
  );
  return Array.from({ length: bytes.length / 4 }, (_, pixel) => {
    const [red, green, blue] = bytes.slice(4 * pixel, 4 * pixel + 3);
    return [present(red), present(green), present(blue)];
  });
}
