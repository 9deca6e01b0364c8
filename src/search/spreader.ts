import { DiscTree } from "../geometry/disc-tree.ts";
import { Kernel } from "../geometry/kernel.ts";
import type { Point } from "../geometry/rings.ts";
import { WORK } from "../geometry/work.ts";
import { GroundDescent } from "./area-descent.ts";
import type { AreaRun } from "./area-run.ts";
import type { Difference } from "./differences.ts";
import { findGaps, type Gap } from "./gaps.ts";
import { centerOf, type Move, nearestTo, relocation, shake } from "./moves.ts";
import { Patch } from "./patch.ts";
import type { Task } from "./run.ts";
import { sharesOf } from "./shares.ts";
import { sheetAt, sheetRunsOf } from "./sheet-runs.ts";
import type { Improver } from "./sweep.ts";
import type { Ownership, Window } from "./windows.ts";

/** The share of the circles that a round draws. */
const FOCI = 0.15;
/** How many circles around each focus of a move may settle. */
const PATCH_SIZE = { least: 15, most: 50 };
/** The chance of only letting a larger patch settle, and otherwise that of a relocation. */
const CHANCE = { settling: 0.12, relocation: 0.9 };
/** In areas of one circle: the gain of a step that ends a descent, and the least worth keeping. */
const GAIN = { step: 5e-4, kept: 1e-4 };
const MAX_STEPS = 60;

/** Improves the covered area of a large layout, one patch at a time. */
export class Spreader implements Improver {
  readonly name = "spreader";
  readonly life = { least: 8, circlesPerRound: 60 };
  private readonly run: AreaRun;
  private readonly descents = new Map<AreaRun, GroundDescent>();
  /** As they were when the round began, the most promising first. */
  private gaps: Gap[] = [];

  constructor(run: AreaRun) {
    this.run = run;
  }

  movedTo(run: AreaRun): Spreader {
    return Object.assign(new Spreader(run), { gaps: this.gaps });
  }

  /** Circles, mostly of those that cover least. */
  *fociOf(centers: Float64Array, r: number, isOwn: Ownership): Task<Point[]> {
    const { run } = this;
    const shares = sharesOf(run, centers, r);
    const own = [...shares.keys()].filter((i) => isOwn(centers[2 * i], centers[2 * i + 1]));
    const gaps = (yield* findGaps(run, centers, r)).filter(({ x, y }) => isOwn(x, y));
    this.gaps = this.byWorth(gaps, r, Math.ceil(2 * FOCI * own.length));
    const weakest = own.sort((a, b) => shares[a] - shares[b]);
    const draw = () => weakest[run.random.rank(weakest.length)];
    const drawn = new Set(Array.from({ length: Math.ceil(weakest.length * FOCI) }, draw));
    return [...drawn].sort((a, b) => shares[b] - shares[a]).map((i) => centerOf(centers, i));
  }

  *improve(window: Window, focus: Point): Task {
    const { r, scene } = window;
    const { run } = window.sheet;
    const descent = this.descents.get(run) ?? new GroundDescent(run);
    this.descents.set(run, descent);
    if (window.centers.length === 0) return;
    const { move, each } = this.chooseMove(window, focus);
    const size = move.foci.length * each;
    const patch = new Patch(run, window.centers, r, move.foci, size, {
      scene,
      limit: window.reach,
    });
    const area = Math.min(r * r, this.run.problem.area / window.centers.length);
    const bar = descent.load(patch.scene, patch.centers, r) - GAIN.kept * area;
    move.apply(patch);
    descent.load(patch.scene, patch.centers, r);
    const after = yield* descent.descend({ gain: GAIN.step * area, bar, steps: MAX_STEPS });
    if (after >= bar || !patch.holds(descent.centers)) return;
    window.centers = patch.pasteInto(window.centers, descent.centers);
  }

  /** Takes each difference that covers more, and pairs those that add circles with those that shed them. */
  choose(differences: Difference[], common: Float64Array, r: number): Set<Difference> {
    const offers = differences.map((difference) => {
      const added = (difference.theirs.length - difference.ours.length) / 2;
      return { difference, added, gain: this.gainOf(difference, common, r) };
    });
    const chosen = offers.filter(({ added, gain }) => added === 0 && gain > 0);
    const [adding, shedding] = [1, -1].map((sign) =>
      offers
        .filter(({ added }) => sign * added > 0)
        .sort((a, b) => sign * (a.gain / a.added - b.gain / b.added)),
    );
    let trade: typeof offers = [];
    for (let balance = 0; ; ) {
      const offer = (balance > 0 ? shedding : adding).pop();
      if (!offer) break;
      trade.push(offer);
      balance += offer.added;
      if (balance !== 0) continue;
      if (trade.reduce((sum, { gain }) => sum + gain, 0) <= 0) break;
      chosen.push(...trade);
      trade = [];
    }
    return new Set(chosen.map(({ difference }) => difference));
  }

  /** The widest gaps, by how much of the region lies around them: a remote speck is worth little. */
  private byWorth(gaps: Gap[], r: number, count: number): Gap[] {
    const { run } = this;
    const { surface } = run.problem;
    const kernels = new Map(
      sheetRunsOf(run).map((sheet) => [sheet, new Kernel(sheet.run.problem.rings)]),
    );
    return gaps
      .slice(0, count)
      .map((gap) => {
        const sheet = sheetAt(run, gap.x, gap.y);
        const kernel = kernels.get(sheet) as Kernel;
        const [x, y] = sheet.flip(gap.x, gap.y);
        const unit = r * (surface?.scale(x, y) ?? 1);
        const area = kernel.evaluate(
          Float64Array.of(x, y, Math.min(1.3 * unit, gap.excess + 0.4 * unit)),
        );
        run.work += kernel.work + WORK.call;
        return { gap, worth: area / unit ** 2 };
      })
      .sort((a, b) => b.worth - a.worth)
      .map(({ gap }) => gap);
  }

  private gainOf({ ours, theirs }: Difference, common: Float64Array, r: number): number {
    const { run } = this;
    const { surface } = run.problem;
    const changed = [...ours, ...theirs];
    const discs = new Float64Array(1.5 * changed.length);
    for (let i = 0; 2 * i < changed.length; i++) {
      const [x, y] = [changed[2 * i], changed[2 * i + 1]];
      discs.set([x, y, 2.2 * r * (surface?.scale(x, y) ?? 1)], 3 * i);
    }
    const tree = new DiscTree().build(discs);
    const found = new Int32Array(1);
    const around: number[] = [];
    for (let at = 0; at < common.length; at += 2) {
      if (tree.within(common[at], common[at + 1], 0, found))
        around.push(common[at], common[at + 1]);
    }
    run.work += common.length * WORK.glance;
    const [before, after] = [ours, theirs].map((side) =>
      sharesOf(run, new Float64Array(side.concat(around)), r).reduce(
        (sum, share) => sum + share,
        0,
      ),
    );
    return after - before;
  }

  private chooseMove(window: Window, focus: Point): { move: Move; each: number } {
    const { random } = window.sheet.run;
    const unit = window.r * (window.scene.surface?.scale(focus.x, focus.y) ?? 1);
    const each = random.count(PATCH_SIZE.least, PATCH_SIZE.most);
    if (random.chance(CHANCE.settling)) return { move: shake(random, focus, 0), each: 3 * each };
    const gap = random.chance(CHANCE.relocation) && this.gapIn(window);
    if (!gap) return { move: shake(random, focus, 2 * unit), each };
    return { move: relocation(window.centers, nearestTo(window.centers, focus), gap), each };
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
