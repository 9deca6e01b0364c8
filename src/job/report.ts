import type { ProblemDetails } from "../contract/errors.ts";
import type { IterationEvent, ProgressEvent, ResultEvent, Untimed } from "../contract/events.ts";
import { frameOf } from "../earth/frame.ts";
import { writeLayout } from "../formats/index.ts";
import type { Drawing } from "../formats/types.ts";
import type { Position } from "../geometry/rings.ts";
import type { Frame } from "../geometry/surface.ts";
import { positionsOf } from "../geometry/vertices.ts";
import { centersOnPlane } from "../questions/area/circles.ts";
import type { Measured, Solver } from "../questions/question.ts";
import { QUESTIONS } from "../questions/table.ts";
import type { Failure, Layout, State } from "../search/layout.ts";
import { roundedPosition, withRounding } from "./decimals.ts";
import { drawingOf } from "./drawing.ts";
import type { Job } from "./job.ts";
import { inRouteOrder } from "./route.ts";

/** Turns the search's layouts into events, in the user's coordinates. */
export class Reporter {
  readonly solver: Solver;
  private readonly job: Job;
  private readonly frame: Frame;
  /** The result is usually a copy of the layout that was measured last. */
  private latest?: { layout: Layout; measured: Measured };

  constructor(job: Job) {
    this.job = job;
    this.frame = withRounding(frameOf(job.frame), job.decimals);
    this.solver = QUESTIONS[job.question].open(job.data, this.frame);
  }

  iteration(state: State): Untimed<IterationEvent> {
    const positions = this.positionsAsSent(state);
    return { type: "iteration", ...this.solver.describe(state, positions) };
  }

  /** Measured and proved anew for the numbers as sent; undefined if those are no valid answer. */
  progress(layout: Layout): Untimed<ProgressEvent> | undefined {
    const measured = this.measure(layout);
    return measured && { type: "progress", ...measured.fields };
  }

  /** For a layout that `progress` has accepted. */
  result(layout: Layout, stop: ResultEvent["stop"], bound?: number): Untimed<ResultEvent> {
    const measured = this.measure(layout);
    if (!measured) throw new Error("The result's layout is not a valid answer");
    const { warnings = [], ...figures } = measured.conclude(stop, bound);
    const result = {
      type: "result" as const,
      ...measured.fields,
      ...figures,
      warnings: [...this.job.start.warnings, ...warnings],
    };
    return this.job.order === "route" ? inRouteOrder(result, this.frame) : result;
  }

  failure(failure: Failure): ProblemDetails {
    return this.solver.refusalOf(failure).toJSON();
  }

  /** The result as a file in the request's `format`. */
  render(result: Untimed<ResultEvent>): { body: string; contentType: string } {
    const { job } = this;
    return writeLayout(job.run.format ?? "geojson", this.draw(result), { polygons: job.polygons });
  }

  draw(result: Untimed<ResultEvent>): Drawing {
    return drawingOf(this.job, this.solver.backdrop, result);
  }

  private positionsAsSent({ centers }: State): Position[] {
    const { frame, job } = this;
    return positionsOf(centers, (x, y) => roundedPosition(frame.toUser(x, y), job.decimals));
  }

  private measure(layout: Layout): Measured | undefined {
    const { frame } = this;
    if (this.latest && isSame(this.latest.layout, layout)) return this.latest.measured;
    // Two large layouts' positions need not be held at once.
    this.latest = undefined;
    const positions = this.positionsAsSent(layout);
    const centers = centersOnPlane(frame, positions);
    const measured = this.solver.measure({ ...layout, centers }, positions);
    if (measured) this.latest = { layout, measured };
    return measured;
  }
}

function isSame(a: Layout, b: Layout): boolean {
  if (a.r !== b.r || a.phase !== b.phase || a.centers.length !== b.centers.length) return false;
  if (a.radii?.some((value, k) => value !== b.radii?.[k])) return false;
  return a.centers.every((value, k) => value === b.centers[k]);
}
