import { countVertices } from "../geometry/rings.ts";
import type { Frame } from "../geometry/surface.ts";
import { WORK } from "../geometry/work.ts";
import { AreaRun } from "./area-run.ts";
import { combined } from "./differences.ts";
import type { Search, SearchOptions } from "./layout.ts";
import { fromPortable } from "./portable.ts";
import { Run, type Task } from "./run.ts";
import { inSlices } from "./slices.ts";
import { type Improver, Sweep } from "./sweep.ts";
import type { Assignment, Replica } from "./team.ts";
import { holds, splitBy, type Zone } from "./zones.ts";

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
    team.post(sweep.replica);
  }
}

class ZoneSweep extends Sweep {
  private readonly label: Pick<Replica, "serial" | "hand" | "zone">;
  private booked = 0;

  /** Goes on from the sweep `before`, if that was of the same layout. */
  constructor(run: AreaRun, assignment: Assignment, improvers: Improvers, before?: ZoneSweep) {
    const { serial, hand, centers, r, generation, zone, improver } = assignment;
    const goesOn = before?.generation === generation && before.improver.name === improver;
    super(run, goesOn ? before.improver.movedTo(run) : new improvers[improver](run), centers, r);
    this.generation = generation;
    this.label = { serial, hand, zone };
    if (!goesOn) return;
    this.foci = before.foci;
    this.ownRound = before.ownRound;
    if (before.r > r) return;
    // Its last changes had not reached the keeper when the assignment was drawn up, but they will.
    const latest = splitBy(run, zone, before.centers, r).near;
    const wasOwn = (x: number, y: number) => holds(run, before.zone, x, y, r);
    this.centers = combined(run, [centers, latest], r, (all) => new Set(all), wasOwn);
  }

  protected override get zone(): Zone {
    return this.label.zone;
  }

  get replica(): Replica {
    const { label, centers, r, generation, round } = this;
    return { ...label, centers, r, generation, round };
  }

  /** The work done since the last call. */
  takeWork(): number {
    const work = this.run.work - this.booked;
    this.booked = this.run.work;
    return work;
  }
}
