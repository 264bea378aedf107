// Measured figures, and the targets that they must meet.

/** @typedef {{ name: string, value: number } & ({ atLeast: number } | { atMost: number })} Target */

/** @param {number[]} values */
export function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  const middle = sorted[Math.floor(sorted.length / 2)];
  if (middle === undefined) {
    throw new Error("there are no samples to take the median of");
  }
  return middle;
}

/** @param {number} value */
export function toThreeDigits(value) {
  return Number(value.toPrecision(3));
}

/**
 * A figure from a line of JSON. JSON has `null` for NaN, which arithmetic would take for zero.
 * @param {Record<string, unknown>} sample
 * @param {string} key
 */
export function figureOf(sample, key) {
  const value = sample[key];
  if (typeof value !== "number") {
    throw new Error(`${key} is no number in ${JSON.stringify(sample)}`);
  }
  return value;
}

/**
 * A row of the table of results.
 * @param {Target} target
 */
export function judge(target) {
  const measured = toThreeDigits(target.value);
  const isMeasured = Number.isFinite(target.value);
  if ("atLeast" in target) {
    const met = isMeasured && target.value >= target.atLeast;
    return { measured, target: `≥ ${target.atLeast}`, met };
  }
  const met = isMeasured && target.value <= target.atMost;
  return { measured, target: `≤ ${target.atMost}`, met };
}
