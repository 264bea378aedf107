// The bursts in a signal: groups of crests that stand between two calms.

/** A calm is a crest under this share of the burst's height. */
const CALM = 0.25;
/** A burst under this share of the highest is passed over. */
const FAINT = 0.05;

export interface Crest {
  /** Its place among the values. */
  index: number;
  /** That of a trough counts as positive too. */
  height: number;
}

/** The highest crest of each burst that has wholly passed. */
export function burstsIn(values: (number | undefined)[]): Crest[] {
  const sizes = values.map((value) => Math.abs(value ?? 0));
  const crests: Crest[] = [];
  for (const [index, height] of sizes.entries()) {
    const isCrest = height > (sizes[index - 1] ?? 0) && height >= (sizes[index + 1] ?? Infinity);
    if (isCrest) crests.push({ index, height });
  }
  const highest = Math.max(...crests.map(({ height }) => height));
  return crests.filter(({ height }, place) => {
    const endsBurst = (other: Crest) => other.height > height || other.height < CALM * height;
    const ends = [
      crests.slice(0, place).findLast(endsBurst),
      crests.slice(place + 1).find(endsBurst),
    ];
    return height > FAINT * highest && ends.every((end) => end && end.height < height);
  });
}
