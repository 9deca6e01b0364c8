import { describe, expect, test } from "vitest";
import {
  dbf,
  FIELD,
  ISLAND,
  POND,
  rawBytes,
  shp,
  shpNull,
  shpParts,
  shpPoint,
  TEXTS,
  UTM_PRJ,
  zip,
} from "./samples.ts";
import { circles, codesOf, refusal, region } from "./support.ts";

const fields = shp(shpParts(5, FIELD, POND), shpNull(), shpParts(15, ISLAND));
const layer = { "fields.shp": fields, "fields.prj": UTM_PRJ };

describe("a zipped shapefile", () => {
  test.each([
    ["deflated", zip(layer)],
    ["stored", zip(layer, { level: 0 })],
    ["in a folder, in upper case", zip({ "GIS/FIELDS.SHP": fields, "GIS/fields.Prj": UTM_PRJ })],
    ["from macOS", zip({ ...layer, "__MACOSX/._fields.shp": "junk", "README.txt": "Fields" })],
    [
      "beside an empty layer in another system",
      zip({ ...layer, "pins.shp": shp(), "pins.prj": "other" }),
    ],
  ])("%s gives its rings and its .prj", (_, bytes) => {
    expect(region(bytes)).toEqual({
      polygons: [[FIELD, POND], [ISLAND]],
      declaredCrs: UTM_PRJ,
      convention: "planar",
      warnings: [],
    });
  });

  test("gives all its layers", () => {
    const more = { "more.shp": shp(shpParts(5, POND)), "more.prj": `${UTM_PRJ}\r\n` };
    expect(region(zip({ ...layer, ...more })).polygons).toEqual([[FIELD, POND], [ISLAND], [POND]]);
  });

  test("warns of a missing .prj, of skipped files, and of a line as outline", () => {
    const read = region(zip({ "fence.shp": shp(shpParts(3, FIELD)), "fence.csv": TEXTS.csv }));
    expect(read.polygons).toEqual([[FIELD]]);
    expect(codesOf(read)).toEqual(["skipped-files", "missing-prj", "line-as-outline"]);
  });

  test("of points takes radii from its attributes", () => {
    const masts = zip({
      "masts.shp": shp(shpPoint([1, 2]), shpNull(), shpPoint([3, 4]), shpPoint([5, 6])),
      "masts.dbf": dbf(["ID", "RADIUS_KM"], [1, "2.50"], [2, 9], [3, "****"], [4, 1]),
    });
    expect(circles(masts).circles).toEqual([
      { center: [1, 2], r: 2500 },
      { center: [3, 4] },
      { center: [5, 6], r: 1000 },
    ]);
  });

  const changed = (bytes, at, value) => bytes.with(at, value);
  const stored = zip({ "a.shp": fields }, { level: 0 });
  const flagsAt = Buffer.from(stored).indexOf("PK\x01\x02") + 8;

  test.each([
    ["is cut", zip(layer).slice(0, -30), /400 unreadable .*zip file is damaged/],
    ["has a changed coordinate", changed(stored, 210, 1), /zip file is damaged/],
    ["has a password", changed(stored, flagsAt, 1), /unsupported-format .*password/],
    ["holds a cut .shp", zip({ "a.shp": fields.slice(0, -9) }), /"a.shp" is damaged/],
    ["mixes systems", zip({ ...layer, "b.shp": fields }), /differ in their coordinate systems/],
  ])("is refused if it %s", (_, bytes, message) => {
    expect(refusal(region, bytes)).toMatch(message);
  });
});

test.each([
  ["the .prj of a shapefile", UTM_PRJ],
  ["a workbook", zip({ "xl/workbook.xml": "<workbook/>" })],
  ['a zip file of ["photo.jpg"]', zip({ "photo.jpg": "x" })],
  ["a GeoPackage", rawBytes("SQLite format 3\0")],
  ["a gzip file", rawBytes("\x1f\x8b\x08\0")],
  ["a PNG image", rawBytes("\x89PNG\r\n")],
  ["a PDF", rawBytes("%PDF-1.7")],
  ["a binary file", rawBytes("\x01\0\0\0\0\0\0\x02")],
  ["a DXF drawing", "  0\r\nSECTION\r\n  2\r\nHEADER"],
  ["a multipart form", '--abc\r\nContent-Disposition: form-data; name="file"'],
  ["JSON with a comment", `// the north field\n${TEXTS.rings}`],
  ["the name of a file", "maps/uk.geojson"],
  ["the name of a file", "https://example.org/uk"],
  ["SVG", '<svg><polygon points="0,0 1,0 1,1"/></svg>'],
  ["a web page", "<!DOCTYPE html><html><body>Not found</body></html>"],
  ['XML with the root "gml:polygon"', "<gml:Polygon><gml:exterior/></gml:Polygon>"],
])("%s is refused by name", (name, input) => {
  expect(refusal(region, input)).toContain(`400 unsupported-format region: found ${name}`);
});
