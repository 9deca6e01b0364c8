/** A long list of points as one array. Copying a million small ones to a worker takes 300 MB. */
export interface PackedPoints {
  points: Float64Array;
  /** Absent if no point has one. */
  weights?: Float64Array;
}

const LONG = 1000;

/** Any list with a fault is left as it is, for the reader to say where. */
export function packed(list: unknown): unknown {
  if (!Array.isArray(list) || list.length < LONG) return list;
  const width = list[0]?.length === 3 ? 3 : 2;
  const points = new Float64Array(2 * list.length);
  const weights = width === 3 ? new Float64Array(list.length) : undefined;
  for (let i = 0; i < list.length; i++) {
    const item = list[i];
    if (
      !Array.isArray(item) ||
      item.length !== width ||
      !isOrdinary(item[0]) ||
      !isOrdinary(item[1])
    )
      return list;
    points[2 * i] = item[0];
    points[2 * i + 1] = item[1];
    if (!weights) continue;
    if (!isWeight(item[2])) return list;
    weights[i] = item[2];
  }
  return { points, weights } satisfies PackedPoints;
}

export function isPacked(content: unknown): content is PackedPoints {
  return (content as PackedPoints).points instanceof Float64Array;
}

/** Within this range, sums and products of weights stay finite and above zero. */
export function isWeight(value: unknown): value is number {
  return value === 0 || (isOrdinary(value) && (value as number) >= 1e-100);
}

function isOrdinary(value: unknown): boolean {
  return typeof value === "number" && Math.abs(value) <= 1e100;
}
