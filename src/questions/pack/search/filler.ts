import { WORK } from "../../../geometry/work.ts";
import { Patch } from "../../../search/patch.ts";
import type { Task } from "../../../search/run.ts";
import { equalCircles, type Packing, withCircles, withoutCircles } from "../packing.ts";
import type { Rules } from "../problem.ts";
import { Energy } from "./energy.ts";
import { type Hole, Holes } from "./holes.ts";
import { Moves } from "./moves.ts";
import { parted } from "./part.ts";
import type { PackRun } from "./run.ts";

/** How many circles about a hole may move. */
const PATCH_SIZE = { least: 8, most: 60 };
/** Energies, in squared radii: what may yet be parted, is worth hops, and is worth a rearrangement. */
const ENERGY = { parting: 1e-4, hopping: 0.03, rearranging: 0.1 };
const GAIN = 1e-6;
const STEPS = 200;
/** Hops without a gain before a hole is given up. */
const PATIENCE = 3;
const TRIES_A_CIRCLE = 3;
/** In radii: a hole's least room, and the side of the squares that hold one hole each. */
const LEAST_ROOM = -1.1;
const CELL = 3;

/** Wedges more circles into a valid packing of equal ones, by moving only those near a hole. */
export class Filler {
  private readonly run: PackRun;
  private readonly energy: Energy;
  /** The radius of a body. */
  private readonly reach: number;

  constructor(run: PackRun) {
    this.run = run;
    this.energy = new Energy(run, run.problem);
    this.reach = run.problem.r + run.problem.gap / 2;
  }

  /** The roomier half of the holes, roomiest first. */
  *holesIn(packing: Packing): Task<Hole[]> {
    const { run, reach } = this;
    const holes = new Holes(run, run.problem, packing);
    const roomiest = new Map<string, Hole>();
    for (let k = -20; k < TRIES_A_CIRCLE * packing.radii.length; k++) {
      const hole = holes.any(packing.r);
      if (run.isPauseDue()) yield;
      if (hole.room < LEAST_ROOM * reach && k >= 0) continue;
      const cell = `${Math.round(hole.x / (CELL * reach))} ${Math.round(hole.y / (CELL * reach))}`;
      if (hole.room > (roomiest.get(cell)?.room ?? -Infinity)) roomiest.set(cell, hole);
    }
    return [...roomiest.values()]
      .sort((a, b) => b.room - a.room)
      .slice(0, Math.ceil(roomiest.size / 2));
  }

  /**
   * The packing with one more circle at the hole. Failing that, the most squeezed circle leaves
   * again, which moves the hole, and so gathers the room of several in one.
   */
  *wedge(packing: Packing, hole: Hole): Task<Packing | undefined> {
    const { run, energy, reach } = this;
    const { r } = packing;
    const crowded = withCircles(packing, equalCircles(Float64Array.of(hole.x, hole.y), r)).centers;
    const patch = new Patch(
      run,
      crowded,
      reach,
      [hole],
      run.random.count(PATCH_SIZE.least, PATCH_SIZE.most),
    );
    const rules = { ...run.problem, fixed: patch.scene.fixed };
    run.work += crowded.length * 4 * WORK.multiply;

    const { value, circles, pains } = yield* this.hop(rules, equalCircles(patch.centers, r));
    let valid = value < ENERGY.parting ? yield* parted(run, energy, circles, rules) : undefined;
    if (!valid && value < ENERGY.rearranging && pains.length > 1) {
      const worst = pains.indexOf(Math.max(...pains));
      const eased = yield* this.relax(
        rules,
        withoutCircles(circles, (index) => index === worst),
        ENERGY.parting / 10,
      );
      if (eased < ENERGY.parting) valid = yield* parted(run, energy, energy.packing, rules);
    }
    return valid && patch.holds(valid.centers)
      ? equalCircles(patch.pasteInto(crowded, valid.centers), r)
      : undefined;
  }

  private *hop(rules: Rules, start: Packing) {
    const { run, energy } = this;
    const standing = (value: number) => ({
      value,
      circles: energy.packing,
      pains: energy.pains.slice(),
    });
    let best = standing(yield* this.relax(rules, start, ENERGY.rearranging));
    for (
      let failures = 0;
      failures < PATIENCE && best.value > ENERGY.parting && best.value < ENERGY.hopping;
      failures++
    ) {
      const value = yield* this.relax(
        rules,
        new Moves(run, rules, best.circles, best.pains).next(),
        best.value,
      );
      if (value < 0.99 * best.value) [best, failures] = [standing(value), -1];
    }
    return best;
  }

  /** Energies here are in squared radii. */
  private *relax(rules: Rules, start: Packing, bar: number): Task<number> {
    const { run, energy } = this;
    const unit = this.reach ** 2;
    energy.load(rules, start, { padding: run.problem.snap ? 0 : run.padding });
    return (
      (yield* energy.descend({
        gain: GAIN * unit,
        floor: GAIN * unit,
        bar: bar * unit,
        steps: STEPS,
      })) / unit
    );
  }
}
