import { describe, expect, test } from "vitest";
import {
  collection,
  FIELD,
  feature,
  gpx,
  gpxSegment,
  ISLAND,
  latLon,
  osmXml,
  POND,
  points,
  REPLIES,
  topology,
  UTM_PRJ,
  wktRing,
  zip,
} from "./samples.ts";
import { circles, codesOf, refusal, region, shapes } from "./support.ts";

test.each(Object.entries(REPLIES))("%s gives its ring, parsed or not", (_, write) => {
  const file = write(FIELD);
  const text = typeof file === "string" || file instanceof Uint8Array ? file : JSON.stringify(file);
  for (const input of [file, text, zip({ "field.txt": text })]) {
    expect(region(input).polygons).toEqual([[FIELD]]);
  }
});

describe("TopoJSON", () => {
  const polygon = (...arcs) => ({ type: "Polygon", arcs });

  test("shared, reversed and quantized arcs make rings", () => {
    const arcs = [points("2 0, 0 2"), points("2 2, -2 0, 0 -2, 2 0"), points("2 0, 2 1, -2 1")];
    const transform = { scale: [0.5, 2], translate: [10, 40] };
    expect(region({ ...topology(arcs, polygon([0, 1]), polygon([2, -1])), transform })).toEqual({
      polygons: [
        [points("11 40, 11 44, 10 44, 10 40, 11 40")],
        [points("11 40, 12 42, 11 44, 11 40")],
      ],
      convention: "geojson",
      warnings: [],
    });
  });

  test("layers are united, with a warning, or chosen", () => {
    const layers = {
      type: "Topology",
      arcs: [FIELD, ISLAND],
      objects: { a: polygon([0]), b: polygon([1]) },
    };
    expect(codesOf(region(layers))).toEqual(["several-layers"]);
    expect(shapes(layers, { where: "layer=b" })).toMatchObject({
      polygons: [[ISLAND]],
      warnings: [],
    });
  });

  test.each([
    [topology([FIELD], polygon([1])), /one of the arcs at .*arcs\[0\]\[0\], found 1/],
    [topology([[[0, null]]], polygon([0])), /finite numbers \[x, y\] at the arc of/],
    [topology([FIELD], polygon(Array(5000).fill(0))), /too-many-vertices/],
    [{ ...topology([FIELD], polygon([0])), transform: { scale: [1, 1] } }, /a translate/],
  ])("a broken topology is refused (%#)", (input, message) => {
    expect(refusal(region, input)).toMatch(message);
  });
});

describe("Esri JSON", () => {
  test.each([
    [{ wkid: 102100, latestWkid: 3857 }, "EPSG:3857"],
    [{ wkt: UTM_PRJ }, UTM_PRJ],
  ])("keeps its holes and its system %j", (spatialReference, declaredCrs) => {
    const read = region({ rings: [POND, FIELD], spatialReference });
    expect(read).toMatchObject({ polygons: [[POND, FIELD]], declaredCrs });
  });

  test("has points with radii, paths and envelopes", () => {
    const geometries = [{ x: 1, y: 2 }, { paths: [POND] }, { xmin: 0, ymin: 1, xmax: 2, ymax: 3 }];
    const features = geometries.map((geometry) => ({ attributes: { RADIUS: 5 }, geometry }));
    expect(shapes({ features }, { buffered: true })).toMatchObject({
      discs: [{ center: [1, 2], r: 5 }],
      lines: [POND],
      polygons: [[points("0 1, 2 1, 2 3, 0 3")]],
    });
  });

  test.each([
    { ...REPLIES["Esri JSON"](FIELD), exceededTransferLimit: true },
    { ...collection(feature("Polygon", [FIELD])), properties: { exceededTransferLimit: true } },
  ])("a reply that was cut off gets a warning (%#)", (reply) => {
    expect(codesOf(region(reply))).toEqual(["partial-reply"]);
  });

  test.each([
    [
      {
        curveRings: [
          [
            [0, 0],
            {
              c: [
                [0, 0],
                [1, 1],
              ],
            },
          ],
        ],
      },
      /found Esri JSON with curves/,
    ],
    [{ rings: [FIELD], transform: { scale: [2, 2] } }, /found quantized Esri JSON/],
    [{ error: { code: 499, message: "Token Required" } }, /a service's error: "Token Required"/],
  ])("%j is refused", (input, message) => {
    expect(refusal(region, input)).toMatch(message);
  });
});

describe("Nominatim", () => {
  const place = (osm_id, more) => ({
    osm_id,
    display_name: `Place ${osm_id}`,
    lat: "51.5",
    lon: "-6.3",
    boundingbox: ["51", "51.75", "-6.5", "-6.25"],
    ...more,
  });
  const outlined = (id, ring) => place(id, { geojson: { type: "Polygon", coordinates: [ring] } });
  const reply = [place(1), outlined(2, POND), outlined(3, ISLAND)];

  test("namesakes are not united", () => {
    const asGeoJson = {
      ...collection(
        ...[POND, ISLAND].map((ring) => feature("Polygon", [ring], { display_name: "Place 2" })),
      ),
      licence: "ODbL",
    };
    for (const read of [region(reply), region(asGeoJson)]) {
      expect(read.polygons).toEqual([[POND]]);
      expect(read.warnings).toEqual([
        { code: "first-result", detail: expect.stringContaining("Place 2") },
      ]);
    }
    expect(shapes(reply, { where: { osm_id: 3 } }).polygons).toEqual([[ISLAND]]);
  });

  test("a place with no polygon is its box, with a warning", () => {
    const read = region(place(1));
    expect([read.polygons, codesOf(read)]).toEqual([[[FIELD.slice(0, 4)]], ["bounding-box"]]);
  });

  test("an outline may be WKT, and a centre is the place's point", () => {
    expect(region([place(1, { geotext: `POLYGON(${wktRing(POND)})` })]).polygons).toEqual([[POND]]);
    expect(circles([outlined(2, POND)]).circles).toEqual([{ center: [-6.3, 51.5] }]);
  });
});

describe("Overpass", () => {
  const way = (ref, role, path) => ({ type: "way", ref, role, geometry: latLon(path) });
  const pieces = [
    way(1, "outer", FIELD.slice(0, 2)),
    way(2, "inner", POND),
    way(3, "outer", FIELD.slice(3)),
    way(4, "outer", FIELD.slice(1, 4).reverse()),
  ];
  const relation = (members) => ({ type: "relation", id: 7, tags: { type: "boundary" }, members });

  test("a relation's ways are joined in any order and direction", () => {
    const label = { type: "node", ref: 5, role: "admin_centre", lat: 1, lon: 2 };
    expect(region({ elements: [relation([...pieces, label])] })).toEqual({
      polygons: [[FIELD, POND]],
      convention: "lonlat",
      warnings: [],
    });
  });

  test("ways may come by reference, and a lake does not fill its hole", () => {
    const members = pieces.map(({ geometry, ...member }) => member);
    const ways = pieces.map(({ ref, geometry }) => ({
      type: "way",
      id: ref,
      geometry,
      tags: { natural: "water" },
    }));
    expect(region({ elements: [relation(members), ...ways] }).polygons).toEqual([[FIELD, POND]]);
  });

  test("a roundabout is a line", () => {
    const read = shapes(osmXml(FIELD, '<tag k="highway" v="primary"/>'), { buffered: true });
    expect(read).toMatchObject({ polygons: [], lines: [FIELD] });
  });

  test("a remark is passed on", () => {
    const reply = { ...REPLIES.Overpass(FIELD), remark: "runtime error: Query timed out" };
    expect(codesOf(region(reply))).toEqual(["partial-reply"]);
  });

  test.each([
    [relation(pieces.slice(0, 3)), /outline of relation 7 breaks off/],
    [{ type: "way", id: 1, nodes: [1, 2, 3, 1] }, /way 1 lacks some .*out geom/],
    [{ type: "way", id: 1, geometry: [...latLon(FIELD), null] }, /way 1 lacks some/],
    [{ type: "area", id: 1 }, /rel\(pivot\)/],
    [{ type: "road", id: 1 }, /found the type "road"/],
  ])("an incomplete element is refused (%#)", (element, message) => {
    expect(refusal(region, { elements: [element] })).toMatch(message);
  });
});

describe("GPX", () => {
  test("a walk with a pause, that ends near its start, is an outline", () => {
    const walk = [...FIELD.slice(0, 4), [-6.5, 51.01]];
    const read = region(
      gpx(`<trk>${gpxSegment(walk.slice(0, 2))}${gpxSegment(walk.slice(2))}</trk>`),
    );
    expect([read.polygons, codesOf(read)]).toEqual([[[walk]], ["line-as-outline"]]);
  });

  test("waypoints and routes keep their own names", () => {
    const text = gpx(
      '<metadata><name>Trip</name></metadata><wpt lat="2" lon="1"><name>Hut</name></wpt><rte><rtept lat="4" lon="3"><name>Turn</name></rtept><rtept lat="6" lon="5"/><name>Way up</name></rte>',
    );
    expect(shapes(text, { buffered: true }).features).toMatchObject([
      { place: "waypoint 1", properties: { name: "Hut" }, points: [[1, 2]] },
      { place: "route 1", properties: { name: "Way up" }, lines: [points("3 4, 5 6")] },
    ]);
  });

  test.each([
    [
      REPLIES.GPX(FIELD).replace('lat="51.75"', 'lat="51,75"'),
      /GPX on line 5, found "51,75 -6.25"/,
    ],
    [REPLIES.GPX(FIELD).slice(0, -20), /the GPX ends inside .*cut short/],
  ])("a broken file is refused (%#)", (text, message) => {
    expect(refusal(region, text)).toMatch(message);
  });
});
