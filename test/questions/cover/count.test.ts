import { describe, expect, it } from "vitest";
import { Grids } from "../../../src/questions/cover/grids.ts";
import { AreaRun } from "../../../src/search/area-run.ts";
import { jobOf, problemOf } from "../../job/support.ts";
import { oracleCoverRadius } from "../../support/oracle.ts";
import { HEPTAGON, L_WITH_HOLE, rectangle, regularPolygon } from "../../support/oracle-cases.ts";
import { coverageOf, expectFullCover, expectInside, solve } from "./support.ts";

const SPIKE = [
  [...rectangle(10, 10).slice(0, 2), [10, 5], [30, 5.0001], [10, 5.0002], [10, 10], [0, 10]],
];
const ISLANDS = [rectangle(10, 10), rectangle(1e-4, 1e-4, 40, 3), rectangle(1e-3, 1e-5, -25, 60)];

describe("goal count", () => {
  it.each([
    ["an L with a hole", L_WITH_HOLE, 9],
    ["a square with a long spike", SPIKE, 1.5],
    ["a square with two specks", ISLANDS, 1.5],
    ["a hair", [rectangle(100, 1e-7)], 3],
  ])("gives only full covers of %s, each with fewer circles", (_, region, r) => {
    const { history, bound } = solve({ region, r }, 8);
    history.forEach((layout, k) => {
      expectFullCover(region, layout);
      expectInside(region, layout);
      expect(layout.n).toBeLessThan(history[k - 1]?.n ?? Infinity);
      expect(layout.n).toBeGreaterThanOrEqual(bound);
    });
  });

  it("is checked by an oracle that catches a nudged centre", () => {
    const region = [rectangle(9, 9)];
    const { centers, r } = solve({ region, n: 9 }, 5);
    const nudged = centers.map(([x, y]) => [x + 1e-6, y]);
    expect(oracleCoverRadius(region, nudged)).toBeGreaterThan(r * (1 + 1e-12));
  });

  it("finishes a cover that has a millionth of the radius to spare", () => {
    // Nineteen hexagonal circles cover a disc of √13 times their radius exactly.
    const region = [regularPolygon(2232, Math.sqrt(13))];
    const result = solve({ region, r: 1 }, 25, ({ n }) => n <= 19);
    expect(result.n).toBe(19);
    expectFullCover(region, result);
  });

  it("covers a disc of radius 4 with 23 unit circles, where the margin is under 0.03%", () => {
    const region = [regularPolygon(360, 4)];
    const result = solve({ region, r: 1, placement: "anywhere" }, 200, ({ n }) => n <= 23);
    expect(result.n).toBe(23);
    expectFullCover(region, result);
  });

  it.each([
    ["5km", 3],
    ["100km", 25],
  ])("starts on the Earth from a grid of %s that needs no repair", (r, degrees) => {
    const ring = [
      [0, 40],
      [degrees, 41],
      [0.3 * degrees, 40 + degrees],
    ];
    const request = { region: ring, crs: "wgs84", r, placement: "anywhere" };
    const problem = problemOf(jobOf(request));
    const run = new AreaRun(problem, { seed: 1, lane: 0, lanes: 1, trace: false });
    expect(solve(request, 1).n).toBe(new Grids(run, problem.r).plain().length / 2);
  });

  it("covers a hair with circles end to end", () => {
    expect(solve({ region: rectangle(100, 1e-7), r: 3 }, 10).n).toBe(17);
  });

  it("finds the one circle that fits exactly", () => {
    const result = solve({ region: rectangle(8, 6), r: 5, placement: "anywhere" });
    expect(result).toMatchObject({ n: 1, stop: "optimal", centers: [[4, 3]] });
  });

  it("needs none where fixed circles cover all", () => {
    const result = solve({ region: rectangle(8, 6), r: 1, fixed: [[4, 3, 6]] });
    expect(result).toMatchObject({ n: 0, stop: "optimal", fullCover: true });
  });

  it("reaches into a keep-out zone from its edge", () => {
    const region = [rectangle(20, 20)];
    const keepOut = rectangle(6, 6, 7, 7);
    const result = solve({ region, r: 3.2, keepOut });
    expectFullCover(region, result);
    expectInside([...region, keepOut], result);
  });

  describe("with a target", () => {
    it("holds it on every line, with far fewer circles than a full cover", () => {
      const result = solve({ region: HEPTAGON, r: 0.5, target: 0.95 }, 15);
      for (const layout of result.history)
        expect(coverageOf([HEPTAGON], layout)).toBeGreaterThan(0.95);
      expect(result.n).toBeLessThanOrEqual(45);
    });

    it("meets the bound where the discs need not touch", () => {
      const result = solve({ region: rectangle(100, 100), r: 2, target: 0.3 }, 60);
      expect(result).toMatchObject({ n: Math.ceil(3000 / (4 * Math.PI)), stop: "optimal" });
    });

    it("reaches as far into a keep-out zone as the target needs", () => {
      const region = [rectangle(100, 100)];
      const result = solve({ region, r: 30, target: 0.95, keepOut: rectangle(80, 80, 10, 10) }, 15);
      expect(coverageOf(region, result)).toBeGreaterThan(0.95);
      expect(result.n).toBeLessThanOrEqual(8);
    });

    it("leaves out what no site can reach, if the target allows", () => {
      const region = [rectangle(30, 10)];
      const request = { region, r: 2, keepOut: rectangle(12, 12, 20, -1) };
      expect(coverageOf(region, solve({ ...request, target: 0.7 }))).toBeGreaterThan(0.7);
      expect(() => solve({ ...request, target: 0.9 })).toThrow(/keepOut/);
    });
  });
});
