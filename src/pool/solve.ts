import { CircleCoverError, type ProblemDetails } from "../contract/errors.ts";
import type { ResultEvent, SolveEvent, Warning } from "../contract/events.ts";
import type { Input } from "../contract/input.ts";
import type { Limits } from "../contract/limits.ts";
import type { Job } from "../job/job.ts";
import { Clock, estimateFinishMs } from "./clock.ts";
import { finish } from "./finish.ts";
import type { Host, Lease, Weight } from "./host.ts";
import { Incumbent } from "./incumbent.ts";
import { Lane, teamSizeOf } from "./lane.ts";
import { Outbox } from "./outbox.ts";
import { Pacer } from "./pacer.ts";
import type { Answer } from "./protocol.ts";
import { type Observers, Scheduler } from "./scheduler.ts";
import { read, workersLost } from "./task.ts";
import { onAbort } from "./timer.ts";

export interface SolveOptions extends Observers {
  limits: Limits;
  /** Abandons the run: its lanes are freed, and its events end without a result. */
  signal?: AbortSignal;
  /** Cuts the budget short: the run ends at once, with its best layout as the result. */
  stop?: AbortSignal;
  /** When the budget began, by `performance.now()`. */
  startedAt?: number;
}

export type Ending =
  | { type: "result"; result: ResultEvent; file?: Answer["file"] }
  | { type: "error"; problem: ProblemDetails }
  | { type: "abandoned" };

export interface Solve {
  job: Pick<Job, "start" | "run">;
  /** `start`, any others, then `result` or `error`. The run goes on whether or not they are read. */
  events: AsyncGenerator<SolveEvent, void>;
  /** Resolves once the lanes are free. Never rejects. */
  ending: Promise<Ending>;
  /** Abandons the run, as `signal` does. */
  abandon(): void;
}

/** A job whose result takes longer than this to write would hold up small ones. */
const HEAVY_FINISH_MS = 25;
/** Longer than any light turn should take. */
const FINISH_PATIENCE_MS = 100;

const STOPPED_EARLY: Warning = {
  code: "stopped-early",
  detail: "The search was stopped before its budget ran out. This is the best that it had found.",
};

/** Reads a request and sets its lanes going. Throws `CircleCoverError` if it is refused. */
export async function startSolve(host: Host, input: Input, options: SolveOptions): Promise<Solve> {
  const { limits, signal, startedAt = performance.now() } = options;
  const { value, lease, weight } = await read(host, input, signal, (worker) =>
    worker.prepare(input, limits),
  );
  return new Coordinator(host, value, { ...options, startedAt }, { lease, weight });
}

class Coordinator implements Solve {
  readonly job: Job;
  readonly events: Solve["events"];
  readonly ending: Promise<Ending>;
  private readonly host: Host;
  private readonly options: SolveOptions;
  private readonly weight: Weight;
  private readonly lanes: Lane[] = [];
  private readonly outbox = new Outbox();
  private readonly clock: Clock;
  private readonly incumbent: Incumbent;
  private readonly scheduler: Scheduler;
  private abandoned = false;
  private ended = false;

  constructor(
    host: Host,
    job: Job,
    options: SolveOptions & { startedAt: number },
    reader: { lease: Lease; weight: Weight },
  ) {
    const { outbox, lanes } = this;
    const finishMs = estimateFinishMs(job);
    const clock = new Clock(options.startedAt, job.run, finishMs);
    const pacer = new Pacer(job, options.limits.maxStreamBytes);
    const incumbent = new Incumbent({ goal: job.start.goal, clock, pacer, outbox });
    this.host = host;
    this.job = job;
    this.options = options;
    this.clock = clock;
    this.incumbent = incumbent;
    this.weight = finishMs > HEAVY_FINISH_MS ? "heavy" : "light";
    this.scheduler = new Scheduler({
      ...options,
      lanes,
      incumbent,
      clock,
      pacer,
      patienceMs: host.timeoutMs,
    });

    // Where a lease is costly to come by, the one that read the request serves the first lane.
    const isKept = reader.weight === this.weight;
    if (!isKept) reader.lease.release();

    outbox.push(job.start);
    this.events = outbox.read(() => Math.round(clock.elapsedMs));
    this.ending = this.coordinate(isKept ? reader.lease : undefined);
  }

  abandon(): void {
    this.abandoned = true;
    this.scheduler.end("budget");
  }

  private async coordinate(firstLease?: Lease): Promise<Ending> {
    const { signal, stop } = this.options;
    const cleanUps: (() => void)[] = [];
    try {
      this.addTeams(firstLease);
      const searching = this.scheduler.run(this.job.run.steps);
      cleanUps.push(onAbort(signal, () => this.abandon()));
      cleanUps.push(onAbort(stop, () => this.scheduler.stop("budget")));
      const reason = await searching;
      if (this.abandoned) return { type: "abandoned" };
      if (reason instanceof Error) throw reason;
      return await this.succeed(reason);
    } catch (error) {
      return this.fail(error);
    } finally {
      this.ended = true;
      for (const cleanUp of cleanUps) cleanUp();
      for (const lane of this.lanes) lane.close();
      this.outbox.close();
    }
  }

  private async succeed(stop: ResultEvent["stop"]): Promise<Ending> {
    const { best, bound, shown } = this.incumbent;
    if (!shown) throw workersLost();
    const { centers: _, ...figures } = shown.event;
    const order = {
      shown: { layout: shown.layout, figures },
      challenger: best === shown.layout ? undefined : best,
      bound,
      stop,
      warnings: this.warnings(stop),
    };
    // The lane that measured the layout need not do so again, so it goes first among equals.
    const lanes = [...new Set([shown.measuredBy, ...this.lanes])];
    const answer = await finish(lanes, order, {
      patienceMs: FINISH_PATIENCE_MS + 2 * this.clock.finishMs,
      addLane: () => this.addLane(0),
      onFault: this.options.onFault,
    });
    const result = this.incumbent.stamp(answer.result);
    this.outbox.push(result);
    return { type: "result", result, file: answer.file };
  }

  private fail(error: unknown): Ending {
    const expected = error instanceof CircleCoverError;
    if (!expected) this.options.onFault?.(error);
    const problem = (expected ? error : workersLost()).toJSON();
    const { code, detail } = problem;
    this.outbox.push({ type: "error", code, detail, best: this.incumbent.shown?.event });
    return { type: "error", problem };
  }

  private warnings(stop: ResultEvent["stop"]): Warning[] {
    const warnings = stop === "budget" && this.options.stop?.aborted ? [STOPPED_EARLY] : [];
    const lost = this.lanes.filter(({ state }) => state === "lost").length;
    if (lost === 0) return warnings;
    const detail = `${lost} of ${this.lanes.length} lanes failed, so the search was weaker than asked for and cannot be reproduced.`;
    return [...warnings, { code: "lane-lost", detail }];
  }

  private addTeams(firstLease?: Lease): void {
    const size = teamSizeOf(this.job);
    for (let index = 0, team: Lane[] = []; index < this.job.run.lanes; index++) {
      if (team.length === size) team = [];
      this.addLane(index, team, index === 0 ? firstLease : undefined);
    }
  }

  private addLane(index: number, team?: Lane[], lease?: Lease): Lane {
    if (this.ended) throw new Error("The run has ended");
    const lane = new Lane(lease ?? this.host.lease(this.weight), this.job, index, team);
    this.lanes.push(lane);
    return lane;
  }
}
