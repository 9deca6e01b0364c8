import { describe, expect, test } from "vitest";
import { packed } from "../../../src/job/demand/packed.ts";
import { prepare } from "../../../src/job/prepare.ts";
import {
  box,
  codesOf,
  evaluate,
  jobOf,
  LIMITS,
  refusalOf,
  SQUARE,
  startOf,
} from "../../job/support.ts";
import { answer, scatter } from "./support.ts";

const feature = (coordinates, properties, type = "Point") => ({
  type: "Feature",
  properties,
  geometry: { type, coordinates },
});
const collection = (...features) => ({ type: "FeatureCollection", features });
const weightOf = (request) => startOf(request).demand.weight;

describe("weights", () => {
  test("come from the named column, else a usual one, else are 1", () => {
    const demand = "x,y,Population,shops\n0,0,10,2\n5,5,20,3";
    expect(weightOf({ demand })).toBe(30);
    expect(weightOf({ demand, weight: "shops" })).toBe(5);
    expect(weightOf({ demand: "x,y,height\n0,0,10\n5,5,20" })).toBe(2);
    expect(weightOf({ demand: "x;y;weight\n0,5;0;1,5\n5;5,5;2,25" })).toBe(3.75);
  });

  test("of a feature are shared among its points", () => {
    const demand = collection(
      feature(
        [
          [0, 0],
          [1, 1],
        ],
        { demand: "6" },
        "MultiPoint",
      ),
    );
    expect(startOf({ demand }).demand).toEqual({ count: 2, weight: 6 });
    expect(weightOf({ demand: "MULTIPOINT(0 0,1 1,2 2)" })).toBe(3);
  });

  test("under a likely name are not taken, but pointed out", () => {
    const start = startOf({ demand: "x,y,POP_2020\n0,0,10\n5,5,20" });
    expect([start.demand.weight, codesOf(start)]).toEqual([2, ["unweighted"]]);
    expect(codesOf(startOf({ demand: "x,y,popup,height\n0,0,Hello,3" }))).toEqual([]);
  });

  test.each([
    ["negative", "x,y,weight\n0,0,1\n1,1,-2", /line 3.*-2/],
    ["empty", "x,y,weight\n0,0,1\n1,1,\n2,2,1", /line 3.*nothing/],
    ["not a number", "x,y,weight\n0,0,1\n1,1,many", /line 3.*many|many.*line 3/],
    [
      "missing from a list",
      [
        [0, 0, 1],
        [1, 1],
      ],
      /demand\[1\].*nothing/,
    ],
    [
      "missing before the first",
      collection(feature([0, 0], {}), feature([1, 1], { weight: 2 })),
      /features\[0\].*nothing/,
    ],
    ["null", collection(feature([0, 0], { weight: null })), /features\[0\].*nothing/],
    ["text", collection(feature([0, 0], { weight: "0x10" })), /features\[0\].*0x10/],
    ["too large to add up", [[0, 0, 1e308]], /demand\[0\]/],
  ])("that are %s are refused, by their row", (_, demand, cause) => {
    const { code, field, detail } = refusalOf(() => startOf({ demand }));
    expect([code, field]).toEqual(["invalid-weight", "demand"]);
    expect(detail).toMatch(cause);
  });

  test("under a name that is not there are refused, with the names that are", () => {
    expect(
      refusalOf(() => startOf({ demand: "x,y,people\n0,0,1", weight: "folk" })).detail,
    ).toMatch(/"folk".*"people"/);
  });

  test("of 0 need no cover, but are still sites", () => {
    const result = answer({
      demand: [
        [0, 0, 1],
        [1, 0, 0],
        [2, 0, 1],
        [50, 0, 0],
      ],
      sites: "demand",
      r: 1,
    });
    expect(result).toMatchObject({ sites: [1], fullCover: true, served: [2] });
    expect(codesOf(result)).toEqual(["zero-weight"]);
  });
});

test.each([
  [{}, [3, 4]],
  [{ crs: "wgs84" }, [180, -16.5]],
])("one point, or many in one place, works for each goal %o", (system, point) => {
  for (const demand of [[point], Array(500).fill(point)]) {
    expect(answer({ ...system, demand, r: 2 })).toMatchObject({
      n: 1,
      fullCover: true,
      stop: "optimal",
      served: [demand.length],
    });
    expect(answer({ ...system, demand, n: 3, r: 2 })).toMatchObject({ n: 3, coverage: 1 });
    expect(answer({ ...system, demand, n: 2 }).r).toBeLessThan(1e-6);
  }
});

test("start says where the demand is, across the antimeridian too", () => {
  expect(
    startOf({
      demand: [
        [1, 2],
        [5, 3],
      ],
    }),
  ).toMatchObject({ bbox: [1, 2, 5, 3], area: 0 });
  expect(startOf({ demand: "lat,lon\n-17,179.5\n-16,-179.25" }).bbox).toEqual([
    179.5, -17, -179.25, -16,
  ]);
});

test("each file keeps its own system", () => {
  const demand = "lat,lon\n51.5,-0.12\n51.501,-0.12";
  const { centers } = answer({
    demand,
    sites: [
      [51.5005, -0.12],
      [52, 0],
    ],
    crs: "latlon",
    r: 60,
  });
  expect(centers).toEqual([[51.5005, -0.12]]);
  expect(answer({ demand, region: box(-0.1201, 51.4, -0.1, 51.6), r: 60 }).start.crs).toBe("wgs84");
  const grid = answer({ demand: [[530_000, 180_000]], crs: "EPSG:27700", sites: demand, n: 1 });
  expect(grid.r).toBeLessThan(1000);
});

test("where picks among the demand", () => {
  expect(weightOf({ demand: "x,y,kind\n0,0,a\n1,1,b\n2,2,a", where: "kind=a" })).toBe(2);
});

test("as=demand makes the body's file the demand", () => {
  const post = (text, query) =>
    prepare({ body: new TextEncoder().encode(text), query: { r: "2", ...query } }, LIMITS);
  expect(
    post("x,y,w\n0,0,3\n9,9,4", { as: "demand", weight: "w", sites: "demand" }).start.demand,
  ).toEqual({ count: 2, weight: 7 });
  expect(post('{"region":"LINESTRING(0 0,3 4)"}', { as: "demand" }).start.demand.weight).toBe(5);
  expect(refusalOf(() => post("x,y\n0,0", { as: "sites" })).field).toBe("as");
});

test.each([
  ["empty-demand", { demand: [[0, 0, 0]] }],
  ["empty-demand", { demand: [[5, 5]], exclude: SQUARE }],
  ["invalid-geometry", { demand: [] }],
  ["invalid-geometry", { demand: "POLYGON((0 0,1 0,1 1,0 0))" }],
  ["invalid-geometry", { demand: "LINESTRING(1 1,1 1)" }],
  [
    "out-of-range",
    {
      demand: [
        [0, 0],
        [0, 95],
      ],
      crs: "wgs84",
    },
  ],
  ["no-sites", { demand: [[0, 0]], sites: [[5, 5]], keepOut: SQUARE }],
  ["no-sites", { demand: "LINESTRING(0 0,1 1)", sites: "demand" }],
  ["conflicting-fields", { region: SQUARE, sites: "demand" }],
  ["conflicting-fields", { region: SQUARE, weight: "people" }],
  ["conflicting-fields", { demand: [[0, 0]], buffer: 1 }],
  ["conflicting-fields", { demand: [[0, 0]], n: 2, radii: [1, 2] }],
  ["conflicting-fields", { demand: [[0, 0]], r: 1, algorithm: "iqpd" }],
  ["missing-field", { sites: [[0, 0]] }],
])("%s: %j", (code, request) => {
  expect(refusalOf(() => startOf(request)).code).toBe(code);
});

test("a host's limits on points, sites and circles are named", () => {
  const demand = scatter(11, 1);
  const past = (request, limits) => refusalOf(() => jobOf({ r: 1, ...request }, limits));
  expect(jobOf({ demand, sites: demand, r: 1 }, { maxPoints: 11, maxSites: 11 }).start.goal).toBe(
    "count",
  );
  expect(past({ demand }, { maxPoints: 10 })).toMatchObject({
    code: "too-many-points",
    detail: expect.stringContaining("10 points (MAX_POINTS)"),
  });
  expect(past({ demand, sites: demand }, { maxSites: 10 }).code).toBe("too-many-sites");
  expect(past({ demand: "LINESTRING(0 0,1000000 0)" }).code).toBe("too-many-circles");
});

describe("exports", () => {
  const demand = "lon,lat,population\n10,50,7\n10.001,50,5\n10.1,50,2";
  const sites = 'name,lon,lat\nFar,11,51\n"=Mill, <old>",10.0005,50';
  const fileOf = (format) => answer({ demand, sites, n: 1, r: 100, format }).render();

  test("name each site and what it serves, as text", () => {
    expect(fileOf("csv")).toBe(
      `lon,lat,radius_m,site,name,served\n10.0005,50,100,1,"'=Mill, <old>",12\n`,
    );
    expect(JSON.parse(fileOf("geojson")).features[0].properties).toEqual({
      site: 1,
      name: "=Mill, <old>",
      served: 12,
      radius: 100,
    });
    expect(fileOf("kml")).toMatch(/<Placemark><name>=Mill, &(lt|#60);old.*"served"><value>12</);
  });

  test.each(["csv", "geojson", "kml"])("read back from %s", (format) => {
    expect(evaluate({ demand, layout: fileOf(format) }).coverage).toBe(12 / 14);
  });

  test("draw covered and missed demand apart", () => {
    const marks = (svg, id) =>
      new RegExp(`id="${id}" d="([^"]*)"`).exec(svg)[1].split("M").length - 1;
    expect([marks(fileOf("svg"), "covered"), marks(fileOf("svg"), "missed")]).toEqual([2, 1]);
    const svg = answer({
      demand: "LINESTRING(0 0,10 0)",
      sites: [[5, 0]],
      n: 1,
      r: 1,
      format: "svg",
    }).render();
    expect([marks(svg, "covered"), marks(svg, "missed")]).toEqual([1, 2]);
    expect(answer({ demand: [[1, 1]], n: 1, format: "svg" }).render()).not.toContain("NaN");
  });
});

test("a long list reads the same packed, and is not packed if it has a fault", () => {
  const demand = scatter(1200, 1);
  expect(packed(demand)).not.toBe(demand);
  const dataOf = (list) => jobOf({ demand: list, sites: list, n: 1 }).data;
  expect(dataOf(packed(demand))).toEqual(dataOf(demand));
  for (const fault of [[1, 1, -1], [1, 1], [1, "2", 3], [1, Number.NaN, 3], null]) {
    const list = [...demand, fault];
    expect(packed(list)).toBe(list);
  }
});
