import TinyQueue from "tinyqueue";
import { type Point, pointsAlong } from "../../../geometry/rings.ts";
import type { Task } from "../../../search/run.ts";
import type { Imaged, SpillRun } from "../problem.ts";
import type { Sizes } from "../sizes.ts";
import type { Inscriber, Ray } from "./inscriber.ts";
import type { WorkingLayout } from "./working-layout.ts";

interface Candidate {
  ray: Ray;
  /** What its circle would have added when that was last measured. */
  gain: number;
}

/** In squared radii. Circles that add less only crowd the others, which makes every measure slow. */
const LEAST_GAIN = 1e-5;
const OUTLINE_POINTS = 4000;
const MAX_CANDIDATES = 60_000;
/** The most candidates that are measured for one choice, and that vie for each of those turns. */
const DRAWS = 16;

/** A growing sample of the largest circles that fit, most of which lie on the medial axis. */
export class Candidates {
  private readonly all: Candidate[] = [];
  private readonly run: SpillRun;
  private readonly inscriber: Inscriber;
  private readonly sizes: Sizes;
  private outlinePoints?: Point[];

  constructor(run: SpillRun, inscriber: Inscriber, sizes: Sizes) {
    this.run = run;
    this.inscriber = inscriber;
    this.sizes = sizes;
    this.castThrough(run.problem.deepest);
  }

  /** Samples until there are so many, or a few times as many samples have failed. */
  *grow(count: number): Task {
    const { all, run } = this;
    const wanted = Math.min(count, MAX_CANDIDATES);
    for (let tries = 3 * (wanted - all.length); tries > 0 && all.length < wanted; tries--) {
      this.castThrough(this.sample());
      if (run.isPauseDue()) yield;
    }
  }

  /** Places each circle where it adds most, with each gain misjudged by up to the share `noise`. */
  *fill(layout: WorkingLayout, n: number, noise: number): Task {
    const { run, inscriber } = this;
    const entries = this.all.map((candidate) => {
      const bias = 1 - noise * run.random.next() ** 0.25;
      return { candidate, bias, worth: bias * Math.PI * candidate.ray.reach ** 2, asOf: -1 };
    });
    const queue = new TinyQueue(entries, (a, b) => b.worth - a.worth);
    let sizes = layout.spareSizes;
    // Gains only fall as circles are placed, so one that leads and is up to date is the largest.
    for (let next = queue.pop(); next && layout.circles.length < n; next = queue.pop()) {
      const { candidate, bias, asOf } = next;
      const circle = inscriber.circleOn(candidate.ray, sizes);
      if (circle && asOf === layout.circles.length) {
        layout.place(circle);
        sizes = layout.spareSizes;
      } else if (circle) {
        candidate.gain = layout.gainOf(circle);
        const entry = {
          candidate,
          bias,
          worth: bias * candidate.gain,
          asOf: layout.circles.length,
        };
        if (candidate.gain > LEAST_GAIN * circle.r ** 2) queue.push(entry);
      }
      if (run.isPauseDue()) yield;
    }
  }

  /** A circle that adds much: the best of a few, which are drawn by what they added before. */
  promising(layout: WorkingLayout): Imaged | undefined {
    const { all } = this;
    const { random } = this.run;
    if (all.length < MAX_CANDIDATES) this.castThrough(this.sample());
    const sizes = layout.spareSizes;
    let [best, most]: [Imaged | undefined, number] = [undefined, 0];
    for (let draws = all.length > 0 ? random.count(2, DRAWS) : 0; draws > 0; draws--) {
      const candidate = random.bestOf(all, random.count(1, DRAWS), ({ gain }) => gain);
      const circle = this.inscriber.circleOn(candidate.ray, sizes);
      candidate.gain = circle ? layout.gainOf(circle) : 0;
      if (candidate.gain > most) [best, most] = [circle, candidate.gain];
    }
    return best && most > LEAST_GAIN * best.r ** 2 ? best : undefined;
  }

  /** A point near the outline, or anywhere in the region's box. */
  private sample(): Point {
    const { random, domain, problem } = this.run;
    const isCapped = this.sizes.max < problem.deepest.r / 2;
    if (random.chance(isCapped ? 0.7 : 0.3)) {
      const { minX, minY, maxX, maxY } = domain.outline.box;
      return { x: random.between(minX, maxX), y: random.between(minY, maxY) };
    }
    const spacing = domain.perimeter / OUTLINE_POINTS;
    this.outlinePoints ??= pointsAlong(problem.rings, spacing);
    const { x, y } = this.outlinePoints[random.below(this.outlinePoints.length)];
    const [dx, dy] = random.step(spacing * random.count(1, 100) * random.next());
    return { x: x + dx, y: y + dy };
  }

  private castThrough({ x, y }: Point): void {
    const ray = this.inscriber.cast(x, y);
    if (this.inscriber.circleOn(ray, this.sizes)) this.all.push({ ray, gain: Infinity });
  }
}
