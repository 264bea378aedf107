// The page is built as one file with the solver and the fonts inside, so it runs from any path and
// from file://.

import { readFileSync } from "node:fs";
import { compress } from "lzma1";
import { defineConfig } from "vite";
import { viteSingleFile } from "vite-plugin-singlefile";
import { fontLicences, subsetFaces } from "./scripts/lib/fonts.js";

const SOLVER = "virtual:solver";
const FONTS = "virtual:fonts";
const LZMA_LEVEL = 7;

/** @returns {import("vite").Plugin} */
const embedSolver = () => ({
  name: "embed-solver",
  enforce: "pre",
  resolveId: (id) => (id === SOLVER ? `\0${id}` : undefined),
  load(id) {
    if (id !== `\0${SOLVER}`) return undefined;
    // LZMA leaves a quarter less than the gzip that browsers can unpack by themselves.
    const packed = Buffer.from(compress(readFileSync("pkg/hodge_wave_bg.wasm"), LZMA_LEVEL));
    return `export default "${packed.toString("base64")}";`;
  },
  // wasm-bindgen's default address would make Vite embed the module a second time.
  transform: (code, id) =>
    id.endsWith("pkg/hodge_wave.js")
      ? code.replace(/new URL\([^)]*import\.meta\.url\)/, "undefined")
      : undefined,
});

/** @type {import("vite").Plugin} */
const embedFonts = {
  name: "embed-fonts",
  resolveId: (id) => (id === FONTS ? `\0${id}` : undefined),
  async load(id) {
    if (id !== `\0${FONTS}`) return undefined;
    return `export default ${JSON.stringify(await subsetFaces())};`;
  },
  transformIndexHtml: (html) => `${html}<!--\n${fontLicences()}\n-->\n`,
};

/**
 * On import, uPlot makes a number format for `navigator.language`. That throws where the language is
 * no valid tag, as in WebKit under the C locale. The page writes its numbers itself, in English.
 * @type {import("vite").Plugin}
 */
const fixPlotLocale = {
  name: "fix-plot-locale",
  transform: (code, id) =>
    id.endsWith("/uPlot.esm.js") ? code.replace("nav.language", '"en-US"') : undefined,
};

/** @type {import("vite").Plugin} */
const dropUnbuiltNotice = {
  name: "drop-unbuilt-notice",
  transformIndexHtml: (html) => html.replace(/<main id="unbuilt".*?<\/main>/s, ""),
};

export default defineConfig({
  plugins: [embedSolver(), embedFonts, fixPlotLocale, dropUnbuiltNotice, viteSingleFile()],
  worker: { plugins: () => [embedSolver()] },
  build: {
    modulePreload: false,
    target: ["chrome111", "firefox121", "safari17.2"],
    // Packing the solver is slow by design.
    rolldownOptions: { checks: { pluginTimings: false } },
  },
});
