import type { Point } from "../geometry/rings.ts";
import { Annealer } from "./annealing/annealer.ts";
import { CHART_REACH, chartAt, type LocalChart } from "./annealing/chart.ts";
import { GroundDescent } from "./area-descent.ts";
import type { AreaRun } from "./area-run.ts";
import type { Difference } from "./differences.ts";
import { byWorth, findGaps, type Gap } from "./gaps.ts";
import { centerOf, nearestTo, relocation } from "./moves.ts";
import { Patch } from "./patch.ts";
import type { Task } from "./run.ts";
import { sharesOf } from "./shares.ts";
import type { Improver } from "./sweep.ts";
import { coveringMore } from "./trades.ts";
import type { Ownership, Window } from "./windows.ts";

/** The share of the circles that a round draws. */
const FOCI = 0.15;
/** Of the work. Relocations have the rest. */
const ANNEALING_SHARE = 0.8;
/** How many circles are annealed together, and within how many radii for the root of that number. */
const ANNEALED = { least: 150, most: 500, reach: 2.8, leeway: 3 };
/** Hops for each spot. They grow in number with each annealing that gains nothing. */
const EFFORT = { least: 0.7, growth: 1.3, most: 4 };
/** How many circles around each end of a relocation may settle. */
const RELOCATED = { least: 15, most: 50 };
/** In areas of one circle: the gain of a step that ends a descent, and the least worth keeping. */
const GAIN = { step: 1e-3, kept: 1e-4 };
const MAX_STEPS = 60;

interface Tools {
  descent: GroundDescent;
  annealer: Annealer;
}

/** Improves the covered area of a large layout, one patch at a time. */
export class Spreader implements Improver {
  readonly name = "spreader";
  readonly life = { least: 3, circlesPerRound: 200 };
  private readonly run: AreaRun;
  private readonly tools = new Map<AreaRun, Tools>();
  private effort = EFFORT.least;
  /** The work that annealing is owed. */
  private credit = 0;
  /** As they were when the round began, the most promising first. */
  private gaps: Gap[] = [];

  constructor(run: AreaRun) {
    this.run = run;
  }

  movedTo(run: AreaRun): Spreader {
    return Object.assign(new Spreader(run), {
      gaps: this.gaps,
      effort: this.effort,
      credit: this.credit,
    });
  }

  restart(): void {
    this.effort = EFFORT.least;
  }

  /** Circles, mostly of those that cover least. */
  *fociOf(centers: Float64Array, r: number, isOwn: Ownership): Task<Point[]> {
    const { run } = this;
    const shares = sharesOf(run, centers, r);
    const own = [...shares.keys()].filter((i) => isOwn(centers[2 * i], centers[2 * i + 1]));
    const gaps = (yield* findGaps(run, centers, r)).filter(({ x, y }) => isOwn(x, y));
    this.gaps = byWorth(run, gaps.slice(0, Math.ceil(2 * FOCI * own.length)), r);
    const weakest = own.sort((a, b) => shares[a] - shares[b]);
    const draw = () => weakest[run.random.rank(weakest.length)];
    const drawn = new Set(Array.from({ length: Math.ceil(weakest.length * FOCI) }, draw));
    return [...drawn].sort((a, b) => shares[b] - shares[a]).map((i) => centerOf(centers, i));
  }

  *improve(window: Window, focus: Point): Task {
    if (window.centers.length === 0) return;
    const { run } = window.sheet;
    const start = run.work;
    const chart = chartAt(focus, window.r, window.scene.surface);
    const gap = this.credit < 0 && this.gapIn(window);
    yield* gap ? this.relocate(window, focus, gap) : this.anneal(window, chart);
    const share = ANNEALING_SHARE * Math.min(1, chart.reach / CHART_REACH.ample);
    this.credit += (run.work - start) * (gap ? share : share - 1);
  }

  choose(differences: Difference[], common: Float64Array, r: number): Set<Difference> {
    return coveringMore(this.run, differences, common, r);
  }

  private *anneal(window: Window, chart: LocalChart): Task {
    const { r, scene } = window;
    const { run } = window.sheet;
    const { descent, annealer } = this.toolsFor(run);
    const size = run.random.count(ANNEALED.least, ANNEALED.most);
    const reach = Math.min(
      ANNEALED.reach * Math.sqrt(size),
      Math.max(chart.reach, CHART_REACH.least),
    );
    const patch = new Patch(run, window.centers, r, [chart], size, {
      scene,
      limit: reach * chart.unit,
      leeway: ANNEALED.leeway,
    });
    const before = descent.load(patch.scene, patch.centers, r);
    const centers = yield* annealer.anneal(patch, chart, descent.meanFreeArc, this.effort);
    if (yield* this.settle(window, patch, centers, before)) return;
    this.effort = Math.min(EFFORT.most, this.effort * EFFORT.growth);
  }

  /** Sends a circle to a gap, which may lie far off or be too fine for a sketch. */
  private *relocate(window: Window, focus: Point, gap: Point): Task {
    const { r, scene, centers, reach } = window;
    const { run } = window.sheet;
    const move = relocation(centers, nearestTo(centers, focus), gap);
    const size = 2 * run.random.count(RELOCATED.least, RELOCATED.most);
    const patch = new Patch(run, centers, r, move.foci, size, { scene, limit: reach });
    const before = this.toolsFor(run).descent.load(patch.scene, patch.centers, r);
    move.apply(patch);
    yield* this.settle(window, patch, patch.centers, before);
  }

  /** Lets a patch descend from new centres, and keeps them if they leave less bare than `before`. */
  private *settle(
    window: Window,
    patch: Patch,
    centers: Float64Array,
    before: number,
  ): Task<boolean> {
    const { descent } = this.toolsFor(window.sheet.run);
    const area = Math.min(window.r ** 2, this.run.problem.area / window.centers.length);
    const bar = before - GAIN.kept * area;
    descent.load(patch.scene, centers, window.r);
    const after = yield* descent.descend({ gain: GAIN.step * area, bar, steps: MAX_STEPS });
    if (!(after < bar) || !patch.holds(descent.centers)) return false;
    window.centers = patch.pasteInto(window.centers, descent.centers);
    return true;
  }

  private toolsFor(run: AreaRun): Tools {
    const tools = this.tools.get(run) ?? {
      descent: new GroundDescent(run),
      annealer: new Annealer(run),
    };
    this.tools.set(run, tools);
    return tools;
  }

  /** One of the wider gaps that this lane may fill. Each is tried once in a round. */
  private gapIn(window: Window): Point | undefined {
    const { gaps, run } = this;
    for (let tries = 0; tries < 20 && gaps.length > 0; tries++) {
      const [gap] = gaps.splice(run.random.rank(gaps.length), 1);
      if (window.canReach(gap)) return window.onSheet(gap);
    }
    return undefined;
  }
}
