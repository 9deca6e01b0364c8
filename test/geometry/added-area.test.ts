import fc from "fast-check";
import { expect, test } from "vitest";
import { AddedArea } from "../../src/geometry/added-area.ts";
import { deepestPoint } from "../../src/geometry/deepest.ts";
import { oracleCoveredArea } from "../support/oracle.ts";
import { rectangle } from "../support/oracle-cases.ts";
import { flat } from "../support/oracle-flat.ts";

// biome-ignore format: one vertex a pair
const NOTCHED = [[0, 0], [9, 0], [9, 9], [5, 3], [0, 9]];
/** Whole numbers, so that circles often coincide, touch or share a centre. */
const circle = fc.tuple(fc.nat(9), fc.nat(9), fc.integer({ min: 1, max: 5 }));

test.each([
  ["the whole plane", undefined],
  ["a region", NOTCHED],
])("a disc adds to %s what the oracle says", (_, ring) => {
  const added = new AddedArea(ring && [flat(ring)]);
  const rings = [ring ?? rectangle(40, 40, -15, -15)];
  const property = fc.property(fc.array(circle, { minLength: 1, maxLength: 16 }), (circles) => {
    const discs = circles.map(([x, y, r]) => ({ x, y, r }));
    const gain = oracleCoveredArea(rings, circles) - oracleCoveredArea(rings, circles.slice(1));
    expect(added.of(discs[0], discs)).toBeCloseTo(gain, 8);
  });
  fc.assert(property, { seed: 14, numRuns: 300 });
});

test("the deepest point of a triangle is its incentre, and the bound holds at any effort", () => {
  const rings = [Float64Array.of(0, 0, 4, 0, 0, 3)];
  const one = expect.closeTo(1, 9);
  expect(deepestPoint(rings, { squares: 2000 })).toEqual({
    x: one,
    y: one,
    depth: one,
    bound: one,
  });
  expect(deepestPoint(rings, { squares: 3 }).bound).toBeGreaterThan(1);
});
