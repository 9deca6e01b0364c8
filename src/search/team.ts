import type { AreaProblem } from "./area-run.ts";
import type { Slice, TeamNews } from "./layout.ts";
import type { Portable } from "./portable.ts";
import type { Zone } from "./zones.ts";

/** The circles that reach into one zone of a layout. */
export interface Replica {
  /** That of the assignment. A later replica of the same one has all the changes of an earlier. */
  serial: number;
  centers: Float64Array;
  r: number;
  generation: number;
  zone: Zone;
}

/** All that a hand holds: a zone's circles, its part of the problem, and how to improve them. */
export interface Assignment extends Replica {
  problem: Portable<AreaProblem>;
  improver: string;
}

/** A lane's messages from its team, until they are taken in, and to it, until they are collected. */
export class Mailbox {
  hands = 0;
  /** How many assignments the lane has drawn up. */
  serial = 0;
  readonly replicas = new Map<number, Replica>();
  assignment?: Assignment;
  assignments?: Assignment[];
  replica?: Replica;

  deliver({ hands = 0, replicas = [], assignment }: TeamNews): void {
    this.hands = hands;
    this.assignment = assignment ?? this.assignment;
    for (const replica of replicas) this.replicas.set(replica.serial, replica);
  }

  collect(): Pick<Slice, "assignments" | "replica"> {
    const { assignments, replica } = this;
    this.assignments = this.replica = undefined;
    return { assignments, replica };
  }
}
