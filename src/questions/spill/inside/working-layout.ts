import { AddedArea, overlaps } from "../../../geometry/added-area.ts";
import { norm } from "../../../geometry/rings.ts";
import type { Disc } from "../../../geometry/surface.ts";
import { WORK } from "../../../geometry/work.ts";
import type { Arrangement } from "../moves.ts";
import { fixedImagesOf, type Imaged, type SpillRun, searchGroundOf } from "../problem.ts";
import { type Sizes, sizesLeft } from "../sizes.ts";
import type { Inscriber } from "./inscriber.ts";

/** The steps that one slide tries. */
const TRIES = 4;
/** In longest steps: how far a rim may get in one slide. */
const LEEWAY = 3;

/** A layout within the region while it is being changed, with its exact cost after each change. */
export class WorkingLayout {
  circles: Imaged[] = [];
  cost = 0;
  private readonly run: SpillRun;
  private readonly inscriber: Inscriber;
  private readonly sizes: Sizes;
  private readonly added: AddedArea;
  private readonly fixed: Disc[];
  /** Of the circles, and then of the fixed ones. */
  private images: Disc[] = [];

  constructor(run: SpillRun, inscriber: Inscriber, sizes: Sizes) {
    this.run = run;
    this.inscriber = inscriber;
    this.sizes = sizes;
    this.added = new AddedArea(undefined, searchGroundOf(run.problem));
    this.fixed = fixedImagesOf(run.problem);
  }

  open({ circles, cost }: Arrangement): void {
    this.circles = [...circles];
    this.images = circles.map(({ image }) => image).concat(this.fixed);
    this.cost = cost;
    this.run.work += WORK.call + this.images.length * 4 * WORK.multiply;
  }

  /** The sizes that one more circle could have. */
  get spareSizes(): Sizes {
    if (this.sizes.isStock) this.run.work += this.circles.length * 4 * WORK.glance;
    return sizesLeft(this.sizes, this.circles);
  }

  /** What a circle adds to all the others, whether or not it has been placed. */
  gainOf({ image }: Imaged, others: readonly Disc[] = this.images): number {
    const gain = this.added.of(image, others);
    this.run.work += this.added.work;
    return gain;
  }

  place(circle: Imaged): void {
    this.cost -= this.gainOf(circle);
    this.images.splice(this.circles.length, 0, circle.image);
    this.circles.push(circle);
  }

  lift(i: number): Imaged {
    this.cost += this.gainOf(this.circles[i]);
    this.images.splice(i, 1);
    return this.circles.splice(i, 1)[0];
  }

  /** Tries steps of one circle, of lengths between two others, and keeps each that gains. */
  slide(i: number, shortest: number, longest: number): void {
    const { run, inscriber } = this;
    let circle = this.circles[i];
    const first = circle.image;
    const near = this.images.filter(
      (other) => other !== first && overlaps(first, other, LEEWAY * longest),
    );
    run.work += WORK.call + this.images.length * 3 * WORK.multiply;
    const sizes = this.sizes.isStock ? { ...this.sizes, list: [circle.r] } : this.sizes;
    let gain = this.gainOf(circle, near);
    let [dx, dy] = [0, 0];
    for (let tries = 0, isFresh = true; tries < TRIES; tries++) {
      if (isFresh) [dx, dy] = run.random.step(shortest * (longest / shortest) ** run.random.next());
      const { x, y, r } = circle.image;
      const moved = inscriber.circleOn(inscriber.cast(x + dx, y + dy, r + 2 * norm(dx, dy)), sizes);
      const reach = moved
        ? norm(moved.image.x - first.x, moved.image.y - first.y) + moved.image.r
        : Infinity;
      const more =
        moved && reach <= first.r + LEEWAY * longest ? this.gainOf(moved, near) - gain : 0;
      if (moved && more > 0) {
        [circle, gain, isFresh] = [moved, gain + more, false];
        this.cost -= more;
      } else [dx, dy, isFresh] = [-dx, -dy, !isFresh];
    }
    this.circles[i] = circle;
    this.images[i] = circle.image;
  }
}
