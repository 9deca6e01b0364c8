import { orient2d } from "robust-predicates";
import { boxOf } from "../../geometry/box.ts";
import { norm, type Position } from "../../geometry/rings.ts";
import { ringOf } from "../../geometry/vertices.ts";

/** Points in no order turn back at three in four, and an outline hardly ever does. */
const SHARP_SHARE = 0.4;
/** Edges that are tested for crossings, each against all others. */
const SAMPLED_EDGES = 64;
/** A slip or two seldom makes this many crossings. */
const LEAST_CROSSINGS = 9;
/** A stray vertex lies this many times farther off than the others reach. */
const STRAY_RATIO = 20;

type Lengths = ReturnType<typeof measure>;
const known = new WeakMap<Position[], Lengths>();

export function isSame(a: Position, b: Position): boolean {
  return a[0] === b[0] && a[1] === b[1];
}

export function isClosed(path: Position[]): boolean {
  return path.length > 1 && isSame(path[0], path[path.length - 1]);
}

export function hasThreeVertices(ring: Position[]): boolean {
  return ring.length >= (isClosed(ring) ? 4 : 3);
}

/** Whether a line ends where it began, or as near as someone who walks a boundary would. */
export function isLoop(line: Position[]): boolean {
  if (isClosed(line) || line.length < 4) return isClosed(line) && hasThreeVertices(line);
  const { gap, length, longest } = lengthsOf(line);
  return gap <= length / 10 || (line.length > 4 && gap <= longest && gap <= length / 3);
}

/** The edge that would close a path, against the longest, the mean and the sum of its others. */
export function gapOf(path: Position[]) {
  const { gap, length, longest, extent } = lengthsOf(path);
  const isLongest = gap > longest && gap > extent / 4;
  return {
    isLongest,
    isFar: isLongest && gap > (3 * length) / (path.length - 1),
    share: gap / length,
  };
}

/**
 * Whether positions, joined in their order, make an outline. They are `scattered` if the edges
 * zigzag and cross all over, and `tangled` if they may be. `crossings` is an estimate.
 */
export function orderOf(path: Position[]): {
  order: "outline" | "tangled" | "scattered";
  crossings: number;
} {
  const n = path.length;
  if (n < 5) return { order: "outline", crossings: 0 };
  const zigzags = sharpTurns(path) >= SHARP_SHARE * n;
  const sampled = zigzags ? Math.min(n, SAMPLED_EDGES) : 0;
  const counts = Array.from({ length: sampled }, (_, k) =>
    crossingsOf(path, Math.floor((k * n) / sampled)),
  );
  const crossings = counts.reduce((sum, count) => sum + (count * n) / sampled / 2, 0);
  const crossedShare = counts.filter(Boolean).length / sampled;
  if ((crossings >= LEAST_CROSSINGS && crossedShare >= 1 / 2) || sweeps(path))
    return { order: "scattered", crossings };
  return { order: crossings >= 2 && crossedShare >= 1 / 4 ? "tangled" : "outline", crossings };
}

/** A vertex far from the rest that looks like a slip in degrees: a lost sign, a swap, or 0, 0 for a blank. */
export function strayOf(path: Position[]): Position | undefined {
  // An edge to a stray vertex is over half as long as any two positions are apart.
  const { longest } = lengthsOf(path);
  const [first, half] = [path[0], path[path.length >> 1]];
  if (norm(half[0] - first[0], half[1] - first[1]) > 2 * longest) return undefined;
  const mean = (axis: number) => path.reduce((sum, at) => sum + at[axis], 0) / path.length;
  const [meanX, meanY] = [mean(0), mean(1)];
  const away = (at: Position) => norm(at[0] - meanX, at[1] - meanY);
  const stray = path.reduce((a, b) => (away(b) > away(a) ? b : a));
  const rest = path.filter((at) => !isSame(at, stray));
  if (rest.length < 3 || rest.every((at) => at.every(Number.isInteger))) return undefined;
  const { minX, minY, maxX, maxY } = boxOf([ringOf(rest)]);
  if (Math.max(-minX, -minY, maxX, maxY) > 180) return undefined;
  const extent = Math.max(maxX - minX, maxY - minY);
  const off = (x: number, y: number) => norm(x - (minX + maxX) / 2, y - (minY + maxY) / 2) / extent;
  const [x, y] = stray;
  // Across the antimeridian, a change of sign is a short step.
  const isFar = [-360, 0, 360].every(
    (turn) => Math.min(off(x + turn, y), off(x, y + turn)) > STRAY_RATIO,
  );
  const isSlip = (x === 0 && y === 0) || Math.min(off(-x, y), off(x, -y), off(y, x)) < 2;
  return isFar && isSlip ? stray : undefined;
}

/** A grid's rows, or sorted points, go to and fro, and cross only the edge that closes them. */
function sweeps(path: Position[]): boolean {
  const { length, extent } = lengthsOf(path);
  const isInOrder = isSorted(path);
  if (!(length / extent > (isInOrder ? 3 : 5))) return false;
  const crossings = crossingsOf(path, path.length - 1);
  return crossings >= (isInOrder ? 2 : Math.max(6, Math.sqrt(path.length) / 2));
}

/** Of a path that is complete. Several tests ask for them. */
function lengthsOf(path: Position[]): Lengths {
  const lengths = known.get(path) ?? measure(path);
  known.set(path, lengths);
  return lengths;
}

function measure(path: Position[]) {
  const [first, last] = [path[0], path[path.length - 1]];
  let [minX, minY, maxX, maxY] = [first[0], first[1], first[0], first[1]];
  let length = 0;
  let longest = 0;
  for (let k = 1; k < path.length; k++) {
    const x = path[k][0];
    const y = path[k][1];
    const edge = norm(x - path[k - 1][0], y - path[k - 1][1]);
    length += edge;
    if (edge > longest) longest = edge;
    if (x < minX) minX = x;
    if (x > maxX) maxX = x;
    if (y < minY) minY = y;
    if (y > maxY) maxY = y;
  }
  const extent = Math.max(maxX - minX, maxY - minY);
  return { length, longest, extent, gap: norm(last[0] - first[0], last[1] - first[1]) };
}

function isSorted(path: Position[]): boolean {
  const runs = (axis: number, sign: number) =>
    path.every((at, k) => k === 0 || sign * (at[axis] - path[k - 1][axis]) >= 0);
  return runs(0, 1) || runs(0, -1) || runs(1, 1) || runs(1, -1);
}

function sharpTurns(ring: Position[]): number {
  let count = 0;
  for (let k = 0; k < ring.length; k++) {
    const before = ring[(k || ring.length) - 1];
    const at = ring[k];
    const after = ring[(k + 1) % ring.length];
    if ((at[0] - before[0]) * (after[0] - at[0]) + (at[1] - before[1]) * (after[1] - at[1]) < 0)
      count++;
  }
  return count;
}

/** How many of a ring's edges cross the one that leaves a vertex. */
function crossingsOf(ring: Position[], vertex: number): number {
  const [a, b] = [ring[vertex], ring[(vertex + 1) % ring.length]];
  const [west, east] = [Math.min(a[0], b[0]), Math.max(a[0], b[0])];
  let count = 0;
  for (let k = 0; k < ring.length; k++) {
    const c = ring[k];
    const d = ring[(k + 1) % ring.length];
    if (Math.max(c[0], d[0]) < west || Math.min(c[0], d[0]) > east) continue;
    if (parts(a, b, c, d) && parts(c, d, a, b)) count++;
  }
  return count;
}

/** Whether the line through `a` and `b` has `c` on one side and `d` on the other. */
function parts(a: Position, b: Position, c: Position, d: Position): boolean {
  const sideOfC = orient2d(a[0], a[1], b[0], b[1], c[0], c[1]);
  return Math.sign(sideOfC) * orient2d(a[0], a[1], b[0], b[1], d[0], d[1]) < 0;
}

/** Joins paths that share an end into longer ones, in whatever order and direction they come. */
export function joinEnds(paths: Position[][]): Position[][] {
  const unused = new Set(paths.filter((path) => path.length > 1));
  const byEnd = new Map<string, Position[][]>();
  for (const path of unused) {
    for (const end of isClosed(path) ? [] : [path[0], path[path.length - 1]]) {
      const meeting = byEnd.get(`${end}`) ?? [];
      meeting.push(path);
      byEnd.set(`${end}`, meeting);
    }
  }
  const joined: Position[][] = [];
  for (const path of unused) {
    unused.delete(path);
    joined.push(extend(extend([...path]).reverse()).reverse());
  }
  return joined;

  function extend(line: Position[]): Position[] {
    while (!isClosed(line)) {
      const end = line[line.length - 1];
      const next = byEnd.get(`${end}`)?.pop();
      if (!next) break;
      if (!unused.delete(next)) continue;
      for (const at of (isSame(next[0], end) ? next : next.toReversed()).slice(1)) line.push(at);
    }
    return line;
  }
}
