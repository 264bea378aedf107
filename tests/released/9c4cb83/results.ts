// Results that a program for release 9c4cb83 writes itself, as a test's double or a first value does.
// They compile only while no result type gains a required member. Never change them to suit one.

import type { Energies, Errors, Fields, GmshFile, Simulation } from "hodge-wave";

export const norms: Fields<number> = { mu: 0 };
export const energies: Energies = { E: 0, H: 0, work: 0, norms };
export const errors: Errors = { mu: 0, energy_norm: 0 };
export const file: GmshFile = { mesh: { points: [[0, 0]], triangles: [[0, 0, 0]] }, notes: [] };

export function history(simulation: Simulation): Energies[] {
  return [energies, simulation.energies()];
}
