import codec from "@googlemaps/polyline-codec";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { seededRandom } from "../job/support.ts";
import {
  collection,
  FIELD,
  feature,
  hex,
  ISLAND,
  latLon,
  POND,
  points,
  wkb,
  wktRing,
} from "./samples.ts";
import { circles, codesOf, refusal, region, shapes } from "./support.ts";

const random = seededRandom(3);
const times = (count, make) => Array.from({ length: count }, (_, k) => make(k));
const table = (rows, header = "lon,lat") => `${header}\n${rows.join("\n")}`;
const buffered = (input) => shapes(input, { buffered: true });
const BOX = FIELD.slice(0, 4);

describe("scattered points", () => {
  const cloud = times(30, () => [random(), random()]);
  const grid = times(64, (k) => [k % 8, Math.floor(k / 8)]);

  test.each([
    ["in no order", cloud],
    ["sorted", cloud.toSorted((a, b) => a[1] - b[1])],
    ["town by town", times(80, (k) => cloud[k >> 3].map((value) => value + random() / 50))],
    ["in a grid", grid],
    ["in a turned grid", grid.map(([x, y]) => [x + y / 4, y - x / 4])],
  ])("%s are no outline, but can be buffered", (_, rows) => {
    for (const input of [rows, table(rows), latLon(rows)]) {
      expect(refusal(region, input)).toMatch(/^422 .*scattered points.* as demand/);
      expect(buffered(input).points).toEqual(rows);
    }
  });

  test("are known by their weights, however few", () => {
    const text = table(
      BOX.map((vertex, k) => [...vertex, 100 + k]),
      "lon,lat,Population",
    );
    expect(refusal(region, text)).toMatch(/a weight of its own.* as demand/);
  });

  test("are an outline if they end where they began", () => {
    expect(region([...cloud, cloud[0]]).polygons).toHaveLength(1);
  });

  test("too few to tell get a warning", () => {
    expect(codesOf(region(points("0 0, 4 3, -1 3, 3 0, 1.5 5")))).toEqual(["maybe-points"]);
  });

  test("with names of their own get a warning, and are buffered apart", () => {
    const named = (names) => [
      table(
        BOX.map((at, k) => [names[k], ...at]),
        "store,lon,lat",
      ),
      BOX.map(([lon, lat], k) => ({ store: names[k], lon, lat })),
    ];
    for (const input of named(["Harbour", "Old Town", "Mill", "北京"])) {
      expect(codesOf(region(input))).toEqual(["maybe-points"]);
      expect(buffered(input).points).toEqual(BOX);
    }
    for (const input of [...named([..."ABCD"]), ...named(times(4, (k) => `Corner ${k}`))]) {
      expect(codesOf(region(input))).toEqual([]);
    }
  });

  test("an outline with two slips is not taken for them", () => {
    const slip = fc.record({ at: fc.nat(), isSwap: fc.boolean() });
    const property = fc.property(fc.integer({ min: 5, max: 80 }), slip, slip, (n, ...slips) => {
      const ring = times(n, (k) =>
        [Math.cos, Math.sin].map((f) => (3 + random()) * f((2 * Math.PI * k) / n)),
      );
      for (const { at, isSwap } of slips) {
        const [a, b] = [at % n, (at + 1) % n];
        if (isSwap) [ring[a], ring[b]] = [ring[b], ring[a]];
        else ring[a] = [-ring[a][0], ring[a][1]];
      }
      expect(region(ring).polygons).toEqual([[ring]]);
    });
    fc.assert(property, { seed: 1, numRuns: 300 });
  });
});

describe("a pasted list", () => {
  const ring = points("-33.5 151, -33.5 151.25, -34 151.25, -34 151");
  const tuples = ring.map((at) => `(${at.join(", ")})`);

  test.each([
    tuples.join(",\n"),
    `[${tuples.join(", ")}]`,
    `(\n  ${tuples.join(",\n  ")},\n)`,
    ...["|", ";", " ", "; "].map((separator) => ring.join(separator)),
    ring.map((at) => `${at},0`).join(" "),
  ])("%j is a bare ring", (text) => {
    expect(shapes(text)).toMatchObject({ polygons: [[ring]], isBare: true, warnings: [] });
  });

  test.each([
    `[${tuples.join(", ")}, (1, x)]`,
    `[${tuples.join(", ")}`,
    `${ring.join("|")}|7`,
    "(1, 2, 5),\n(3, 4, 5),\n(5, 1, 5) # three",
    "1,234.5 2,345.5 3,456.5 4,567.5 5,678.5 6,789.5",
  ])("%j is refused, and not read in part", (text) => {
    expect(refusal(region, text)).toMatch(/^4/);
  });
});

test.each([
  ["a lost sign", "-74 40.7, -73.9 40.7, 73.9 40.8, -74 40.8", true],
  ["a swap", "13.4 52.5, 52.5 13.5, 13.5 52.6, 13.4 52.6, 13.4 52.5", true],
  ["a blank", "0 0, 13.5 52.5, 13.5 52.6, 13.4 52.6, 0 0", true],
  ["the antimeridian", "179.5 -17, -179.5 -16.5, 179.5 -16, 179 -16.5", false],
  ["a wedge on a plan", "0 0, 100 0, 101 1, 100 2", false],
  ["a spike", "10.5 10, 11 10, 90 70, 10.5 11", false],
])("%s: does a position stray?", (_, text, strays) => {
  expect(codesOf(region(points(text))).includes("stray-position")).toBe(strays);
});

test("a lost sign is found at any place in a dense outline", () => {
  const ring = times(200, (k) => [13 + Math.cos(k / 32) / 9, 52 + Math.sin(k / 32) / 9]);
  const strays = (path) => codesOf(region(path)).includes("stray-position");
  expect(strays(ring)).toBe(false);
  expect(ring.every(([x, y], k) => strays(ring.with(k, [-x, y])))).toBe(true);
});

test("a list of boxes is not taken for positions in silence", () => {
  expect(codesOf(region("[[0, 0, 1, 1], [2, 2, 3, 3], [5, 0, 6, 1]]"))).toEqual(["boxes-not-read"]);
});

test("four numbers in parentheses are a box", () => {
  expect(region("(1.5, 2, 3, 4)").polygons).toEqual([[points("1.5 2, 3 2, 3 4, 1.5 4")]]);
});

describe("a route", () => {
  const route = times(12, (k) => [k / 4, (k % 3) / 8]);

  test.each([
    ["a list", route],
    ["a table", table(route)],
    ["a polyline", { polyline: codec.encode(route.map(([x, y]) => [y, x])) }],
  ])("as %s is closed with a warning, or buffered as a line", (_, input) => {
    expect(region(input).warnings).toEqual([
      { code: "open-line", detail: expect.stringMatching(/buffer.*demand/) },
    ]);
    expect(buffered(input)).toMatchObject({ lines: [route], polygons: [] });
  });

  test("as a LineString is no region", () => {
    expect(refusal(region, feature("LineString", route))).toMatch(/buffer.*demand/);
  });

  test("an open ring is no route", () => {
    for (const read of [region(BOX), buffered(BOX)]) {
      expect(read).toMatchObject({ polygons: [[BOX]], warnings: [] });
    }
  });

  test("closed lines stay separate features, unless one may be a hole", () => {
    const lines = (...rings) => collection(...rings.map((ring) => feature("LineString", ring)));
    expect(region(lines(FIELD, ISLAND)).polygons).toEqual([[FIELD], [ISLAND]]);
    expect(region(lines(FIELD, POND)).polygons).toEqual([[FIELD, POND]]);
  });
});

describe("discs", () => {
  test.each([
    [{ circle: [1, 2, "2km"] }],
    [{ circle: [{ lat: 2, lng: 1 }, "2km"] }],
    [{ circle: { center: { latitude: 2, longitude: 1 }, radius: "2km" } }],
    [{ center: { lat: 2, lng: 1 }, radius_m: 2000 }],
    [[{ lat: 2, lng: 1, radius_km: 2 }]],
    [[[1, 2, "2km"]]],
    ["lat,lon,Radius (kilometres)\n2,1,2"],
    [{ type: "Point", coordinates: [1, 2], radius: "2km" }],
    [feature("Point", [1, 2], { radius: "2 km" })],
  ])("%j", (input) => {
    expect(shapes(input)).toMatchObject({
      discs: [{ center: [1, 2], r: 2000, hasUnit: true }],
      polygons: [],
      warnings: [],
    });
  });

  test("three are not a triangle, and join any polygons", () => {
    const text = table(
      ISLAND.slice(1).map((center) => [...center, 1]),
      "x,y,r",
    );
    expect(shapes(text).discs.map(({ center }) => center)).toEqual(ISLAND.slice(1));
    const mixed = shapes([{ circle: [1, 2, 3] }, feature("Polygon", [FIELD])]);
    expect([mixed.discs.length, mixed.polygons.length]).toEqual([1, 1]);
  });

  test.each([
    [BOX.map((vertex) => [...vertex, 5])],
    [BOX.map((vertex) => [...vertex, 5]).join("\n")],
    [
      table(
        BOX.map((vertex) => [...vertex, 5]),
        "x,y,diameter",
      ),
    ],
  ])("what may be their sizes gets a warning (%#)", (input) => {
    expect(codesOf(region(input))).toEqual(["radius-not-read"]);
  });

  test.each([
    [{ circle: [1, 2] }, /expected \[x, y, r\]/],
    [{ circle: [1, 2, 0] }, /a radius above 0/],
    [{ circle: [1, 2, 3], crs: "wgs84" }, /"circle" alone, found "crs"/],
    ["x,y,r\n1,2,-3", /expected a radius .* found -3/],
  ])("%j is refused", (input, message) => {
    expect(refusal(region, input)).toMatch(message);
  });
});

describe("a box", () => {
  test.each([
    [{ bbox: [-6.5, 51, -6.25, 51.75] }, true, []],
    [{ bbox: [-6.5, 51, 0, -6.25, 51.75, 9] }, true, []],
    [{ bbox: latLon([BOX[0], BOX[2]]) }, false, []],
    [{ north: 51.75, south: 51, east: -6.25, west: -6.5 }, false, []],
    [[-6.5, 51, -6.25, 51.75], true, ["corners-as-box"]],
    ["-6.5,51,-6.25,51.75\n", true, ["corners-as-box"]],
    ["west,south,east,north\n-6.5,51,-6.25,51.75\n", false, []],
    ["xmin,xmax,ymin,ymax\n-6.5,-6.25,51,51.75\n", false, []],
    [[BOX[1], BOX[3]], true, ["corners-as-box"]],
    [table([BOX[2], BOX[0]]), false, ["corners-as-box"]],
  ])("%j", (input, isBare, codes) => {
    const read = shapes(input);
    expect([read.polygons, read.isBare, codesOf(read)]).toEqual([[[BOX]], isBare, codes]);
  });

  test.each([
    [[170, 0, -170, 9], "170 0, 180 0, -180 0, -170 0, -170 9, -180 9, 180 9, 170 9"],
    [[-150, 80, 150, 85], "-150 80, -50 80, 50 80, 150 80, 150 85, 50 85, -50 85, -150 85"],
  ])("%j goes the right way round the Earth", (bbox, ring) => {
    expect(region({ bbox }).polygons).toEqual([[points(ring)]]);
  });

  test.each([[[51, 51.75, -6.5, -6.25]], [[0, 0, 0, 1]], [[0, 0, 1]]])("%j is refused", (bbox) => {
    expect(refusal(region, { bbox })).toMatch(/expected \[west, south, east, north\]/);
  });
});

describe("a geometry column", () => {
  const CELLS = {
    WKT: (ring) => `"POLYGON (${wktRing(ring)})"`,
    GeoJSON: (ring) =>
      `"${JSON.stringify(feature("Polygon", [ring]).geometry).replaceAll('"', '""')}"`,
    WKB: (ring) => hex(wkb(3, [ring])),
  };

  test.each(Object.entries(CELLS))(
    "of %s wins over a label point, which shows its system",
    (_, cell) => {
      const text = table([`-6.4,51.1,${cell(FIELD)}`, `2.5,3,${cell(ISLAND)}`], "lon,lat,outline");
      expect(region(text)).toEqual({
        polygons: [[FIELD], [ISLAND]],
        convention: "lonlat",
        warnings: [],
      });
      expect(circles(text).circles).toEqual([{ center: [-6.4, 51.1] }, { center: [2.5, 3] }]);
    },
  );

  test("a label that lies elsewhere shows nothing", () => {
    const metres = FIELD.map(([x, y]) => [1e5 * x, 1e5 * y]);
    expect(region(table([`-6.4,51.1,${CELLS.WKT(metres)}`], "lon,lat,wkt")).convention).toBe(
      "planar",
    );
    expect(codesOf(region(table([`-6.4,51.1,${CELLS.WKT(FIELD)}`], "lat,lon,wkt")))).toEqual([
      "suspect-order",
    ]);
  });

  test("it wins in a list of records too", () => {
    const records = [FIELD, ISLAND].map((ring) => ({
      lat: 1,
      lng: 2,
      wkt: `POLYGON (${wktRing(ring)})`,
    }));
    expect(region(records).polygons).toEqual([[FIELD], [ISLAND]]);
  });

  test("one that cannot be read gets a warning", () => {
    const text = table(
      BOX.map((vertex) => [...vertex, "<Polygon/>"]),
      "lon,lat,geometry",
    );
    expect(codesOf(region(text))).toEqual(["skipped-geometry"]);
  });

  test("words in its first row are not the header", () => {
    expect(refusal(region, `name,geometry\na,unknown\nb,${CELLS.WKT(FIELD)}`)).toMatch(
      /line 2, found "unknown"/,
    );
  });
});
