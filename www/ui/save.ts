// Hands a file to the browser's downloads.

import type { Figure } from "./chart.ts";
import { h } from "./dom.ts";
import { drawSheet } from "./sheet.ts";

/** Safari reads a file only once its user has agreed to the download. In milliseconds. */
const TIME_TO_AGREE = 120_000;

export function save(name: string, contents: Blob | string): void {
  const href = URL.createObjectURL(typeof contents === "string" ? new Blob([contents]) : contents);
  h("a", { href, download: `hodge-wave-${name}` }).click();
  setTimeout(() => URL.revokeObjectURL(href), TIME_TO_AGREE);
}

export async function savePicture(name: string, columns: Figure[][]): Promise<void> {
  const canvas = h("canvas");
  drawSheet(canvas, columns);
  const picture = await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve));
  if (!picture) throw new Error("the browser could not make the picture");
  save(name, picture);
}
