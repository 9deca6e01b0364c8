import type { Task } from "../../../search/run.ts";
import type { Packing } from "../packing.ts";
import { Energy } from "./energy.ts";
import { Grower } from "./grower.ts";
import { parted } from "./part.ts";
import type { PackRun } from "./run.ts";

/** In radii: circles that promise to grow this near to their size may be an exact fit. */
const NEARLY = 1e-6;

/** Finds a place for all of a set of circles, by growing them to their size. */
export class Fitter {
  private readonly run: PackRun;
  private readonly grower: Grower;
  private wanted?: Packing;
  private found?: Packing;
  private deadline = 0;

  constructor(run: PackRun) {
    const energy = new Energy(run, run.problem);
    this.run = run;
    this.grower = new Grower(run, {
      bar: () => run.problem.r * (1 - NEARLY),
      claim: ({ centers }, squeeze) => this.claim(energy, centers, squeeze),
      isOver: () => this.found !== undefined || run.work > this.deadline,
    });
  }

  /** Tries for up to so much work, from where the circles stand or else from new starts. */
  *fit(circles: Packing, isFresh: boolean, work: number): Task<Packing | undefined> {
    this.wanted = circles;
    this.found = undefined;
    this.deadline = this.run.work + work;
    yield* isFresh ? this.grower.explore(circles) : this.grower.improve(circles, false);
    return this.found;
  }

  private *claim(energy: Energy, centers: Float64Array, squeeze: number): Task {
    if (!this.wanted || squeeze < NEARLY) return;
    this.found = yield* parted(this.run, energy, { ...this.wanted, centers });
  }
}
