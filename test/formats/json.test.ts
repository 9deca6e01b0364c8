import { describe, expect, test } from "vitest";
import { collection, FIELD, feature, ISLAND, POND, points } from "./samples.ts";
import { circles, codesOf, refusal, region } from "./support.ts";

const polygon = (...rings) => ({ type: "Polygon", coordinates: rings });
const features = [feature("Polygon", [FIELD, POND]), feature("Polygon", [ISLAND])];
const lines = features.map((one) => JSON.stringify(one));

describe("GeoJSON", () => {
  test.each([
    ["a MultiPolygon", { type: "MultiPolygon", coordinates: [[FIELD, POND], [ISLAND]] }],
    ["a Feature", feature("MultiPolygon", [[FIELD, POND], [ISLAND]])],
    ["a FeatureCollection", collection(...features)],
    ["a list of features", features],
    ["one feature a line", lines.join("\n")],
    ["a JSON text sequence", lines.map((line) => `\x1e${line}\n`).join("")],
    [
      "nested GeometryCollections",
      {
        type: "GeometryCollection",
        geometries: [
          polygon(FIELD, POND),
          { type: "GeometryCollection", geometries: [polygon(ISLAND)] },
        ],
      },
    ],
  ])("%s keeps polygons and holes apart", (_, input) => {
    expect(region(input)).toEqual({
      polygons: [[FIELD, POND], [ISLAND]],
      convention: "geojson",
      warnings: [],
    });
  });

  test("heights are dropped", () => {
    expect(region(polygon(FIELD.map((vertex) => [...vertex, 12]))).polygons).toEqual([[FIELD]]);
  });

  test.each([
    [{ type: "name", properties: { name: "urn:ogc:def:crs:EPSG::3857" } }],
    [{ type: "name", properties: { name: "urn:ogc:def:crs:EPSG:6.18:3857" } }],
    [{ type: "EPSG", properties: { code: 3857 } }],
    [{ type: "link", properties: { href: "http://www.opengis.net/def/crs/EPSG/0/3857" } }],
    ["epsg:3857"],
  ])("the legacy crs %j is passed on", (crs) => {
    expect(region({ ...polygon(FIELD), crs }).declaredCrs).toBe("EPSG:3857");
  });

  test("points, lines and empty features are skipped with a warning", () => {
    const others = [feature("MultiPoint", POND), feature("LineString", ISLAND)];
    const read = region(collection(features[1], ...others, { type: "Feature", geometry: null }));
    expect(read.polygons).toEqual([[ISLAND]]);
    expect(codesOf(read)).toEqual(["empty-feature", "skipped-geometry"]);
    expect(read.warnings[1].detail).toContain("4 points and 1 line");
  });

  test("closed lines are the outline where there is no polygon", () => {
    const read = region(feature("MultiLineString", [FIELD, POND]));
    expect(read.polygons).toEqual([[FIELD, POND]]);
    expect(codesOf(read)).toEqual(["line-as-outline"]);
  });

  test.each([
    [feature("LineString", FIELD.slice(1)), /422 invalid-geometry .*must end where it began/],
    [feature("Point", [1, 2]), /found only 1 point/],
    [polygon(points("0 0, 1 1, 0 0")), /only 1 ring of fewer than 3 vertices/],
    [
      polygon([
        [0, 0],
        ["1", 0],
      ]),
      /at region.coordinates\[0\]\[1\], found \["1", 0\]/,
    ],
    [{ type: "Polygon", coordinates: FIELD }, /at region.coordinates\[0\]\[0\], found -6.5/],
    [{ type: "Poligon" }, /found the type "Poligon"/],
    [{ ...collection({ ...features[0], crs: "EPSG:3857" }), crs: "EPSG:4326" }, /422 ambiguous/],
    ['{"type":"Polygon",\n"coordinates":[],}', /400 unreadable .*on line 2/],
    [`${lines[0]}\n${lines[1].slice(0, 30)}`, /400 unreadable .*cut short/],
    ["[[0,0],[1,0],[1,1]]\n[[2,2],[3,2],[3,3]]", /found several/],
  ])("%j is refused", (input, message) => {
    expect(refusal(region, input)).toMatch(message);
  });
});

describe("bare lists", () => {
  test.each([
    ["a ring", FIELD, [[FIELD]]],
    ["an open ring", FIELD.slice(1), [[FIELD.slice(1)]]],
    ["a list of rings", [FIELD, POND], [[FIELD, POND]]],
    ["a list of polygons", [[FIELD, POND], [ISLAND]], [[FIELD, POND], [ISLAND]]],
  ])("%s is planar", (_, input, polygons) => {
    expect(region(input)).toEqual({ polygons, convention: "planar", warnings: [] });
  });

  test("a circle's third value is its radius", () => {
    expect(circles('[[1,2],[3,4,5],[6,7,"2 km"]]').circles).toEqual([
      { center: [1, 2] },
      { center: [3, 4], r: 5 },
      { center: [6, 7], r: 2000 },
    ]);
  });

  test.each(["[[1,2,-1]]", '[[1,2,"wide"]]'])("%s has no radius", (input) => {
    expect(refusal(circles, input)).toMatch(/422 invalid-geometry layout: expected a radius/);
  });
});

describe("encoded polylines", () => {
  // The worked example in Google's description of the format.
  const polyline = "_p~iF~ps|U_ulLnnqC_mqNvxq`@";

  test("longitude comes first", () => {
    expect(region({ polyline })).toEqual({
      polygons: [[points("-120.2 38.5, -120.95 40.7, -126.453 43.252")]],
      convention: "lonlat",
      warnings: [],
    });
  });

  test.each([
    [polyline.slice(0, -1), /ends within a point/],
    [polyline.replace("|", "%7C"), /found "%" at character 9/],
    ["_izlhA~rlgdF_{geC~ywl@_kwzCn`{nI", /Has it six\?/],
    [5, /to be a string/],
  ])("%s is refused", (polyline, message) => {
    expect(refusal(region, { polyline })).toMatch(message);
  });
});

test.each([
  ["[[0,0],[1,0],\n[1,1],\n]", 2],
  ['{"note":",]",\n"bbox":[0,0,1,1]\n, }', 3],
  [`${lines[0]},\n${lines[1]}`, 1],
])("a trailing comma is named (%#)", (text, line) => {
  expect(refusal(region, text)).toContain(
    `400 unreadable region: expected valid JSON, found a trailing comma on line ${line}.`,
  );
});
