import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { readFeatures } from "../../src/formats/index.ts";
import { FIELD, feature, latLon, POND, wktRing } from "./samples.ts";
import { circles, codesOf, LIMITS, refusal, region, shapes } from "./support.ts";

describe("named positions", () => {
  const named = (lat, lon, wrap = (value) => value) =>
    FIELD.map(([x, y]) => ({ [lat]: wrap(y), [lon]: wrap(x) }));

  test.each([
    ["lng", named("lat", "lng")],
    ["whole words", named("Latitude", "Longitude")],
    ["text", named("lat", "lon", String)],
    ["a list of rings", [latLon(FIELD)]],
    ["a list of polygons", [[latLon(FIELD)]]],
    ["GeoJSON", feature("Polygon", [latLon(FIELD)])],
    [
      "one a line",
      latLon(FIELD)
        .map((each) => JSON.stringify(each))
        .join("\n"),
    ],
  ])("in %s are WGS84", (_, input) => {
    expect(shapes(input)).toMatchObject({
      polygons: [[FIELD]],
      convention: "lonlat",
      isBare: false,
    });
  });

  test.each([
    [[{ lat: 2, lng: 1, r: 3 }]],
    [[[{ lat: 2, lng: 1 }, 3]]],
    [[{ name: "Mast", location: { lat: 2, lng: 1 }, radius: 3 }]],
    [{ centers: [{ lat: 2, lng: 1 }], r: 3 }],
  ])("%j is a circle", (input) => {
    expect(circles(input)).toMatchObject({
      circles: [{ center: [1, 2], r: 3 }],
      convention: "lonlat",
    });
  });

  test.each([
    [[...latLon(POND), [1, 2]], /ambiguous-file .*one form, found \[x, y\] at region\[4\]/],
    [[...latLon(POND), { lat: 1 }], /\{lat, lng\} at region\[4\]/],
    [[...latLon(POND), { lat: "", lon: 1 }], /found the coordinates \[1, ""\]/],
  ])("a list with a stray is refused (%#)", (input, message) => {
    expect(refusal(region, input)).toMatch(message);
  });
});

test.each([
  [FIELD, true],
  [FIELD.join("\n"), true],
  [`POLYGON (${wktRing(FIELD)})`, true],
  [`SRID=4326;POLYGON (${wktRing(FIELD)})`, false],
  [`x,y\n${FIELD.join("\n")}`, false],
  [feature("Polygon", [FIELD]), false],
  [{ rings: [FIELD] }, false],
])("coordinates are bare only where nothing gives their axes (%#)", (input, isBare) => {
  expect(shapes(input).isBare).toBe(isBare);
});

describe("degrees", () => {
  // 12°30′36″S, 0°45′18″W.
  test.each([
    "lat,lon\n12°30′36″S,0°45′18″W",
    `lat,lon\n"12° 30' 36"" S","0° 45' 18"" W"`,
    "lat;lon\n12º30’36,0”S;0º45’18,0”W",
    "lat,lon\n-12°30'36'',-0°45'18''",
    "lat,lon\nS 12 30.6,W 000 45.3",
    "lat,lon\n12:30:36s,0:45:18w",
    "lat,lon\n12d30m36sS,0d45m18sW",
    "lat,lon\n12-30-36 South,0-45-18 West",
    "lat,lon\n-12.51° S,0.755W",
    "lat,ns,lon,ew\n12.51,S,7.55E-01,W",
    "a,lat,b,lon\nS,12.51,W,0.755",
    "GPSLatitude,GPSLatitudeRef,GPSLongitude,GPSLongitudeRef\n12.51,South,0.755,West",
    "lat_deg,lat_min,lat_sec,lat_dir,lon_deg,lon_min,lon_sec,lon_dir\n12,30,36,S,0,45,18,W",
    "lat_d,lat_m,lat_s,lon_d,lon_m,lon_s\n-12,30,36,-0,45,18",
    "lat,m,s,lon,m,s\n-12,30,36,-0,45,18",
    "lat,lon,lat_sign,lon_sign\n12.51,0.755,-,-",
    "lat,min,lon,min\n-12,30.6,-0,45.3",
    "x,y\n0°45′18″W,12°30′36″S",
    `12°30'36.0"S 0°45'18.0"W`,
    "0.755° W, 12.51° S",
    "12.51 S 0.755 W",
    "12.51,S,0.755,W",
    "S12 30.6 W0 45.3",
    "Mast,12.51S,0.755W",
    "name,position\nMast,12°30′36″S 0°45′18″W",
  ])("%j", (text) => {
    expect(circles(text)).toEqual({
      circles: [{ center: [expect.closeTo(-0.755, 12), expect.closeTo(-12.51, 12)] }],
      convention: "lonlat",
      warnings: [],
    });
  });

  test.each(["2 N 1 E", "2,N,1,E", "N 2 E 1"])("%j is no header", (text) => {
    expect(circles(text).circles).toEqual([{ center: [1, 2] }]);
  });

  test.each(["lat,lon,min", "lat,lon,height_m,time_s", "lat,lon,drive_min"])(
    "%j has no minutes",
    (header) => {
      const row = [2, 1, 30, 30].slice(0, header.split(",").length);
      expect(circles(`${header}\n${row}`).circles).toEqual([{ center: [1, 2] }]);
    },
  );

  test("any angle reads back", () => {
    const property = fc.property(
      fc.nat(179),
      fc.nat(59),
      fc.nat(5999),
      fc.boolean(),
      (d, m, s, isWest) => {
        const [{ center }] = circles(
          `lat\tlon\n1°N\t${d}°${m}′${s / 100}″${isWest ? "W" : "E"}`,
        ).circles;
        expect(center[0]).toBeCloseTo((isWest ? -1 : 1) * (d + m / 60 + s / 360_000), 11);
      },
    );
    fc.assert(property, { seed: 1, numRuns: 100 });
  });

  test("a column of sizes is no hemisphere, and one hemisphere alone gets a warning", () => {
    expect(circles("lon,lat,size\n1,2,S").circles).toEqual([{ center: [1, 2] }]);
    expect(codesOf(circles("lon,lat,ns\n1,2,S"))).toEqual(["hemisphere-assumed"]);
  });

  test.each([
    ["lat,lon\n12°61′S,1°W", /line 2, column 1, found "12°61′S"/],
    ["lat,lon\n12.5°30′S,1°W", /found "12.5°30′S"/],
    ["lat,lon\n1°W,12°S", /ambiguous-file .*expected a longitude .*swapped/],
    ["lat,lon\n12°S,1°O", /found "1°O"/],
    ["lat,lon\n1230.6S,00045.3W", /number of degrees/],
    ["lat,ns,lon,ew\n1,S,2,W\n1,,2,W", /expected a hemisphere .*line 3/],
    ["1 12.5 S 0.7 W\n2 12.6 S 0.8 W", /cannot tell/],
    ["12.5S,0.7W,500", /cannot tell the meaning of the numbers after/],
  ])("%j is refused", (text, message) => {
    expect(refusal(circles, text)).toMatch(message);
  });
});

test.each([
  ["x (ft),y (ft)", "ft"],
  ["X_mm,Y_mm", "mm"],
  ["Easting [metres],Northing [metres]", "m"],
  ["x,y\ninches,inches", "in"],
  ["x,y", undefined],
  ["x,y,height (ft)", undefined],
])("the headings %j give the unit %s", (header, unit) => {
  expect(shapes(`${header}\n0,0\n6,0\n6,4`).unit).toBe(unit);
});

test("axes in two units are refused", () => {
  expect(refusal(region, "x (ft),y (m)\n0,0\n6,0\n6,4")).toMatch(/x and y in one unit/);
});

test.each([
  ["lon;lat;weight;name\n1,5;2;1.200,5;007", { lon: "1,5", lat: "2", weight: 1200.5, name: "007" }],
  ["1.5 2 1200.5", { weight: 1200.5 }],
  [[[1.5, 2, 1200.5]], { weight: 1200.5 }],
])("%j is a point with its weight", (input, properties) => {
  const features = [];
  const isNumeric = (heading) => heading === "weight";
  readFeatures(input, {
    field: "demand",
    limits: LIMITS,
    isNumeric,
    visit: (each) => features.push(each),
  });
  expect(features).toMatchObject([{ points: [[1.5, 2]], properties }]);
});
