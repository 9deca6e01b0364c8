import { describe, expect, test } from "vitest";
import { evaluate, refusalOf, startOf } from "../../job/support.ts";
import { onEllipsoid, oracleReach, oracleWeight } from "../../support/oracle-demand.ts";
import { answer, places, scatter, total } from "./support.ts";

const swapped = (points) => points.map(([a, b, ...rest]) => [b, a, ...rest]);

describe("with the latitude first", () => {
  // Both orders are places on the Earth, so a wrong one would not be refused.
  const demand = scatter(40, 1, 1, [10, 60]);
  const sites = places(scatter(15, 2, 1, [10, 60]));
  const question = { crs: "latlon", n: 3, r: "12km" };

  test.each([
    ["lists", swapped(demand), swapped(sites)],
    ["tables with no headings", swapped(demand).join("\n"), swapped(sites).join("\n")],
    [
      "files that name their axes",
      `lon,lat,weight\n${demand.join("\n")}`,
      { type: "MultiPoint", coordinates: sites },
    ],
  ])("%s give the same sites, latitude first", (_, given, listed) => {
    const result = answer({ ...question, demand: given, sites: listed });
    expect(swapped(result.centers)).toEqual(result.sites.map((k) => sites[k]));
    expect(result.coverage).toBe(answer({ ...question, crs: "wgs84", demand, sites }).coverage);
    const covered = oracleWeight(demand, swapped(result.circles), onEllipsoid);
    expect(result.coverage).toBeCloseTo(covered / total(demand), 12);
  });

  test("free centres, gaps and the place out of reach come back in that order", () => {
    const request = { ...question, demand: swapped(demand) };
    const { circles, centers, coverage } = answer(request);
    expect(oracleWeight(demand, swapped(circles), onEllipsoid) / total(demand)).toBe(coverage);
    const { gaps } = evaluate({
      crs: "latlon",
      demand: request.demand,
      layout: centers,
      r: 12_000,
    });
    expect(oracleReach([swapped([gaps[0].at])[0]], demand, onEllipsoid)).toBeLessThan(1e-6);
    const lone = { ...request, n: undefined, sites: [[60.5, 10.5]] };
    expect(refusalOf(() => answer(lone)).detail).toMatch(/\[60\.\d+, 10\.\d+\]/);
  });
});

describe("on a plan with a unit", () => {
  test("lengths are converted to it, and results are in it", () => {
    const request = { demand: scatter(40, 3), sites: places(scatter(15, 4)), n: 3 };
    const { r, centers } = answer({ ...request, unit: "km", r: "20000m" });
    expect([r, centers]).toEqual([20, answer({ ...request, r: 20 }).centers]);
    const line = answer({ demand: "LINESTRING(0 0,100 0)", unit: "ft", r: "3.048m" });
    expect([line.n, line.r, line.start.demand.weight]).toEqual([5, 10, 100]);
  });

  test("sites whose headings say another are refused", () => {
    const request = { demand: "x_km,y_km\n0,0\n10,0", sites: "x_m,y_m\n5000,0" };
    expect(refusalOf(() => startOf(request)).detail).toMatch(/^sites: .* km, like the demand's/);
  });
});

test.each([1, 2, 3, 4, 5, 6])("a least radius covers on another map too, seed %i", (seed) => {
  const request = { demand: scatter(8, seed, 3, [-70, 60]), crs: "wgs84" };
  const { centers, r } = answer({ ...request, region: { bbox: [-72, 59, -69, 61] }, n: 1 }, 1);
  expect(evaluate({ ...request, layout: centers, r }).fullCover).toBe(true);
});

describe("round the globe", () => {
  const demand = scatter(200, 5, 1).map(([x, y, w]) => [360 * x - 180, 170 * y - 85, w]);
  const halves = [
    [-180, 0, 180, 90],
    [-180, -90, 180, 0],
    [-170, -80, 0, 80],
    [0, -80, 170, 80],
  ];
  const isIn = ([w, s, e, n], [x, y]) => x >= w && x <= e && y >= s && y <= n;

  test.each(halves)("exclude and keepOut take out the box %d, %d, %d, %d", (...bbox) => {
    const request = { demand, crs: "wgs84", n: 6, r: "1500km" };
    const rest = demand.filter((point) => !isIn(bbox, point));
    expect(startOf({ ...request, exclude: { bbox } }).demand.weight).toBe(total(rest));
    const { centers } = answer({ ...request, keepOut: { bbox } }, 1);
    expect(centers.filter((center) => isIn(bbox, center))).toEqual([]);
  });

  test.each(halves)("centres stay in the region %d, %d, %d, %d", (...bbox) => {
    const { centers } = answer({ demand, crs: "wgs84", n: 6, r: "1500km", region: { bbox } }, 1);
    expect(centers.filter((center) => !isIn(bbox, center))).toEqual([]);
  });

  test.each([1, 2, 6])("%d circles have the oracle's radius", (n) => {
    const { r, centers, bound } = answer({ demand, crs: "wgs84", sites: "demand", n }, 2);
    expect(oracleReach(demand, centers, onEllipsoid) / r).toBeCloseTo(1, 8);
    expect(bound).toBeLessThanOrEqual(r);
  });
});
