// Hands a file to the browser's downloads.

import { h } from "./dom.ts";
import { drawSheet, type Figure } from "./sheet.ts";

export function save(name: string, contents: Blob): void {
  const href = URL.createObjectURL(contents);
  h("a", { href, download: `hodge-wave-${name}` }).click();
  // Safari reads the file only once its user has agreed to the download.
  setTimeout(() => URL.revokeObjectURL(href), 120_000);
}

export async function savePicture(name: string, columns: Figure[][]): Promise<void> {
  const canvas = h("canvas");
  drawSheet(canvas, columns);
  const picture = await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve));
  if (!picture) throw new Error("the browser could not make the picture");
  save(name, picture);
}
