const TOLERANCE = 1e-11;
const MAX_STEPS = 60;

/**
 * The least radius found at which `excessAt` is not positive, or infinity. Its slope should be near
 * -1, but may be anything down to flat: secants, within a bracket.
 */
export function leastRoot(
  excessAt: (radius: number) => number,
  guess: number,
  ceiling: number,
): number {
  let low = 0;
  let high = Infinity;
  let radius = Math.min(guess, ceiling);
  let last = { radius: Number.NaN, excess: Number.NaN };
  for (let step = 0; step < MAX_STEPS && low < ceiling; step++) {
    const excess = excessAt(radius);
    if (excess > 0) low = radius;
    else high = radius;
    if (low >= high * (1 - TOLERANCE)) break;

    const slope = step === 0 ? -1 : (excess - last.excess) / (radius - last.radius);
    last = { radius, excess };
    // Aiming a little past the root closes the bracket from both sides.
    radius += (excess > 0 ? 0.4 : -0.4) * TOLERANCE * radius - excess / slope;
    const isSlow = step > 6 && step % 2 === 0;
    if (isSlow || !(radius > low && radius < Math.min(high, 1e3 * last.radius))) {
      radius = high < Infinity ? (low + high) / 2 : 4 * low;
    }
    radius = Math.min(radius, ceiling);
  }
  return high;
}
