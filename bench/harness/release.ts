import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import type { ProgressEvent } from "../../src/contract/events.ts";
import type * as Library from "../../src/library/index.ts";
import { inputOf } from "./solve.ts";
import { score, type Task } from "./task.ts";

/** An earlier release, run through its library. */
export class Release {
  private readonly api: typeof Library;

  private constructor(api: typeof Library) {
    this.api = api;
  }

  static async warmed(folder: string, task: Task): Promise<Release> {
    const entry = pathToFileURL(join(resolve(folder), "src/library/index.ts"));
    const release = new Release(await import(entry.href));
    await release.valuesAt(task, [1000]);
    return release;
  }

  /** The goal's value at each time, read off one solve's stream. NaN if it is refused. */
  async valuesAt(task: Task, times: number[]): Promise<number[]> {
    const { request } = inputOf({ ...task, budgetMs: Math.max(...times) }, 1);
    const layouts: Omit<ProgressEvent, "type">[] = [];
    try {
      for await (const event of this.api.solve(request)) {
        if (event.type === "progress" || event.type === "result") layouts.push(event);
      }
    } catch (error) {
      if (!(error instanceof this.api.CircleCoverError)) throw error;
    }
    return times.map((ms) => {
      const isLast = ms === request.budgetMs;
      const layout = layouts.findLast(({ elapsedMs }) => isLast || elapsedMs <= ms);
      return layout ? score(task, layout) : Number.NaN;
    });
  }
}
