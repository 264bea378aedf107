// A plot runs on to the right also after the run is reversed, so its axis holds the elapsed time.
// Its ticks say t, which then counts down.

import type { Measurement } from "../../solver/protocol.ts";
import type { Axis } from "../../ui/chart.ts";
import { figure } from "../../ui/text.ts";

type Moment = Pick<Measurement, "elapsed" | "t">;

/** Few enough for the narrowest plot. */
const MOST_TICKS = 6;
/** A tick nearer to the one before than this share of their usual distance is left out. */
const LEAST_DISTANCE = 0.7;
const TICK_DIGITS = 6;

export function timeAxis(range: Axis["range"], turns: Moment[]): Axis {
  if (turns.length === 0) return { range };
  const [start, end] = range;
  const distance = roundDistance((end - start) / MOST_TICKS);
  const labels = new Map<number, string>();
  let lastTick = Number.NEGATIVE_INFINITY;

  // Along each leg, t = leg.t + direction × (elapsed − leg.elapsed).
  for (const [i, leg] of [{ elapsed: 0, t: 0 }, ...turns].entries()) {
    const direction = i % 2 === 0 ? 1 : -1;
    const from = Math.max(start, leg.elapsed);
    const to = Math.min(end, turns[i]?.elapsed ?? end);
    const tAtFrom = leg.t + direction * (from - leg.elapsed);
    for (let n = Math.ceil((direction * tAtFrom) / distance); ; n++) {
      const t = direction * n * distance;
      const elapsed = leg.elapsed + direction * (t - leg.t);
      if (elapsed > to) break;
      if (elapsed - lastTick < LEAST_DISTANCE * distance) continue;
      labels.set(elapsed, figure(t, TICK_DIGITS));
      lastTick = elapsed;
    }
  }
  return { range, ticks: [...labels.keys()], label: (elapsed) => labels.get(elapsed) ?? "" };
}

/** The next of 1, 2 and 5 times a power of ten. */
function roundDistance(least: number): number {
  const decade = 10 ** Math.floor(Math.log10(least));
  return decade * ([1, 2, 5].find((digit) => digit * decade >= least) ?? 10);
}
