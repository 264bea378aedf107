export { default, readGmsh, Simulation } from "../pkg/hodge_wave.js";
