import type { ProblemDetails } from "../contract/errors.ts";
import type {
  Evaluation,
  IterationEvent,
  ProgressEvent,
  ResultEvent,
  Untimed,
  Warning,
} from "../contract/events.ts";
import type { Input } from "../contract/input.ts";
import type { Limits } from "../contract/limits.ts";
import type { Job } from "../job/job.ts";
import type { Figures } from "../questions/goals.ts";
import type { Layout, SearchStop, Slice, TeamNews } from "../search/layout.ts";

/** What a worker offers through Comlink. It holds any number of lanes, by id. */
export interface WorkerApi {
  ping(): void;
  warmUp(): void;
  prepare(input: Input, limits: Limits): Outcome<Job>;
  evaluate(input: Input, limits: Limits): Outcome<Evaluation>;
  open(id: string, job: Job, index: number): void;
  step(id: string, order: StepOrder): Step;
  /** Undefined if rounding for the user has made the layout invalid. */
  measure(id: string, layout: Layout): Untimed<ProgressEvent> | undefined;
  finish(id: string, order: FinishOrder): Outcome<Answer>;
  close(id: string): void;
}

/** Comlink strips an error of its class and fields, so refusals travel as values. */
export type Outcome<T> = { value: T } | { problem: ProblemDetails };

export interface StepOrder {
  work: number;
  rivals: Layout[];
  team?: TeamNews;
  /** The most `iteration` events to bring back. */
  iterations: number;
  /** How much of the next slice the worker may do while it waits for the order. */
  headStart?: number;
}

export interface Step extends Pick<Slice, "best" | "bound" | "assignments" | "replicas"> {
  iterations: Untimed<IterationEvent>[];
  work: number;
  /** Time in the search alone. Always 0 where the clock stands still during CPU work. */
  searchMs: number;
  stop?: SearchStop;
  problem?: ProblemDetails;
}

export interface FinishOrder {
  /** The best layout that the client has been shown, and its figures as sent. */
  shown: { layout: Layout; figures: Figures };
  /** A later layout, to be preferred unless rounding makes it worse. */
  challenger?: Layout;
  /** What a lane has proved of the goal's value. */
  bound?: number;
  stop: ResultEvent["stop"];
  warnings: Warning[];
}

export interface Answer {
  result: Untimed<ResultEvent>;
  /** The result in the request's `format`, if it names one. */
  file?: { body: string; contentType: string };
}
