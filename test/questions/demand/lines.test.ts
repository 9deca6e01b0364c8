import fc from "fast-check";
import { expect, test } from "vitest";
import { box, evaluate } from "../../job/support.ts";
import {
  onEllipsoid,
  oracleBeads,
  oracleReach,
  oracleServed,
  oracleWeight,
} from "../../support/oracle-demand.ts";
import { answer, lines, places, scatter, total } from "./support.ts";

const STRAIGHT = "LINESTRING(0 0, 10 0)";

test("circles that just touch cover a straight line", () => {
  expect(answer({ demand: STRAIGHT, r: 1 })).toMatchObject({
    n: 5,
    fullCover: true,
    stop: "optimal",
  });
  expect(answer({ demand: STRAIGHT, n: 5 }).r).toBeCloseTo(1, 9);
  expect(answer({ demand: STRAIGHT, n: 2, r: 1 }).coverage).toBeCloseTo(0.4, 6);
  expect(answer({ demand: STRAIGHT, r: 1, target: 0.55 }).n).toBe(3);
});

test("a gap between two vertices is found, however thin", () => {
  const layout = [
    [2.5 - 1e-9, 0],
    [7.5, 0],
  ];
  const { fullCover, coverage, gaps, coverRadius } = evaluate({ demand: STRAIGHT, layout, r: 2.5 });
  expect(fullCover).toBe(false);
  expect(1 - coverage).toBeCloseTo(1e-10, 13);
  expect(gaps[0].at[0]).toBeCloseTo(5, 8);
  expect(coverRadius).toBeCloseTo(2.5 + 5e-10, 10);
});

test("the covered length is the oracle's", () => {
  const property = fc.property(fc.integer({ min: 1, max: 999 }), (seed) => {
    const paths = [places(scatter(4, seed)), places(scatter(3, seed + 1000))];
    const layout = scatter(6, seed + 2000).map(([x, y, size]) => [x, y, 4 * size]);
    const beads = oracleBeads(paths, 2000);
    const { coverage } = evaluate({ demand: lines(...paths), crs: "planar", layout });
    expect(coverage).toBeCloseTo(oracleWeight(beads, layout) / total(beads), 2.7);
  });
  fc.assert(property, { seed: 1, numRuns: 15 });
});

test("a network is covered along its whole length, and each centre serves what is nearest", () => {
  const streets = [0, 20, 40].flatMap((k) => [
    [
      [0, k],
      [40, k],
    ],
    [
      [k, 0],
      [k, 40],
    ],
  ]);
  const { centers, circles, served, start, n } = answer(
    { demand: lines(...streets), crs: "planar", r: 10.5 },
    10,
  );
  const beads = oracleBeads(streets, 1000);
  expect(start.demand).toEqual({ count: 6, weight: 240 });
  expect(oracleReach(beads, centers)).toBeLessThanOrEqual(10.5);
  expect(n).toBeLessThanOrEqual(9);
  expect(served).toEqual(oracleServed(beads, circles).map((length) => expect.closeTo(length, 0.5)));
});

test("a route across the antimeridian weighs its metres, and is covered on the ground", () => {
  const route = [
    [179.6, 60],
    [-179.9, 60.2],
    [-179.5, 60.1],
  ];
  const beads = oracleBeads([route.map(([x, y]) => [(x + 360) % 360, y])], 300, onEllipsoid);
  const { start, centers, n } = answer({ demand: lines(route), r: "5km" }, 2);
  expect(start.demand.weight / total(beads)).toBeCloseTo(1, 5);
  expect(oracleReach(beads, centers, onEllipsoid)).toBeLessThanOrEqual(5000);
  expect(n).toBeLessThanOrEqual(Math.ceil(total(beads) / 10_000));
});

test("points and lines in one file are weighed together", () => {
  const demand = "GEOMETRYCOLLECTION(POINT(5 20), LINESTRING(0 0, 3 0))";
  expect(evaluate({ demand, layout: [[5, 20]], r: 1 }).coverage).toBe(0.25);
  expect(answer({ demand, r: 2 }).n).toBe(2);
});

test("exclude cuts its stretch out of a line", () => {
  const { start, n } = answer({ demand: STRAIGHT, exclude: box(2, -1, 8, 1), r: 1.01 });
  expect(start.demand.weight).toBeCloseTo(4, 9);
  expect(n).toBe(2);
});

test("a line is covered from sites beside it", () => {
  const sites = [1, 2, 3, 5, 6, 8, 9].map((x) => [x, 1]);
  const { sites: chosen, stop } = answer({ demand: STRAIGHT, sites, r: 2.3 });
  expect([chosen.length, stop]).toEqual([3, "optimal"]);
  expect(
    oracleReach(
      oracleBeads(
        [
          [
            [0, 0],
            [10, 0],
          ],
        ],
        1000,
      ),
      chosen.map((k) => sites[k]),
    ),
  ).toBeLessThanOrEqual(2.3);
});
