// A program for a server, whose types have neither the DOM's nor Node's.

import init, { type Material, readGmsh, readMesh, Simulation } from "hodge-wave";

export async function energyOn(solver: Uint8Array, file: Uint8Array): Promise<number> {
  await init({});
  await init({ module_or_path: solver });
  return new Simulation({ k: 0, mesh: readGmsh(file).mesh, dt: 0.1 }).energies().E;
}

export function restartedInGlass(file: Uint8Array, state: { mu: number[]; omega: number[] }) {
  const { mesh } = readMesh(file);
  const cells: number = (mesh.tetrahedra ?? mesh.triangles).length;
  const glass: Material = { density: 4, speed: "1/2" };
  const boundary = [{ kind: "open", u: ["sin(t - x)"] }] as const;
  const sim = new Simulation({ k: 0, mesh, dt: 0.1, boundary, medium: { regions: { glass } } });
  sim.setCoefficients(state, 1);
  sim.setCoefficients(sim.coefficients());
  return { cells, load: sim.loads(1).mu, loss: sim.matrices().loss?.mu.data };
}
