import type { SplitDemand } from "../../question.ts";
import type { Ground } from "../ground.ts";
import { sampleOf } from "../samples.ts";
import type { DemandPart, Sample } from "./part.ts";

const ALMOST_ALL = 1 - Number.EPSILON / 2;

/** All that needs cover. */
export class Demand implements DemandPart {
  readonly parts: DemandPart[];
  readonly weight: number;
  readonly work: number;
  private readonly ground: Ground;
  private readonly samples = new Map<number, Sample>();

  constructor(parts: DemandPart[], ground: Ground) {
    this.parts = parts;
    this.ground = ground;
    this.weight = parts.reduce((sum, { weight }) => sum + weight, 0);
    this.work = parts.reduce((sum, { work }) => sum + work, 0);
  }

  /** The covered share of the weight. It is 1 only where the cover is proved full. */
  coverage(circles: Float64Array): number {
    const missed = this.missed(circles);
    if (missed === 0) return 1;
    return Math.min(ALMOST_ALL, Math.max(0, (this.weight - missed) / this.weight));
  }

  missed(circles: Float64Array): number {
    return this.parts.reduce((sum, part) => sum + part.missed(circles), 0);
  }

  gaps(circles: Float64Array): number[] {
    return this.parts.map((part) => part.gaps(circles)).reduce((all, gaps) => all.concat(gaps));
  }

  split(circles: Float64Array): SplitDemand {
    const splits = this.parts.map((part) => part.split(circles));
    return {
      covered: splits.flatMap(({ covered }) => covered),
      missed: splits.flatMap(({ missed }) => missed),
    };
  }

  served(circles: Float64Array): Float64Array {
    const shares = this.parts.map((part) => part.served(circles));
    return shares.reduce((sums, each) => sums.map((sum, k) => sum + each[k]));
  }

  /** At the next smaller power of two, so that nearby pitches share a sample. */
  sample(wanted: number): Sample {
    const pitch = 2 ** Math.floor(Math.log2(wanted));
    const sample = this.samples.get(pitch) ?? this.merged(pitch);
    this.samples.set(pitch, sample);
    return sample;
  }

  private merged(pitch: number): Sample {
    const samples = this.parts.map((part) => part.sample(pitch));
    if (samples.length === 1) return samples[0];
    const points = samples.flatMap(({ tree }) => [...tree.points]);
    const weights = samples.flatMap((sample) => [...sample.weights]);
    return sampleOf(this.ground, points, weights, Math.max(...samples.map(({ slack }) => slack)));
  }
}
