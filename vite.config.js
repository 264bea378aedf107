// The page is built as one file with the solver and the fonts inside, so it runs from any path and
// from file://.

import { readFileSync } from "node:fs";
import { gzipAsync } from "@gfx/zopfli";
import { defineConfig } from "vite";
import { viteSingleFile } from "vite-plugin-singlefile";
import { fontLicences, subsetFaces } from "./scripts/lib/fonts.js";

/** Zopfli's gzip is 5% smaller than zlib's. Further iterations gain only 0.1%. */
const ZOPFLI = { numiterations: 1, blocksplittingmax: 0 };

/**
 * Makes a module of this name, whose default export is the result of `make`.
 * @param {string} name
 * @param {() => Promise<unknown>} make
 * @returns {import("vite").Plugin}
 */
const virtualModule = (name, make) => ({
  name,
  resolveId: (id) => (id === name ? `\0${name}` : undefined),
  load: async (id) =>
    id === `\0${name}` ? `export default ${JSON.stringify(await make())};` : undefined,
});

async function packSolver() {
  const packed = await gzipAsync(readFileSync("pkg/hodge_wave_bg.wasm"), ZOPFLI);
  return Buffer.from(packed).toString("base64");
}

/**
 * wasm-bindgen's default address would make Vite embed the solver a second time.
 * @type {import("vite").Plugin}
 */
const dropSolverAddress = {
  name: "drop-solver-address",
  enforce: "pre",
  transform: (code, id) =>
    id.endsWith("pkg/hodge_wave.js")
      ? code.replace(/new URL\([^)]*import\.meta\.url\)/, "undefined")
      : undefined,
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

/**
 * The built page loses the notice on how to build it, and gains the fonts' licences.
 * @type {import("vite").Plugin}
 */
const finishHtml = {
  name: "finish-html",
  transformIndexHtml: (html) =>
    `${html.replace(/<main id="unbuilt".*?<\/main>/s, "")}<!--\n${fontLicences()}\n-->\n`,
};

export default defineConfig({
  plugins: [
    virtualModule("virtual:solver", packSolver),
    virtualModule("virtual:fonts", subsetFaces),
    dropSolverAddress,
    fixPlotLocale,
    finishHtml,
    viteSingleFile(),
  ],
  worker: { plugins: () => [dropSolverAddress] },
  build: {
    modulePreload: false,
    target: ["chrome111", "firefox121", "safari17.2"],
    // Packing the solver is slow by design.
    rolldownOptions: { checks: { pluginTimings: false } },
  },
});
