import { ROW_HEIGHT } from "../../geometry/hexagon.ts";
import { norm, type Point } from "../../geometry/rings.ts";
import type { Disc } from "../../geometry/surface.ts";
import { WORK } from "../../geometry/work.ts";
import type { AreaRun } from "../area-run.ts";
import { type Bend, MAX_BEND, strainOf, unbent } from "./bend.ts";
import { axesAt, type Lattice } from "./lattice.ts";
import { longestSides, type Side } from "./sides.ts";

/** A hexagonal lattice through (x, y): turned, strained without change of density, and bent. */
interface Pose {
  x: number;
  y: number;
  angle: number;
  stretch: number;
  shear: number;
  bend: Bend;
}

const MAX_SIDES = 16;
/** What strain costs a layout, against what a side between two rows gains it. */
const SHEAR_COST = 50;
const SWELLING_COST = 100;
/** A side that crosses this many rows gains nothing from them. */
const MAX_ROWS_CROSSED = 2;
/** What a side gains by running along the rows at all, beside the 1 for lying midway. */
const PARALLEL_GAIN = 0.2;

/**
 * Finds lattices whose rows run along many sides of a region at once. A side that lies midway
 * between two rows needs no steps in the layout, and steps are what a large layout loses most by.
 * Telling that costs a few cosines a side, where a descent would cost many passes over all circles.
 */
export class LatticeFitter {
  private readonly run: AreaRun;
  private readonly sides: Side[];
  private readonly disc: Disc;

  constructor(run: AreaRun) {
    const { rings } = run.problem;
    const { minX, minY, maxX, maxY } = run.domain.outline.box;
    this.run = run;
    this.sides = longestSides(rings, MAX_SIDES);
    this.disc = {
      x: (minX + maxX) / 2,
      y: (minY + maxY) / 2,
      r: norm(maxX - minX, maxY - minY) / 2,
    };
    run.work += rings.reduce((sum, ring) => sum + ring.length, 0) * WORK.visit * 4;
  }

  /** Tries poses on the sides, then climbs from the best. */
  fit(spacing: number, tries: number): Lattice {
    const sides = this.sides.filter(({ length }) => length > 2 * spacing);
    let best = { pose: this.poseOnSide(spacing), score: -Infinity };
    for (let k = 0; k < tries && sides.length > 0; k++) {
      const pose = k < tries / 4 ? this.poseOnSide(spacing) : this.nudged(best.pose, spacing);
      const score = gainOf(pose, spacing, sides) - (costOf(pose) * this.run.domain.area) / spacing;
      if (score > best.score) best = { pose, score };
      this.run.work += WORK.call * (1 + sides.length / 4);
    }
    const { x, y, angle, bend } = best.pose;
    const axes = axesAt(this.run.domain.hull, angle);
    const u = x * axes.cos + y * axes.sin - axes.minU;
    const v = y * axes.cos - x * axes.sin - axes.minV;
    return { axes, u, v, bend, ...stepsOf(best.pose, spacing) };
  }

  private poseOnSide(spacing: number): Pose {
    const { random } = this.run;
    const { from, middle, to } = this.sides[random.rank(this.sides.length)];
    const angle = Math.atan2(to.y - from.y, to.x - from.x);
    const along = spacing * random.next();
    const inward = (spacing * ROW_HEIGHT) / 2;
    const x = middle.x + along * Math.cos(angle) - inward * Math.sin(angle);
    const y = middle.y + along * Math.sin(angle) + inward * Math.cos(angle);
    const bend = { disc: this.disc, terms: [0, 0, 0, 0, 0, 0] };
    return this.nudged({ x, y, angle, stretch: 0, shear: 0, bend }, spacing);
  }

  /** Changes half of the numbers, each by what moves the far side of the region a step at most. */
  private nudged(pose: Pose, spacing: number): Pose {
    const { random, domain } = this.run;
    const size = random.next() ** 2;
    const strain = Math.min(0.15, spacing / Math.sqrt(domain.area));
    const by = (unit: number): number =>
      random.chance(0.5) ? size * unit * random.between(-1, 1) : 0;
    const terms = pose.bend.terms.map((term) =>
      Math.max(-MAX_BEND, Math.min(MAX_BEND, term + by(strain))),
    );
    return {
      x: pose.x + by(spacing / 2),
      y: pose.y + by(spacing / 2),
      angle: pose.angle + by(strain),
      stretch: pose.stretch + by(strain),
      shear: pose.shear + by(strain),
      bend: { disc: this.disc, terms },
    };
  }
}

/** The length of the sides that lie between rows. */
function gainOf(pose: Pose, spacing: number, sides: Side[]): number {
  const families = rowFamilies(pose, spacing);
  let gain = 0;
  for (const side of sides) {
    const from = unbent(pose.bend, side.from);
    const middle = unbent(pose.bend, side.middle);
    const to = unbent(pose.bend, side.to);
    for (const { x, y } of families) {
      const crossed = (x * (to.x - from.x) + y * (to.y - from.y)) / MAX_ROWS_CROSSED;
      if (Math.abs(crossed) >= 1) continue;
      // The mean along the curved side, by Simpson's rule.
      const row =
        x * ((from.x + 4 * middle.x + to.x) / 6 - pose.x) +
        y * ((from.y + 4 * middle.y + to.y) / 6 - pose.y);
      gain += side.length * (1 - crossed ** 2) ** 2 * (PARALLEL_GAIN - Math.cos(2 * Math.PI * row));
    }
  }
  return gain;
}

function costOf(pose: Pose): number {
  const { shear, swelling } = strainOf(pose.bend);
  return SHEAR_COST * (pose.stretch ** 2 + pose.shear ** 2 + shear) + SWELLING_COST * swelling;
}

/**
 * The lattice's three directions of rows, each as the vector whose product with a point counts
 * them.
 */
function rowFamilies(pose: Pose, spacing: number): Point[] {
  const { along, across, skew } = stepsOf(pose, spacing);
  const cos = Math.cos(pose.angle);
  const sin = Math.sin(pose.angle);
  const turned = (u: number, v: number): Point => ({ x: u * cos - v * sin, y: u * sin + v * cos });
  return [
    turned(0, 1 / across),
    turned(1 / along, -skew / across),
    turned(1 / along, (1 - skew) / across),
  ];
}

function stepsOf(
  { stretch, shear }: Pose,
  spacing: number,
): Pick<Lattice, "along" | "across" | "skew"> {
  const along = spacing * Math.exp(stretch);
  return { along, across: (ROW_HEIGHT * spacing ** 2) / along, skew: 0.5 + 2 * ROW_HEIGHT * shear };
}
