import { WORK } from "../../../geometry/work.ts";
import type { Run, Task } from "../../../search/run.ts";
import type { Matrix } from "./matrix.ts";

/** How much longer the prices' steps are than the shares'. */
const BALANCE = 4;
/** More than the rounding of all the sums. */
const ROUNDING = 1e-11;

/**
 * The Lagrangian relaxation of maximal covering. Give each row a price between 0 and its weight,
 * and each column the value of its rows' prices. A covered row's weight is its price plus the rest,
 * so n columns cover at most the n highest values plus all the rests. That holds for any prices;
 * good ones come from the primal-dual method of Chambolle and Pock on the linear program.
 */
export class Relaxation {
  /** Each column's value, at the present prices. */
  private readonly values: Float64Array;
  /** How much of each column the linear program takes. */
  private readonly shares: Float64Array;
  private readonly matrix: Matrix;
  private readonly run: Run;
  private readonly prices: Float64Array;
  private readonly columnSteps: Float64Array;
  private readonly degrees: Float64Array;
  private readonly supply: Float64Array;
  private readonly workPerColumn: number;
  /** The value at which a column is just worth taking. */
  private threshold = 0;

  constructor(run: Run, matrix: Matrix) {
    const { weights } = matrix.rows;
    const { count } = matrix.columns;
    this.run = run;
    this.matrix = matrix;
    this.degrees = new Float64Array(weights.length);
    this.supply = new Float64Array(weights.length);
    for (let j = 0; j < count; j++) matrix.spread(j, 1, this.degrees);
    // A row that no column covers costs nothing at its full price.
    this.prices = weights.map((weight, i) => (this.degrees[i] > 0 ? weight / 2 : weight));
    this.shares = new Float64Array(count);
    this.values = this.shares.map((_, j) => matrix.sum(j, this.prices));
    this.columnSteps = this.values.map((value) => 1 / (2 * BALANCE * value || 1));
    const entries = this.degrees.reduce((sum, degree) => sum + degree, 0);
    this.workPerColumn = 2 * WORK.glance + (entries * WORK.multiply) / (count || 1);
    run.work += 2 * count * this.workPerColumn;
  }

  /** For each count of columns from 0 up, the most weight that they can cover. */
  ceilings(): Float64Array {
    const { weights } = this.matrix.rows;
    const sorted = this.values.slice().sort().reverse();
    let sum = this.prices.reduce((rests, price, i) => rests + (weights[i] - price), 0);
    this.run.work += sorted.length * 3 * WORK.glance;
    return new Float64Array(sorted.length + 1).map((_, n) => {
      if (n > 0) sum += sorted[n - 1];
      return sum * (1 + ROUNDING);
    });
  }

  /** The places of the columns that have a share. */
  support(): Float64Array {
    return this.matrix.centersOf([...this.shares.keys()].filter((j) => this.shares[j] > 0));
  }

  /** Moves the prices towards the best for `n` columns. */
  *improve(n: number, steps: number): Task {
    const { matrix, run, shares, values, prices, supply, degrees, columnSteps } = this;
    const { weights } = matrix.rows;
    for (let step = 0; step < steps; step++) {
      this.findThreshold(n);
      supply.fill(0);
      for (let j = 0; j < shares.length; j++) {
        const share = Math.max(0, shares[j] + columnSteps[j] * (values[j] - this.threshold));
        if (share > 0 || shares[j] > 0) matrix.spread(j, 2 * share - shares[j], supply);
        shares[j] = share;
      }
      for (let i = 0; i < prices.length; i++) {
        const change = (BALANCE * weights[i] * (1 - supply[i])) / (degrees[i] || 1);
        prices[i] = Math.min(weights[i], Math.max(0, prices[i] + change));
      }
      for (let j = 0; j < values.length; j++) values[j] = matrix.sum(j, prices);
      run.work += values.length * this.workPerColumn + prices.length * WORK.clip;
      if (run.isPauseDue()) yield;
    }
  }

  /** Newton's method, for the threshold at which the next shares sum to `n`. */
  private findThreshold(n: number): void {
    const { shares, values, columnSteps } = this;
    for (let step = 0; step < 20; step++) {
      let [sum, slope] = [0, 0];
      for (let j = 0; j < shares.length; j++) {
        const share = shares[j] + columnSteps[j] * (values[j] - this.threshold);
        if (share <= 0) continue;
        sum += share;
        slope += columnSteps[j];
      }
      const next = slope > 0 ? Math.max(0, this.threshold + (sum - n) / slope) : 0;
      const isFound = Math.abs(next - this.threshold) <= 1e-9 * next;
      this.threshold = next;
      if (isFound) return;
    }
  }
}
