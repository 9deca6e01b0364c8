import { expect, test } from "vitest";
import { box, codesOf, jobOf, polygon, refusalOf, startOf } from "./support.ts";

const DEGREES = box(6, 51, 7, 52);
const METRES = box(500_000, 5_000_000, 501_000, 5_001_000);
const UTM = "+proj=utm +zone=33";
const declaring = (name, ring) => ({
  ...polygon(ring),
  crs: { type: "name", properties: { name } },
});

test.each([
  ["a bare ring", { region: DEGREES }, "planar", []],
  ["WKT", { region: "POLYGON((6 51,7 51,7 52,6 51))" }, "planar", []],
  ["EWKT", { region: "SRID=4326;POLYGON((6 51,7 51,7 52,6 51))" }, "wgs84", []],
  ["a lon/lat table", { region: "lon,lat\n6,51\n7,51\n7,52" }, "wgs84", []],
  ["an x/y table", { region: "x,y\n6,51\n7,51\n7,52" }, "planar", []],
  ["GeoJSON", { region: polygon(DEGREES) }, "wgs84", []],
  ["GeoJSON told to be planar", { region: polygon(DEGREES), crs: "planar" }, "planar", []],
  ["GeoJSON out of range", { region: polygon(METRES) }, "planar", ["assumed-planar"]],
  [
    "GeoJSON just out of range",
    { region: polygon(box(0, 0, 200, 30)) },
    "planar",
    ["assumed-planar"],
  ],
  [
    "GeoJSON past 180°, with a unit",
    { region: polygon(box(179, 0, 181, 1)), r: "20km" },
    "wgs84",
    [],
  ],
  ["a declared system", { region: declaring("EPSG:32633", METRES) }, "EPSG:32633", []],
  [
    "an overridden one",
    { region: declaring("EPSG:27700", METRES), crs: "planar" },
    "planar",
    ["crs-overridden"],
  ],
  ["degrees called metres", { region: DEGREES, crs: "EPSG:3857" }, "EPSG:3857", ["suspect-crs"]],
  ["large numbers with a unit", { region: METRES, r: "0.2km" }, "planar", ["assumed-metres"]],
  ["feet on a plane", { region: METRES, crs: "planar", r: "500ft" }, "planar", ["assumed-metres"]],
  ["an old datum", { region: METRES, crs: `${UTM} +ellps=intl` }, "custom", ["unknown-datum"]],
  [
    "one with its shift",
    { region: METRES, crs: `${UTM} +ellps=intl +towgs84=-87,-98,-121` },
    "custom",
    [],
  ],
  ["a modern datum", { region: METRES, crs: `${UTM} +ellps=GRS80` }, "custom", []],
  [
    "an old datum in another field",
    {
      region: declaring("EPSG:32633", METRES),
      exclude: declaring(`${UTM} +ellps=intl`, box(500_500, 4_999_000, 502_000, 5_002_000)),
    },
    "EPSG:32633",
    ["unknown-datum"],
  ],
  [
    "degrees with a radius in metres",
    { region: DEGREES, r: 500 },
    "planar",
    ["circle-dwarfs-region"],
  ],
  [
    "kilometres with no unit",
    { region: polygon(DEGREES), r: 25 },
    "wgs84",
    ["circles-cover-little"],
  ],
])("%s", (_, request, crs, codes) => {
  const start = startOf(request);
  expect([start.crs, codesOf(start)]).toEqual([crs, codes]);
});

test.each([
  ["degrees or metres", { region: DEGREES, r: "25km" }, "ambiguous-crs", "crs", '"wgs84"'],
  [
    "an unknown crs",
    { region: METRES, crs: "EPSG:27699" },
    "unknown-crs",
    "crs",
    '"EPSG:27699". Reproject',
  ],
  [
    "an unknown declared one",
    { region: declaring("ESRI:54042", METRES) },
    "unknown-crs",
    "region",
    "Winkel_Tripel",
  ],
  [
    "latitude first",
    { region: box(47, -123, 48, -122), crs: "wgs84" },
    "out-of-range",
    "region",
    "Longitude must come first",
  ],
  [
    "metres beside degrees",
    { region: polygon(DEGREES), fixed: [METRES[0]] },
    "out-of-range",
    "fixed",
    "[500000, 5000000]",
  ],
  [
    "degrees beside a plane",
    { region: METRES, fixed: "lon,lat\n6,51" },
    "crs-mismatch",
    "fixed",
    "wgs84",
  ],
])("%s is refused", (_, request, code, field, words) => {
  expect(refusalOf(() => jobOf({ n: 1, ...request }))).toMatchObject({
    code,
    field,
    detail: expect.stringContaining(words),
  });
});
