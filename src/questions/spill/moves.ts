import type { Disc } from "../../geometry/surface.ts";
import type { Task } from "../../search/run.ts";
import type { Judged } from "./judge.ts";
import type { Imaged } from "./problem.ts";

/** Circles, and the cost that the moves lower. It never changes, so it is its own snapshot. */
export interface Arrangement {
  readonly circles: readonly Imaged[];
  readonly cost: number;
}

/** The moves on a layout. Each lets the circles nearby settle, and tells whether it was kept. */
export interface SpillMoves<Now extends Arrangement = Arrangement> {
  now: Now;
  /** About what one circle more would save. */
  readonly likelyPrice: number;
  /** Makes a layout of its own, of up to `n` circles. */
  start(n: number): Task;
  /** Takes over any circles, and makes them fit. */
  load(circles: readonly Disc[]): Task;
  /** Adds a circle, if that saves more than `price`. */
  add(price: number): Task<boolean>;
  /** Removes a circle, if that costs less than `price`. */
  remove(price: number): Task<boolean>;
  /** Moves or resizes a few circles, if that costs less than `allowance`. */
  shake(allowance: number): Task<boolean>;
  /** Turns the layout into an answer, and offers that. Gives its figures, valid or not. */
  finish(phase: string): Task<Judged>;
}
