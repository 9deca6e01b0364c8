import { describe, expect, test } from "vitest";
import { box, holedL } from "../../bench/harness/regions.ts";
import { median } from "../../bench/harness/table.ts";
import { coverageOf, coverRadiusOf, score } from "../../bench/harness/task.ts";
import { bestHexagonalGrid } from "../../bench/questions/cover/baselines/grids.ts";
import { rectangle } from "../support/oracle-cases.ts";

const region = box(4, 4);
const centers = rectangle(2, 2, 1, 1);

describe("the benchmark's score", () => {
  test("is the value of each goal, once the oracle confirms it", () => {
    const coverage = Math.PI / 4;
    expect(score({ region, n: 4, r: 1 }, { centers, coverage })).toBeCloseTo(coverage, 12);
    expect(score({ region, r: 1.5 }, { centers })).toBe(4);
    expect(score({ region, n: 4 }, { centers, r: 1.5 })).toBe(1.5);
  });

  test.each([
    ["claims a coverage", { n: 4, r: 1 }, { centers, coverage: 0.7854 }],
    ["claims a cover", { r: Math.SQRT2 - 1e-8 }, { centers }],
    ["claims a cover", { n: 4 }, { centers, r: Math.SQRT2 - 1e-8 }],
    ["Expected 3 centres", { n: 3 }, { centers, r: 2 }],
    ["outside the region", { r: 9 }, { centers: [[5, 5]] }],
  ])("refuses a false result: %s, for %j", (message, question, result) => {
    expect(() => score({ region, ...question }, result)).toThrow(message);
  });

  test("lets no failed run hide in a median", () => {
    expect(median([3, 1, 2, 10])).toBe(2.5);
    expect(median([3, Number.NaN, 2])).toBeNaN();
  });
});

test("the rival hexagonal grid covers, and each of its circles reaches the region", () => {
  const grid = bestHexagonalGrid(holedL, 6, 3);
  expect(coverRadiusOf(holedL, grid)).toBeLessThanOrEqual(6 * (1 + 1e-12));
  expect(grid.filter((center) => coverageOf(holedL, [center], 6) === 0)).toEqual([]);
});
