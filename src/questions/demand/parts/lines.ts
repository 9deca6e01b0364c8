import { DiscTree } from "../../../geometry/disc-tree.ts";
import { norm, type Position } from "../../../geometry/rings.ts";
import { WORK } from "../../../geometry/work.ts";
import type { SplitDemand } from "../../question.ts";
import { distanceOn, farImageOf, type Ground, imagesOf, nearsFarPole } from "../ground.ts";
import { sampleOf } from "../samples.ts";
import {
  type Chord,
  chordOf,
  chordsWithin,
  pointAt,
  type Segment,
  segmentsOf,
  uncovered,
} from "./chords.ts";
import { type DemandPart, MOST_SAMPLES, type Sample } from "./part.ts";

/** Segments as ax, ay, bx, by, in the order of their lines. Each weighs its length. */
export class DemandLines implements DemandPart {
  readonly weight: number;
  readonly work: number;
  readonly segments: Segment[];
  private readonly ground: Ground;
  private readonly unit: number;

  constructor(ends: Float64Array, ground: Ground, unit: number) {
    this.ground = ground;
    this.unit = unit;
    this.segments = segmentsOf(ends);
    this.weight = this.segments.reduce((sum, segment) => sum + this.weigh(segment, 0, 1), 0);
    this.work = this.segments.length * WORK.call;
  }

  missed(circles: Float64Array): number {
    let missed = 0;
    this.forEachSegment(circles, (segment, chords) => {
      for (const [from, to] of uncovered(chords)) {
        missed += this.weigh(segment, from, to) || Number.MIN_VALUE;
      }
    });
    return missed;
  }

  gaps(circles: Float64Array): number[] {
    const gaps: number[] = [];
    this.forEachSegment(circles, (segment, chords) => {
      for (const [from, to] of uncovered(chords)) {
        if (from === 0) gaps.push(segment.ax, segment.ay);
        gaps.push(...pointAt(segment, (from + to) / 2));
        if (to === 1) gaps.push(segment.bx, segment.by);
      }
    });
    return gaps;
  }

  split(circles: Float64Array): SplitDemand {
    const [covered, missed]: Position[][][] = [[], []];
    this.forEachSegment(circles, (segment, chords) => {
      const cuts = [0, ...uncovered(chords).flat(), 1];
      for (let k = 1; k < cuts.length; k++) {
        const ends = [pointAt(segment, cuts[k - 1]), pointAt(segment, cuts[k])];
        if (cuts[k - 1] < cuts[k]) (k % 2 === 1 ? covered : missed).push(ends);
      }
    });
    return { covered, missed };
  }

  served(circles: Float64Array): Float64Array {
    const served = new Float64Array(circles.length / 3);
    this.forEachSegment(circles, (segment, chords) => {
      const along = ({ disc }: Chord, t: number) =>
        distanceOn(this.ground, circles[3 * disc], circles[3 * disc + 1], ...pointAt(segment, t));
      const cuts = chords.flatMap(({ from, to }) => [from, to]).sort((a, b) => a - b);
      const waiting = chords.sort((a, b) => b.from - a.from);
      let over: Chord[] = [];
      const nearestAt = (t: number) => over.reduce((a, b) => (along(b, t) < along(a, t) ? b : a));
      // A centre is nearest along one stretch, so the nearest at both ends is so throughout.
      const share = (from: number, to: number): void => {
        const first = nearestAt(from);
        if (to - from < 1e-13 || first === nearestAt(to)) {
          served[first.disc] += this.weigh(segment, from, to);
        } else {
          share(from, (from + to) / 2);
          share((from + to) / 2, to);
        }
      };
      for (let k = 1; k < cuts.length; k++) {
        while ((waiting.at(-1)?.from ?? 2) < cuts[k]) over.push(waiting.pop() as Chord);
        over = over.filter(({ to }) => to >= cuts[k]);
        if (over.length > 0) share(cuts[k - 1], cuts[k]);
      }
    });
    return served;
  }

  /** The ends of short pieces, each with half the weight of those that it joins. */
  sample(pitch: number): Sample {
    const step = Math.max(pitch * this.unit, this.weight / MOST_SAMPLES);
    const [points, weights]: number[][] = [[], []];
    let slack = 0;
    for (const segment of this.segments) {
      if (points.at(-2) !== segment.ax || points.at(-1) !== segment.ay) {
        points.push(segment.ax, segment.ay);
        weights.push(0);
      }
      const pieces = Math.ceil(this.weigh(segment, 0, 1) / step) || 1;
      for (let k = 1; k <= pieces; k++) {
        const half = this.weigh(segment, (k - 1) / pieces, k / pieces) / 2 || Number.MIN_VALUE;
        weights[weights.length - 1] += half;
        weights.push(half);
        points.push(...pointAt(segment, k / pieces));
        slack = Math.max(slack, half / this.unit);
      }
    }
    return sampleOf(this.ground, points, weights, slack * (this.ground.surface ? 1.01 : 1));
  }

  private weigh(segment: Segment, from: number, to: number): number {
    return distanceOn(this.ground, ...pointAt(segment, from), ...pointAt(segment, to)) * this.unit;
  }

  private forEachSegment(circles: Float64Array, visit: (of: Segment, chords: Chord[]) => void) {
    const discs = imagesOf(this.ground, circles);
    const tree = new DiscTree().build(discs);
    const found = new Int32Array(tree.count);
    const far = new Map<number, Float64Array>();
    for (let at = 0; at < circles.length; at += 3) {
      const circle = [this.ground, circles[at], circles[at + 1], circles[at + 2]] as const;
      if (nearsFarPole(...circle)) far.set(at / 3, farImageOf(...circle));
    }
    for (const segment of this.segments) {
      const { ax, ay, bx, by } = segment;
      const reach = 0.51 * norm(bx - ax, by - ay);
      const count = tree.count && tree.within((ax + bx) / 2, (ay + by) / 2, reach, found);
      const chords: Chord[] = [];
      for (let k = 0; k < count; k++) {
        const chord = chordOf(segment, discs, found[k]);
        if (chord) chords.push(chord);
      }
      for (const [disc, image] of far) chords.push(...chordsWithin(segment, image, disc));
      visit(segment, chords);
    }
  }
}
