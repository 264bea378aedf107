// A program for a server, whose types have neither the DOM's nor Node's.

import init, { readGmsh, Simulation } from "hodge-wave";

export async function energyOn(solver: Uint8Array, file: Uint8Array): Promise<number> {
  await init({});
  await init({ module_or_path: solver });
  return new Simulation({ k: 0, mesh: readGmsh(file).mesh, dt: 0.1 }).energies().E;
}
