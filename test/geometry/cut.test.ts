import fc from "fast-check";
import { expect, test } from "vitest";
import { cut, depthInHalf } from "../../src/geometry/overlay/cut.ts";
import { areaOf, forEachEdge } from "../../src/geometry/rings.ts";
import { oracleContains } from "../support/oracle.ts";
import { flat, pointsOf } from "../support/oracle-flat.ts";

// biome-ignore format: one vertex a pair
const COMB = [
  [[0, 0], [9, 0], [9, 6], [7, 6], [7, 3], [5, 3], [5, 6], [4, 6], [4, 3], [2, 3], [2, 6], [0, 6]],
  [[1, 1], [1, 2], [8, 2], [8, 1]],
];
const rings = COMB.map(flat);

test("a comb's teeth fall apart, also where the line runs through vertices", () => {
  for (const offset of [3, 4]) {
    const teeth = cut(rings, { nx: 0, ny: 1, offset });
    expect(teeth.map((ring) => areaOf([ring]) / (6 - offset)).sort()).toEqual([1, 2, 2]);
  }
  expect(cut(rings, { nx: 0, ny: 1, offset: -Infinity })).toEqual(rings);
  expect(cut(rings, { nx: 0, ny: 1, offset: Infinity })).toEqual([]);
});

test("a cut keeps just the points on its side, and has the region on the left of every edge", () => {
  const holds = (turn, along) => {
    const [nx, ny] = [Math.cos(turn), Math.sin(turn)];
    const half = { nx, ny, offset: 4.5 * nx + 3 * ny + along / 10 + 0.013 };
    const part = cut(rings, half);
    const isWanted = (x, y) => oracleContains(COMB, [x, y]) && depthInHalf(half, x, y) > 0;
    for (let x = 0.27; x < 9; x += 0.5) {
      for (let y = 0.23; y < 6; y += 0.5)
        expect(oracleContains(part.map(pointsOf), [x, y])).toBe(isWanted(x, y));
    }
    forEachEdge(part, (ax, ay, bx, by) => {
      expect(isWanted((ax + bx) / 2 - 1e-6 * (by - ay), (ay + by) / 2 + 1e-6 * (bx - ax))).toBe(
        true,
      );
    });
  };
  fc.assert(fc.property(fc.nat(1000), fc.integer({ min: -25, max: 25 }), holds), { seed: 1 });
});
