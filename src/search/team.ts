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
  /** The hand's place among the hands, and how many times it has gone over its zones of this layout. */
  hand: number;
  round: number;
  zone: Zone;
}

/** All that a hand holds: a zone's circles, its part of the problem, and how to improve them. */
export interface Assignment extends Omit<Replica, "round"> {
  problem: Portable<AreaProblem>;
  improver: string;
}

/** Of each assignment's replicas, the last. */
export function newest(replicas: Replica[]): Replica[] {
  return [...new Map(replicas.map((replica) => [replica.serial, replica])).values()];
}

/** A lane's messages from its team, until they are taken in, and to it, until they are collected. */
export class Mailbox {
  hands = 0;
  /** How many assignments the lane has drawn up. */
  serial = 0;
  assignment?: Assignment;
  replicas: Replica[] = [];
  outgoing: Pick<Slice, "assignments" | "replicas"> = {};

  deliver({ hands = 0, replicas = [], assignment }: TeamNews): void {
    this.hands = hands;
    this.assignment = assignment ?? this.assignment;
    this.replicas = newest([...this.replicas, ...replicas]);
  }

  post(replica: Replica): void {
    this.outgoing.replicas = newest([...(this.outgoing.replicas ?? []), replica]);
  }
}
