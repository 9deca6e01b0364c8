import { CircleCoverError } from "../contract/errors.ts";
import type {
  Evaluation,
  ProgressEvent,
  ResultEvent,
  SolveEvent,
  StartEvent,
  Warning,
} from "../contract/events.ts";
import type { HttpSolveRequest } from "../contract/request.ts";
import { GOALS, isBetter } from "../questions/goals.ts";
import { server } from "./server.ts";

export type Best = Pick<ProgressEvent, "n" | "r" | "coverage" | "centers">;

/** How long a search may run before its bound, which comes with the result, is fetched apart. */
const BOUND_DELAY_MS = 250;

/** One question, and what is known of its answer. It can be stopped and continued. */
export class LiveSolve {
  readonly request: HttpSolveRequest;
  state: "solving" | "stopped" | "failed" | ResultEvent["stop"] = "solving";
  start?: StartEvent;
  best?: Best;
  /** Known once the search has ended. */
  measures?: Pick<Evaluation, "fullCover" | "metrics">;
  bound?: number;
  warnings: Warning[] = [];
  history: { elapsedMs: number; value: number }[] = [];
  elapsedMs = 0;

  private readonly onChange: () => void;
  private connection = new AbortController();
  private legs = 0;
  private boundRequest?: Promise<void>;

  constructor(request: HttpSolveRequest, onChange: () => void) {
    this.request = request;
    this.onChange = onChange;
  }

  /** Searches, from the best so far if there is one. What was found outlives a failure. */
  async search(budgetMs = this.request.budgetMs): Promise<void> {
    const signal = this.reconnect();
    // A fresh seed for each leg, or it would retrace the last.
    const seed = (this.request.seed ?? 1) + this.legs++;
    const initial = this.best?.centers.length ? this.best.centers : undefined;
    const request = { ...this.request, budgetMs, seed, initial, outline: !this.start };
    const offsetMs = this.elapsedMs;
    this.state = "solving";
    this.onChange();

    try {
      for await (const event of server().solve(request, { signal })) {
        if ("elapsedMs" in event) this.elapsedMs = offsetMs + event.elapsedMs;
        this.take(event);
        this.onChange();
        if (this.best && this.elapsedMs >= BOUND_DELAY_MS) this.boundRequest ??= this.fetchBound();
      }
    } catch (error) {
      if (signal.aborted) return;
      this.state = "failed";
      this.onChange();
      throw error;
    }
  }

  /** Hangs up, keeps the best layout, and has it measured. */
  async stop(): Promise<void> {
    const signal = this.reconnect();
    this.state = "stopped";
    this.onChange();
    if (!this.best || this.measures) return;
    const { region, crs } = this.request;
    const { centers: layout, r } = this.best;
    try {
      this.measures = await server().evaluate({ region, crs, layout, r }, { signal });
      this.onChange();
    } catch (error) {
      if (!signal.aborted) throw error;
    }
  }

  abandon(): void {
    this.connection.abort();
  }

  private take(event: SolveEvent): void {
    if (event.type === "start") {
      this.start ??= event;
      this.warnings = event.warnings;
    } else if (event.type === "progress") {
      this.record(event);
    } else if (event.type === "result") {
      this.record(event);
      this.best = event;
      this.measures = event;
      this.bound = event.bound;
      this.warnings = event.warnings;
      this.state = event.stop;
    } else if (event.type === "error") {
      if (event.best) this.record(event.best);
      throw new CircleCoverError({ status: 500, ...event });
    }
  }

  private record(layout: Best): void {
    if (!this.start || !isBetter(this.start.goal, layout, this.best)) return;
    const value = GOALS[this.start.goal].valueIn(layout);
    this.best = layout;
    this.measures = undefined;
    this.history.push({ elapsedMs: this.elapsedMs, value });
  }

  /** The shortest possible solve proves the same bound as the longest. */
  private async fetchBound(): Promise<void> {
    if (this.bound !== undefined) return;
    try {
      const request = { ...this.request, budgetMs: 1, lanes: 1 };
      for await (const event of server().solve(request)) {
        if (event.type === "result") this.bound ??= event.bound;
      }
      this.onChange();
    } catch {
      // A busy server may refuse. The result will bring the bound all the same.
    }
  }

  private reconnect(): AbortSignal {
    this.connection.abort();
    this.connection = new AbortController();
    return this.connection.signal;
  }
}
