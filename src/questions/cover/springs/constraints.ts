import type { Corner } from "../../../geometry/corners.ts";
import { Constraint } from "./constraint.ts";

/** A layout's constraints as springs, each of which costs its squared violation. */
export class Constraints {
  count = 0;
  /** The energy's derivatives by each disc's x, y and squared radius. */
  forces = new Float64Array(0);
  /** The greatest strain, as a length. */
  greatest = 0;
  /** Reused from one layout to the next; the first `count` are in use. */
  private readonly all: Constraint[] = [];

  get active(): Constraint[] {
    return this.all.slice(0, this.count);
  }

  add(corner: Corner, discs: Float64Array): void {
    this.all[this.count] ??= new Constraint();
    this.all[this.count++].set(corner, discs);
  }

  /** The energy of discs given as x, y and squared radius, whose radii are about `r`. */
  strain(discs: Float64Array, r: number): number {
    if (this.forces.length < discs.length) this.forces = new Float64Array(2 * discs.length);
    this.forces.fill(0, 0, discs.length);
    const perRadius = 1 / r;
    let energy = 0;
    let greatest = 0;
    for (let k = 0; k < this.count; k++) {
      const constraint = this.all[k];
      const strain = (constraint.power(discs) * perRadius) / 2 + constraint.preload;
      constraint.strain = 0;
      if (!(strain > 0)) continue;
      constraint.strain = strain;
      energy += (strain * strain) / 2;
      if (strain > greatest) greatest = strain;
      const { a, b, c, aWeight, bWeight, cWeight } = constraint;
      this.pull(constraint, discs, a, aWeight * strain * perRadius);
      if (bWeight > 0) this.pull(constraint, discs, b, bWeight * strain * perRadius);
      if (cWeight > 0) this.pull(constraint, discs, c, cWeight * strain * perRadius);
    }
    this.greatest = greatest;
    return energy;
  }

  private pull({ x, y }: Constraint, discs: Float64Array, at: number, force: number): void {
    const { forces } = this;
    forces[at] += force * (discs[at] - x);
    forces[at + 1] += force * (discs[at + 1] - y);
    forces[at + 2] -= force / 2;
  }
}
