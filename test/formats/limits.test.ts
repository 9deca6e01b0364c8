import codec from "@googlemaps/polyline-codec";
import { describe, expect, test } from "vitest";
import { parseJson } from "../../src/formats/index.ts";
import {
  feature,
  kml,
  kmlPolygon,
  points,
  REPLIES,
  shp,
  shpParts,
  TEXTS,
  wktRing,
  zip,
} from "./samples.ts";
import { circles, LIMITS, refusal, region } from "./support.ts";

const json = (text, limits) => parseJson(text, { ...LIMITS, ...limits });

const WRITTEN_AS = {
  lists: (ring) => ring,
  GeoJSON: (ring) => JSON.stringify(feature("Polygon", [ring])),
  WKT: (ring) => `POLYGON (${wktRing(ring)})`,
  KML: (ring) => kml(kmlPolygon(ring)),
  CSV: (ring) => `x,y\n${ring.join("\n")}`,
  shapefile: (ring) => zip({ "a.shp": shp(shpParts(5, ring)) }),
  polyline: (ring) => ({ polyline: codec.encode(ring) }),
};

describe.each(Object.entries(WRITTEN_AS))("in %s", (_, write) => {
  const open = Array.from({ length: 20 }, (_, k) => [k, (k * k) / 8]);

  test.each([
    ["an open", open],
    ["a closed", [...open, open[0]]],
  ])("%s ring may have exactly the most vertices", (_, ring) => {
    expect(region(write(ring), { maxVertices: 20 }).polygons[0][0]).toHaveLength(ring.length);
    expect(refusal(region, write(ring), { maxVertices: 19 })).toMatch(
      /^422 too-many-vertices region: expected at most 19 vertices/,
    );
  });
});

test.each(Object.entries(REPLIES))("%s may have exactly the most vertices", (_, write) => {
  const ring = Array.from({ length: 21 }, (_, k) => [k % 20, (k % 20) ** 2 / 8]);
  expect(region(write(ring), { maxVertices: 20 }).polygons).toEqual([[ring]]);
  expect(refusal(region, write(ring), { maxVertices: 19 })).toMatch(/^422 too-many-vertices/);
});

// A polyline cannot hold such a number.
test.each(Object.keys(WRITTEN_AS).filter((name) => name !== "polyline"))(
  "1e308 in %s is refused",
  (name) => {
    const input = WRITTEN_AS[name](points("0 0, 1e308 0, 1 1"));
    expect(refusal(region, input)).toMatch(/^422 .*within ±1e\+100, found \[1e\+308, 0\]/);
  },
);

test.each(["[[0,0],[1e999,0],[1,1]]", "POLYGON((0 0,1e999 0,1 1))", "x,y\n0,0\n1e999,0\n1,1"])(
  "the overflow in %j is refused",
  (text) => expect(refusal(region, text)).toMatch(/finite number/),
);

test("a radius of 1e308 is refused", () => {
  expect(refusal(circles, [[0, 0, 1e308]])).toMatch(/expected a radius .*1e\+308/);
});

// Each input is broken further on: to name the limit, a reader must stop before it gets there.
describe("reading stops at the limit", () => {
  test.each([
    ["JSON", `[${"[0,1],".repeat(60_000)} broken`],
    ["WKT", `POLYGON ((${"0 1,".repeat(2000)} broken`],
    ["KML", `<kml><LineString><coordinates>${"0,1 ".repeat(2000)} broken</coordinates>`],
    ["GPX", `<gpx><trk>${'<trkpt lat="1" lon="2"/>'.repeat(2000)}<trkpt lat="broken"/>`],
    ["OSM XML", `<osm>${"<node/>".repeat(20_000)}<broken`],
    ["named positions, one a line", `${'{"lat":1,"lng":2}\n'.repeat(20_000)} broken`],
    ["a table", `x,y\n${"0,1\n".repeat(20_000)}"broken`],
    ["rows with no coordinates", `name,x,y\n${"a,,\n".repeat(20_000)}"broken`],
  ])("of vertices in %s", (_, text) => {
    expect(refusal(region, text)).toMatch(/^422 too-many-vertices/);
  });

  test.each([
    ["a request", json, "[".repeat(50_000)],
    ["JSON", region, '{"a":'.repeat(50_000)],
    ["WKT", region, "GEOMETRYCOLLECTION(".repeat(5000)],
    ["KML", region, "<Folder>".repeat(5000)],
    ["GPX", region, "<gpx>".repeat(5000)],
    ["a table's cell", region, `a;geometry\n1;${'{"coordinates":'.repeat(5000)}`],
  ])("of nesting in %s", (_, read, text) => {
    expect(refusal(read, text)).toMatch(/^422 nesting-too-deep .*at most 16 levels/);
  });

  test("of nesting in an object that holds itself", () => {
    const loop = { type: "GeometryCollection", geometries: [] };
    loop.geometries.push(loop);
    expect(refusal(region, loop)).toMatch(/^422 nesting-too-deep/);
  });

  test("of different keys", () => {
    const keys = Array.from({ length: 10_001 }, (_, k) => `"${k}":0,`);
    expect(refusal(json, `{${keys.join("")}`)).toMatch(/at most 10000 different JSON keys/);
    expect(Object.keys(json(`{${keys.join("")}"":0}`, { maxVertices: 1e6 }))).toHaveLength(10_002);
  });
});

test("brackets in a string are no nesting", () => {
  const name = `\\"${"[".repeat(99)}`;
  expect(json(JSON.stringify({ name }))).toEqual({ name });
});

describe("a zip file", () => {
  const padded = (size) => TEXTS.wkt.padEnd(size);
  const TOO_LARGE = /^413 body-too-large .*limit of 100000 bytes/;

  test("may unpack to exactly the limit", () => {
    expect(region(zip({ "a.wkt": padded(100_000) })).polygons).toHaveLength(1);
    expect(refusal(region, zip({ "a.wkt": padded(100_001) }))).toMatch(TOO_LARGE);
  });

  test("shares the limit between its entries", () => {
    const bytes = zip({ "a.wkt": padded(60_000), "b.wkt": padded(60_000) });
    expect(refusal(region, bytes)).toMatch(TOO_LARGE);
  });

  test("is measured, whatever size it states", () => {
    const bytes = Buffer.from(zip({ "a.wkt": padded(1_000_000) }));
    bytes.writeUInt32LE(10, 22);
    bytes.writeUInt32LE(10, bytes.lastIndexOf("PK\x01\x02") + 24);
    expect(refusal(region, bytes)).toMatch(TOO_LARGE);
  });

  test("is not charged for entries that are not needed", () => {
    const bytes = zip({ "doc.kml": TEXTS.kml, "photo.png": padded(200_000) });
    expect(region(bytes).polygons).toHaveLength(1);
  });
});

test.each(['<!ENTITY a "aaaa"><!ENTITY b "&a;&a;&a;&a;">', '<!ENTITY b SYSTEM "other.xml">'])(
  "XML that declares %s is refused",
  (entities) => {
    const text = TEXTS.kml
      .replace("<kml", `<!DOCTYPE kml [${entities}]>$&`)
      .replace("Mühle", "&b;");
    expect(refusal(region, text)).toMatch(/^400 unsupported-format .*declares entities/);
  },
);
