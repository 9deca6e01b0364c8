import { overlaps } from "../../../geometry/added-area.ts";
import { Kernel } from "../../../geometry/kernel.ts";
import { placeDiscs } from "../../../geometry/measure/scene.ts";
import { liesWithin } from "../../../geometry/measure/spill.ts";
import { type Disc, swellingAt } from "../../../geometry/surface.ts";
import { WORK } from "../../../geometry/work.ts";
import type { Task } from "../../../search/run.ts";
import type { Judged } from "../judge.ts";
import type { Arrangement, SpillMoves } from "../moves.ts";
import { circlesAsSent, offerCircles } from "../offer.ts";
import { apartness, type Imaged, type SpillRun, searchGroundOf } from "../problem.ts";
import { isContinuous, type Sizes, sizeAtMost } from "../sizes.ts";
import { Candidates } from "./candidates.ts";
import { Inscriber } from "./inscriber.ts";
import { WorkingLayout } from "./working-layout.ts";

/** After a move, so many circles slide, up to so many times each. */
const SETTLING = { circles: 5, rounds: 3 };
/** The lengths of steps, in radii. */
const STEPS = { rough: [0.03, 0.6], fine: [1e-4, 0.1] };
/** A move is given up when this many more rounds like the last would not redeem it. */
const HOPE = 2;
/** The share by which a later start may misjudge a gain. */
const RESTART_NOISE = 0.6;

/** Circles that lie wholly within the region at every step. */
export class InsideMoves implements SpillMoves {
  now: Arrangement;
  private readonly run: SpillRun;
  private readonly inscriber: Inscriber;
  private readonly candidates: Candidates;
  private readonly layout: WorkingLayout;
  private readonly empty: Arrangement;
  private started = 0;

  constructor(run: SpillRun, sizes: Sizes) {
    const { problem, domain } = run;
    const fixed = new Kernel(problem.rings).evaluate(placeDiscs(problem, new Float64Array(0), 0));
    this.run = run;
    this.inscriber = new Inscriber(run);
    this.candidates = new Candidates(run, this.inscriber, sizes);
    this.layout = new WorkingLayout(run, this.inscriber, sizes);
    this.now = this.empty = { circles: [], cost: domain.area - fixed };
  }

  get likelyPrice(): number {
    const { layout, now, run } = this;
    if (now.circles.length === 0) return 0;
    layout.open(now);
    return layout.gainOf(run.random.bestOf(now.circles, 8, (circle) => -layout.gainOf(circle)));
  }

  /** Greedy at first, and with errors of judgement if the same count is asked for again. */
  *start(n: number): Task {
    const { layout, candidates } = this;
    const isAgain = n === this.started;
    this.started = n;
    yield* candidates.grow(100 + Math.min(10 * n, 2000 + 3 * n));
    layout.open(this.empty);
    yield* candidates.fill(layout, n, isAgain ? RESTART_NOISE : 0);
    this.keep();
  }

  *load(circles: readonly Disc[]): Task {
    const { run, layout } = this;
    layout.open(this.empty);
    for (const circle of circles) {
      const sizes = layout.spareSizes;
      const own = sizes.isStock ? { ...sizes, list: [sizeAtMost(sizes, circle.r)] } : sizes;
      const inscribed = this.inscriber.withdrawn(circle, own);
      if (inscribed) layout.place(inscribed);
      if (run.isPauseDue()) yield;
    }
    this.keep();
  }

  *add(price: number): Task<boolean> {
    this.layout.open(this.now);
    const circle = this.candidates.promising(this.layout);
    if (!circle) return false;
    this.layout.place(circle);
    return yield* this.settle(circle, -price);
  }

  *remove(price: number): Task<boolean> {
    const { layout } = this;
    const { random } = this.run;
    layout.open(this.now);
    const weak = random.bestOf(
      layout.circles,
      random.count(1, 4),
      (circle) => -layout.gainOf(circle),
    );
    return yield* this.settle(layout.lift(layout.circles.indexOf(weak)), price);
  }

  *shake(allowance: number): Task<boolean> {
    const { layout, inscriber } = this;
    const { random } = this.run;
    if (random.chance(0.6)) return yield* this.polish(4);
    layout.open(this.now);
    const old = layout.lift(random.below(layout.circles.length));
    const [dx, dy] = random.step(
      old.r * swellingAt(this.run.problem.surface, old.x, old.y) * random.between(0.2, 1.2),
    );
    const circle = inscriber.circleOn(
      inscriber.cast(old.image.x + dx, old.image.y + dy),
      layout.spareSizes,
    );
    if (!circle) return false;
    layout.place(circle);
    return yield* this.settle(old, allowance, circle);
  }

  /** Slides so many circles by fine steps. */
  private *polish(count: number): Task<boolean> {
    const { layout, run } = this;
    layout.open(this.now);
    for (let k = 0; k < count; k++) {
      const i = run.random.below(layout.circles.length);
      const { r } = layout.circles[i].image;
      layout.slide(i, STEPS.fine[0] * r, STEPS.fine[1] * r);
      if (run.isPauseDue()) yield;
    }
    return this.keep();
  }

  *finish(phase: string): Task<Judged> {
    const { run, inscriber } = this;
    const { problem } = run;
    if (phase === "refine") yield* this.polish(this.now.circles.length);
    const sent = circlesAsSent(run, this.now.circles).flatMap((circle) => {
      if (!isContinuous(problem.sizes) && liesWithin(problem, circle)) return circle;
      return problem.sizes.isStock
        ? []
        : (inscriber.circleAt(circle.x, circle.y, problem.sizes) ?? []);
    });
    run.work += 8 * WORK.call * sent.length;
    return offerCircles(run, circlesAsSent(run, sent), phase);
  }

  /** Slides the circles near a change, and keeps the layout if its cost rises by less than `allowance`. */
  private *settle(focus: Imaged, allowance: number, newcomer?: Imaged): Task<boolean> {
    const { layout, run } = this;
    const bar = this.now.cost + allowance;
    const drawn = (circle: Imaged) => (searchGroundOf(run.problem) ? circle.image : circle);
    const near = layout.circles.filter((circle) =>
      overlaps(drawn(circle), drawn(focus), 0.3 * drawn(focus).r),
    );
    near.sort((a, b) => apartness(a, focus) - apartness(b, focus)).splice(SETTLING.circles);
    const places = near.map((circle) => layout.circles.indexOf(circle));
    for (let round = 0; round < SETTLING.rounds + (layout.cost < bar ? 1 : 0); round++) {
      const before = layout.cost;
      for (const i of places) {
        // It would only slide back, before the others have made room.
        if (round === 0 && layout.circles[i] === newcomer) continue;
        const scale = Math.min(layout.circles[i].image.r, 2 * focus.image.r);
        layout.slide(i, STEPS.rough[0] * scale, STEPS.rough[1] * scale);
      }
      if (layout.cost - HOPE * (before - layout.cost) > bar) return false;
      if (run.isPauseDue()) yield;
    }
    return layout.cost < bar && this.keep();
  }

  private keep(): true {
    this.now = { circles: this.layout.circles, cost: this.layout.cost };
    return true;
  }
}
