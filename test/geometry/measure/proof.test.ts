import { describe, expect, test } from "vitest";
import { proveCover } from "../../../src/geometry/measure/proof.ts";
import { oracleContains, oracleCoverage, oracleCoverRadius } from "../../support/oracle.ts";
import { flat } from "../../support/oracle-flat.ts";
import { distance } from "../../support/oracle-radius.ts";
import { layouts } from "../scenes.ts";
import {
  check,
  grid,
  HARD_REGIONS,
  problemIn,
  SPECK,
  SPIKE,
  SQUARE,
  withoutRadii,
} from "./problems.ts";

const prove = (rings, centers, r, fields = {}) =>
  proveCover(problemIn(rings, fields), flat(centers), r);

function expectGap(rings, circles, { fullCover, farthest: { x, y } }) {
  expect(fullCover).toBe(false);
  expect(oracleContains(rings, [x, y])).toBe(true);
  expect(circles.filter((circle) => distance(circle, [x, y]) <= circle[2])).toEqual([]);
}

describe.each(HARD_REGIONS)("proveCover in %s", (_, rings) => {
  test("finds the oracle's cover radius, and a gap just below it", () => {
    check(layouts.map(withoutRadii), 15, (centers) => {
      const r = oracleCoverRadius(rings, centers);
      const proof = prove(rings, centers, r * (1 + 1e-11));
      expect(proof.fullCover).toBe(true);
      expect(proof.coverRadius / r).toBeCloseTo(1, 11);
      const less = r * (1 - 1e-11);
      expectGap(
        rings,
        centers.map(([x, y]) => [x, y, less]),
        prove(rings, centers, less),
      );
    });
  });

  test("with unequal radii, claims a cover no sooner and no later than there is one", () => {
    check(layouts, 3, (circles) => {
      const grown = (factor) => circles.map(([x, y, r]) => [x, y, r * factor]);
      const proofAt = (factor) => {
        const radii = Float64Array.from(grown(factor), ([, , r]) => r);
        return prove(rings, withoutRadii(circles), Math.max(...radii), { radii });
      };
      let [low, high] = [0, 100];
      while (high - low > 1e-9) {
        const middle = (low + high) / 2;
        if (proofAt(middle).fullCover) high = middle;
        else low = middle;
      }
      expectGap(rings, grown(low - 1e-9), proofAt(low - 1e-9));
      expect(oracleCoverage(rings, grown(high))).toBeCloseTo(1, 6);
      const isCovered = (point) => grown(high + 1e-9).some((c) => distance(c, point) <= c[2]);
      expect(rings.flat().filter((point) => !isCovered(point))).toEqual([]);
    });
  });

  test("beside fixed circles, finds the least radius that covers the rest", () => {
    check(
      layouts.filter((circles) => circles.length > 1),
      8,
      (circles) => {
        const fixed = circles.filter((_, k) => k % 2 === 1);
        const centers = withoutRadii(circles.filter((_, k) => k % 2 === 0));
        const proofAt = (r) => prove(rings, centers, r, { fixed: flat(fixed) });
        const circlesAt = (r) => [...centers.map(([x, y]) => [x, y, r]), ...fixed];
        const r = proofAt(10).coverRadius;
        expect(proofAt(r).fullCover).toBe(true);
        expect(oracleCoverage(rings, circlesAt(r))).toBeCloseTo(1, 6);
        if (r > 0) expectGap(rings, circlesAt(r * (1 - 1e-8)), proofAt(r * (1 - 1e-8)));
      },
    );
  });
});

describe("proveCover", () => {
  const tight = 10 * Math.SQRT2;

  test("accepts rims that only just meet", () => {
    expect(prove(SQUARE, grid(5), tight).fullCover).toBe(true);
  });

  // Where four rims meet, three stay, and the gap is only the square of the nudge.
  test.each(grid(5).map((_, k) => k))("catches centre %d of 25, nudged by 1e-5", (nudged) => {
    const centers = grid(5).map(([x, y], k) => (k === nudged ? [x + 1e-5, y] : [x, y]));
    const proof = prove(SQUARE, centers, tight);
    expect(proof.fullCover).toBe(false);
    expect(proof.coverRadius).toBeCloseTo(oracleCoverRadius(SQUARE, centers), 11);
  });

  test.each([
    ["a spike", SPIKE, { x: 100, y: 20 }],
    ["a tiny island", SPECK, { x: 90, y: 90 }],
  ])("sees the gap at %s, where the area rounds to 1", (_, rings, { x, y }) => {
    expect(oracleCoverage(rings, [[20, 20, 70]])).toBeCloseTo(1, 8);
    const { fullCover, farthest } = prove(rings, [[20, 20]], 70);
    expect(fullCover).toBe(false);
    expect(distance([x, y], [farthest.x, farthest.y])).toBeLessThan(1e-6);
  });

  test("gives a fixed circle without a radius the layout's", () => {
    const [first, ...rest] = grid(2);
    const fixed = flat(rest.map(([x, y]) => [x, y, 0]));
    expect(prove(SQUARE, [first], 1, { fixed }).coverRadius).toBeCloseTo(25 * Math.SQRT2, 12);
  });

  test("needs no radius where fixed circles cover all", () => {
    const proof = prove(SQUARE, [], 1, { fixed: flat([[50, 50, 71]]) });
    expect(proof).toMatchObject({ fullCover: true, coverRadius: 0 });
  });

  test.each([[[]], [[[50, 50, 70]]]])("finds no radius for no centres, with fixed %j", (fixed) => {
    const proof = prove(SQUARE, [], 1, { fixed: flat(fixed) });
    expect(proof).toMatchObject({ fullCover: false, coverRadius: Infinity });
  });
});
