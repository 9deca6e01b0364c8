import type { Layout, Search, Slice, TeamNews } from "../src/search/layout.ts";
import { newest } from "../src/search/team.ts";

/** A message waits for at most this much work that was not asked for yet. */
const WORK_AHEAD = 1000;

type TimedSlice = Slice & { searchMs: number };

/** Cuts a search into slices, and can begin the next one before it is asked for. */
export class Slicer {
  private readonly search: Search;
  private slice = emptySlice();
  private allowance = 0;
  private fault?: { error: unknown };

  constructor(search: Search) {
    this.search = search;
  }

  /** Completes a slice of `work`, and allows `headStart` of the next to be done by `workAhead`. */
  next(work: number, rivals: Layout[], headStart: number, team?: TeamNews): TimedSlice {
    if (this.fault) throw this.fault.error;
    this.extend(Math.max(0, work - this.slice.work), rivals, team);
    const { slice } = this;
    this.slice = emptySlice();
    this.allowance = isLast(slice) ? 0 : headStart;
    return slice;
  }

  /** Does a little of the next slice. Returns false once no more is allowed. */
  workAhead(): boolean {
    if (this.fault || isLast(this.slice) || this.slice.work >= this.allowance) return false;
    try {
      this.extend(WORK_AHEAD, []);
    } catch (error) {
      // Nobody is waiting for a reply, so it would end the worker and all its other lanes.
      this.fault = { error };
    }
    return true;
  }

  private extend(work: number, rivals: Layout[], team?: TeamNews): void {
    const { slice } = this;
    const start = performance.now();
    const more = this.search.step(work, rivals, team);
    this.slice = {
      ...more,
      best: more.best ?? slice.best,
      assignments: more.assignments ?? slice.assignments,
      replicas: more.replicas
        ? newest([...(slice.replicas ?? []), ...more.replicas])
        : slice.replicas,
      trace: slice.trace.concat(more.trace),
      work: slice.work + more.work,
      searchMs: slice.searchMs + performance.now() - start,
    };
  }
}

function emptySlice(): TimedSlice {
  return { trace: [], work: 0, searchMs: 0 };
}

function isLast({ stop, failure }: Slice): boolean {
  return stop !== undefined || failure !== undefined;
}
