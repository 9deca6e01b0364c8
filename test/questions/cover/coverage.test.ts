import { describe, expect, it } from "vitest";
import { HEPTAGON, L_WITH_HOLE, rectangle } from "../../support/oracle-cases.ts";
import { coverageOf, expectFullCover, expectInside, solve } from "./support.ts";

const SQUARE = [rectangle(100, 100)];

describe("goal coverage", () => {
  it.each([
    ["a square", SQUARE, 20, 12, 0.8659],
    ["a strip", [rectangle(200, 30)], 22, 10, 0.9675],
    ["the heptagon", [HEPTAGON], 12, 1, 0.9596],
    ["the heptagon", [HEPTAGON], 290, 0.2, 0.9825],
    ["an L with a hole", L_WITH_HOLE, 30, 8, 0.9037],
  ])("in %s gets past a known figure (case %#)", (_, region, n, r, least) => {
    const result = solve({ region, n, r }, 60, ({ coverage }) => coverage >= least);
    expect(result.centers).toHaveLength(n);
    expect(coverageOf(region, result)).toBeGreaterThan(least);
    expectInside(region, result);
  });

  it("stops as optimal when no disc overlaps or spills", () => {
    const result = solve({ region: HEPTAGON, n: 5, r: 1 }, 20);
    expect(result.stop).toBe("optimal");
    expect(result.coverage).toBeCloseTo((5 * Math.PI) / 33, 10);
  });

  it("stops as optimal with many small discs too", () => {
    expect(solve({ region: L_WITH_HOLE, n: 500, r: 1.5 }, 40).stop).toBe("optimal");
  });

  it("stops at a full cover, and has proved it", () => {
    const result = solve({ region: SQUARE, n: 45, r: 10 }, 20);
    expect(result).toMatchObject({ stop: "optimal", fullCover: true, coverage: 1 });
    expectFullCover(SQUARE, result);
  });

  it("stops at a target", () => {
    const result = solve({ region: HEPTAGON, n: 45, r: 0.5, target: 0.95 }, 20);
    expect(result.stop).toBe("target");
    expect(coverageOf([HEPTAGON], result)).toBeGreaterThan(0.95);
  });

  it("does no worse than IQPD, once that has finished", () => {
    const request = { region: HEPTAGON, n: 25, r: 0.7 };
    const alone = solve({ ...request, algorithm: "iqpd" }, 100);
    expect(alone.stop).toBe("converged");
    expect(solve(request, 10).coverage).toBeGreaterThanOrEqual(alone.coverage);
  });

  it("gives each centre its own radius", () => {
    const radii = [5, 45, 5, 5, 5];
    const result = solve({ region: SQUARE, radii }, 20);
    expect(result.radii).toEqual(radii);
    expect(coverageOf(SQUARE, result)).toBeCloseTo((Math.PI * (45 ** 2 + 100)) / 1e4, 6);
  });

  it("puts circles where the fixed ones leave room", () => {
    const region = [rectangle(40, 20)];
    const fixed = [[10, 10, 10]];
    const result = solve({ region, n: 1, r: 10, fixed }, 10);
    expect(coverageOf(region, result, fixed)).toBeCloseTo(Math.PI / 4, 5);
  });

  it("moves circles to a part of the region that has none", () => {
    const region = [rectangle(10, 10), rectangle(10, 10, 1000, 0)];
    const initial = [
      [4, 4],
      [6, 6],
    ];
    expect(solve({ region, n: 2, r: 7.1, initial }, 10).fullCover).toBe(true);
  });

  it("covers more from outside a thin ring than from within it", () => {
    const region = [rectangle(10, 10), rectangle(8, 8, 1, 1)];
    const request = { region, n: 1, r: 7.1 };
    const inside = solve(request);
    expectInside(region, inside);
    expect(inside.coverage).toBeLessThan(0.6);
    expect(solve({ ...request, placement: "anywhere" }).fullCover).toBe(true);
  });
});
