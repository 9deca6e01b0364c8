import fc from "fast-check";
import type { CoverProblem } from "../../../src/questions/cover/problem.ts";
import { oracleArea, oracleContains } from "../../support/oracle.ts";
import { rectangle } from "../../support/oracle-cases.ts";
import { flat } from "../../support/oracle-flat.ts";
import { REGIONS, randomNumbers } from "../scenes.ts";

export const SQUARE = [rectangle(100, 100)];

export function problemIn(rings: number[][][], fields: Partial<CoverProblem> = {}): CoverProblem {
  return {
    rings: rings.map(flat),
    area: oracleArea(rings),
    fixed: new Float64Array(0),
    goal: "coverage",
    n: 0,
    r: 0,
    target: 1,
    resolution: 0,
    algorithm: "auto",
    iqpd: {},
    maxCircles: 100_000,
    ...fields,
  };
}

/** A body with a spike 1e-6 wide, whose tip is at (100, 20). */
// biome-ignore format: one vertex a pair
export const SPIKE = [[[0, 0], [40, 0], [40, 20], [100, 20], [40, 20.000001], [40, 40], [0, 40]]];
export const SPECK = [rectangle(40, 40), rectangle(1e-7, 1e-7, 90, 90)];
// biome-ignore format: one vertex a pair
export const SLIVER = [[[0, 0], [100, 100], [50, 50.000001]]];

export const HARD_REGIONS: typeof REGIONS = [
  ...REGIONS,
  ["a spike", SPIKE],
  ["a tiny island", SPECK],
  ["a sliver", SLIVER],
];

/** The middles of the cells of a grid over the square. */
export function grid(columns: number, rows = columns): number[][] {
  return Array.from({ length: columns * rows }, (_, k) => [
    (100 * ((k % columns) + 0.5)) / columns,
    (100 * (Math.floor(k / columns) + 0.5)) / rows,
  ]);
}

/** The points of a shifted hexagonal lattice that lie in the region. */
export function lattice(rings: number[][][], spacing: number, seed: number): number[][] {
  const random = randomNumbers(seed);
  const [dx, dy] = [random(), random()];
  const side = Math.ceil(120 / spacing);
  return Array.from({ length: side * side }, (_, k) => {
    const row = Math.floor(k / side);
    return [((k % side) + (row % 2) / 2 - dx) * spacing, (row + dy) * spacing * Math.sqrt(0.75)];
  }).filter((point) => oracleContains(rings, point));
}

export const withoutRadii = (circles: number[][]) => circles.map(([x, y]) => [x, y]);

export function check<T>(
  inputs: fc.Arbitrary<T>,
  numRuns: number,
  holds: (input: T) => void,
): void {
  fc.assert(fc.property(inputs, holds), { seed: 1, numRuns });
}
