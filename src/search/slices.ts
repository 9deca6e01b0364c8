import type { Layout, Search, SearchStop } from "./layout.ts";
import type { Run, Task } from "./run.ts";

/**
 * Cuts a task into slices, until it ends or `stopFor` gives a reason to. A slice ends early with
 * the lane's first layout, to send that at once.
 */
export function inSlices(
  run: Run,
  task: Task,
  stopFor: (best: Layout) => SearchStop | undefined,
): Search {
  return {
    step(work, rivals, team) {
      const start = run.work;
      const isFirst = !run.best;
      for (const rival of rivals) if (!isFirst && run.isBetter(rival, run.best)) run.best = rival;
      if (team) run.team.deliver(team);
      while (!run.stop && !run.failure && run.work < start + work && !(isFirst && run.best)) {
        run.stop = run.best && stopFor(run.best);
        if (run.stop || !task.next().done) continue;
        run.stop = (run.best && stopFor(run.best)) ?? "converged";
      }
      const { news, bound, trace, stop, failure } = run;
      const { outgoing } = run.team;
      run.team.outgoing = {};
      run.news = undefined;
      run.trace = [];
      return {
        best: news,
        ...outgoing,
        bound,
        trace,
        work: run.work - start,
        stop,
        failure,
      };
    },
  };
}
