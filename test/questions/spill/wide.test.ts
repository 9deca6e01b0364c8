import fc from "fast-check";
import { expect, test } from "vitest";
import { box, evaluate, jobOf, polygons, refusalOf } from "../../job/support.ts";
import { anyTurn, farParts } from "../../support/globe.ts";
import { onEllipsoid, oracleWeight } from "../../support/oracle-demand.ts";
import { oracleGroundCoverage } from "../../support/oracle-earth.ts";
import { oracleSpare } from "../../support/oracle-packing.ts";
import { circlesOf, solve } from "./support.ts";

const crs = "wgs84";
const EARTH = { rings: [box(-180, -90, 180, 90)], area: 5.100656217e14 };
const RUNS = { numRuns: 2, seed: 1 };

test("circles with no spill lie within far parts, and go where they cover most", () => {
  const check = (turn) => {
    const rings = farParts(turn);
    const result = solve({ region: polygons(...rings), crs, n: 2, r: "0..", spill: 0 }, 1);
    for (const circle of circlesOf(result))
      expect(oracleSpare({ rings, onEarth: true }, [circle])).toBeGreaterThanOrEqual(0);
    const [larger, smaller] = result.radii.toSorted((a, b) => b - a);
    expect([larger > 4e5, smaller > 2e5]).toEqual([true, true]);
    expect(result.bound).toBeGreaterThanOrEqual(result.coverage);
  };
  fc.assert(fc.property(anyTurn, check), RUNS);
});

test("the least spill covers far parts in full, also as it is evaluated", () => {
  const check = (turn) => {
    const rings = farParts(turn);
    const region = polygons(...rings);
    const { history: _, ...result } = solve({ region, crs, n: 4, r: "0.." }, 3);
    const corners = rings.flat();
    expect(oracleWeight(corners, circlesOf(result), onEllipsoid)).toBe(corners.length);
    expect(result.spill).toBeLessThan(0.15);
    const { fullCover, metrics } = evaluate({ region, crs, layout: result });
    expect(fullCover).toBe(true);
    expect(metrics.spill).toBeCloseTo(result.spill, 3);
  };
  fc.assert(fc.property(anyTurn, check), RUNS);
});

test("a belt round the globe has the oracle's coverage and spill", () => {
  const request = { region: box(-180, -10, 180, 25), crs, n: 9, r: 2.2e6, spill: 0.04 };
  const { centers, coverage, spill } = solve(request, 10);
  const { area } = jobOf(request).start;
  const covered = (oracleGroundCoverage(EARTH.rings, centers, 2.2e6) * EARTH.area) / area;
  expect(coverage).toBeCloseTo(oracleGroundCoverage([request.region], centers, 2.2e6), 3);
  expect(spill).toBeCloseTo(covered - coverage, 2);
  expect([coverage > 0.5, spill <= 0.04]).toEqual([true, true]);
});

test("the largest circle that fits is the largest on the ground", () => {
  const region = polygons(...farParts((at) => at));
  const { detail } = refusalOf(() => jobOf({ region, crs, n: 1, r: "900km..", spill: 0 }));
  expect(Number(/fits is (\d+)/.exec(detail)[1]) / (8e5 * Math.cos(Math.PI / 12))).toBeCloseTo(
    1,
    1,
  );
});

test("what one map cannot draw is refused", () => {
  const request = { crs, n: 9, r: "0..", spill: 0.1 };
  expect(refusalOf(() => jobOf({ ...request, region: box(-180, -85, 180, 85) }))).toMatchObject({
    code: "region-too-large",
    field: "region",
  });
  const fixed = [90, -90].map((lat) => [0, lat, 2e6]);
  expect(
    refusalOf(() => jobOf({ ...request, region: box(-180, -20, 180, 20), fixed })),
  ).toMatchObject({
    code: "region-too-large",
    field: "fixed",
  });
});
