import { expect, test } from "vitest";
import { prepare } from "../../src/job/prepare.ts";
import { LIMITS, refusalOf } from "../job/support.ts";
import {
  collection,
  dbf,
  FIELD,
  FLATGEOBUF,
  feature,
  ISLAND,
  kml,
  kmlPolygon,
  POND,
  shp,
  shpParts,
  topology,
  utf8,
  wktRing,
  zip,
} from "./samples.ts";
import { refusal, shapes } from "./support.ts";

const NAMED = Object.entries({ Mühle: FIELD, Isle: ISLAND });
const each = (make) => NAMED.map(([name, ring], k) => make(name, ring, k));

test.each([
  ["GeoJSON", collection(...each((name, ring) => feature("Polygon", [ring], { name })))],
  [
    "TopoJSON",
    topology(
      [FIELD, ISLAND],
      ...each((name, _, k) => ({ type: "Polygon", arcs: [[k]], properties: { name } })),
    ),
  ],
  [
    "Esri JSON",
    { features: each((NAME, ring) => ({ attributes: { NAME }, geometry: { rings: [ring] } })) },
  ],
  ["KML", kml(...each((name, ring) => `${kmlPolygon(ring)}<name>${name}</name>`))],
  [
    "a table of WKT",
    `name;wkt\n${each((name, ring) => `${name};POLYGON (${wktRing(ring)})\n`).join("")}`,
  ],
  [
    "a table of vertices",
    `name,x,y\n${each((name, ring) => ring.map((at) => `${name},${at}\n`))
      .flat()
      .join("")}`,
  ],
  [
    "a shapefile",
    zip({
      "a.shp": shp(...each((_, ring) => shpParts(5, ring))),
      "a.dbf": dbf(["NAME"], ["Mill"], ["Isle"]),
    }),
  ],
  ["FlatGeobuf", FLATGEOBUF],
])("where chooses in %s, and the rest costs nothing", (format, input) => {
  const limits = format === "KML" ? {} : { maxVertices: 3 };
  expect(shapes(input, { where: { name: "Isle" } }, limits).polygons).toEqual([[ISLAND]]);
});

const PLOTS = collection(
  { ...feature("Polygon", [FIELD], { name: "North Field", code: 7, owner: "a=b" }), id: "n" },
  feature("Polygon", [POND], { name: "Pond", code: "07", wet: true }),
  feature("Polygon", [ISLAND], { name: "Isle", code: "7.00", wet: true }),
);

test.each([
  ["name = north field", [FIELD]],
  ["id=n", [FIELD]],
  ["owner=a=b", [FIELD]],
  [{ code: 7 }, [FIELD, ISLAND]],
  ["code=07", [POND]],
  [{ wet: true, code: "7" }, [ISLAND]],
  [{ name: ["Pond", "Isle"] }, [POND, ISLAND]],
])("%j", (where, rings) => {
  expect(shapes(PLOTS, { where }).polygons.flat()).toEqual(rings);
});

test.each([
  [PLOTS, "name=Pont", /nearest values of "name" are "Pond", .*properties are "name", .*"wet"/],
  [PLOTS, "name=Field", /nearest values of "name" are "North Field"/],
  [PLOTS, "nmae=Pond", /has "nmae" = "Pond"\. The properties are "name"/],
  [FIELD, "name=Pond", /no properties/],
  [`POLYGON (${wktRing(FIELD)})`, "name=Pond", /no properties/],
])("no match says what there is (%#)", (input, where, message) => {
  expect(refusal(() => shapes(input, { where }))).toMatch(message);
});

test("a query gives it as text or as JSON", () => {
  const body = utf8(JSON.stringify(PLOTS));
  const start = (where) => prepare({ body, query: { n: "1", crs: "planar", where } }, LIMITS).start;
  expect(start("name=Isle").area).toBeCloseTo(2.5);
  expect(start('{"name":"Isle"}').area).toBeCloseTo(2.5);
  expect(refusalOf(() => start("name=Ile"))).toMatchObject({
    status: 422,
    code: "no-match",
    field: "where",
  });
  expect(refusalOf(() => start("Isle")).detail).toMatch(/name=Kenya, found "Isle"/);
});
