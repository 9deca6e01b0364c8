import type { Random } from "../../../search/random.ts";
import type { Task } from "../../../search/run.ts";
import { isEven, type Packing, scaledTo } from "../packing.ts";
import { Energy } from "./energy.ts";
import { Moves } from "./moves.ts";
import type { PackRun } from "./run.ts";
import { completed, largerOf, startLike } from "./starts.ts";

/** What a grower works for. */
export interface Aim {
  /** The radius to beat. */
  bar(): number;
  /** Is shown circles at the radius that they promise, under a smaller squeeze each time. */
  claim(packing: Packing, squeeze: number): Task;
  isOver(): boolean;
}

interface Range {
  least: number;
  most: number;
}

/** A local minimum under pressure. */
interface Basin {
  packing: Packing;
  value: number;
  promise: number;
  pains: Float64Array;
}

/**
 * The squeeze is the overlap that the pressure causes, in radii. A hard one smooths the landscape,
 * and finds the right pattern. Only a gentle one tells that pattern's variants apart.
 */
const SQUEEZE = {
  even: { least: 0.01, most: 0.1 },
  uneven: { least: 0.005, most: 0.03 },
  gentle: { least: 3e-5, most: 5e-3 },
};
/** Past this many circles a hard squeeze only crushes them into a lattice. */
const FEW = 50;
/** At this many unequal circles, half of the hops deal the small ones anew. */
const MANY = 500;
/** The share of the area that those have. */
const SMALL_SHARE = { least: 0.01, most: 0.2 };
/** In elastic energies: the gain that ends a descent, the width of a basin, and a near miss. */
const GAIN = { hop: 3e-4, layer: 1e-3, release: 1e-6 };
const SAME_BASIN = 1e-3;
const NEAR_MISS = 0.6;
/** In radii, for few circles: a descent goes on while it may end this near to the bar. */
const HOPE = 5e-3;
/** In circles' worth of radius: how much worse a basin may be, and still be hopped to. */
const HEAT = { even: 0.02, uneven: 0.03 };
const STEPS = 1500;
/** Each stage of a release keeps this share of the pressure, down to the least squeeze. */
const EASING = 1 / 6;
const LEAST_SQUEEZE = 1e-13;
/** Of all work: what releases may take, and one release once its squeeze is down to `FINE`. */
const RELEASE_SHARE = { all: 0.2, one: 0.03 };
const FINE = 1e-5;
const CHEAP_WORK = 20_000;

/** Finds the largest radius for a set of circles, by basin hopping under a steady pressure. */
export class Grower {
  private readonly run: PackRun;
  private readonly aim: Aim;
  private readonly energy: Energy;
  private squeeze = 0;
  private pressure = 0;
  /** About the elastic energy under that pressure. */
  private unit = 0;
  /** Grows with the count: descents among many circles end sooner. */
  private coarseness = 1;
  /** The values of the basins that were released under it. */
  private released: number[] = [];
  private releaseWork = 0;

  constructor(run: PackRun, aim: Aim) {
    this.run = run;
    this.aim = aim;
    this.energy = new Energy(run, run.problem);
  }

  /** Hops from the best of some new starts. */
  *explore(like: Packing): Task {
    const { run } = this;
    const n = like.radii.length;
    if (isEven(like.radii)) this.setPressure(like, SQUEEZE.even, Math.sqrt(Math.min(1, FEW / n)));
    else this.setPressure(like, SQUEEZE.uneven);
    let best: Basin | undefined;
    for (let k = run.random.count(1, 1 + n / 4); k > 0 && !this.aim.isOver(); k--) {
      const start = yield* startLike(run, like);
      best = (yield* this.relax(yield* this.layered(start), best?.value)) ?? best;
    }
    if (best) yield* this.hop(best);
  }

  /** Hops from the circles as they stand. */
  *improve(circles: Packing, isGentle: boolean): Task {
    this.setPressure(circles, isGentle ? SQUEEZE.gentle : SQUEEZE.uneven);
    const basin = yield* this.relax(isGentle ? circles : yield* this.layered(circles));
    if (basin) yield* this.hop(basin);
  }

  private setPressure({ radii, r }: Packing, range: Range, factor = 1): void {
    const { problem, random } = this.run;
    const half = problem.gap / 2;
    this.squeeze = factor * within(random, range);
    this.pressure =
      (4 * this.squeeze * radii.reduce((sum, radius) => sum + (radius + half) * radius, 0)) / r;
    this.unit = this.pressure * this.squeeze * (r + half);
    this.coarseness = Math.max(1, radii.length / FEW);
    this.released = [];
  }

  private *hop(start: Basin): Task {
    const { run, aim } = this;
    const { radii, r } = start.packing;
    const n = radii.length;
    const patience = isEven(radii) ? 0.6 * Math.min(n, FEW) : Math.min(n, FEW) ** 2;
    const heat = ((isEven(radii) ? HEAT.even : HEAT.uneven) * this.pressure * r) / n;
    let [current, best] = [start, start];
    let moves = new Moves(run, run.problem, current.packing, current.pains);
    for (let failures = 0; failures < patience && !aim.isOver(); failures++) {
      const bar = current.value - heat * Math.log(run.random.next());
      const isLayered = !isEven(radii) && run.random.chance(n / (n + MANY));
      const start = isLayered ? yield* this.layered(current.packing) : moves.next(this.squeeze);
      const next = yield* this.relax(start, bar);
      if (!next) continue;
      current = next;
      moves = new Moves(run, run.problem, current.packing, current.pains);
      if (current.value < best.value - SAME_BASIN * this.unit) [best, failures] = [current, 0];
    }
    if (aim.isOver() || !this.isPromising(best)) return;
    this.energy.load(run.problem, best.packing, { pressure: this.pressure, padding: run.padding });
    yield* this.release(best);
  }

  /** Presses the larger circles together alone, and then drops the small ones into their holes. */
  private *layered(circles: Packing): Task<Packing> {
    const { run, energy, pressure } = this;
    if (isEven(circles.radii)) return circles;
    const larger = largerOf(circles, within(run.random, SMALL_SHARE));
    if (larger.radii.length === circles.radii.length) return circles;
    energy.load(run.problem, larger, { pressure, padding: run.padding });
    yield* energy.descend({ gain: GAIN.layer * this.unit, steps: STEPS });
    const { centers, r } = energy.packing;
    if (!(r > 0)) return circles;
    return completed(run, scaledTo({ ...larger, centers }, r), scaledTo(circles, r).radii);
  }

  /** The basin that the circles fall into, if it lies below `bar`. */
  private *relax(start: Packing, bar = Infinity): Task<Basin | undefined> {
    const { run, energy, pressure, unit } = this;
    const hope = HOPE * pressure * start.r * Math.min(1, FEW / start.radii.length);
    energy.load(run.problem, start, { pressure, padding: run.padding });
    const value = yield* energy.descend({
      gain: GAIN.hop * unit * this.squeeze * this.coarseness,
      bar: bar + hope,
      steps: STEPS,
    });
    const basin = {
      packing: energy.packing,
      value,
      promise: energy.promise,
      pains: energy.pains.slice(),
    };
    if (!(basin.packing.r > 0)) return undefined;
    run.show(basin.packing.centers, basin.packing.r, run.problem.radii && basin.packing.radii);
    const isAffordable = this.releaseWork <= RELEASE_SHARE.all * run.work;
    if (isAffordable && value < bar + NEAR_MISS * unit && this.isPromising(basin))
      yield* this.release(basin);
    return value < bar ? basin : undefined;
  }

  private isPromising({ promise, value }: Basin): boolean {
    const isNew = this.released.every((other) => Math.abs(other - value) > SAME_BASIN * this.unit);
    return isNew && promise > this.aim.bar();
  }

  /** Lets the pressure off by stages, for as long as the radius promises to beat the bar. */
  private *release({ value }: Basin): Task {
    const { run, energy, aim, squeeze } = this;
    const start = run.work;
    this.released.push(value);
    for (let share = 1; share * squeeze > LEAST_SQUEEZE && !aim.isOver(); share *= EASING) {
      if (share < 1) {
        energy.ease(share * this.pressure);
        yield* energy.descend({
          gain: GAIN.release * this.coarseness ** 2 * this.unit * share ** 2,
          steps: STEPS,
        });
      }
      if (energy.promise <= aim.bar()) break;
      yield* aim.claim(scaledTo(energy.packing, energy.promise), share * squeeze);
      const isCostly = run.work - start > CHEAP_WORK + RELEASE_SHARE.one * run.work;
      if (isCostly && share * squeeze < FINE) break;
    }
    this.releaseWork += run.work - start;
  }
}

/** Each doubling is as likely as the last. */
function within(random: Random, { least, most }: Range): number {
  return least * (most / least) ** random.next();
}
