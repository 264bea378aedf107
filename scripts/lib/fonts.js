// The fonts inside the page: subsets of the fonts in npm packages, cut anew at each build.

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import subsetFont from "subset-font";
import { readText, root } from "./project.js";

const INTER = "node_modules/inter-ui";
const STIX_TEXT = "node_modules/@expo-google-fonts/stix-two-text";
const STIX_MATH = "node_modules/@expo-google-fonts/stix-two-math";
const JETBRAINS_MONO = "node_modules/@expo-google-fonts/jetbrains-mono";

/** The family names are those of www/styles/base.css. */
const FACES = [
  {
    family: "Inter",
    file: `${INTER}/variable/InterVariable.woff2`,
    weight: "400 700",
    variationAxes: { opsz: 14, wght: { min: 400, max: 700 } },
  },
  { family: "STIX Two Text", file: `${STIX_TEXT}/400Regular/STIXTwoText_400Regular.ttf` },
  {
    family: "STIX Two Text",
    file: `${STIX_TEXT}/400Regular_Italic/STIXTwoText_400Regular_Italic.ttf`,
    style: "italic",
  },
  {
    family: "STIX Two Text",
    file: `${STIX_TEXT}/600SemiBold/STIXTwoText_600SemiBold.ttf`,
    weight: "600",
  },
  {
    family: "STIX Two Text",
    file: `${STIX_TEXT}/600SemiBold_Italic/STIXTwoText_600SemiBold_Italic.ttf`,
    weight: "600",
    style: "italic",
    // Only the masthead has a bold symbol. The whole face would add 20 KB.
    only: "k",
  },
  { family: "STIX Two Math", file: `${STIX_MATH}/400Regular/STIXTwoMath_400Regular.ttf` },
  { family: "JetBrains Mono", file: `${JETBRAINS_MONO}/400Regular/JetBrainsMono_400Regular.ttf` },
];

const LICENCES = {
  Inter: `${INTER}/LICENSE.txt`,
  "STIX Two Text": `${STIX_TEXT}/LICENSE_FONT`,
  "STIX Two Math": `${STIX_MATH}/LICENSE_FONT`,
  "JetBrains Mono": `${JETBRAINS_MONO}/LICENSE_FONT`,
};

/**
 * What the page may write though no source file has it: the first and the last code of each range.
 * @type {Record<string, [number, number]>}
 */
const RANGES = {
  ascii: [0x20, 0x7e],
  latin1: [0xa0, 0xff],
  greek: [0x391, 0x3c9],
  spaces: [0x2002, 0x200a],
  // MathML writes a name of one letter with these.
  italicLatin: [0x1d434, 0x1d467],
  italicH: [0x210e, 0x210e],
  italicGreek: [0x1d6e2, 0x1d71b],
};

/** Kerning, accents and digits of one width. Special shapes for exponents would add 32 KB. */
const FEATURES = ["kern", "ccmp", "mark", "tnum"];
/** The entries of a font's name table that give its licence. Its copyright always stays. */
const LICENCE_NAME_IDS = [13, 14];

const COMMENT = /^\s*(\/\/|\/?\*).*/gm;
const ESCAPE = /\\u(?:\{([\da-f]+)\}|([\da-f]{4}))/gi;

/** The characters in the code of the page and of the solver, whose messages the page shows. */
export function writtenCharacters() {
  let code = "";
  for (const folder of ["www", "crate"]) {
    for (const file of readdirSync(join(root, folder), { recursive: true, encoding: "utf8" })) {
      if (/\.(ts|css|rs|json)$/.test(file)) {
        code += readText(join(folder, file)).replace(COMMENT, "");
      }
    }
  }
  return new Set(
    code.replace(ESCAPE, (_, braced, plain) => {
      return String.fromCodePoint(Number.parseInt(braced ?? plain, 16));
    }),
  );
}

function wantedCharacters() {
  const characters = writtenCharacters();
  for (const [first, last] of Object.values(RANGES)) {
    for (let code = first; code <= last; code++) {
      characters.add(String.fromCodePoint(code));
    }
  }
  return [...characters].join("");
}

/** The faces as `virtual:fonts` gives them to the page. */
export async function subsetFaces() {
  const characters = wantedCharacters();
  const faces = [];
  for (const { family, file, weight = "400", style = "normal", variationAxes, only } of FACES) {
    const options = {
      targetFormat: /** @type {const} */ ("woff2"),
      keepFeatures: FEATURES,
      preserveNameIds: LICENCE_NAME_IDS,
      noHinting: true,
      variationAxes,
    };
    const subset = await subsetFont(readFileSync(join(root, file)), only ?? characters, options);
    faces.push({ family, weight, style, base64: subset.toString("base64") });
  }
  return faces;
}

/** The copyright and the licence of each font, which must go with every copy of the page. */
export function fontLicences() {
  const notices = Object.entries(LICENCES).map(([family, file]) => {
    return `This page holds a subset of the font ${family}.\n\n${readText(file).trim()}`;
  });
  return notices.join("\n\n\n");
}
