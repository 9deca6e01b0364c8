import { AddedArea } from "../../../geometry/added-area.ts";
import { type Disc, swellingAt } from "../../../geometry/surface.ts";
import type { Task } from "../../../search/run.ts";
import { InsideMoves } from "../inside/moves.ts";
import type { Judged } from "../judge.ts";
import type { SpillMoves } from "../moves.ts";
import { circlesAsSent, offerCircles, usefulOnes } from "../offer.ts";
import { type Imaged, type SpillRun, searchGroundOf } from "../problem.ts";
import { sizesLeft, withSizes } from "../sizes.ts";
import { circleOver, findOpenCorners, type OpenCorner } from "./corners.ts";
import { offerCover } from "./cover.ts";
import { costOf, isCovering, withMultiplierFor } from "./penalty.ts";
import { type Settled, Settler } from "./settler.ts";
import { offerShare } from "./share.ts";
import { coverFreely, isCramped, swell } from "./starts.ts";

/** The chance that a circle is added by splitting one, and not at an open corner. */
const SPLITS = 0.1;
/** The most candidates that vie for one move. */
const DRAWS = { weak: 6, corners: 64 };
/** The corners are found anew once this share of the circles has changed. */
const STALE = 1 / 12;
/** Of the descent of a whole layout. */
const STEPS = { first: 8, later: 30 };
/** As a share of what may be left uncovered: spill that may be avoidable altogether. */
const NEXT_TO_NOTHING = 0.01;
/** A start that spills this many times the limit must vie with one that spills nothing. */
const OVERSPENT = 1.5;
/** From this coverage on, a full cover is tried for. */
const NEARLY_ALL = 0.999;

/** Circles that may cross the outline. The cost trades what they spill against what they leave. */
export class CrossingMoves implements SpillMoves<Settled> {
  now: Settled = { circles: [], areas: { uncovered: 0, spilt: 0 }, cost: 0 };
  private readonly run: SpillRun;
  private readonly settler: Settler;
  private readonly added = new AddedArea();
  /** Takes over a layout that is to spill nothing. */
  private readonly inside: InsideMoves;
  /** Circles of any size that fit make a good start. */
  private readonly seeds: InsideMoves;
  private corners: OpenCorner[] = [];
  /** Moves that were kept since the corners were found. */
  private changes = Infinity;

  constructor(run: SpillRun) {
    this.run = run;
    this.settler = new Settler(run);
    this.inside = new InsideMoves(run, run.problem.sizes);
    this.seeds = new InsideMoves(run, { min: 0, max: run.problem.r });
  }

  get likelyPrice(): number {
    return this.settler.worthOf(this.now);
  }

  *start(n: number): Task {
    const { run, settler, inside } = this;
    yield* settler.prepare(n);
    yield* this.load(
      yield* isCramped(run, n) ? this.cramped(n) : swell(run, settler, this.seeds, n),
    );
    const first = this.now;
    if (run.problem.goal !== "coverage" || run.problem.staysInside) return;
    if (first.areas.spilt < OVERSPENT * settler.penalty.aim) return;
    // Circles that cannot shrink are stranded where the region is too thin for them.
    yield* inside.start(n);
    yield* this.load(
      (yield* settler.whole(inside.now.circles, settler.penalty, STEPS.later)).circles,
    );
    if (first.cost < this.now.cost) this.now = first;
  }

  *load(circles: readonly Disc[]): Task {
    const { settler } = this;
    yield* settler.prepare(circles.length);
    this.now = settler.measure(withSizes(settler.penalty.sizes, circles));
    this.changes = Infinity;
  }

  *add(price: number): Task<boolean> {
    const { random, problem } = this.run;
    const { circles } = this.now;
    if (sizesLeft(problem.sizes, circles).list?.length === 0) return false;
    if (circles.length === 0 || !random.chance(SPLITS))
      return yield* this.attempt([], [yield* this.newcomer()], -price);
    const old = circles[random.below(circles.length)];
    const [dx, dy] = random.step(this.widthOf(old) * random.between(0.2, 0.5));
    const r = old.r * random.between(0.7, 0.9);
    const halves = [1, -1].map((side) => ({ x: old.x + side * dx, y: old.y + side * dy, r }));
    return yield* this.attempt([old], halves, -price);
  }

  *remove(price: number): Task<boolean> {
    const { run, added } = this;
    const { circles } = this.now;
    const images = searchGroundOf(run.problem) && circles.map(({ image }) => image);
    const weak = run.random.bestOf(circles, run.random.count(1, DRAWS.weak), (circle) => {
      const area = images
        ? added.of(circle.image, images) / swellingAt(run.problem.surface, circle.x, circle.y) ** 2
        : added.of(circle, circles);
      run.work += added.work;
      return -area;
    });
    return yield* this.attempt([weak], [], price);
  }

  *shake(allowance: number): Task<boolean> {
    const { random, problem } = this.run;
    const { circles } = this.now;
    const [old, other] = [0, 1].map(() => circles[random.below(circles.length)]);
    if (problem.sizes.isStock && old.r !== other.r && random.chance(0.5)) {
      return yield* this.attempt(
        [old, other],
        [
          { ...old, r: other.r },
          { ...other, r: old.r },
        ],
        allowance,
      );
    }
    const [dx, dy] = random.step(this.widthOf(old) * random.between(0.1, 0.8));
    const r = old.r * Math.exp(random.between(-0.5, 0.4));
    return yield* this.attempt([old], [{ x: old.x + dx, y: old.y + dy, r }], allowance);
  }

  *finish(phase: string): Task<Judged> {
    const { run, settler } = this;
    const steps = phase === "lattice" ? STEPS.first : STEPS.later;
    const settled = yield* settler.whole(usefulOnes(run, this.now.circles), settler.penalty, steps);
    const judged = yield* this.offer(settled, phase);
    settler.penalty = withMultiplierFor(settler.penalty, settled.areas);
    this.now = { ...settled, cost: costOf(settler.penalty, settled.areas) };
    this.changes = Infinity;
    return judged;
  }

  /** About its radius on the plane. */
  private widthOf({ x, y, r }: Disc): number {
    return r * swellingAt(this.run.problem.surface, x, y);
  }

  private *cramped(n: number): Task<readonly Disc[]> {
    const { run, settler } = this;
    const circles = yield* coverFreely(run, n, (run.best ? 300 : 20) * n);
    if (!run.best) offerCircles(run, circlesAsSent(run, circles), "lattice");
    return (yield* settler.whole(circles, settler.penalty, 10, !run.problem.sizes.isStock)).circles;
  }

  private *offer(settled: Settled, phase: string): Task<Judged> {
    const { run, settler } = this;
    const { goal, target, spill, staysInside } = run.problem;
    if (staysInside) return yield* this.withdraw(settled, phase);
    if (isCovering(settler.penalty)) return yield* offerCover(run, settler, settled.circles, phase);

    const judged = yield* offerShare(run, settler, settled, phase);
    const isAvoidable = goal === "spill" && judged.spill < NEXT_TO_NOTHING * (1 - target);
    if (isAvoidable || judged.spill > spill) {
      yield* this.withdraw(settled, phase);
    } else if (goal === "coverage" && judged.coverage > NEARLY_ALL) {
      yield* offerCover(run, settler, settled.circles, "refine");
    }
    return judged;
  }

  private *withdraw({ circles }: Settled, phase: string): Task<Judged> {
    yield* this.inside.load(circles);
    return yield* this.inside.finish(phase);
  }

  private *attempt(out: Imaged[], wanted: Disc[], allowance: number): Task<boolean> {
    const { now, settler } = this;
    const { sizes } = settler.penalty;
    const others = sizes.isStock ? now.circles.filter((circle) => !out.includes(circle)) : [];
    const into = withSizes(sizes, wanted, others);
    const next = yield* settler.patch(now, out, into, now.cost + allowance);
    if (!next) return false;
    this.now = next;
    this.changes++;
    return true;
  }

  private *newcomer(): Task<Disc> {
    const { run, now } = this;
    const { random } = run;
    if (this.changes > STALE * now.circles.length) {
      const { slack, inset } = this.settler.penalty;
      this.corners = yield* findOpenCorners(run, now.circles, slack, inset);
      this.changes = 0;
    }
    if (this.corners.length === 0) return run.problem.deepest;
    const draws = random.count(1, DRAWS.corners);
    const corner = random.bestOf(this.corners, draws, ({ excess, r }) =>
      random.weighted(excess * r),
    );
    return circleOver(run, corner, 0.8 * 0.1 ** random.next() * corner.r);
  }
}
