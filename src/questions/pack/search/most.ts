import { longestAxes, randomAxes } from "../../../search/lattices/lattice.ts";
import { inTurns, type Task } from "../../../search/run.ts";
import { equalCircles, noCircles, type Packing, withoutCircles } from "../packing.ts";
import { bestOfBoth } from "./blend.ts";
import { Energy } from "./energy.ts";
import { Filler } from "./filler.ts";
import { Fitter } from "./fitter.ts";
import { placeGreedily } from "./greedy.ts";
import { gridOf, isRoomy, latticeFor, type Pattern } from "./grids.ts";
import { parted } from "./part.ts";
import { loneCircle, resumed } from "./resume.ts";
import type { PackRun } from "./run.ts";
import { completed } from "./starts.ts";

const FLUSH: Pattern[] = ["hexagonal", "square", "stretched"];
const MAX_LATTICES = 100;
/** The work for lattices: at least, and for each circle. */
const LATTICE_WORK = { least: 100_000, each: 20 };
/** Fitting one more circle among all gets half the work of wedging at this count, and less beyond. */
const FEW = 100;

/** Goal `pack-count`, and `pack-fit` for equal circles. */
export class MostCircles {
  private readonly run: PackRun;
  private readonly r: number;
  private packing: Packing;

  constructor(run: PackRun) {
    this.run = run;
    this.r = run.problem.r;
    this.packing = noCircles(this.r);
  }

  private get count(): number {
    return this.packing.radii.length;
  }

  *search(): Task {
    const { run, r } = this;
    const { goal, n } = run.problem;
    this.packing = yield* resumed(run);
    if (goal === "pack-fit" && isRoomy(run, n, r)) {
      const rest = new Float64Array(n - this.count).fill(r);
      this.merge(
        run.asSent(yield* placeGreedily(run, this.packing, rest, longestAxes(run))),
        "lattice",
      );
      yield;
    }
    yield* this.layLattices();
    if (this.count === 0) this.keep(yield* loneCircle(run, [r]), "lattice");
    if (this.count === 0) return run.offerPacking(this.packing, "lattice");
    yield* inTurns(run, [
      [1, this.wedgeIn()],
      [FEW / (FEW + this.count), this.fitOneMore()],
    ]);
  }

  private *layLattices(): Task {
    const { run, r } = this;
    const { random, problem } = run;
    const energy = new Energy(run, problem);
    for (
      let k = 0;
      k < MAX_LATTICES && run.work < LATTICE_WORK.least + LATTICE_WORK.each * this.count;
      k++
    ) {
      const axes = k < FLUSH.length ? longestAxes(run) : randomAxes(run);
      const pattern = FLUSH[k < FLUSH.length ? k : random.below(2 * FLUSH.length)] ?? "free";
      this.merge(
        run.asSent(gridOf(run, latticeFor(run, axes, pattern, r, run.padding), r).packing),
        "lattice",
      );
      yield;
      if (pattern === "free" || problem.surface) continue;
      const exact = gridOf(run, latticeFor(run, axes, pattern, r, 0), r, 2 * run.padding).packing;
      if (exact.radii.length <= this.count) continue;
      const proved = run.proved(exact) ?? (yield* parted(run, energy, exact));
      if (proved) this.keep(proved, "lattice");
    }
  }

  private *wedgeIn(): Task {
    const { run, r } = this;
    const filler = new Filler(run);
    for (;;) {
      for (const hole of yield* filler.holesIn(this.packing)) {
        for (const { centers } of run.rivals.splice(0)) this.merge(equalCircles(centers, r));
        const before = this.packing;
        const after = yield* filler.wedge(before, hole);
        if (after && this.packing === before) this.keep(after);
        else if (after) this.merge(after);
      }
      yield;
    }
  }

  private *fitOneMore(): Task {
    const { run, r } = this;
    const fitter = new Fitter(run);
    for (;;) {
      const more = completed(run, this.packing, new Float64Array(this.count + 1).fill(r));
      const found = yield* fitter.fit(more, run.random.chance(0.6), Infinity);
      if (found) this.merge(found);
      yield;
    }
  }

  private merge(other: Packing, phase?: string): void {
    const { run, packing } = this;
    const [more, fewer] = other.radii.length > this.count ? [other, packing] : [packing, other];
    const blended = fewer.radii.length > 0 ? bestOfBoth(run, more, fewer) : more;
    const proved = blended.radii.length > this.count && run.proved(blended);
    if (proved) this.keep(proved, phase);
  }

  /** No circles at all are offered only once nothing is seen to fit. */
  private keep(packing: Packing, phase?: string): void {
    const { n } = this.run.problem;
    this.packing =
      packing.radii.length > n ? withoutCircles(packing, (index) => index >= n) : packing;
    if (this.count > 0) this.run.offerPacking(this.packing, phase);
  }
}
