import { type Point, pointsAlong } from "../../../geometry/rings.ts";
import { mapped } from "../../../geometry/vertices.ts";
import { WORK } from "../../../geometry/work.ts";
import { AreaRun } from "../../../search/area-run.ts";
import type { Tile } from "../../../search/lattices/tile.ts";
import type { Layout, SearchOptions } from "../../../search/layout.ts";
import { isBetter } from "../../goals.ts";
import { Container } from "../container.ts";
import { Footprints } from "../footprints.ts";
import type { Packing } from "../packing.ts";
import type { PackProblem, Rules } from "../problem.ts";
import { isValidPacking, toleranceOf } from "../proof.ts";

/** A coordinate within a hair of a multiple of this is taken to mean it, so that exact fits are exact. */
const ROUND = 2 ** -24;
const HAIR = 1e-13;
const SHORE_POINTS = 2000;

/** A lane's search for a packing. */
export class PackRun extends AreaRun<PackProblem> {
  readonly container: Container;
  /** Room for a centre to shift on its way to the user, and footprints that leave it. */
  readonly padding: number;
  readonly footprints: Footprints;
  /** The padding that centres must be valid under once rounded: a little stricter than the reporter. */
  readonly tolerance: number;
  /** What other lanes have found, better or not, until a task takes it. */
  rivals: Layout[] = [];
  /** Of a wide region, chosen for its first lattice. */
  tiles?: Tile[];
  private shorePoints?: Point[];

  constructor(problem: PackProblem, options: SearchOptions) {
    super(problem, options, (a, b) => isBetter(problem.goal, a, b));
    this.container = new Container(problem.container);
    this.padding = problem.resolution + 4 * problem.precision;
    this.footprints = new Footprints(problem, this.padding);
    this.tolerance = toleranceOf(problem) + 2 * problem.precision;
  }

  /** Points all along the outline. */
  get shore(): Point[] {
    this.shorePoints ??= pointsAlong(this.problem.rings, this.domain.perimeter / SHORE_POINTS);
    return this.shorePoints;
  }

  /** No goal here ranks by coverage, so that is left to the reporter. */
  offerPacking({ centers, radii, r }: Packing, phase = "refine"): void {
    this.offer({ centers, r, radii: this.problem.radii && radii, phase, coverage: 0 });
  }

  /** With its centres where the user will get them. */
  asSent(packing: Packing): Packing {
    const { snap } = this.problem;
    if (!snap) return packing;
    this.work += 2 * packing.radii.length * WORK.call;
    return { ...packing, centers: mapped(packing.centers, snap) };
  }

  /** As sent, and in round numbers if they will do. Undefined if that is not valid. */
  proved(packing: Packing, rules: Rules = this.problem): Packing | undefined {
    const sent = this.asSent(packing);
    const tidy = sent.centers.map(tidied);
    const isTidy = this.problem.snap || tidy.every((value, k) => value === sent.centers[k]);
    return (isTidy ? [sent] : [{ ...sent, centers: tidy }, sent]).find((each) => {
      this.work += each.radii.length * WORK.call;
      return isValidPacking(rules, each, this.tolerance);
    });
  }
}

function tidied(value: number): number {
  const round = Math.round(value / ROUND) * ROUND;
  // Adding 0 turns -0 into 0.
  return Math.abs(round - value) < HAIR ? round + 0 : value;
}
