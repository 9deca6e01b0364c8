import { CircleCoverError } from "../src/contract/errors.ts";
import { frameOf } from "../src/earth/frame.ts";
import { withRounding } from "../src/job/decimals.ts";
import { evaluateInput } from "../src/job/evaluate.ts";
import type { Job } from "../src/job/job.ts";
import { prepare } from "../src/job/prepare.ts";
import { Reporter } from "../src/job/report.ts";
import type {
  Answer,
  FinishOrder,
  Outcome,
  Step,
  StepOrder,
  WorkerApi,
} from "../src/pool/protocol.ts";
import { isBetter } from "../src/questions/goals.ts";
import { QUESTIONS } from "../src/questions/table.ts";
import type { Layout, Search } from "../src/search/layout.ts";
import { Slicer } from "./slicer.ts";
import { keepSpecimens } from "./specimens.ts";
import { warmUp } from "./warm-up.ts";

/** Calls back as soon as the messages that are waiting have been handled. */
type Defer = (callback: () => void) => void;

/**
 * Everything that a worker does, the same on every runtime. Given `defer`, the lane that stepped
 * last searches on while messages travel, so that the worker never idles between slices.
 */
export function createWorkerApi(defer: Defer = () => {}): WorkerApi {
  const lanes = new Map<string, OpenLane>();
  let steps = 0;
  const searchOn = (id: string, step: number) =>
    defer(() => {
      if (step === steps && lanes.get(id)?.workAhead()) searchOn(id, step);
    });
  const laneOf = (id: string) => {
    const lane = lanes.get(id);
    if (!lane) throw new Error("The lane is not open");
    return lane;
  };
  const api: WorkerApi = {
    ping: () => {},
    warmUp: () => warmUp(api),
    prepare: (input, limits) => attempt(() => prepare(input, limits)),
    evaluate: (input, limits) => attempt(() => evaluateInput(input, limits)),
    open: (id, job, index) => void lanes.set(id, new OpenLane(job, index)),
    step(id, order) {
      searchOn(id, ++steps);
      return laneOf(id).step(order);
    },
    measure: (id, layout) => laneOf(id).measure(layout),
    finish: (id, order) => attempt(() => laneOf(id).finish(order)),
    close(id) {
      lanes.delete(id);
      keepSpecimens();
    },
  };
  return api;
}

class OpenLane {
  private readonly job: Job;
  private readonly index: number;
  private knownReporter?: Reporter;
  /** Made at the first step, since a lane may be opened only to write the result. */
  private slicer?: Slicer;

  constructor(job: Job, index: number) {
    this.job = job;
    this.index = index;
  }

  step({ work, rivals, team, iterations, headStart = 0 }: StepOrder): Step {
    this.slicer ??= new Slicer(this.search());
    const slice = this.slicer.next(work, rivals, headStart, team);
    return {
      best: slice.best,
      assignments: slice.assignments,
      replicas: slice.replicas,
      bound: slice.bound,
      iterations: thin(slice.trace, iterations).map((state) => this.reporter.iteration(state)),
      work: slice.work,
      searchMs: slice.searchMs,
      stop: slice.stop,
      problem: slice.failure && this.reporter.failure(slice.failure),
    };
  }

  workAhead(): boolean {
    return this.slicer?.workAhead() ?? false;
  }

  measure(layout: Layout) {
    return this.reporter.progress(layout);
  }

  finish({ shown, challenger, bound, stop, warnings }: FinishOrder): Answer {
    const figures = challenger && this.measure(challenger);
    const holdsUp = challenger && figures && !isBetter(this.job.start.goal, shown.figures, figures);
    // What was claimed of a layout that proves invalid is not true of the one before it.
    const disproved = challenger && !figures && (stop === "optimal" || stop === "target");
    const result = this.reporter.result(
      holdsUp ? challenger : shown.layout,
      disproved ? "converged" : stop,
      bound,
    );
    result.warnings = [...result.warnings, ...warnings];
    return { result, file: this.job.run.format && this.reporter.render(result) };
  }

  /** A hand has none, since it holds no whole problem. */
  private get reporter(): Reporter {
    this.knownReporter ??= new Reporter(this.job);
    return this.knownReporter;
  }

  private search(): Search {
    const { job, index } = this;
    const { seed, lanes, trace } = job.run;
    const options = { seed, lane: index, lanes, trace: trace && index === 0 };
    const { assist } = QUESTIONS[job.question];
    if (job.data || !assist) return this.reporter.solver.search(options);
    return assist(withRounding(frameOf(job.frame), job.decimals), options);
  }
}

function attempt<T>(task: () => T): Outcome<T> {
  try {
    return { value: task() };
  } catch (error) {
    if (error instanceof CircleCoverError) return { problem: error.toJSON() };
    throw error;
  }
}

/** At most `count` items, evenly spaced and ending with the last. */
function thin<T>(items: T[], count: number): T[] {
  if (items.length <= count) return items;
  return Array.from({ length: count }, (_, k) => {
    return items[Math.ceil(((k + 1) * items.length) / count) - 1];
  });
}
