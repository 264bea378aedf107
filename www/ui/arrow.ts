// An arrow on a canvas.

/** The corners of an arrow about its middle, in units of half its length. */
const ARROW_SHAPE = [
  { along: -1, aside: 0.04 },
  { along: 0.35, aside: 0.09 },
  { along: 0.28, aside: 0.3 },
  { along: 1, aside: 0 },
  { along: 0.28, aside: -0.3 },
  { along: 0.35, aside: -0.09 },
  { along: -1, aside: -0.04 },
];

/**
 * Its middle is at (column, row), and (x, y) leads from there to its tip. In a plane that is seen at a
 * slant, the same turned by a right angle within that plane is `across`.
 */
export function fillArrow(
  context: CanvasRenderingContext2D,
  [column, row]: [number, number],
  [x, y]: [number, number],
  across: [number, number] = [-y, x],
): void {
  // Many small fills are quicker than one large one.
  context.beginPath();
  for (const { along, aside } of ARROW_SHAPE) {
    context.lineTo(column + along * x + aside * across[0], row + along * y + aside * across[1]);
  }
  context.fill();
}
