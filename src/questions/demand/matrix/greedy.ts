import TinyQueue from "tinyqueue";
import { WORK } from "../../../geometry/work.ts";
import type { Run, Task } from "../../../search/run.ts";
import type { ColumnSet } from "./column-set.ts";

/** Adds the column that gains most, until `isEnough` or none gains. Gains only fall, so old ones rank. */
export function* addGreedily(run: Run, set: ColumnSet, isEnough: () => boolean): Task {
  const { count } = set.matrix.columns;
  const price = WORK.call / 2 + (set.matrix.leaves.length / (count || 1)) * WORK.visit;
  const gains = new Float64Array(count).map((_, column) => set.gain(column));
  const queue = new TinyQueue([...gains.keys()], (a, b) => gains[b] - gains[a]);
  run.work += count * price;
  while (!isEnough()) {
    const top = queue.pop();
    if (top === undefined) return;
    const gain = set.gain(top);
    gains[top] = gain;
    if (gain > 0 && gain >= gains[queue.peek() ?? top]) set.add(top);
    else if (gain > 0) queue.push(top);
    run.work += price;
    if (run.isPauseDue()) yield;
  }
}
