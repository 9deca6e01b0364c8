import fc from "fast-check";
import { expect, test } from "vitest";
import {
  onEllipsoid,
  onPlane,
  oracleCrossings,
  oracleMostWeight,
  oracleReach,
  oracleServed,
  oracleWeight,
} from "../../support/oracle-demand.ts";
import { answer, places, scatter, total } from "./support.ts";

/** On a small grid, so that duplicates, ties and points on rims are common. */
const coordinate = fc.integer({ min: 0, max: 12 });
const points = fc.array(fc.tuple(coordinate, coordinate, fc.integer({ min: 1, max: 9 })), {
  minLength: 1,
  maxLength: 11,
  size: "max",
});
const siteLists = fc.option(
  fc.array(fc.tuple(coordinate, coordinate), { minLength: 3, maxLength: 9 }),
  { nil: undefined, freq: 2 },
);
const counts = fc.integer({ min: 1, max: 3 });
const radii = fc.constantFrom(1, 2, 2.5, 3.3, 5);
const shares = fc.constantFrom(1, 1, 0.75);
const holdsFor = (...parts) => fc.assert(fc.property(...parts), { seed: 1, numRuns: 40 });
const most = (demand, sites, n, r) =>
  oracleMostWeight(demand, sites ?? oracleCrossings(demand, r), n, r);

test("the most weight is found, and the bound is no less", () => {
  holdsFor(points, siteLists, counts, radii, (demand, sites, n, r) => {
    const result = answer({ demand, sites, n, r });
    const optimum = most(demand, sites, n, r);
    expect(result.centers).toHaveLength(n);
    expect(oracleWeight(demand, result.circles)).toBe(optimum);
    expect(result.coverage).toBeCloseTo(optimum / total(demand), 12);
    expect(result.bound).toBeGreaterThanOrEqual(result.coverage);
    expect(result.stop === "optimal").toBe(result.bound === result.coverage);
  });
});

test("the fewest circles are found, and the bound is no more", () => {
  holdsFor(points, siteLists, radii, shares, (demand, some, r, target) => {
    const sites = some && [...some, ...places(demand)];
    const { n, circles, bound } = answer({ demand, sites, r, target });
    expect(oracleWeight(demand, circles)).toBeGreaterThanOrEqual(target * total(demand));
    expect(most(demand, sites, n - 1, r)).toBeLessThan(target * total(demand));
    expect(bound).toBeLessThanOrEqual(n);
  });
});

test("the smallest radius is found, and the bound is no more", () => {
  holdsFor(points, siteLists, counts, shares, (demand, sites, n, target) => {
    const { r, circles, bound } = answer({ demand, sites, n, target }, 8);
    expect(oracleWeight(demand, circles)).toBeGreaterThanOrEqual(target * total(demand));
    if (r > 0) expect(most(demand, sites, n, r * (1 - 1e-6))).toBeLessThan(target * total(demand));
    expect(bound).toBeLessThanOrEqual(r);
  });
});

test("for a share of many points, free centres soon need less than those on the points", () => {
  const request = { demand: scatter(300, 2), n: 10, target: 0.8 };
  expect(answer(request, 8).r).toBeLessThan(answer({ ...request, sites: "demand" }, 8).r);
});

test("a bound holds for every layout, not only for those that rounding leaves", () => {
  const demand = scatter(14, 3);
  const { bound } = answer({ demand, n: 2, r: 24, decimals: 0 });
  expect(bound).toBeGreaterThanOrEqual(most(demand, undefined, 2, 24) / total(demand));
});

test("with sites, the relaxation proves a middling case optimal", () => {
  const { stop, bound, coverage } = answer(
    { demand: scatter(200, 1), sites: "demand", n: 6, r: 12 },
    20,
  );
  expect([stop, bound]).toEqual(["optimal", coverage]);
  expect(coverage).toBeLessThan(0.6);
});

test.each([
  ["the plane", {}, scatter(150, 2), 14, onPlane],
  [
    "the antimeridian",
    { crs: "wgs84" },
    scatter(80, 3, 2, [179, 60]).map(([x, ...rest]) => [x > 180 ? x - 360 : x, ...rest]),
    25_000,
    onEllipsoid,
  ],
  [
    "the pole",
    { crs: "wgs84" },
    scatter(60, 4, 1).map(([x, y, w]) => [360 * x - 180, 89 + y, w]),
    30_000,
    onEllipsoid,
  ],
  [
    "the whole globe",
    { crs: "wgs84" },
    scatter(60, 5, 1).map(([x, y, w]) => [360 * x - 180, 180 * y - 90, w]),
    2e6,
    onEllipsoid,
  ],
])("on %s, every figure is the oracle's", (_, system, demand, r, metric) => {
  const some = answer({ ...system, demand, n: 5, r }, 3);
  expect(some.start.demand).toEqual({ count: demand.length, weight: total(demand) });
  expect(some.coverage).toBeCloseTo(oracleWeight(demand, some.circles, metric) / total(demand), 12);
  expect(some.served).toEqual(oracleServed(demand, some.circles, metric));
  expect(some.bound).toBeGreaterThanOrEqual(some.coverage);

  const all = answer({ ...system, demand, r }, 3);
  expect([all.fullCover, oracleWeight(demand, all.circles, metric)]).toEqual([true, total(demand)]);

  const tight = answer({ ...system, demand, n: 20 }, 3);
  expect(oracleReach(demand, tight.centers, metric) / tight.r).toBeCloseTo(1, 6);
  expect(oracleReach(demand, tight.centers, metric)).toBeLessThanOrEqual(tight.r * (1 + 1e-12));
});

test("demand too dense for one matrix is thinned for the search, and scored whole", () => {
  const demand = scatter(12_000, 6);
  const { coverage, circles } = answer({ demand, n: 4, r: 20 }, 12);
  expect(coverage).toBeCloseTo(oracleWeight(demand, circles) / total(demand), 12);
  // Four whole discs that do not overlap cover 50.3% of the box.
  expect(coverage).toBeGreaterThan(0.503);
  const cover = answer({ demand, r: 20 }, 8);
  expect(oracleWeight(demand, cover.circles)).toBe(total(demand));
  expect(cover.n).toBeLessThanOrEqual(15);
});

test("the same seed and work give the same layout", () => {
  const request = { demand: scatter(300, 7), n: 12, r: 11 };
  expect(answer(request, 4).centers).toEqual(answer(request, 4).centers);
});
