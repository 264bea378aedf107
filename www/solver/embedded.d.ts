// The module through which the solver gets into the page.

declare module "virtual:solver" {
  /** The WebAssembly module, gzipped and in base64. `vite.config.js` makes it. */
  const packed: string;
  export default packed;
}
