import { WORK } from "../../../geometry/work.ts";
import type { Run } from "../../../search/run.ts";
import { LEAF, lowestBit } from "../point-tree.ts";
import type { ColumnSet } from "./column-set.ts";

/** Columns that two sets do not share, and that are linked by rows. */
interface Difference {
  ours: number[];
  theirs: number[];
  /** What theirs cover more than ours. */
  gain: number;
}

/** The count of columns may stray this far from its own while differences are being combined. */
const MOST_SURPLUS = 4;

/**
 * Partition crossover. Two sets differ in places that share no row, so each place can be
 * taken from either. Changes `set` to the best such mixture with as many columns.
 */
export function crossOver(run: Run, set: ColumnSet, others: readonly number[]): void {
  const { visits } = set;
  const unmatched = new Map<number, number>();
  for (const column of others) unmatched.set(column, (unmatched.get(column) ?? 0) + 1);
  const ours: number[] = [];
  for (let slot = set.columns.length - 1; slot >= 0; slot--) {
    const column = set.columns[slot];
    const copies = unmatched.get(column) ?? 0;
    if (copies > 0) unmatched.set(column, copies - 1);
    else {
      ours.push(column);
      set.remove(slot);
    }
  }
  const theirs = [...unmatched].flatMap(([column, copies]) => Array(copies).fill(column));
  const differences = differencesOf(set, ours, theirs);
  const taken = bestBalanced(differences);
  for (const each of differences) {
    for (const column of taken.has(each) ? each.theirs : each.ours) set.add(column);
  }
  run.work += (set.visits - visits) * WORK.clip + (ours.length + others.length) * WORK.call;
}

/** `shared` holds only the columns common to both. */
function differencesOf(shared: ColumnSet, ours: number[], theirs: number[]): Difference[] {
  const { starts, leaves, masks } = shared.matrix;
  const columns = [...ours, ...theirs];
  const parents = columns.map((_, k) => k);
  const gains = columns.map(() => 0);
  const rootOf = (k: number): number => {
    for (; parents[k] !== k; k = parents[k]) parents[k] = parents[parents[k]];
    return k;
  };
  const lastCoverer = new Map<number, number>();
  columns.forEach((column, k) => {
    const isOurs = k < ours.length;
    for (let at = starts[column]; at < starts[column + 1]; at++) {
      for (let bits = masks[at] & shared.open[leaves[at]]; bits !== 0; bits &= bits - 1) {
        const row = leaves[at] * LEAF + lowestBit(bits);
        const last = lastCoverer.get(row);
        lastCoverer.set(row, k);
        shared.visits += 8;
        if (last !== undefined) parents[rootOf(last)] = rootOf(k);
        const isFirstOfSide = last === undefined || last < ours.length !== isOurs;
        if (isFirstOfSide) gains[k] += isOurs ? -shared.weights[row] : shared.weights[row];
      }
    }
  });
  const byRoot = new Map<number, Difference>();
  columns.forEach((column, k) => {
    const difference = byRoot.get(rootOf(k)) ?? { ours: [], theirs: [], gain: 0 };
    byRoot.set(rootOf(k), difference);
    (k < ours.length ? difference.ours : difference.theirs).push(column);
    difference.gain += gains[k];
  });
  return [...byRoot.values()];
}

interface Mixture {
  gain: number;
  last?: { difference: Difference; before: Mixture };
}

/** A knapsack over the surplus of columns, which must end at none. */
function bestBalanced(differences: Difference[]): Set<Difference> {
  const surplusOf = ({ ours, theirs }: Difference) => theirs.length - ours.length;
  let choices = new Map<number, Mixture>([[0, { gain: 0 }]]);
  for (const difference of differences) {
    const next = new Map(choices);
    for (const [surplus, before] of choices) {
      const after = surplus + surplusOf(difference);
      const gain = before.gain + difference.gain;
      if (Math.abs(after) > MOST_SURPLUS || gain <= (next.get(after)?.gain ?? -Infinity)) continue;
      next.set(after, { gain, last: { difference, before } });
    }
    choices = next;
  }
  const best = choices.get(0) as Mixture;
  const whole = differences.reduce((sum, { gain }) => sum + gain, 0);
  if (whole > best.gain) return new Set(differences);
  const taken = new Set<Difference>();
  for (let { last } = best; last; last = last.before.last) taken.add(last.difference);
  return taken;
}
