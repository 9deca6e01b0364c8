import { HEXAGON_AREA } from "../../../geometry/hexagon.ts";
import type { Point } from "../../../geometry/rings.ts";
import { joined, without } from "../../../geometry/vertices.ts";
import type { AreaRun } from "../../../search/area-run.ts";
import { fewerIn } from "../../../search/differences.ts";
import { centerOf, nearestTo } from "../../../search/moves.ts";
import { Patch } from "../../../search/patch.ts";
import type { Task } from "../../../search/run.ts";
import { sharesOf } from "../../../search/shares.ts";
import type { Improver } from "../../../search/sweep.ts";
import type { Ownership, Window } from "../../../search/windows.ts";
import { PatchSprings } from "./patch-springs.ts";

/**
 * An attempt moves ever more circles, for as long as the springs' energy stays below `hope`: most
 * fail cheaply, and the rest get the slack of a long coast, and rows that can bend to bring it
 * together. One that ends below `hop` is worth keeping with its circle put back.
 */
const STAGES = [
  { size: 13, rounds: 2, steps: 8, hope: 0.014, hop: 0.12 },
  { size: 40, rounds: 3, steps: 17, hope: 0.004, hop: 0.012 },
  { size: 125, rounds: 3, steps: 27, hope: 0.0013, hop: 0.001 },
  { size: 390, rounds: 12, steps: 27, hope: 0.0013, hop: 0.001 },
];
/** The factor on an attempt's sizes. */
const SPREAD = { least: 0.45, most: 1.3 };
/** The descent that closes the gaps once a circle is back. */
const CLOSING = { rounds: 12, hope: 0.0012 };
/**
 * Easy gains come first. The work that circles have lately cost sets the patience, up to 1 at `full`.
 * That is a factor on hope and on the first stage's size.
 */
const PATIENCE = { least: 0.25, full: 30_000, hopping: 0.75 };
/** The share of that work which is remembered after a success, and what a stage needs for each circle. */
const SPENT = { kept: 0.8, perCircle: 100 };
/** How many circles a round draws for each that is wasted, and the power by which waste weighs. */
const DRAW = { perWasted: 1.5, power: 2.2 };
/** The share of the way by which its nearest neighbour follows a circle that is taken out. */
const FOLLOWING = 0.46;

/** Takes circles out of a full cover, one patch at a time, and keeps it full. */
export class Thinner implements Improver {
  readonly name = "thinner";
  readonly life = { least: 2.4, circlesPerRound: 200 };
  readonly choose = fewerIn;
  private readonly run: AreaRun;
  private readonly springs = new Map<AreaRun, PatchSprings>();
  /** The work since the last circle went, and a fading share of that before. */
  private spent = 0;

  constructor(run: AreaRun) {
    this.run = run;
  }

  movedTo(run: AreaRun): Thinner {
    return Object.assign(new Thinner(run), { spent: this.spent });
  }

  restart(): void {
    this.spent = 0;
  }

  /** Draws circles by how far their share falls short of a hexagon, about as many as that adds up to. */
  *fociOf(layout: Float64Array, r: number, isOwn: Ownership): Task<Point[]> {
    const own: number[] = [];
    for (let at = 0; at < layout.length; at += 2) {
      if (isOwn(layout[at], layout[at + 1])) own.push(layout[at], layout[at + 1]);
    }
    const centers = new Float64Array(own);
    const { random } = this.run;
    const wastes = sharesOf(this.run, centers, r).map((share) =>
      Math.max(1e-3, 1 - share / HEXAGON_AREA),
    );
    yield;
    const draws = wastes.map((waste) => random.weighted(waste ** DRAW.power));
    const total = wastes.reduce((sum, waste) => sum + waste, 0);
    const count = Math.min(wastes.length, Math.ceil(DRAW.perWasted * total));
    const least = draws.toSorted()[wastes.length - count];
    const drawn = [...wastes.keys()].filter((i) => draws[i] >= least);
    return drawn.sort((a, b) => wastes[a] - wastes[b]).map((i) => centerOf(centers, i));
  }

  /** Tries to do without the circle at `focus`, by moving those around it. */
  *improve(window: Window, focus: Point): Task {
    const { run } = window.sheet;
    const [before, start] = [window.centers.length, run.work];
    yield* this.attempt(window, focus);
    this.spent += run.work - start;
    if (window.centers.length < before) this.spent *= SPENT.kept;
  }

  private *attempt(window: Window, focus: Point): Task {
    const { r, scene } = window;
    const { run } = window.sheet;
    const springs = this.springs.get(run) ?? new PatchSprings(run);
    this.springs.set(run, springs);
    const unit = r * (scene.surface?.scale(focus.x, focus.y) ?? 1);
    const spread = run.random.between(SPREAD.least, SPREAD.most);
    const patience = Math.min(1, Math.max(PATIENCE.least, Math.sqrt(this.spent / PATIENCE.full)));
    let layout = window.centers;
    let patch: Patch | undefined;
    for (const [k, stage] of STAGES.entries()) {
      const size = Math.max(2, Math.round(spread * stage.size * (k === 0 ? patience : 1)));
      // Circles farther off than so many would reach in a half-disc are on other shores.
      const limit = unit * Math.sqrt(2.5 * size);
      patch = new Patch(run, layout, r, [focus], size, { scene, limit, inner: patch });
      if (patch.members.length === 0) return;
      springs.load(patch.scene, r, { ...focus, r: patch.reach });

      let centers = k === 0 ? merged(patch.centers, focus) : patch.centers;
      const hope = stage.hope * patience;
      const energy = yield* springs.settle(centers, { ...stage, hope });
      const mayGrow = spread * (STAGES[k + 1]?.size ?? Infinity) * SPENT.perCircle < this.spent;
      if (energy > 0 && energy < hope && mayGrow) {
        layout = patch.pasteInto(layout, centers);
        continue;
      }
      if (energy > 0) {
        if (energy > stage.hop || patience < PATIENCE.hopping) return;
        // The circle goes back where it is missed most. Its neighbours stay drawn in, so the slack
        // that they had is now gathered around it, for a later patch to add to.
        centers = joined(centers, [springs.worst.x, springs.worst.y]);
        if ((yield* springs.settle(centers, { ...stage, ...CLOSING })) > 0) return;
      }
      window.centers = patch.pasteInto(layout, centers);
      return;
    }
  }
}

/** The centres without the one nearest to a point, and with its neighbour drawn towards its place. */
function merged(centers: Float64Array, focus: Point): Float64Array {
  const index = nearestTo(centers, focus);
  const { x, y } = centerOf(centers, index);
  const rest = without(centers, index);
  if (rest.length === 0) return rest;
  const at = 2 * nearestTo(rest, focus);
  rest[at] += FOLLOWING * (x - rest[at]);
  rest[at + 1] += FOLLOWING * (y - rest[at + 1]);
  return rest;
}
