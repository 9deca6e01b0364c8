import TinyQueue from "tinyqueue";
import { DiscTree } from "../../../geometry/disc-tree.ts";
import { norm, type Point } from "../../../geometry/rings.ts";
import { swellingAt } from "../../../geometry/surface.ts";
import { WORK } from "../../../geometry/work.ts";
import { Footprints } from "../footprints.ts";
import type { Packing } from "../packing.ts";
import type { Rules } from "../problem.ts";
import type { PackRun } from "./run.ts";

/** A place for one more circle. */
export interface Hole extends Point {
  /** By how much the circle would clear all else: as a rule, negative. */
  room: number;
}

/** Finds holes by trying places at random. That is cheap beside a descent, and varies the moves. */
export class Holes {
  private readonly run: PackRun;
  private readonly packing: Packing;
  private readonly isPatch: boolean;
  private readonly footprints: Footprints;
  private readonly tree = new DiscTree();

  constructor(run: PackRun, rules: Rules, packing: Packing) {
    this.run = run;
    this.packing = packing;
    this.isPatch = rules !== run.problem;
    this.footprints = new Footprints(rules, 0);
    this.tree.build(this.footprints.bodies(packing));
    run.work += WORK.call + 6 * this.tree.count * WORK.visit;
  }

  /** The roomiest of so many places. */
  best(radius: number, tries: number): Hole {
    let best = this.any(radius);
    for (let k = 1; k < tries; k++) {
      const hole = this.any(radius);
      if (hole.room > best.room) best = hole;
    }
    return best;
  }

  /** Centres for circles given largest first: each takes the roomiest place that is left. */
  fill(radii: Float64Array, tries: number): Float64Array {
    const { run } = this;
    const spots = new Float64Array(3 * tries);
    for (let at = 0; at < spots.length; at += 3) {
      const radius = radii[run.random.below(radii.length)];
      const { x, y, room } = this.any(radius);
      spots.set([x, y, room + radius], at);
    }
    // Each spot is a disc, as large as the circle that it would take.
    const tree = new DiscTree().build(spots);
    const entries = Array.from({ length: tries }, (_, k) => ({
      at: 3 * k,
      size: spots[3 * k + 2],
    }));
    const queue = new TinyQueue(entries, (a, b) => b.size - a.size);
    const near = new Int32Array(tries);
    const centers = new Float64Array(2 * radii.length);
    for (let i = 0; i < radii.length; ) {
      const { at, size } = queue.pop() as (typeof entries)[number];
      const [x, y] = [spots[at], spots[at + 1]];
      if (size === spots[at + 2]) {
        const reach = radii[i] + run.problem.gap;
        centers.set([x, y], 2 * i++);
        spots[at + 2] = Math.min(size, 0) - reach;
        const scale = swellingAt(run.problem.surface, x, y);
        const count = tree.within(x, y, scale * reach + (scale - 1) * size, near);
        for (const k of near.subarray(0, count)) {
          const apart = norm(spots[3 * k] - x, spots[3 * k + 1] - y) / scale;
          spots[3 * k + 2] = Math.min(spots[3 * k + 2], apart - reach);
        }
      }
      queue.push({ at, size: spots[at + 2] });
    }
    run.work += tries * 12 * WORK.visit + radii.length * 4 * WORK.call;
    return centers;
  }

  /** Mostly beside a circle, and in a patch always. Other places find the parts that are empty. */
  any(radius: number): Hole {
    const { random, domain, shore } = this.run;
    const n = this.packing.radii.length;
    if (this.isPatch || (n > 0 && random.chance(n / (1.3 * n + 2)))) return this.beside(radius);
    if (random.chance(0.7)) {
      const { x, y } = shore[random.below(shore.length)];
      return this.near(x, y, radius);
    }
    const { minX, minY, maxX, maxY } = domain.outline.box;
    return this.near(random.between(minX, maxX), random.between(minY, maxY), radius);
  }

  private beside(radius: number): Hole {
    const { random, problem } = this.run;
    const { discs } = this.tree;
    const at = 3 * random.below(this.packing.radii.length);
    const angle = random.between(0, 2 * Math.PI);
    const scale = swellingAt(problem.surface, discs[at], discs[at + 1]);
    const distance = discs[at + 2] + scale * (radius + problem.gap / 2) * random.between(0.15, 1);
    const [x, y] = [
      discs[at] + distance * Math.cos(angle),
      discs[at + 1] + distance * Math.sin(angle),
    ];
    return this.near(x, y, radius);
  }

  /** At a point, or just within the wall if it is too near to that. */
  private near(x: number, y: number, radius: number): Hole {
    const { run, footprints, tree } = this;
    const { container } = run;
    const visits = container.outline.visits;
    const body = footprints.body(x, y, radius).r;
    const hole = { x, y, room: tree.clearance(x, y) - body };
    const base = footprints.base(x, y, radius).r;
    if (hole.room > 0 && run.problem.isWhole) {
      hole.room = Math.min(hole.room, Math.max(0, container.depth(x, y, base + hole.room) - base));
    }
    if (hole.room > -body && container.pushInside(hole, base)) {
      container.pushInside(hole, base);
      const lack = Math.max(0, base - container.depth(hole.x, hole.y, base));
      const most = run.problem.isWhole ? 0 : Infinity;
      hole.room = Math.min(most, tree.clearance(hole.x, hole.y) - body) - 2 * lack;
    }
    run.work += (12 + (container.outline.visits - visits) / 2) * WORK.visit;
    hole.room /= swellingAt(run.problem.surface, x, y);
    return hole;
  }
}
