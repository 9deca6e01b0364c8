import { Delaunay } from "d3-delaunay";
import { expect, test } from "vitest";
import { convexHull } from "../../src/geometry/hull.ts";
import { flat, pointsOf } from "../support/oracle-flat.ts";
import { randomNumbers } from "./scenes.ts";

test("the hull of very many vertices is that of their triangulation", () => {
  const random = randomNumbers(1);
  const ring = Array.from({ length: 30_000 }, (_, k) => {
    const [angle, reach] = [(2 * Math.PI * k) / 30_000, 1 + random() / 10];
    return [reach * Math.cos(angle), reach * Math.sin(angle)];
  });
  const expected = Array.from(Delaunay.from(ring).hull, (k) => String(ring[k]));
  expect(
    pointsOf(convexHull([flat(ring)]))
      .map(String)
      .sort(),
  ).toEqual(expected.sort());
});
