import { countVertices } from "../geometry/rings.ts";
import type { Frame } from "../geometry/surface.ts";
import { WORK } from "../geometry/work.ts";
import { AreaRun } from "./area-run.ts";
import type { Search, SearchOptions } from "./layout.ts";
import { fromPortable } from "./portable.ts";
import { Run, type Task } from "./run.ts";
import { inSlices } from "./slices.ts";
import { type Improver, Sweep } from "./sweep.ts";
import type { Assignment, Replica } from "./team.ts";
import { splitBy, type Zone } from "./zones.ts";

type Improvers = Record<string, new (run: AreaRun) => Improver>;

/** A search that sweeps the zones which a keeper assigns to it, and knows nothing of the rest. */
export function createHand(frame: Frame, options: SearchOptions, improvers: Improvers): Search {
  const run = new Run(options, () => false);
  return inSlices(run, assist(run, frame, improvers), () => undefined);
}

function* assist(run: Run, frame: Frame, improvers: Improvers): Task {
  const { team } = run;
  for (let sweep: ZoneSweep | undefined; ; ) {
    const { assignment } = team;
    team.assignment = undefined;
    if (assignment) {
      const problem = fromPortable(assignment.problem, frame);
      if (problem.rings.length === 0) return;
      const options = { ...run.options, seed: run.random.below(2 ** 32) };
      const local = new AreaRun(problem, options, run.isBetter);
      local.work += countVertices(problem.rings) * WORK.cell;
      sweep = new ZoneSweep(local, assignment, improvers, sweep);
    }
    if (!sweep) return;
    for (const _ of sweep.turn()) {
      run.work += sweep.takeWork();
      yield;
    }
    team.replica = sweep.replica;
  }
}

class ZoneSweep extends Sweep {
  protected override zone: Zone;
  private readonly serial: number;
  private booked = 0;

  /** Goes on from the sweep `before`, if that was of the same layout. */
  constructor(run: AreaRun, assignment: Assignment, improvers: Improvers, before?: ZoneSweep) {
    const { centers, r, generation, zone, improver } = assignment;
    const goesOn = before?.generation === generation && before.improver.name === improver;
    super(run, goesOn ? before.improver.movedTo(run) : new improvers[improver](run), centers, r);
    this.generation = generation;
    this.zone = zone;
    this.serial = assignment.serial;
    if (!goesOn) return;
    this.foci = before.foci;
    // Its last changes had not reached the keeper when the assignment was drawn up.
    this.takeIn({ ...before.replica, centers: splitBy(run, zone, before.centers, r).near });
  }

  get replica(): Replica {
    const { serial, centers, r, generation, zone } = this;
    return { serial, centers, r, generation, zone };
  }

  /** The work done since the last call. */
  takeWork(): number {
    const work = this.run.work - this.booked;
    this.booked = this.run.work;
    return work;
  }
}
