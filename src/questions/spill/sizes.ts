import { withoutNoise } from "../../contract/units.ts";
import type { Disc } from "../../geometry/surface.ts";

/** The radii that circles may have, in the plane's unit. `min` and `max` are among them. */
export interface Sizes {
  min: number;
  max: number;
  /** Only its multiples are allowed. */
  step?: number;
  /** Only these are allowed. They ascend. */
  list?: number[];
  /** Whether each entry of `list` serves one circle at most. */
  isStock?: boolean;
}

/** A quotient this near to a whole number is that number. */
const HAIR = 1e-13;

export function isContinuous({ step, list }: Sizes): boolean {
  return step === undefined && list === undefined;
}

/** The largest size up to `r`; 0 if there is none. */
export function sizeAtMost({ min, max, step, list }: Sizes, r: number): number {
  if (list) return list.findLast((size) => size <= r) ?? 0;
  if (r < min) return 0;
  return Math.min(max, step ? Math.floor(r / step + HAIR) * step : r);
}

/** The smallest size from `r` on; infinite if there is none. */
export function sizeAtLeast({ min, max, step, list }: Sizes, r: number): number {
  if (list) return list.find((size) => size >= r) ?? Infinity;
  if (r > max) return Infinity;
  return Math.max(min, step ? Math.ceil(r / step - HAIR) * step : r);
}

/** The size below `r` or the one above, whichever is nearer once `bias` of the way is added. */
export function sizeNear(sizes: Sizes, r: number, bias = 0): number {
  const [below, above] = [sizeAtMost(sizes, r), sizeAtLeast(sizes, r)];
  if (below === 0 || above === Infinity) return below || above;
  return r - below < (0.5 - bias) * (above - below) ? below : above;
}

/** The sizes that one more circle could have, beside these. */
export function sizesLeft(sizes: Sizes, circles: readonly Disc[]): Sizes {
  if (!sizes.isStock || !sizes.list) return sizes;
  const used = Float64Array.from(circles, ({ r }) => r).sort();
  const list: number[] = [];
  let next = 0;
  for (const size of sizes.list) {
    if (size === used[next]) next++;
    else list.push(size);
  }
  return { ...sizes, list };
}

/** The circles with their nearest sizes, as far as those last beside some `others`. */
export function withSizes(
  sizes: Sizes,
  circles: readonly Disc[],
  others: readonly Disc[] = [],
): Disc[] {
  const left = sizesLeft(sizes, others);
  return circles.flatMap(({ x, y, r }) => {
    const size = sizeNear(left, r);
    if (sizes.isStock) left.list?.splice(left.list.indexOf(size), 1);
    return size < Infinity ? { x, y, r: size } : [];
  });
}

/** A size as the user would write it: three steps of 0.1 are 0.3. */
export function tidySize({ step }: Sizes, r: number, unit: number): number {
  return step ? withoutNoise(Math.round(r / step) * step * unit) / unit : r;
}

/** Whether circles have allowed radii, to the last digit. */
export function haveSizes(sizes: Sizes, circles: readonly Disc[], unit: number): boolean {
  const { min, max, list, isStock } = sizes;
  if (isStock)
    return sizesLeft(sizes, circles).list?.length === (list?.length ?? 0) - circles.length;
  if (list) return circles.every(({ r }) => list.includes(r));
  return circles.every(({ r }) => r >= min && r <= max && r === tidySize(sizes, r, unit));
}
