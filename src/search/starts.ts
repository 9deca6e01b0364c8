import { DiscTree } from "../geometry/disc-tree.ts";
import { isWide } from "../geometry/map-sides.ts";
import { placeDiscs } from "../geometry/measure/scene.ts";
import { norm, type Transform } from "../geometry/rings.ts";
import { WORK } from "../geometry/work.ts";
import type { AreaRun } from "./area-run.ts";
import { confinesOf, nearestAllowed } from "./confinement.ts";
import { spacingOf } from "./domain.ts";
import { findGaps, spreadOut } from "./gaps.ts";
import { looseLattice, regularLattice, spanningLattice } from "./lattices/families.ts";
import { LatticeFitter } from "./lattices/fitting.ts";
import { type Lattice, longestAxes, pointsOf, randomAxes } from "./lattices/lattice.ts";
import { Phasing } from "./lattices/phase.ts";
import { tilesOf } from "./lattices/tile.ts";
import type { Random } from "./random.ts";
import type { Task } from "./run.ts";

/** In steps of the lattice. It breaks symmetries that a descent would otherwise keep. */
const JITTER = 0.02;
/** The best layouts of about this many circles, or fewer, are often no lattices at all. */
const FEW = 30;
/** In rows: how far past the last row the outline had best lie. */
const LEAD = 0.53;
/** A phased lattice leaves at least this much bare, against the best layout as a whole. */
const INLAND_SHARE = 0.04;
/** A covering lattice that is stretched by a share s leaves about this times s² bare. */
const BARE_PER_STRETCH = 3.8;
const MAX_FITTING_TRIES = 1500;
/** A point this many radii from every centre of a lattice is remote. */
const REMOTE = 2.5;
const REMOTE_ROUNDS = 5;

/** Makes layouts of n circles to start a descent from. */
export class Starts {
  private readonly run: AreaRun;
  private readonly r: number;
  private readonly stream: Random;
  private readonly fixed: DiscTree;
  /** Present if there is ground to keep out of. */
  private readonly nearestAllowed?: Transform;
  private fitter?: LatticeFitter;
  private readonly remote: number[] = [];
  /** How many circles a lattice provides, and the step at which about as many are where needed. */
  private n: number;
  private spacing: number;

  constructor(run: AreaRun, n: number, r: number, random = run.random) {
    this.run = run;
    this.stream = random;
    this.n = n;
    this.r = r;
    this.fixed = new DiscTree().build(placeDiscs(run.problem, new Float64Array(0), r));
    this.nearestAllowed = confinesOf(run.problem) && nearestAllowed(run);
    this.spacing = spacingOf(run.domain, n);
  }

  private get isHindered(): boolean {
    return this.fixed.count > 0 || this.nearestAllowed !== undefined;
  }

  /**
   * A lattice goes by area, so for a full cover, remote islands and spits get their own circles.
   */
  *placeRemote(): Task {
    const { run, r } = this;
    for (let round = 0; round < REMOTE_ROUNDS; round++) {
      const gaps = yield* findGaps(run, this.plain(), REMOTE * r);
      const widest = gaps.filter(({ excess }) => excess > gaps[0].excess / 2);
      const remote = spreadOut(widest, ({ excess }) => excess + REMOTE * r).slice(0, this.n >> 1);
      if (remote.length === 0) return;
      for (const { x, y } of remote) this.remote.push(x, y);
      this.n -= remote.length;
      this.spacing = spacingOf(run.domain, this.n);
    }
  }

  /** Rows along the longest side. */
  plain(): Float64Array {
    if (isWide(this.run.problem.rings)) return this.phased();
    return this.layoutOf([regularLattice(longestAxes(this.run), this.spacing)], JITTER);
  }

  /** A regular lattice at the ground's own scale, whose rows run beside much of the outline. */
  phased(): Float64Array {
    // The first lattice only tells how much ground is left to it.
    if (this.isHindered) this.phasedOnce();
    return this.phasedOnce();
  }

  private phasedOnce(): Float64Array {
    const { run, stream } = this;
    const even = this.spacing * Math.sqrt(run.problem.area / run.domain.area);
    // A ragged coast needs more than its area's share of the circles. Inland they would be wasted.
    const bare = INLAND_SHARE * (1 - (run.best?.coverage ?? 1));
    const onGround = Math.max(
      even,
      Math.sqrt(3) * this.r * (1 + Math.sqrt(bare / BARE_PER_STRETCH)),
    );
    const tiles = tilesOf(run, onGround);
    const lattices = tiles.map((tile) =>
      new Phasing(run, onGround, tile).fit(LEAD, 1 / tiles.length, stream),
    );
    if (tiles.length === 0) lattices.push(new Phasing(run, this.spacing).fit(LEAD, 1, stream));
    return this.layoutOf(lattices, JITTER);
  }

  random(): Float64Array {
    const { random, problem } = this.run;
    const isScrambled = random.chance(0.5 * Math.min(1, (FEW / this.n) ** 2));
    const centers = this.layoutOf([this.randomLattice()], isScrambled ? 0.7 : JITTER);
    if (problem.radii) random.shufflePoints(centers);
    return centers;
  }

  private randomLattice(): Lattice {
    const { run, n, spacing } = this;
    const { random } = run;
    if (random.chance(n < 2 * FEW ? 0.3 : 0.75)) {
      const stretch = 1 + random.between(-0.1, 0.5) / Math.sqrt(n + 10);
      this.fitter ??= new LatticeFitter(run);
      return this.fitter.fit(spacing * stretch, Math.min(MAX_FITTING_TRIES, n));
    }
    const family = random.chance(0.5) ? spanningLattice : looseLattice;
    return family(random, randomAxes(run), spacing, n);
  }

  /** The points that lie deepest in what is still to cover, each moved by up to `jitter` steps. */
  private layoutOf(lattices: Lattice[], jitter: number): Float64Array {
    const { run, n } = this;
    const [lattice] = lattices;
    const points = lattices.map((each) => pointsOf(run, each, lattice.along));
    const centers = points.flatMap((each) => each.centers);
    const depths = points.flatMap((each) => each.depths);
    const scores = depths.map((depth, k) => {
      const clearance = this.clearanceAt(centers[2 * k], centers[2 * k + 1]);
      return Math.min(depth, clearance) + JITTER * lattice.along * this.stream.next();
    });
    if (this.isHindered) this.learnSpacing(scores, depths);
    const least = new Float64Array(scores).sort()[scores.length - n] ?? -Infinity;
    const chosen = centers.filter((_, at) => scores[at >> 1] >= least).slice(0, 2 * n);
    while (chosen.length < 2 * n) chosen.push(...this.spareCenter(chosen));
    run.work += (scores.length + n) * WORK.call * (this.isHindered ? 1 : 0.3);

    const distance = jitter * Math.min(lattice.along, 2 * this.r);
    const moved = chosen.map((value) => value + distance * this.stream.between(-1, 1));
    return new Float64Array(moved.concat(this.remote));
  }

  /** How far a point lies from the fixed circles. It is negative within one, and where no centre may stand. */
  private clearanceAt(x: number, y: number): number {
    const [u, v] = this.nearestAllowed?.(x, y) ?? [x, y];
    const trespass = norm(u - x, v - y);
    return Math.min(this.fixed.clearance(x, y), trespass > 0 ? -trespass : Infinity);
  }

  /** Fixed circles and closed ground leave less room, so later lattices are drawn closer. */
  private learnSpacing(scores: number[], depths: number[]): void {
    const countInside = (values: number[]): number => values.filter((value) => value > 0).length;
    const open = (countInside(scores) + 1) / (countInside(depths) + 1);
    const spacing = spacingOf(this.run.domain, this.n / Math.min(1, Math.max(open, 0.05)));
    // The fewer the points, the less their count is trusted.
    this.spacing *= (spacing / this.spacing) ** Math.max(0.5, this.n / (this.n + FEW));
  }

  /** Half a step from a chosen point, or from a vertex if there is none. */
  private spareCenter(chosen: number[]): number[] {
    const { stream: random } = this;
    const { domain } = this.run;
    const from = chosen.length > 0 ? chosen : domain.hull;
    const at = 2 * random.below(from.length / 2);
    const angle = random.between(0, 2 * Math.PI);
    const distance = this.spacing / 2;
    return [from[at] + distance * Math.cos(angle), from[at + 1] + distance * Math.sin(angle)];
  }
}
