import { overlaps } from "../../../geometry/added-area.ts";
import { norm, type Point } from "../../../geometry/rings.ts";
import { type Disc, swellingAt } from "../../../geometry/surface.ts";
import { WORK } from "../../../geometry/work.ts";
import { findAnchors } from "../../../search/anchors.ts";
import { spacingOf } from "../../../search/domain.ts";
import type { Gap } from "../../../search/gaps.ts";
import type { Task } from "../../../search/run.ts";
import type { Arrangement } from "../moves.ts";
import { apartness, fixedImagesOf, type Imaged, imageOf, type SpillRun } from "../problem.ts";
import { isContinuous, sizeNear } from "../sizes.ts";
import { JointDescent, type Surround } from "./descent.ts";
import { type Areas, costOf, freeAreaOf, isCovering, type Penalty, penaltyFor } from "./penalty.ts";

export interface Settled extends Arrangement {
  readonly areas: Areas;
}

const NO_AREAS: Areas = { uncovered: 0, spilt: 0 };
/** How many circles settle after a move, and how far apart from it they may be. */
const PATCH = { least: 1, most: 5, apartness: 2, steps: 60 };
/** In radii of the circle that was moved: how far a rim is expected to get. */
const LEEWAY = 0.3;
/** A descent ends when a step gains less than this share of what one circle is worth. */
const GAIN = { patch: 2e-3, whole: 1e-3 };

/** Lets a whole layout settle, or a patch of it among neighbours that stand still. */
export class Settler {
  /** The one under which circles are exchanged. */
  penalty: Penalty;
  /** Points that a full cover must hold, however little area lies about them. */
  private anchors: Point[] = [];
  /** The counts that the penalty and the anchors were chosen for. */
  private suits = { penalty: 0, anchors: 0 };
  private readonly run: SpillRun;
  private readonly descent: JointDescent;
  private readonly fixed: Disc[];

  constructor(run: SpillRun) {
    this.run = run;
    this.penalty = penaltyFor(run, 1);
    this.descent = new JointDescent(run);
    this.fixed = fixedImagesOf(run.problem);
  }

  /** Chooses a penalty and anchors for about `n` circles, unless those in hand will do. */
  *prepare(n: number): Task {
    const { run, suits } = this;
    const { domain, problem } = run;
    const isFar = (count: number) => n > 2 * count || count > 2 * n + 2;
    if (isFar(suits.penalty)) [this.penalty, suits.penalty] = [penaltyFor(run, n), n];
    // A first layout does not wait for anchors.
    if (
      !isCovering(this.penalty) ||
      !isFar(suits.anchors) ||
      !(run.best || problem.goal === "count")
    )
      return;
    suits.anchors = n;
    const r = Math.min(problem.r, Math.max(problem.sizes.min, spacingOf(domain, n + 1) / 2));
    this.anchors = yield* findAnchors(run, r);
  }

  /** Adds an anchor at a gap on the outline, unless it has one. */
  anchorAt({ x, y, excess }: Gap): void {
    const isNew = this.anchors.every((anchor) => norm(anchor.x - x, anchor.y - y) > excess / 2);
    if (isNew && this.run.domain.outline.nearest(x, y).distance < 1e-9) this.anchors.push({ x, y });
  }

  measure(circles: readonly Disc[], penalty = this.penalty, isSizing = false): Settled {
    const offset = { uncovered: this.run.problem.searchArea, spilt: 0 };
    const anchors = isCovering(penalty) ? this.anchors : [];
    const areas = this.descent.load(
      circles,
      { held: this.fixed, anchors, offset },
      penalty,
      isSizing,
    );
    return { circles: this.placed(circles), areas, cost: costOf(penalty, areas) };
  }

  *whole(
    from: readonly Disc[],
    penalty: Penalty,
    steps: number,
    isSizing = isContinuous(penalty.sizes),
  ): Task<Settled> {
    const gain = GAIN.whole * this.worthOf(this.measure(from, penalty, isSizing));
    const { circles } = yield* this.descent.descend({ gain, steps });
    return this.measure(circles, penalty);
  }

  /** Exchanges some circles for others, and lets those nearby settle. Gives nothing unless the cost falls below `bar`. */
  *patch(now: Settled, out: Imaged[], into: Disc[], bar: number): Task<Settled | undefined> {
    const { run, descent, penalty } = this;
    const foci = [...out, ...into];
    const swelling = swellingAt(run.problem.surface, foci[0].x, foci[0].y);
    const apart = (circle: Disc) =>
      foci.reduce((least, focus) => Math.min(least, apartness(circle, focus)), Infinity) / swelling;
    const movers = now.circles.filter(
      (circle) => apart(circle) < PATCH.apartness && !out.includes(circle),
    );
    movers.sort((a, b) => apart(a) - apart(b)).splice(run.random.count(PATCH.least, PATCH.most));
    const old = [...movers, ...out];
    const rest = now.circles.filter((circle) => !old.includes(circle));
    run.work += 10 * WORK.call + 2 * WORK.glance * rest.length;

    const surround = this.surroundOf(
      now,
      old,
      this.placed(into),
      rest,
      LEEWAY * foci[0].r * swelling,
    );
    const circles = yield* this.relax(
      [...movers, ...into],
      surround,
      bar,
      GAIN.patch * this.worthOf(now),
    );
    if (!circles) return undefined;

    // They may have met circles that were left out.
    const moved = this.placed(circles);
    const areas = descent.load(moved, this.surroundOf(now, old, moved, rest, 0), penalty, false);
    const cost = costOf(penalty, areas);
    return cost < bar ? { circles: [...rest, ...moved], areas, cost } : undefined;
  }

  /** About what one circle is worth. */
  worthOf({ areas, circles }: Settled): number {
    return (
      Math.max(freeAreaOf(this.penalty, areas), 1e-7 * this.run.problem.searchArea) /
      (circles.length + 1)
    );
  }

  /** With few sizes to choose from, radii are now and then set free, and rounded once at rest. */
  private *relax(
    from: Disc[],
    surround: Surround,
    bar: number,
    gain: number,
  ): Task<Disc[] | undefined> {
    const { descent, penalty } = this;
    const { random } = this.run;
    const { sizes } = penalty;
    const until = { gain, bar, steps: PATCH.steps };
    const isRounded =
      !isContinuous(sizes) && !sizes.isStock && sizes.min < sizes.max && random.chance(0.5);
    descent.load(from, surround, penalty, isRounded || isContinuous(sizes));
    let { circles, cost } = yield* descent.descend(until);
    if (isRounded && cost < bar) {
      const rounded = circles.map((circle) => ({
        ...circle,
        r: sizeNear(sizes, circle.r, random.between(-0.2, 0.3)),
      }));
      descent.load(rounded, surround, penalty, false);
      ({ circles, cost } = yield* descent.descend(until));
    }
    return cost < bar ? circles : undefined;
  }

  /** What the old circles of a patch and the new ones can meet. */
  private surroundOf(
    now: Settled,
    old: Imaged[],
    fresh: Imaged[],
    rest: Imaged[],
    leeway: number,
  ): Surround {
    const { run, penalty } = this;
    const zone = [...old, ...fresh].map(({ image }) => image);
    const others = rest.map(({ image }) => image).concat(this.fixed);
    const held = others.filter((disc) => zone.some((image) => overlaps(image, disc, leeway)));
    const anchors = isCovering(penalty)
      ? this.anchors.filter((anchor) =>
          zone.some((disc) => norm(disc.x - anchor.x, disc.y - anchor.y) < 1.1 * disc.r + leeway),
        )
      : [];
    if (held.length === 0 && anchors.length > 0 && others.length > 0) {
      // Without its own circle, a far island falls to the nearest other.
      const gapTo = ({ x, y, r }: Disc) => norm(x - anchors[0].x, y - anchors[0].y) - r;
      held.push(others.reduce((a, b) => (gapTo(b) < gapTo(a) ? b : a)));
    }
    run.work += ((rest.length + this.anchors.length) * (4 + zone.length) * WORK.glance) / 6;
    const here = this.descent.load(old, { held, anchors, offset: NO_AREAS }, penalty, false);
    const offset = {
      uncovered: now.areas.uncovered - here.uncovered,
      spilt: now.areas.spilt - here.spilt,
    };
    return { held, anchors, offset };
  }

  private placed(circles: readonly Disc[]): Imaged[] {
    const { slack, inset } = this.penalty;
    return circles.map(({ x, y, r }) => {
      return { x, y, r, image: imageOf(this.run.problem, { x, y, r: r * (1 - slack) - inset }) };
    });
  }
}
