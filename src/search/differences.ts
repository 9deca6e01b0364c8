import { DiscTree } from "../geometry/disc-tree.ts";
import { inSpace, squaredChord } from "../geometry/sphere.ts";
import { SPHERE_EXCESS, type Surface } from "../geometry/surface.ts";
import { WORK } from "../geometry/work.ts";
import type { AreaRun } from "./area-run.ts";
import type { Ownership } from "./windows.ts";

/** One place where two layouts differ: the centres that each has there, as x, y. */
export interface Difference {
  ours: number[];
  theirs: number[];
  /** Whether theirs is known to be the later version. */
  isNewer: boolean;
}

/** Twice the radius, and the most by which lengths in space exceed those on the ground. */
const OVERLAP = 2 * (1 + SPHERE_EXCESS);

/**
 * Combines two layouts of radius `r`. Their differences fall into groups that do not overlap each
 * other, so each can be decided alone: any choice covers all that both layouts cover. If theirs is
 * the newer layout of one zone, `isTheirs` tells the circles in that zone, and ours keeps all others.
 */
export function combined(
  run: AreaRun,
  [ours, theirs]: [Float64Array, Float64Array],
  r: number,
  choose: (differences: Difference[], common: Float64Array) => Set<Difference>,
  isTheirs?: Ownership,
): Float64Array {
  const { common, onlyOurs, onlyTheirs } = matched(ours, theirs, isTheirs);
  const groups = overlapping([...onlyOurs, ...onlyTheirs], r, run.problem.surface);
  const differences: Difference[] = [];
  groups.forEach((group, k) => {
    differences[group] ??= { ours: [], theirs: [], isNewer: isTheirs !== undefined };
    const at = 2 * k - onlyOurs.length;
    if (at < 0) differences[group].ours.push(onlyOurs[2 * k], onlyOurs[2 * k + 1]);
    else differences[group].theirs.push(onlyTheirs[at], onlyTheirs[at + 1]);
  });
  run.work += 2 * ours.length * WORK.glance + groups.length * WORK.call;
  const taken = choose(differences, new Float64Array(common));
  const chosen = differences.flatMap((each) => (taken.has(each) ? each.theirs : each.ours));
  return new Float64Array(common.concat(chosen));
}

/** Prefers fewer circles, and on a tie the newer ones. */
export function fewerIn(differences: Difference[]): Set<Difference> {
  return new Set(
    differences.filter(
      ({ ours, theirs, isNewer }) => theirs.length < ours.length + (isNewer ? 1 : 0),
    ),
  );
}

/** Pairs off equal centres, through a hash table of their bits. */
function matched(ours: Float64Array, theirs: Float64Array, mayGo?: Ownership) {
  const mask = 2 ** Math.ceil(Math.log2(ours.length + 2)) - 1;
  const table = new Int32Array(mask + 1).fill(-1);
  const [ourSlots, theirSlots] = [hashes(ours, mask), hashes(theirs, mask)];
  for (let i = 0; i < ourSlots.length; i++) {
    let slot = ourSlots[i];
    while (table[slot] >= 0) slot = (slot + 1) & mask;
    table[slot] = i;
  }
  const isCommon = new Uint8Array(ourSlots.length);
  const [common, onlyOurs, onlyTheirs]: number[][] = [[], [], []];
  for (let j = 0; j < theirSlots.length; j++) {
    const x = theirs[2 * j];
    const y = theirs[2 * j + 1];
    let slot = theirSlots[j];
    let i = table[slot];
    while (i >= 0 && (isCommon[i] || ours[2 * i] !== x || ours[2 * i + 1] !== y)) {
      slot = (slot + 1) & mask;
      i = table[slot];
    }
    if (i < 0) onlyTheirs.push(x, y);
    else isCommon[i] = 1;
  }
  for (let i = 0; i < isCommon.length; i++) {
    const [x, y] = [ours[2 * i], ours[2 * i + 1]];
    (isCommon[i] || mayGo?.(x, y) === false ? common : onlyOurs).push(x, y);
  }
  return { common, onlyOurs, onlyTheirs };
}

function hashes({ buffer, byteOffset, length }: Float64Array, mask: number): Int32Array {
  const words = new Int32Array(buffer, byteOffset, 2 * length);
  const slots = new Int32Array(length / 2);
  for (let i = 0, at = 0; i < slots.length; i++, at += 4) {
    const mixed = words[at] ^ words[at + 1] ^ Math.imul(words[at + 2] ^ words[at + 3], 0x85ebca6b);
    slots[i] = (Math.imul(mixed, 0x9e3779b1) >>> 8) & mask;
  }
  return slots;
}

/** For each centre, the number of its group of overlapping circles. */
function overlapping(centers: number[], r: number, surface?: Surface): Int32Array {
  const points = Array.from({ length: centers.length / 2 }, (_, i) =>
    inSpace(surface, centers[2 * i], centers[2 * i + 1]),
  );
  const seenFromAbove = new Float64Array(3 * points.length);
  points.forEach(([x, y], i) => {
    seenFromAbove[3 * i] = x;
    seenFromAbove[3 * i + 1] = y;
  });
  const tree = new DiscTree().build(seenFromAbove);
  const near = new Int32Array(points.length);
  const groups = new Int32Array(points.length).fill(-1);
  for (let first = 0, group = 0; first < points.length; first++) {
    if (groups[first] >= 0) continue;
    groups[first] = group;
    const reached = [points[first]];
    for (const point of reached) {
      const count = tree.within(point[0], point[1], OVERLAP * r, near);
      for (let k = 0; k < count; k++) {
        const other = points[near[k]];
        if (groups[near[k]] >= 0 || squaredChord(point, other) > (OVERLAP * r) ** 2) continue;
        groups[near[k]] = group;
        reached.push(other);
      }
    }
    group++;
  }
  return groups;
}
