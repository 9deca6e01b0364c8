import { describe, expect, test } from "vitest";
import { FIELD, ISLAND, POND, points, rawBytes } from "./samples.ts";
import { circles, codesOf, refusal, region } from "./support.ts";

/** A header, and a row for each vertex. */
const table = (header, row, ring = FIELD) =>
  `${header}\n${ring.map(([x, y], k) => `${row(x, y, k)}\n`).join("")}`;
const comma = (value) => `${value}`.replace(".", ",");
const plain = (x, y) => `${x},${y}`;
const swapped = (x, y) => `${comma(y)};${comma(x)}`;

describe("longitude and latitude", () => {
  test.each([
    ["latitude first", table("Latitude,Longitude", (x, y) => `${y},${x}`)],
    ["tabs", table("lng\tlat", (x, y) => `${x}\t${y}`)],
    ["pipes", table("lon|lat", (x, y) => `${x}|${y}`)],
    ["aligned spaces", table("  lon    lat", (x, y) => `  ${x}   ${y}`)],
    ["semicolons and decimal commas", table("lat;lon", swapped)],
    ["quoted decimal commas", table("lon,lat", (x, y) => `"${comma(x)}","${comma(y)}"`)],
    ["Excel's sep line", table("sep=;\nlat;lon", swapped)],
    ["a title", table("North field, surveyed 2024\n\nlon,lat", plain)],
    ["a title that names the axes", table("lat,lon,of the field\nlon,lat", plain)],
    ["a title in brackets", table("[Survey]\nlon,lat", plain)],
    ["a title that opens like WKT", table("Polygon (north field)\nlon,lat", plain)],
    ["comments", `${table("# survey\nlon,lat", plain)}# end\n`],
    ["a row of units", table("lon,lat\ndegrees_east,degrees_north", plain)],
    ["empty rows", table("lon,lat\n,", (x, y) => `${x},${y}\n,\n`)],
    ["empty columns", table(",lon,,lat,", (x, y) => `,${x},,${y},`)],
    ["padded cells", table(" lon , lat ", (x, y) => ` ${x} ,\u00a0${y} `)],
    ["long headings", table("Center Latitude (°N);centerLon", swapped)],
    ["German headings", rawBytes(table("Breite;Länge", swapped))],
    ["German headings from DOS", rawBytes(table("Breite;L\x84nge", swapped))],
    ["Russian headings", table("Широта;Долгота", swapped)],
    ["Japanese headings", table("緯度;経度", swapped)],
    ["degree and minus signs", table("lon,lat", (x, y) => `−${-x}°,${y}°`)],
    ["notes over two lines", table("note,lon,lat", (x, y) => `"a,\n""b""",${x},${y}`)],
    ["x and y beside them", table("id,x,y,lon,lat", (x, y, k) => `${k},7,8,${x},${y}`)],
  ])("with %s", (_, input) => {
    expect(region(input)).toEqual({ polygons: [[FIELD]], convention: "lonlat", warnings: [] });
  });
});

describe("x and y", () => {
  const ring = points("0 0, 1200.5 0, 1200.5 2500");

  test.each([
    "y,x\n0,0\n0,1200.5\n2500,1200.5",
    "Northing (m);Easting (m)\n0;0\n0;1.200,5\n2.500;1.200,5",
    "N,E\n0,0\n0,1200.5\n2500,1200.5",
    'x,y\n0,0\n"1,200.5",0\n"1,200.5","2,500"',
    "x;y\n0;0\n1 200,5;0\n1\u202f200,5;2 500",
    "x;y\n0;0\n1'200.5;0\n1'200.5;2'500",
    "x,y\n0,0\n1.2005E+03,0\n１２００．５,2.5e3",
    "0,0\n1200.5,0\n1200.5,2500",
    "0;0\n1200,5;0\n1200,5;2500",
    "0 0 7\n1200.5 0 7\n1200.5 2500 7",
    "A,0,0\nB,1200.5,0\nC,1200.5,2500",
  ])("%j", (text) => {
    expect(region(text)).toEqual({ polygons: [[ring]], convention: "planar", warnings: [] });
  });

  test.each([
    ["x,y\n1.125,2.250\n3,4\n5.500,6", []],
    ["x;y\n1,125;2,25\n3;4\n5,5;6", []],
    ["lon\tlat\n1,125\t2,250\n3\t4\n5,500\t6", []],
    ["x;y\n1,125;2,250\n3,000;4,000\n5,500;6,000", []],
    ["x\ty\n1.125\t2.250\n3.000\t4.000\n5.500\t6.000", ["decimal-mark-assumed"]],
    ["u,v\n1.125,2.25\n3,4\n5.5,6", ["columns-assumed"]],
    ["name,x,y\na,1.125,2.25\nb,3,4\nc,5.5,6\nTotal,9.625,12.25", ["skipped-rows"]],
  ])("%j has decimals, and the warnings %j", (text, codes) => {
    const read = region(text);
    expect([read.polygons, codesOf(read)]).toEqual([[[points("1.125 2.25, 3 4, 5.5 6")]], codes]);
  });
});

describe("several rings", () => {
  const rows = (prefix, ring) => ring.map((vertex) => `${prefix}${vertex}\n`).join("");

  test("polygon and ring columns part them", () => {
    const body = rows("a,1,", FIELD) + rows("a,2,", POND) + rows("b,1,", ISLAND);
    expect(region(`polygon,ring,x,y\n${body}`).polygons).toEqual([[FIELD, POND], [ISLAND]]);
  });

  test("rings that close need no column", () => {
    expect(region(`x,y\n${rows("", FIELD)}${rows("", POND)}`).polygons).toEqual([[FIELD, POND]]);
  });

  test("a name that lasts parts polygons, with a warning", () => {
    const read = region(`name,x,y\n${rows("a,", FIELD)}${rows("b,", ISLAND)}`);
    expect([read.polygons, codesOf(read)]).toEqual([[[FIELD], [ISLAND]], ["grouped-by-column"]]);
  });

  test("an empty row that might part two gets a warning", () => {
    const text = `x,y\n${rows("", FIELD.slice(1))}\n${rows("", ISLAND.slice(1))}`;
    expect(codesOf(region(text))).toContain("empty-rows");
  });
});

test.each([
  "x,y,r\n1.5,2,2500",
  "1.5,2,2500",
  "Radius (km);x;y\n2,5;1,5;2",
  "x;y;radius\n1,5;2;2,5 km",
  "x,y,radius\nm,m,km\n1.5,2,2.5",
  'lon,lat,radius_m\n1.500,2,"2,500"',
  "WKT,radius\nPOINT (1.5 2),2500",
])("%j is a circle of radius 2500", (text) => {
  expect(circles(text).circles).toEqual([{ center: [1.5, 2], r: 2500 }]);
});

test("a radius in an unknown unit is refused", () => {
  expect(refusal(circles, "x,y,radius (px)\n1,2,3")).toMatch(/ambiguous-file .*"radius \(px\)"/);
});

test.each([
  ["x\ty\n0\t0\n1,200\t0\n1,200\t1,500", /422 ambiguous-file .*"1,200" on line 3 .*thousands/],
  ["x\ty\n0\t0\n1.200\t0\n1.200\t1.500", /422 ambiguous-file .*"1.200" on line 4 .*thousands/],
  ["x;y\n0;0\n1,5;0\n1.5;2", /decimal mark "," throughout, found "1.5" on line 4/],
  ["x,y\n0,0\n1,5,0\n1,5,2", /expected 2 columns, found 3 on line 3/],
  ["1,0,0\n2,4,0\n3,4,4", /cannot tell the coordinates among 3 columns/],
  ["id,x\n1,0\n2,4\n3,4", /a column for each axis, found \["id", "x"\]/],
  ["lat,other\n1,0\n2,4\n3,4", /a column for each axis/],
  ["lon,lat,lon,lat\n0,0,1,1", /one column an axis/],
  ["lon (W),lat\n1,0\n2,4\n3,4", /degrees east and north/],
  ["ring,x,y\n1,0,0\n2,1,1\n1,4,0\n1,4,4", /at least 3 rows a ring/],
  ["x,y\n0,0\n4,#N/A\n4,4\n0,4", /400 unreadable .*line 3, column 2, found "#N\/A"/],
  ["x,y\n0,0\n#REF!,#REF!\n4,4\n0,4", /line 3, column 1, found "#REF!"/],
  ["x,y\n0,0\n4,\n4,4\n0,4", /line 3, column 2, found ""/],
  ["0,O\n4,0\n4,4\n0,4", /line 1, column 2, found "O"/],
  ['x,y\n0,0\n"4,0\n4,4', /a quote that is never closed on line 3/],
  ["Dear all, the field is behind the barn.", /400 unreadable region: expected GeoJSON, WKT/],
])("%j is refused", (text, message) => {
  expect(refusal(region, text)).toMatch(message);
});
