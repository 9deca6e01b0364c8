import { ROW_HEIGHT } from "../../geometry/hexagon.ts";
import { norm } from "../../geometry/rings.ts";
import { WORK } from "../../geometry/work.ts";
import type { AreaRun } from "../area-run.ts";
import type { Random } from "../random.ts";
import { chordsOf } from "../samples.ts";
import { axesAt, type Lattice } from "./lattice.ts";
import type { Tile } from "./tile.ts";

/** In steps of the lattice. */
const CHORD_LENGTH = 0.5;
const MAX_CHORDS = 6000;
const MAX_WORK = 12_000;
const TURN = 2 * Math.PI;

/**
 * Turns and shifts a regular lattice until as much of the outline as can be runs beside a row, at
 * the distance that suits the goal. That is three Fourier sums along the outline for each angle,
 * one for each direction of rows, and their phases give the best shift.
 */
export class Phasing {
  private readonly run: AreaRun;
  private readonly spacing: number;
  private readonly tile?: Tile;
  /** x, y, and the outward normal times the root of the length, for each chord. */
  private readonly chords: number[] = [];

  constructor(run: AreaRun, spacing: number, tile?: Tile) {
    this.run = run;
    this.spacing = spacing;
    this.tile = tile;
    const length = Math.max(CHORD_LENGTH * spacing, run.domain.perimeter / MAX_CHORDS);
    for (const chord of chordsOf(run, length)) {
      const [a, b] = tile ? chord.map((end) => tile.fromPlane(end)) : chord;
      if (tile && tile.roomAt(a) < 0) continue;
      const root = Math.sqrt(norm(b.x - a.x, b.y - a.y)) || 1;
      this.chords.push((a.x + b.x) / 2, (a.y + b.y) / 2, (b.y - a.y) / root, (a.x - b.x) / root);
    }
  }

  /**
   * The best of many angles, for an outline that should lie `lead` rows past a row. `effort` is this
   * tile's share of the work allowed, and `care` the share of the angles to try.
   */
  fit(lead: number, effort: number, random: Random, care = 1): Lattice {
    const cost = WORK.call + (WORK.glance * this.chords.length) / 4;
    const tries = Math.ceil(
      care * Math.min((effort * MAX_WORK) / cost, 3 * Math.sqrt(this.chords.length) + 1),
    );
    const first = random.next();
    let best = this.poseAt((first * Math.PI) / 3 / tries, lead);
    for (let k = 1; k < tries; k++) {
      const pose = this.poseAt(((first + k) * Math.PI) / 3 / tries, lead);
      if (pose.score > best.score) best = pose;
    }
    this.run.work += tries * cost;
    const { spacing: along, tile } = this;
    const across = ROW_HEIGHT * along;
    const axes = axesAt((tile ?? this.run.domain).hull, best.angle);
    const u = (best.column + best.row / 2) * along - axes.minU;
    return { axes, along, across, u, v: best.row * across - axes.minV, skew: 0.5, tile };
  }

  private poseAt(angle: number, lead: number) {
    // The third direction's rows count the sum of the other two's.
    const sums = [0, -2, -1].map((sixths) =>
      this.sumAt(angle + Math.PI / 2 + (sixths * Math.PI) / 3, lead),
    );
    const sizes = sums.map(([real, imaginary]) => norm(real, imaginary) + 1e-300);
    const [a, b, c] = sums.map(([real, imaginary]) => Math.atan2(imaginary, real) / TURN);
    const clash = c - a - b - Math.round(c - a - b);
    const softness = sizes.reduce((sum, size) => sum + 1 / size, 0);
    const yielded = sizes.map((size) => clash / (size * softness));
    const score = sizes.reduce((sum, size, k) => sum + size * Math.cos(TURN * yielded[k]), 0);
    return { angle, score, row: a + yielded[0], column: b + yielded[1] };
  }

  /** For the rows that are square to a direction. */
  private sumAt(direction: number, lead: number): [real: number, imaginary: number] {
    const { chords } = this;
    const cos = Math.cos(direction);
    const sin = Math.sin(direction);
    const perLength = 1 / (ROW_HEIGHT * this.spacing);
    let real = 0;
    let imaginary = 0;
    for (let at = 0; at < chords.length; at += 4) {
      const facing = chords[at + 2] * cos + chords[at + 3] * sin;
      const rows =
        (chords[at] * cos + chords[at + 1] * sin) * perLength - (facing > 0 ? lead : -lead);
      real += facing * facing * wave(rows + 0.25);
      imaginary += facing * facing * wave(rows);
    }
    return [real, imaginary];
  }
}

/** Two parabolas that stand for the sine of so many turns. */
function wave(turns: number): number {
  const t = turns - Math.floor(turns + 0.5);
  return 8 * t * (1 - 2 * Math.abs(t));
}
