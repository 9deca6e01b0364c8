import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { findUnreachable } from "../../../src/questions/cover/unreachable.ts";
import { check, problemIn, SPECK, SPIKE, SQUARE } from "../../geometry/measure/problems.ts";
import { oracleContains } from "../../support/oracle.ts";
import { rectangle } from "../../support/oracle-cases.ts";
import { flat } from "../../support/oracle-flat.ts";

const find = (rings, allowed, r, fixed = []) =>
  findUnreachable(
    problemIn(rings, { goal: "count", r, allowed: allowed?.map(flat), fixed: flat(fixed) }),
  );

/** Confinement anywhere in the square but for a square of this side about (x, y). */
const keepingOut = (side, x = 50, y = 50) => [
  ...SQUARE,
  rectangle(side, side, x - side / 2, y - side / 2).reverse(),
];

describe("findUnreachable", () => {
  test("finds nothing where centres may stand anywhere, or anywhere inside", () => {
    expect(find(SQUARE, undefined, 1)).toBeUndefined();
    expect(find(SQUARE, SQUARE, 1)).toBeUndefined();
  });

  test("names a point deep in a keep-out zone, just when the radius falls short of it", () => {
    const place = fc.integer({ min: 21, max: 79 });
    check(fc.tuple(fc.integer({ min: 1, max: 40 }), place, place), 12, ([side, x, y]) => {
      const allowed = keepingOut(side, x, y);
      expect(find(SQUARE, allowed, side / 2)).toBeUndefined();
      const point = find(SQUARE, allowed, side / 2 - 1e-4);
      expect(Math.max(Math.abs(point.x - x), Math.abs(point.y - y))).toBeLessThan(1e-4);
    });
  });

  test("leaves out what needs no cover", () => {
    expect(find(keepingOut(21), keepingOut(40), 10)).toBeUndefined();
    expect(find(keepingOut(19), keepingOut(40), 10)).toBeDefined();
  });

  test("leaves out what a fixed circle covers", () => {
    expect(find(SQUARE, keepingOut(40), 10, [[50, 50, 15]])).toBeUndefined();
    const { x, y } = find(SQUARE, keepingOut(40), 10, [[50, 50, 13]]);
    expect(Math.hypot(x - 50, y - 50)).toBeGreaterThan(13);
    expect(Math.max(Math.abs(x - 50), Math.abs(y - 50))).toBeLessThan(10);
  });

  test.each([
    ["the tip of a spike", SPIKE, 59],
    ["a tiny island", SPECK, 70],
  ])("finds %s", (_, rings, r) => {
    const { x, y } = find(rings, [rectangle(40, 40)], r);
    expect(oracleContains(rings, [x, y])).toBe(true);
    expect(Math.hypot(x - 40, Math.max(0, y - 40))).toBeGreaterThan(r);
    expect(find(rings, [rectangle(40, 40)], r + 1)).toBeUndefined();
  });

  test("finds a point where there is no site at all", () => {
    const { x, y } = find(SQUARE, [], 10, [[0, 0, 130]]);
    expect(Math.hypot(x, y)).toBeGreaterThan(130);
    expect(find(SQUARE, [], 10, [[0, 0, 142]])).toBeUndefined();
  });
});
