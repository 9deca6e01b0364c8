import { serialize } from "flatgeobuf/lib/mjs/geojson/featurecollection.js";
import { describe, expect, test } from "vitest";
import {
  collection,
  dbf,
  FIELD,
  FLATGEOBUF,
  feature,
  hex,
  ISLAND,
  POND,
  rawBytes,
  shp,
  shpParts,
  shx,
  wkb,
  zip,
} from "./samples.ts";
import { circles, codesOf, refusal, region, shapes } from "./support.ts";

describe("WKB", () => {
  const rings = [FIELD, POND];
  const digits = hex(wkb(3, rings));

  test.each([
    ["big-endian", wkb(3, rings, { bigEndian: true })],
    ["with ISO heights", wkb(1003, rings, { extra: [9] })],
    ["with ISO heights and measures", wkb(3003, rings, { extra: [9, 8] })],
    ["with PostGIS heights", wkb(0x80000003, rings, { extra: [9] })],
    [
      "in collections of mixed byte order",
      wkb(7, [wkb(1, [Number.NaN, Number.NaN]), wkb(6, [wkb(3, rings)], { bigEndian: true })]),
    ],
    ["as bytea", `\\x${digits}\n`],
    ["in capitals", `0x${digits.toUpperCase()}`],
    ["in a table", `id,geom\n1,${digits}\n`],
    ["as psql prints it", `  geom\n--------\n ${digits}\n(1 row)\n`],
  ])("%s", (_, input) => {
    expect(shapes(input)).toMatchObject({ polygons: [rings], isBare: true, warnings: [] });
  });

  test("an SRID is declared, and each line is a geometry", () => {
    const lines = [FIELD, ISLAND].map((ring) => hex(wkb(3, [ring], { srid: 25832 })));
    expect(region(lines.join("\r\n"))).toMatchObject({
      polygons: [[FIELD], [ISLAND]],
      declaredCrs: "EPSG:25832",
    });
  });

  test.each([
    [digits.slice(0, -6), /WKB on line 1 is damaged or cut short/],
    [`${digits}00`, /found 1 more bytes/],
    [`${digits.slice(0, 60)}...`, /expected hexadecimal digits .*"\.\.\."/],
    [wkb(10, [wkb(8, FIELD)]), /found a curve/],
    [
      Array(20)
        .fill()
        .reduce((inner) => wkb(7, [inner]), wkb(3, rings)),
      /nesting-too-deep/,
    ],
  ])("what is not whole is refused (%#)", (input, message) => {
    expect(refusal(region, input)).toMatch(message);
  });
});

describe("FlatGeobuf", () => {
  test("gives its polygons, names and system, wherever its bytes lie", () => {
    const read = shapes(Uint8Array.of(0, ...FLATGEOBUF).subarray(1));
    const byName = read.features.map(({ properties, polygons }) => [properties.name, polygons]);
    expect(Object.fromEntries(byName)).toEqual({ Mühle: [[FIELD, POND]], Isle: [[ISLAND]] });
    expect(read.declaredCrs).toBe("EPSG:4326");
  });

  test("has lines, and points with radii", () => {
    const lines = serialize(collection(feature("MultiLineString", [FIELD, POND])));
    expect(shapes(lines, { buffered: true }).lines).toEqual([FIELD, POND]);
    const masts = serialize(collection(feature("Point", [1, 2], { radius_km: 3 })));
    expect(circles(masts).circles).toEqual([{ center: [1, 2], r: 3000 }]);
  });

  test("is refused wherever it is cut", () => {
    for (let length = 8; length < FLATGEOBUF.length; length += 4) {
      expect(refusal(region, FLATGEOBUF.slice(0, length))).toMatch(/FlatGeobuf .* cut short/);
    }
  });
});

describe("a shapefile's records", () => {
  const records = [FIELD, ISLAND, POND].map((ring) => shpParts(5, ring));
  const table = dbf(["name"], ["a"], ["b"], ["c"]);

  test("are gone if the table marks them as deleted", () => {
    const marked = table.with(table.length - 2 * 13, "*".charCodeAt(0));
    expect(region(zip({ "a.shp": shp(...records), "a.dbf": marked })).polygons).toEqual([
      [FIELD],
      [POND],
    ]);
  });

  test("are those of the index, in its order", () => {
    const files = { "a.shp": shp(...records), "a.shx": shx(records, [2, 1]), "a.dbf": table };
    expect(region(zip(files)).polygons).toEqual([[POND], [ISLAND]]);
    expect(shapes(zip(files), { where: "name=a" }).polygons).toEqual([[POND]]);
  });

  test("supersede earlier ones of their number where there is no index", () => {
    const edited = Buffer.from(shp(...records));
    edited.writeInt32BE(1, edited.length - records[2].length - 8);
    const read = region(edited);
    expect(read.polygons).toEqual([[POND], [ISLAND]]);
    expect(codesOf(read)).toEqual(["superseded-records", "missing-prj"]);
  });

  test("are all kept, with a warning, if the table is too large", () => {
    const read = region(zip({ "a.shp": shp(...records), "a.dbf": new Uint8Array(200_000) }));
    expect([read.polygons.length, codesOf(read)]).toEqual([3, ["table-not-read", "missing-prj"]]);
  });

  test.each([
    ["ANSI 1251", "\xcf\xee\xeb\xe5", "Поле"],
    ["UTF-8", "M\xc3\xbchl", "Mühl"],
    ["", "M\xfchl", "Mühl"],
  ])("have names in the code page %j", (page, bytes, name) => {
    const named = rawBytes(
      Buffer.from(dbf(["name"], ["?".repeat(bytes.length)]))
        .toString("latin1")
        .replace(/\?+$/, bytes),
    );
    const { features } = shapes(zip({ "a.shp": shp(records[0]), "a.dbf": named, "a.cpg": page }));
    expect(features[0].properties).toEqual({ name });
  });

  test("are not in the index alone", () => {
    expect(refusal(region, shx(records))).toMatch(/found the \.shx of a shapefile/);
  });
});
