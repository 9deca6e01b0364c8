import { HEXAGONAL_DENSITY } from "../../../geometry/hexagon.ts";
import { pointsAlong } from "../../../geometry/rings.ts";
import { joined } from "../../../geometry/vertices.ts";
import { confined } from "../../../search/confinement.ts";
import { CoverageMeter } from "../../../search/coverage-meter.ts";
import type { Level, Strategy } from "../../../search/explore.ts";
import { findGaps, spreadOut } from "../../../search/gaps.ts";
import type { Task } from "../../../search/run.ts";
import { sharesOf } from "../../../search/shares.ts";
import { searchCoverage } from "../../../search/spread.ts";
import { Starts } from "../../../search/starts.ts";
import { suitsSweep } from "../../../search/sweep.ts";
import { estimateCount } from "../bounds.ts";
import type { CoverRun } from "../problem.ts";
import { placesFor, strongest } from "../repair.ts";
import { thinOneGrid } from "../thinning/one-grid.ts";
import { isNearlyFull, likelySweptCount } from "./likely.ts";

/** In radii: ever closer circles along a wall cover ever more of what can be reached behind it. */
const WALL_STEPS = [1, 0.3, 0.1];
/** Hopping does not make up for this much fewer circles than a settled layout calls for. */
const HOPELESS = 1.01;
/** While the best has this much more circles than are needed, no work goes to a level that falls short. */
const FAR_BEHIND = 1.02;
/** On a map, a layout that falls short is then filled up, to have a fair answer in the meantime. */
const TOP_UP = 1.1;
/**
 * A sweep gains a few percent on a ragged coast. So a level that is so near to the best is not judged
 * until it has had this work for each radius of outline.
 */
const GRACE = { behind: 1.05, work: 250 };

/** The fewest circles of a given radius that cover the share `target`. */
export class FewestForShare implements Strategy {
  private readonly run: CoverRun;
  private readonly meter: CoverageMeter;
  private readonly r: number;
  /** About how many circles will do, going by the last layout measured. */
  private needed = Infinity;
  private isSwept = false;
  private graceUntil = 0;

  constructor(run: CoverRun) {
    this.run = run;
    this.meter = new CoverageMeter(run);
    this.r = run.problem.r - run.insetAt(run.problem.r);
  }

  *search(): Task {
    const { run, r } = this;
    const { initial, target } = run.problem;
    this.offer(new Float64Array(0), "initial");
    if (initial) this.offer(confined(run, initial), "initial");
    if (!run.best) {
      const n = Math.ceil(Math.max(1, estimateCount(run.problem)) * HEXAGONAL_DENSITY ** target);
      yield* this.fill(new Starts(run, n, r).plain());
    }
    yield;
    if (run.bestCount <= 1) return;
    this.isSwept = suitsSweep(run, run.bestCount);
    if (this.isSwept) yield* this.beginOnMap();
    yield* searchCoverage(run, this, run.bestCount);
  }

  nextLevel(): Level {
    const { run, r } = this;
    const n = Math.max(1, Math.min(run.bestCount - 1, this.needed));
    const grace = (GRACE.work * run.domain.perimeter) / r / (1 + run.team.hands);
    this.graceUntil = this.isSwept ? run.work + grace : 0;
    return { n, r };
  }

  /** The best layout without its weakest circles. */
  incumbent({ n }: Level): Float64Array | undefined {
    const centers = this.run.best?.centers;
    return centers && strongest(this.run, centers, this.r, n);
  }

  *visit(centers: Float64Array): Task<boolean> {
    const n = centers.length / 2;
    if (n < this.run.bestCount) this.offer(centers, "refine");
    yield;
    const { bestCount } = this.run;
    if (n < bestCount && bestCount < GRACE.behind * n && this.run.work < this.graceUntil)
      return false;
    if (this.isSwept && n < bestCount && bestCount > TOP_UP * this.needed) {
      const { needed } = this;
      yield* this.fill(centers);
      this.needed = needed;
    }
    const hoped = bestCount > FAR_BEHIND * this.needed + 2 ? n : n * HOPELESS + 1;
    // A level that falls too short is left for one that is still fewer than the best.
    return n >= bestCount || Math.min(bestCount - 1, this.needed) > hoped;
  }

  /** A lattice needs far more circles than a swept layout, since it reaches no remote part. */
  private *beginOnMap(): Task {
    const { run, r } = this;
    if (isNearlyFull(run, r)) yield* thinOneGrid(run, (cover) => this.prune(cover));
    else this.needed = Math.min(this.needed, likelySweptCount(run));
  }

  /**
   * Adds circles at the widest gaps, and then along walls that hide gaps, until the target is met.
   */
  private *fill(from: Float64Array): Task {
    const { run, r } = this;
    const wallSteps = WALL_STEPS.map((share) => share * r);
    for (let centers = confined(run, from), least = 2; ; least *= 2) {
      const lacking = this.offer(centers, "lattice");
      if (lacking <= 0) return;
      const count = centers.length / 2;
      if (count > 2 * run.problem.maxCircles) return run.fail({ code: "too-many-circles", count });
      const { places, unreachable } = placesFor(run, yield* findGaps(run, centers, r), r);
      let added = places.slice(0, 2 * Math.ceil(least * Math.max(1, lacking)));
      if (places.length === 0) {
        const step = wallSteps.shift();
        if (!unreachable) return;
        if (!step) return run.fail({ code: "unreachable", at: unreachable });
        added = this.wallPoints(step);
      }
      centers = confined(run, joined(centers, added));
    }
  }

  /** Offers a full cover, without the circles whose shares together may stay bare. */
  private *prune(cover: Float64Array): Task {
    const { run, r } = this;
    const shares = sharesOf(run, cover, r).sort();
    let bare = ((1 - run.problem.target) * run.problem.area) / r ** 2;
    let spare = 0;
    while (shares[spare] < bare) bare -= shares[spare++];
    this.offer(strongest(run, cover, r, shares.length - spare), "refine");
    yield;
  }

  /** Points of the allowed area's edge that lie in the region: nothing reaches farther past that edge. */
  private wallPoints(step: number): number[] {
    const { problem, domain } = this.run;
    const walls = pointsAlong(
      problem.allowed ?? [],
      Math.max(step, domain.perimeter / problem.maxCircles),
    )
      .filter(({ x, y }) => domain.outline.depth(x, y) > -this.r)
      .map((point) => ({ ...point, excess: 0 }));
    return spreadOut(walls, () => step / 2).flatMap(({ x, y }) => [x, y]);
  }

  /** Returns how much area is lacking, in whole discs. */
  private offer(centers: Float64Array, phase: string): number {
    const { run, r } = this;
    const { target, area } = run.problem;
    const coverage = this.meter.coverageOf(centers, r);
    const lacking = ((target - coverage) * area) / (Math.PI * r * r);
    if (lacking <= 0) run.offer({ centers, r: run.problem.r, coverage, phase });
    const n = centers.length / 2;
    this.needed = Math.ceil(n - Math.max(-n / 4, Math.min(n / 8, this.spareCircles(n, coverage))));
    return lacking;
  }

  /**
   * How many circles the layout last measured could do without, if spread anew. One circle adds
   * its area times the free share of its rim, and what is uncovered grows as the square of those
   * that are missing.
   */
  private spareCircles(n: number, coverage: number): number {
    const { target } = this.run.problem;
    const gain = (this.r * this.meter.slope()) / (2 * n);
    const open = Math.max(1 - coverage, (1 - target) / 100);
    return (2 * (Math.sqrt(open * (1 - target)) - open)) / gain || 0;
  }
}
