import { Channel, type Spawn } from "./channel.ts";
import { type Host, type Lease, type Weight, WorkerLost } from "./host.ts";

export interface PoolOptions {
  /** How many workers share the light work. As many again may be started for heavy work. */
  size: number;
  /** How long one call may hold a worker before it is replaced. No limit by default. */
  timeoutMs?: number;
}

type FirstTurn = "ping" | "warmUp";

interface Member {
  channel: Channel;
  starting: Promise<void>;
  started: boolean;
  leases: Record<Weight, number>;
}

/** A turn this long is heavy work, whatever was expected of it. */
const STALL_MS = 200;
/** Loading and compiling on a busy machine can take longer than any request may. */
const START_TIMEOUT_MS = 60_000;

/** Long-lived workers, shared between requests turn by turn and started when first needed. */
export class Pool implements Host {
  readonly timeoutMs: number;
  private readonly spawn: Spawn;
  private readonly size: number;
  private members: Member[] = [];
  private keepWarm = 0;
  private closed = false;

  constructor(spawn: Spawn, { size, timeoutMs = Infinity }: PoolOptions) {
    this.spawn = spawn;
    this.size = size;
    this.timeoutMs = timeoutMs;
  }

  /** Starts `count` workers, has each compile the solver, and from then on replaces lost ones. */
  async warmUp(count = this.size): Promise<void> {
    await this.fill(count, "warmUp");
    this.keepWarm = count;
  }

  /** Starts `count` workers side by side, for a request that is already waiting. Never rejects. */
  async load(count: number): Promise<void> {
    await this.fill(count, "ping").catch(() => {}); // The request hears of a failure itself.
  }

  lease(weight: Weight): Lease {
    if (this.closed) throw new WorkerLost("closed");
    const { channel, leases } = this.choose(weight);
    leases[weight]++;
    return {
      take: (priority, turn) => channel.take(priority, turn),
      get busyMs() {
        return channel.busyMs;
      },
      get alone() {
        return leases.light + leases.heavy === 1;
      },
      release: () => void leases[weight]--,
    };
  }

  close(): void {
    this.closed = true;
    for (const { channel } of this.members.splice(0)) channel.close();
  }

  /** A worker of its own while there are few of this weight; then the least crowded of those. */
  private choose(weight: Weight): Member {
    const peers = this.members.filter((member) => weightOf(member) === weight);
    if (peers.length < this.size) {
      const vacant = this.members.find((member) => weightOf(member) === undefined);
      if (vacant) return vacant;
      if (this.members.length < 2 * this.size) return this.start("ping");
    }
    const candidates = peers.length > 0 ? peers : this.members;
    return candidates.reduce((a, b) => (crowdOf(b) < crowdOf(a) ? b : a));
  }

  private fill(count: number, firstTurn: FirstTurn): Promise<unknown> {
    const missing = Math.max(0, count - this.members.length);
    return Promise.all(Array.from({ length: missing }, () => this.start(firstTurn).starting));
  }

  /** A worker's first turn is its own, so that starting counts against no request's timeout. */
  private start(firstTurn: FirstTurn): Member {
    const channel = new Channel(this.spawn, this.timeoutMs, () => this.replace(member));
    const starting = channel.take("urgent", (worker) => worker[firstTurn](), START_TIMEOUT_MS);
    const member = { channel, starting, started: false, leases: { light: 0, heavy: 0 } };
    starting.then(
      () => {
        member.started = true;
      },
      () => {}, // Whoever waits for the worker hears of it.
    );
    this.members.push(member);
    return member;
  }

  /** One that never started is not replaced, or that could go on for ever. */
  private replace(lost: Member): void {
    this.members = this.members.filter((member) => member !== lost);
    if (lost.started && !this.closed && this.members.length < this.keepWarm) this.start("warmUp");
  }
}

function weightOf({ channel, started, leases }: Member): Weight | undefined {
  if (leases.heavy > 0 || (started && channel.busyMs > STALL_MS)) return "heavy";
  return leases.light > 0 ? "light" : undefined;
}

function crowdOf({ channel, leases }: Member): number {
  return leases.light + leases.heavy + Math.floor(channel.busyMs / STALL_MS);
}
