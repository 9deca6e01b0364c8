import { DiscTree } from "../../../geometry/disc-tree.ts";
import type { Disc } from "../../../geometry/surface.ts";
import { WORK } from "../../../geometry/work.ts";
import type { Axes } from "../../../search/lattices/lattice.ts";
import type { Task } from "../../../search/run.ts";
import { type Packing, withCircles } from "../packing.ts";
import type { PackRun } from "./run.ts";

/** In radii: the distance between the lines that are swept, and the least step along one. */
const PITCH = { thorough: 0.45, hasty: 1.9 };
const LEAST_STEP = 0.1;
/** Once circles are this much smaller, the sweep starts again, to fill the holes left so far. */
const SMALLER = 0.8;

export type Care = keyof typeof PITCH;

/**
 * Adds circles to a packing, largest first, each at the first place that takes it in a sweep along
 * the axes. One that finds no place is left out. `radii` is sorted, largest first.
 * A hasty sweep passes over the region once, and so leaves holes, at a tenth of the cost.
 */
export function* placeGreedily(
  run: PackRun,
  start: Packing,
  radii: Float64Array,
  axes: Axes,
  care: Care = "thorough",
): Task<Packing> {
  const sweep = new Sweep(run, start, axes, PITCH[care]);
  const centers: number[] = [];
  const placed: number[] = [];
  const reachOf = (radius: number) => radius + run.problem.gap / 2;
  let sweptFor = Infinity;
  let tooLarge = Infinity;
  for (const radius of radii) {
    if (radius >= tooLarge) continue;
    if (care === "hasty" && sweep.isOver) break;
    if (care === "thorough" && (reachOf(radius) < SMALLER * sweptFor || sweep.isOver)) {
      sweep.restart();
      sweptFor = reachOf(radius);
    }
    while (!sweep.isOver && !sweep.advance(radius)) if (run.isPauseDue()) yield;
    // Among many circles, a whole sweep for each that fails would cost too much.
    if (sweep.isOver) tooLarge = radius * (1 - Math.min(0.1, radii.length / 2000));
    else {
      centers.push(sweep.x, sweep.y);
      placed.push(radius);
    }
  }
  return withCircles(start, {
    centers: Float64Array.from(centers),
    radii: Float64Array.from(placed),
  });
}

/** A point that runs along line after line, and leaps over what is in its way. */
class Sweep {
  x = 0;
  y = 0;
  private u = 0;
  private v = 0;
  /** The most room met on this line. Far from any, the next line can be farther off. */
  private most = -Infinity;
  private readonly run: PackRun;
  private readonly axes: Axes;
  private readonly pitch: number;
  /** The bodies so far, in trees that merge as a binary counter's digits do. */
  private readonly trees: DiscTree[];

  constructor(run: PackRun, start: Packing, axes: Axes, pitch: number) {
    this.pitch = pitch;
    this.run = run;
    this.axes = axes;
    this.trees = [new DiscTree().build(run.footprints.bodies(start))];
  }

  get isOver(): boolean {
    return this.v > this.axes.height;
  }

  restart(): void {
    this.u = this.v = 0;
    this.most = -Infinity;
  }

  /** Places a circle here and says so, or else moves on. */
  advance(radius: number): boolean {
    const { cos, sin, minU, minV, width } = this.axes;
    const { problem, footprints } = this.run;
    const inset = 1.000001 * footprints.base(this.x, this.y, radius).r;
    const [u, v] = [minU + Math.max(this.u, inset), minV + Math.max(this.v, inset)];
    this.x = u * cos - v * sin;
    this.y = u * sin + v * cos;
    const room = this.roomFor(radius);
    if (room >= 0) {
      this.add(footprints.body(this.x, this.y, radius));
      return true;
    }
    const reach = radius + problem.gap / 2;
    this.most = Math.max(this.most, room);
    this.u = u - minU + Math.max(-room, LEAST_STEP * reach);
    if (this.u > width - inset) {
      this.u = 0;
      this.v = v - minV + Math.max(this.pitch * reach, -this.most / 2);
      this.most = -Infinity;
    }
    return false;
  }

  private roomFor(radius: number): number {
    const { run, x, y, trees } = this;
    const body = run.footprints.body(x, y, radius);
    let room = Infinity;
    for (let k = 0; k < trees.length && room > -body.r; k++) {
      const tree = trees[k];
      if (Math.sqrt(tree.squaredDistance(0, body.x, body.y)) > tree.largestRadius(0) + body.r)
        continue;
      room = Math.min(room, tree.clearance(body.x, body.y) - body.r);
      run.work += 8 * WORK.visit;
    }
    run.work += 4 * WORK.visit;
    if (room < 0) return room;
    const { container, footprints } = run;
    const visits = container.outline.visits;
    const base = footprints.base(x, y, radius);
    room = container.depth(base.x, base.y, base.r) - base.r;
    run.work += (container.outline.visits - visits) * WORK.visit;
    return room;
  }

  private add({ x, y, r }: Disc): void {
    const { trees } = this;
    let discs = Float64Array.of(x, y, r);
    while (trees.length > 0 && trees[trees.length - 1].count <= Math.max(8, discs.length / 3)) {
      const tree = trees.pop() as DiscTree;
      const merged = new Float64Array(3 * tree.count + discs.length);
      merged.set(tree.discs.subarray(0, 3 * tree.count));
      merged.set(discs, 3 * tree.count);
      discs = merged;
    }
    trees.push(new DiscTree().build(discs));
    this.run.work += 3 * WORK.call + 2 * discs.length * WORK.visit;
  }
}
