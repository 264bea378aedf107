// Hands a file to the browser's downloads.

import { PRINT_RATIO, type Sheet } from "./chart.ts";
import { h } from "./dom.ts";
import { drawSheet, sheetSize } from "./sheet.ts";

/** Safari reads a file only once its user has agreed to the download. In milliseconds. */
const TIME_TO_AGREE = 120_000;
/** Safari on a phone draws on no larger canvas. */
const MOST_PIXELS = 4096 * 4096;

const MIME_TYPES = {
  csv: "text/csv",
  html: "text/html",
  json: "application/json",
  mp4: "video/mp4",
  png: "image/png",
  // VTK has no registered type, and with XML's a browser may add .xml to the name.
  vtu: "application/x-vtu",
  webm: "video/webm",
};

export type Ending = keyof typeof MIME_TYPES;

export function save(name: string, ending: Ending, contents: BlobPart): void {
  const href = URL.createObjectURL(new Blob([contents], { type: MIME_TYPES[ending] }));
  h("a", { href, download: `hodge-wave-${name}.${ending}` }).click();
  setTimeout(() => URL.revokeObjectURL(href), TIME_TO_AGREE);
}

export async function savePicture(name: string, sheet: Sheet): Promise<void> {
  const { width, height } = sheetSize(sheet);
  const ratio = Math.min(PRINT_RATIO, Math.sqrt(MOST_PIXELS / (width * height)));
  const canvas = h("canvas", {
    width: Math.floor(ratio * width),
    height: Math.floor(ratio * height),
  });
  drawSheet(canvas, sheet);
  const picture = await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve));
  if (!picture) throw new Error("the browser could not make the picture");
  save(name, "png", picture);
}
