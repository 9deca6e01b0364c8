import TinyQueue from "tinyqueue";
import { WORK } from "../../../geometry/work.ts";
import type { Run, Task } from "../../../search/run.ts";
import type { ColumnSet } from "./column-set.ts";

/** Adds the column that gains most, until `isEnough` or none gains. Gains only fall, so old ones rank. */
export function* addGreedily(run: Run, set: ColumnSet, isEnough: () => boolean): Task {
  const { count } = set.matrix.columns;
  const price = WORK.call / 2 + (set.matrix.leaves.length / (count || 1)) * WORK.visit;
  const queue = new TinyQueue(
    Array.from({ length: count }, (_, column) => ({ column, gain: set.gain(column) })),
    (a, b) => b.gain - a.gain,
  );
  run.work += count * price;
  while (!isEnough()) {
    const top = queue.pop();
    if (!top) return;
    top.gain = set.gain(top.column);
    if (top.gain > 0 && top.gain >= (queue.peek()?.gain ?? 0)) set.add(top.column);
    else if (top.gain > 0) queue.push(top);
    run.work += price;
    if (run.isPauseDue()) yield;
  }
}
