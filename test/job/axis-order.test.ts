import fc from "fast-check";
import { expect, test } from "vitest";
import { box, codesOf, evaluate, polygon, refusalOf, solve, startOf } from "./support.ts";

const swap = ([a, b, ...rest]) => [b, a, ...rest];
const CHICAGO = box(-87.7125, 41.8125, -87.6125, 41.9125);
const DENVER = box(-105.0125, 39.7125, -104.9125, 39.8125);
const NAIROBI = box(36.7125, -1.3125, 36.8125, -1.2125);
const PARIS = box(2.3125, 48.8125, 2.4125, 48.9125);
const NORTH_SEA = box(3, 56, 3.5, 56.5);
const closed = (ring) => [...ring, ring[0]];

test("latlon gives the answer of wgs84, with every bare position swapped", () => {
  const corner = fc.tuple(fc.integer({ min: -180, max: 179 }), fc.integer({ min: -80, max: 80 }));
  const property = fc.property(fc.oneof(corner, fc.constant([179.5, -17])), ([x, y]) => {
    const wrap = ([lon, lat]) => [lon > 180 ? lon - 360 : lon, lat];
    const fields = {
      region: box(x, y, x + 1, y + 0.5).map(wrap),
      exclude: box(x, y, x + 0.25, y + 0.25),
      keepOut: box(x + 0.3, y + 0.3, x + 0.4, y + 0.4),
      fixed: [[x + 0.1, y + 0.4, 5000]],
      initial: [
        [x + 0.2, y + 0.4],
        [x + 0.45, y + 0.1],
      ],
    };
    const swapped = Object.entries(fields).map(([field, list]) => [field, list.map(swap)]);
    const plain = solve({ ...fields, n: 2, r: "15km", crs: "wgs84" }, 1);
    const turned = solve({ ...Object.fromEntries(swapped), n: 2, r: "15km", crs: "latlon" }, 1);
    expect(turned.centers.map(swap)).toEqual(plain.centers);
    expect([turned.start.crs, turned.start.bbox]).toEqual(["latlon", plain.start.bbox]);
  });
  fc.assert(property, { seed: 1, numRuns: 6 });
});

test.each([
  ["a list", DENVER.map(swap)],
  ["lines of text", DENVER.map(swap).join("\n")],
  ["WKT", `POLYGON((${closed(DENVER).map(([x, y]) => `${y} ${x}`)}))`],
  ["a box", { bbox: [...swap(DENVER[0]), ...swap(DENVER[2])] }],
  ["GeoJSON", polygon(DENVER)],
  ["EWKT", `SRID=4326;POLYGON((${closed(DENVER).map((at) => at.join(" "))}))`],
  ["a table with headings", `lon,lat\n${DENVER.join("\n")}`],
  ["named positions", DENVER.map(([lng, lat]) => ({ lat, lng }))],
])("under latlon, %s keeps to its own rule", (_, region) => {
  const { start, centers } = solve({ region, n: 1, crs: "latlon", outline: true }, 1);
  expect(start.bbox).toEqual([...DENVER[0], ...DENVER[2]].map((side) => expect.closeTo(side, 5)));
  expect(start.outline[0]).toContainEqual(DENVER[0]);
  expect(centers).toEqual([[expect.closeTo(39.7625, 2), expect.closeTo(-104.9625, 2)]]);
  expect(start.warnings).toEqual([]);
});

test("under latlon, a circle is latitude first, and a projected file is answered in degrees", () => {
  const circle = solve({ region: { circle: [39.75, -105, 1000] }, n: 1, crs: "latlon" }, 1);
  expect(circle.centers).toEqual([[expect.closeTo(39.75, 4), expect.closeTo(-105, 4)]]);
  const region = "SRID=32613;POLYGON((499000 -1000,501000 -1000,501000 1000,499000 1000))";
  const { centers } = solve({ region, n: 1, crs: "latlon" }, 1);
  expect(centers).toEqual([[expect.closeTo(0, 4), expect.closeTo(-105, 4)]]);
});

test.each(["csv", "geojson", "kml", "svg"])("%s is written as it is under wgs84", (format) => {
  const request = { n: 2, format, polygons: format === "geojson" };
  const file = solve({ ...request, region: DENVER.map(swap), crs: "latlon" }, 1).render();
  expect(file).toBe(solve({ ...request, region: DENVER, crs: "wgs84" }, 1).render());
});

test("a result under latlon reads back, alone, as a stream and as a file", () => {
  const scene = { region: DENVER.map(swap), crs: "latlon" };
  const { start, render, ...result } = solve({ ...scene, r: "5km", format: "csv" }, 1);
  const stream = [start, result].map((event) => JSON.stringify(event)).join("\n");
  for (const layout of [result, stream, render()]) {
    expect(evaluate({ ...scene, layout }).fullCover).toBe(true);
  }
  expect(evaluate({ region: polygon(DENVER), layout: stream }).fullCover).toBe(true);
});

test("messages name places latitude first", () => {
  const bowTie = [
    [40, -105],
    [41, -104],
    [41, -105],
    [40, -104],
  ];
  const [{ detail }] = startOf({ region: bowTie, crs: "latlon" }).warnings;
  expect(detail).toContain("[40.5, -104.5]");
  expect(refusalOf(() => startOf({ region: DENVER, crs: "latlon" }))).toMatchObject({
    code: "out-of-range",
    detail: expect.stringMatching(/a latitude and a longitude.*"wgs84"/),
  });
});

test.each([
  [CHICAGO.map(swap), /"wgs84".*87.66°S.*Antarctica.*"latlon".*41.86°N 87.66°W.*United States/],
  [NAIROBI, /"wgs84".*Kenya.*"latlon".*36.76°N 1.26°W/],
  [DENVER.map(swap), /Set crs to "latlon" .*United States/],
])("degrees with a unit are offered each order, and no plan (%#)", (region, offers) => {
  const { code, detail } = refusalOf(() => startOf({ region, r: "1km" }));
  expect([code, detail]).toEqual(["ambiguous-crs", expect.stringMatching(offers)]);
  expect(detail).not.toContain("planar");
});

test("what could be a plan is told how to say so, or is read as one", () => {
  expect(refusalOf(() => startOf({ region: box(0, 0, 80, 60), r: "9m" })).detail).toContain(
    "planar",
  );
  expect(startOf({ region: box(0, 0, 80, 120), r: "9m" }).crs).toBe("planar");
});

test.each([
  ["Antarctica for Chicago", { region: CHICAGO.map(swap), crs: "wgs84" }, true],
  ["the sea for Paris", { region: PARIS.map(swap), crs: "EPSG:4326" }, true],
  ["latlon for longitude first", { region: PARIS, crs: "latlon" }, true],
  ["GeoJSON that latlon cannot swap", { region: polygon(PARIS.map(swap)), crs: "latlon" }, true],
  ["GeoJSON in Antarctica for New York", { region: polygon(box(40.7, -74, 40.8, -73.9)) }, true],
  ["headings the wrong way round", { region: `lon,lat\n${CHICAGO.map(swap).join("\n")}` }, true],
  ["Antarctica, confirmed", { region: polygon(CHICAGO.map(swap)), crs: "wgs84" }, false],
  ["Antarctica, and sea if swapped", { region: polygon(box(-40, -82, -39, -81)) }, false],
  ["a swapped field", { region: polygon(NAIROBI), fixed: [swap(NAIROBI[0])] }, true],
  ["Paris", { region: PARIS, crs: "wgs84", fixed: [PARIS[0]] }, false],
  ["sea either way", { region: NORTH_SEA, crs: "wgs84" }, false],
  ["a box about an island", { region: box(8, 41.2, 10, 43.2), crs: "wgs84" }, false],
  ["a small island", { region: box(14.42, 35.86, 14.5, 35.92), crs: "wgs84" }, false],
  ["GeoJSON at sea", { region: polygon(PARIS.map(swap)) }, false],
])("%s: is the order doubted?", (_, request, isDoubted) => {
  const doubts = startOf(request).warnings.filter(({ code }) => code === "suspect-axis-order");
  expect(doubts.map(({ detail }) => detail.includes("latlon"))).toEqual(isDoubted ? [true] : []);
});

test.each([
  [[170, 20, -150, 30], "wgs84"],
  [[20, 170, 30, -150], "latlon"],
])("the box %j crosses the antimeridian, with no warning", (bbox, crs) => {
  const start = startOf({ region: { bbox }, crs });
  expect(start.bbox).toEqual([170, 20, -150, 30].map((side) => expect.closeTo(side, 3)));
  expect(start.warnings).toEqual([]);
});

test("degrees that were read as a plan get a warning", () => {
  expect(codesOf(startOf({ region: CHICAGO }))).toEqual(["assumed-planar"]);
  for (const [circle, codes] of [
    [[2.35, 48.85, 1000], ["assumed-planar"]],
    [[35.7, 139.7, 5000], ["assumed-planar"]],
    [[0, 0, 1000], []],
    [[2.5, 7.5, 10], []],
  ]) {
    expect(codesOf(startOf({ region: { circle } }))).toEqual(codes);
  }
});
