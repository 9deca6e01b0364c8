import type { Position } from "../../../geometry/rings.ts";
import { WORK } from "../../../geometry/work.ts";
import type { Task } from "../../../search/run.ts";
import { middleOf, reachFrom } from "../ground.ts";
import type { PointTree } from "../point-tree.ts";
import { sampleOutside } from "../samples.ts";
import { fixedAt } from "../score.ts";
import type { DemandRun } from "./run.ts";

/** In radii: a point farther than this from every centre is left to the search. */
const REACH = 1.3;
const SAMPLE_PITCH = 1 / 16;

/**
 * Moves each centre to the middle of the demand that is nearest to it, again and again. No round
 * takes any of it farther than the farthest was, and most leave room to spare.
 */
export function* recentered(
  run: DemandRun,
  start: Float64Array,
  r: number,
  rounds: number,
): Task<Float64Array> {
  const { demand, ground, places, sites } = run.problem;
  const sample = demand.sample(SAMPLE_PITCH * r);
  const samples = run.witnesses && sample.slack > 0 ? [sample, run.witnesses] : [sample];
  const trees = samples.map((each) => sampleOutside(each, fixedAt(run.problem, r)).tree);
  const centers = start.slice();
  const cellsBefore: number[] = [];
  for (let round = 0, hasMoved = true; round < rounds && hasMoved; round++) {
    const cells = Array.from({ length: centers.length / 2 }, (): number[] => []);
    for (const tree of trees) yield* gather(run, tree, centers, REACH * r, cells);
    hasMoved = false;
    for (const [k, cell] of cells.entries()) {
      const checksum = cell.reduce((sum, value) => sum + value, 0);
      if (cell.length === 0 || checksum === cellsBefore[k]) continue;
      cellsBefore[k] = checksum;
      const middle = middleOf(ground, cell);
      const options = sites ? places.around(...middle, r, run.random) : places.nearest(...middle);
      let least = reachFrom(ground, [centers[2 * k], centers[2 * k + 1]], cell);
      for (let at = 0; at < Math.min(options.length, 12); at += 2) {
        const option: Position = [options[at], options[at + 1]];
        const reach = reachFrom(ground, option, cell);
        if (reach >= least) continue;
        centers.set(option, 2 * k);
        [least, hasMoved] = [reach, true];
      }
      run.work += 5 * WORK.call + cell.length * WORK.glance;
      if (run.isPauseDue()) yield;
    }
  }
  return centers;
}

/** Adds each point to the cell of its nearest centre. */
function* gather(
  run: DemandRun,
  tree: PointTree,
  centers: Float64Array,
  reach: number,
  cells: number[][],
): Task {
  const { points } = tree;
  const nearest = new Int32Array(tree.count).fill(-1);
  const least = new Float64Array(tree.count).fill(Infinity);
  for (let k = 0; k < cells.length; k++) {
    const [x, y, before] = [centers[2 * k], centers[2 * k + 1], tree.visits];
    const scale = tree.ground.surface?.scale(x, y) ?? 1;
    tree.within(x, y, reach, (i) => {
      const squared = ((points[2 * i] - x) ** 2 + (points[2 * i + 1] - y) ** 2) / scale;
      if (squared >= least[i]) return;
      least[i] = squared;
      nearest[i] = k;
    });
    run.work += (tree.visits - before) * WORK.visit;
    if (run.isPauseDue()) yield;
  }
  for (let i = 0; i < tree.count; i++) cells[nearest[i]]?.push(points[2 * i], points[2 * i + 1]);
  run.work += tree.count * 2 * WORK.glance;
}
