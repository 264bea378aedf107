// The shown field along the view's line: where it is read, and its table.

import { componentsOf, isEnergy } from "../scene/physics/fields.ts";
import { kindOf } from "../scene/physics/kinds.ts";
import { runners } from "../scene/race.ts";
import type { Line, Scene } from "../scene/scene.ts";
import { AXIS_COUNT, type ShownField } from "../scene/setup.ts";
import type { Frame, Profile } from "../solver/protocol.ts";
import { type Column, toCsv } from "../ui/csv.ts";

export interface Station {
  /** From the start of the line. */
  distance: number;
  point: number[];
  /** Absent outside the domain. */
  values: number[] | undefined;
}

export function stationsOf([from, to]: Line, { values: all }: Profile): Station[] {
  const way = from.map((start, axis) => (to[axis] ?? start) - start);
  return all.map((values, index) => {
    const share = index / (all.length - 1);
    const point = from.map((start, axis) => start + share * (way[axis] ?? 0));
    return { distance: share * Math.hypot(...way), point, values };
  });
}

/** The largest size of what is plotted of it, which for the energy is the density alone. */
export function peakOf(profile: Profile | undefined, field: ShownField): number {
  const plotted = (values: number[] = []) => (isEnergy(field) ? values.slice(0, 1) : values);
  return Math.max(0, ...(profile?.values.flatMap(plotted).map(Math.abs) ?? []));
}

/** A line for each station of each runner that still runs. `docs/formats.md` describes the columns. */
export function profileCsv(scene: Scene, line: Line, frame: Frame): string {
  const t = frame.measurements.at(-1)?.t;
  const rows = runners(scene).flatMap((integrator, runner) => {
    const profile = frame.stops[runner] ? undefined : frame.profiles[runner];
    return profile ? stationsOf(line, profile).map((station) => ({ integrator, ...station })) : [];
  });
  const columns: Column<Station & { integrator: string }>[] = [
    { name: "integrator", of: ({ integrator }) => integrator },
    { name: "t", of: () => t },
    { name: "distance", of: ({ distance }) => distance },
  ];
  for (const axis of line[0].keys()) {
    columns.push({ name: "xyz".charAt(axis), of: ({ point }) => point[axis] });
  }
  for (const [index, name] of valueNames(scene).entries()) {
    columns.push({ name, of: ({ values }) => values?.[index] });
  }
  if (frame.meanSince !== undefined)
    columns.push({ name: "mean_since", of: () => frame.meanSince });
  return toCsv(columns, rows);
}

function valueNames({ setup, view: { field } }: Scene): string[] {
  const kind = kindOf(setup);
  if (!isEnergy(field)) return numbered(field, componentsOf(field, kind));
  const prefix = field === "energy" ? "" : "mean_";
  return [`${prefix}energy`, ...numbered(`${prefix}flux`, AXIS_COUNT[kind.manifold])];
}

function numbered(name: string, count: number): string[] {
  return count === 1 ? [name] : Array.from({ length: count }, (_, i) => `${name}_${i + 1}`);
}
