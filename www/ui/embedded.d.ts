// The module through which the fonts get into the page.

declare module "virtual:fonts" {
  /** Each is a WOFF2 file. `scripts/lib/fonts.js` makes them. */
  const faces: { family: string; weight: string; style: string; base64: string }[];
  export default faces;
}
