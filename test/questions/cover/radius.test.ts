import { describe, expect, it } from "vitest";
import { oracleCoverRadius } from "../../support/oracle.ts";
import { HEPTAGON, L_WITH_HOLE, rectangle } from "../../support/oracle-cases.ts";
import { coverageOf, expectFullCover, expectInside, solve } from "./support.ts";

const UNIT_SQUARE = [rectangle(1, 1)];

describe("goal radius", () => {
  it.each([
    [1, Math.SQRT1_2],
    [2, Math.sqrt(5) / 4],
    [3, Math.sqrt(65) / 16],
    [4, Math.SQRT2 / 4],
    [7, 1 / (1 + Math.sqrt(7))],
  ])("finds the closed form for %i circles on the unit square", (n, best) => {
    const request = { region: UNIT_SQUARE, n, placement: "anywhere" };
    const result = solve(request, 30, ({ r }) => r < best * (1 + 1e-7));
    expect(result.r / best).toBeCloseTo(1, 6);
    expectFullCover(UNIT_SQUARE, result);
  });

  it("reports on every line the very radius that the centres need", () => {
    const { history } = solve({ region: L_WITH_HOLE, n: 25 }, 8);
    expect(history.length).toBeGreaterThan(1);
    for (const layout of history) {
      expect(oracleCoverRadius(L_WITH_HOLE, layout.centers) / layout.r).toBeCloseTo(1, 11);
      expectInside(L_WITH_HOLE, layout);
    }
  });

  it("starts within a tenth of the bound", () => {
    const { history, bound } = solve({ region: rectangle(100, 100), n: 500 }, 1);
    expect(history[0].r / bound).toBeLessThan(1.1);
  });

  it("gives remote specks circles of their own from the first line", () => {
    const region = [
      rectangle(10, 10),
      rectangle(0.01, 0.01, 500, 0),
      rectangle(0.01, 0.01, 0, -90),
    ];
    const { history, r } = solve({ region, n: 6 }, 15);
    expect(history[0].r).toBeLessThan(10);
    expect(r).toBeCloseTo(10 * (Math.SQRT2 / 4), 5);
  });

  it("finds the radius at which each of many specks takes two circles", () => {
    const region = Array.from({ length: 200 }, (_, k) =>
      rectangle(1, 1, 500 * k, 300 * ((k * k) % 199)),
    );
    const result = solve({ region, n: 400 }, 150, ({ r }) => r < 0.68);
    // One circle for each would need √2 ÷ 2.
    expect(result.r).toBeLessThan(0.68);
    expectFullCover(region, result);
  });

  it("keeps one circle in a region whose best centre lies outside it", () => {
    const region = [rectangle(10, 10), rectangle(8, 8, 1, 1)];
    expect(solve({ region, n: 1 }, 10).r).toBeCloseTo(Math.hypot(5, 9), 5);
    expect(solve({ region, n: 1, placement: "anywhere" })).toMatchObject({
      stop: "optimal",
      centers: [[5, 5]],
    });
  });

  it("grows fixed circles that have no radius of their own, and no others", () => {
    const region = rectangle(8, 6);
    const least = Math.hypot(2, 3);
    expect(solve({ region, n: 1, fixed: [[2, 3]] }, 10).r).toBeCloseTo(least, 6);
    expect(solve({ region, n: 1, fixed: [[0, 3, 5]] }, 10).r).toBeCloseTo(least, 5);
    expect(solve({ region, n: 1, fixed: [[4, 3, 6]] }).r).toBe(0);
  });

  it("holds a target exactly, and no more", () => {
    const result = solve({ region: HEPTAGON, n: 12, target: 0.95964 }, 10);
    expect(coverageOf([HEPTAGON], result)).toBeCloseTo(0.95964, 6);
    expect(result.r).toBeCloseTo(1, 4);
  });
});
