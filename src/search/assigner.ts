import { countVertices } from "../geometry/rings.ts";
import type { AreaRun } from "./area-run.ts";
import { toPortable } from "./portable.ts";
import type { Replica } from "./team.ts";
import { problemIn, splitBy, type Zone, Zones } from "./zones.ts";

/** An epoch outlasts a message's way there and back, and pays for cutting the problem up anew. */
const EPOCH = { work: 60_000, perCircle: 14, perVertex: 14 };

/** The more borders, the more circles they hold still. A round lasts an epoch for each hand, up to this many. */
const EPOCHS_PER_ROUND = 3;

type SweptLayout = Pick<Replica, "centers" | "r" | "generation">;

/** Shares a keeper's layout out among its team, and again whenever the hands' copies are outdated. */
export class Assigner {
  /** The keeper's own; absent while it has no hands. */
  zone?: Zone;
  private readonly run: AreaRun;
  private readonly improver: string;
  private zones?: Zones;
  private told = { hands: 0, generation: -1, r: 0 };
  private epoch = { index: -1, isFirst: true, until: 0, serial: 0, heard: new Set<number>() };
  /** The work at which this layout was first assigned, and the rounds that each hand has reported. */
  private since = 0;
  private rounds: number[] = [];

  constructor(run: AreaRun, improver: string) {
    this.run = run;
    this.improver = improver;
  }

  /** The rounds that every hand has done. Those on small zones count only as the borders move. */
  get round(): number {
    const { hands } = this.told;
    if (hands === 0) return Infinity;
    const rounds = Array.from({ length: hands }, (_, hand) => this.rounds[hand] ?? -1);
    const leastWork = Math.min(hands, EPOCHS_PER_ROUND) * EPOCH.work;
    return Math.min(...rounds, Math.floor((this.run.work - this.since) / leastWork));
  }

  hear({ hand, round, serial }: Replica): void {
    if (serial >= this.epoch.serial) this.epoch.heard.add(hand);
    this.rounds[hand] = round;
  }

  update(layout: SweptLayout): void {
    const { run, told } = this;
    const { hands } = run.team;
    const { generation, r } = layout;
    const isFresh = generation !== told.generation;
    // Until a hand has answered, it may still be at work on the ground that it gave up.
    const isOver = isFresh || (run.work >= this.epoch.until && this.epoch.heard.size >= hands);
    if (hands === told.hands && (hands === 0 || !(isOver || r !== told.r))) return;
    if (isFresh) [this.since, this.rounds] = [run.work, []];
    if (isOver) this.beginEpoch(layout.centers.length / 2, isFresh);
    this.told = { hands, generation, r };
    this.zone = hands > 0 ? this.assign(layout, hands) : undefined;
  }

  private beginEpoch(circles: number, isFirst: boolean): void {
    const { run, epoch } = this;
    const vertices = countVertices(run.problem.rings);
    const length = Math.max(EPOCH.work, EPOCH.perCircle * circles, EPOCH.perVertex * vertices);
    const until = run.work + length;
    this.epoch = {
      index: epoch.index + 1,
      isFirst,
      until,
      serial: run.team.serial,
      heard: new Set(),
    };
  }

  /** Returns the zone that is left for the keeper. */
  private assign({ centers, r, generation }: SweptLayout, hands: number): Zone {
    const { run, epoch, improver } = this;
    this.zones ??= new Zones(run, centers, r);
    const [own, ...others] = this.zones.draw(hands + 1, epoch.index, epoch.isFirst);
    run.team.outgoing.assignments = others.map((zone, hand) => ({
      ...{ serial: run.team.serial++, hand, zone, r, generation, improver },
      centers: splitBy(run, zone, centers, r).near,
      problem: toPortable(problemIn(run, zone, r)),
    }));
    return own;
  }
}
