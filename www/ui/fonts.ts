// The page's own fonts, with which it looks the same on every machine.

import faces from "virtual:fonts";
import { fromBase64 } from "./base64.ts";

/**
 * A canvas keeps the font that it was drawn with, so await this before drawing. If the browser
 * refuses a font, one of the system's stands in.
 */
export async function loadFonts(): Promise<void> {
  const loads = faces.map(async ({ family, weight, style, base64 }) => {
    // A `data:` address would need `font-src` in a host's Content-Security-Policy. Bytes do not.
    const face = new FontFace(family, fromBase64(base64), { weight, style });
    document.fonts.add(await face.load());
  });
  await Promise.allSettled(loads);
}
