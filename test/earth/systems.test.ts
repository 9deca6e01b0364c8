import fc from "fast-check";
import geodesic from "geographiclib-geodesic";
import { expect, test, vi } from "vitest";
import { converterOf } from "../../src/earth/crs.ts";
import { UnsupportedSystem } from "../../src/earth/systems/definition.ts";
import { findCrs } from "../../src/earth/systems/find.ts";
import { box, codesOf, refusalOf, startOf } from "../job/support.ts";

/** A position in each system, and its longitude and latitude by PROJ 9.5 without grid files. */
const PLACES = [
  ["EPSG:27700", [325785, 673636], [-3.19, 55.95]],
  ["EPSG:2048", [53634, 3754939], [18.42, -33.92]],
  ["EPSG:27200", [2659070, 5989235], [174.78, -41.29]],
  ["EPSG:3413", [-332729, -2823880], [-51.72, 64.18]],
  ["EPSG:3031", [305467, -1289202], [166.67, -77.85]],
  ["EPSG:3994", [6057733, -3992753], [172, -43]],
  ["EPSG:5070", [688859, 2127843], [-87.63, 41.88]],
  ["EPSG:27572", [600991, 2429074], [2.35, 48.86]],
  ["EPSG:4807", [0.01499, 54.28897], [2.35, 48.86]],
  ["EPSG:2100", [476139, 4203342], [23.73, 37.98]],
  ["EPSG:5513", [1042721, 742860], [14.42, 50.09]],
  ["EPSG:5514", [-742860, -1042721], [14.42, 50.09]],
  ["EPSG:2056", [2683186, 1247157], [8.54, 47.37]],
  ["EPSG:3375", [410418, 347499], [101.69, 3.14]],
  ["EPSG:2263", [989791, 212523], [-73.98, 40.75]],
  ["EPSG:26706", [344388, 6790602], [-149.9, 61.22]],
  ["EPSG:26714", [621231, 3349172], [-97.74, 30.27]],
  ["EPSG:31467", [3477184, 5552691], [8.68, 50.11]],
  ["EPSG:7415", [121819, 487014], [4.9, 52.37]],
  ["EPSG:6933", [3552625, -164556], [36.82, -1.29]],
  ["EPSG:4301", [139.69323, 35.68676], [139.69, 35.69]],
  ["ESRI:102003", [-762375, 287144], [-104.99, 39.74]],
  ["ESRI:54009", [2628869, -3195963], [28.05, -26.2]],
];
const placeIn = (code) => PLACES.find(([name]) => name === code).slice(1);

function missOf(text, at, [lon, lat]) {
  const [x, y] = converterOf(findCrs(text, at).projection).toLonLat(...at);
  return geodesic.Geodesic.WGS84.Inverse(lat, lon, y, x).s12;
}

const DEGREE = 'UNIT["Degree",0.0174532925199433]';
const base = (datum, a, rf, rest = `PRIMEM["Greenwich",0],${DEGREE}`) =>
  `GEOGCS["GCS",DATUM["${datum}",SPHEROID["",${a},${rf}]],${rest}]`;
const WGS = base("D_WGS_1984", 6378137, 298.257223563);
const BESSEL = (datum) => base(datum, 6377397.155, 299.1528128);
function prj(geographic, method, values, rest = 'UNIT["Meter",1]') {
  const parameters = Object.entries(values).map(([name, value]) => `PARAMETER["${name}",${value}]`);
  return `PROJCS["Grid",${geographic},PROJECTION["${method}"],${parameters},${rest}]`;
}
const KROVAK = {
  Longitude_Of_Center: 24.83333333333333,
  Latitude_Of_Center: 49.5,
  Azimuth: 30.28813975,
  Scale_Factor: 0.9999,
};
const GREEK = prj(base("D_GGRS_1987", 6378137, 298.257222101), "Transverse_Mercator", {
  False_Easting: 500000,
  Central_Meridian: 24,
  Scale_Factor: 0.9996,
});
const FRENCH = prj(
  base(
    "D_NTF",
    6378249.2,
    293.4660213,
    'PRIMEM["Paris",2.337229167],UNIT["Grad",0.01570796326794897]',
  ),
  "Lambert_Conformal_Conic",
  {
    False_Easting: 600000,
    False_Northing: 2200000,
    Standard_Parallel_1: 52,
    Latitude_Of_Origin: 52,
    Scale_Factor: 0.99987742,
  },
);

const DEFINITIONS = [
  ["EPSG:2048", prj(WGS, "Transverse_Mercator_South_Orientated", { central_meridian: 19 })],
  [
    "EPSG:3413",
    prj(WGS, "Stereographic_North_Pole", { Central_Meridian: -45, Standard_Parallel_1: 70 }),
  ],
  ["EPSG:3031", prj(WGS, "Polar_Stereographic", { latitude_of_origin: -71 })],
  ["EPSG:3994", prj(WGS, "Mercator", { Central_Meridian: 100, Standard_Parallel_1: -41 })],
  ["EPSG:2100", GREEK],
  ["EPSG:2100", `COMPD_CS["With heights",${GREEK},VERT_CS["Height",UNIT["metre",1]]]`],
  ["EPSG:27572", FRENCH],
  ["EPSG:27572", FRENCH.replace("2.337229167", "2.5969213")],
  [
    "EPSG:5514",
    prj(BESSEL("D_S_JTSK"), "Krovak", {
      ...KROVAK,
      X_Scale: -1,
      Y_Scale: 1,
      XY_Plane_Rotation: 90,
    }),
  ],
  [
    "EPSG:5513",
    prj(BESSEL("S-JTSK"), "Krovak", KROVAK, 'UNIT["metre",1],AXIS["X",SOUTH],AXIS["Y",WEST]'),
  ],
  [
    "EPSG:31467",
    `PROJCRS["Zone 3",BASEGEOGCRS["DHDN",DATUM["Deutsches Hauptdreiecksnetz",ELLIPSOID["Bessel",6377397.155,299.1528128]]],
    CONVERSION["",METHOD["Transverse Mercator"],PARAMETER["Longitude of natural origin",10,ANGLEUNIT["grad",0.0157079632679]],
    PARAMETER["False easting",3500,LENGTHUNIT["km",1000]]],CS[Cartesian,2],AXIS["X",north],AXIS["Y",east],LENGTHUNIT["metre",1]]`,
  ],
  ["EPSG:26706", "+proj=utm +zone=6 +datum=NAD27"],
  ["EPSG:26714", " proj=utm  zone=14  datum=NAD27"],
  ["EPSG:2048", "+proj=tmerc +lon_0=+1.9e+01 +axis=wsu +ellps=WGS84"],
];

test.each(PLACES)("%s lands where PROJ puts it, and comes back", (code, at, place) => {
  expect(missOf(code, at, place)).toBeLessThan(10);
  const { toLonLat, fromLonLat } = converterOf(findCrs(code, at).projection);
  expect(fromLonLat(...toLonLat(...at))).toEqual(at.map((value) => expect.closeTo(value, 2)));
});

test.each(DEFINITIONS)("definition %# lands where %s does, and reads back", (code, text) => {
  const [at, place] = placeIn(code);
  expect(missOf(text, at, place)).toBeLessThan(10);
  const { projection } = findCrs(text, at);
  expect(missOf(projection, at, place)).toBeLessThan(10);
});

test("a conic with no latitude of origin starts from the equator", () => {
  const text = prj(WGS, "Albers", { Standard_Parallel_1: 20, Standard_Parallel_2: 50 });
  expect(missOf(text, [0, 0], [0, 0])).toBeLessThan(0.01);
});

test.each([
  ["EPSG:4326", "wgs84"],
  ["WGS 84", "wgs84"],
  ["CRS84", "wgs84"],
  ["urn:ogc:def:crs:OGC:1.3:CRS84", "wgs84"],
  ["http://www.opengis.net/def/crs/EPSG/0/4326", "wgs84"],
  ["EPSG:4979", "wgs84"],
  ["EPSG:4269", "wgs84"],
  ["EPSG:4258", "wgs84"],
  ["EPSG:4283", "wgs84"],
  ["EPSG:7844", "wgs84"],
  ['GEOGCS["WGS 84"]', "wgs84"],
  ["LatLon", "latlon"],
  ["Planar", "planar"],
  ["epsg:900913", "EPSG:3857"],
  ["102100", "EPSG:3857"],
  ["EPSG:102003", "ESRI:102003"],
  ["urn:ogc:def:crs:EPSG::32601", "EPSG:32601"],
  ["urn:ogc:def:crs:EPSG:6.18.3:3857", "EPSG:3857"],
  ["+init=epsg:27700", "EPSG:27700"],
  ["EPSG:27700+5701", "EPSG:27700"],
  ["EPSG:7405", "EPSG:27700"],
  ["+proj=laea +lat_0=52 +lon_0=10 +ellps=GRS80", "custom"],
  ['PROJCS["Abridged",AUTHORITY["EPSG","32633"]]', "EPSG:32633"],
])("%s is read as %s", (text, name) => {
  expect(findCrs(text, [0, 0]).name).toBe(name);
});

test("a definition bears its code only while the two agree", () => {
  const [at, place] = placeIn("EPSG:2100");
  const coded = GREEK.replace(/]$/, ',AUTHORITY["EPSG","2100"]]');
  expect(findCrs(coded, at).name).toBe("EPSG:2100");
  expect(findCrs(coded.replace("500000", "400000"), at).name).toBe("custom");
  const [british, edinburgh] = placeIn("EPSG:27700");
  const values = {
    Latitude_Of_Origin: 49,
    Central_Meridian: -2,
    Scale_Factor: 0.9996012717,
    False_Easting: 4e5,
    False_Northing: -1e5,
  };
  const nameless = prj(
    base("unknown", 6377563.396, 299.3249646),
    "Transverse_Mercator",
    values,
    'UNIT["m",1],AUTHORITY["EPSG","27700"]',
  );
  expect(missOf(nameless, british, edinburgh)).toBeLessThan(10);
  expect(missOf(coded, at, place)).toBeLessThan(10);
});

test.each([
  ["EPSG:4978", "EPSG:4978"],
  ["ESRI:54012", "Eckert_IV"],
  ["ESRI:4812", "two systems"],
  ["urn:ogc:def:crs:ESRI::20002", "two systems"],
  ["ESRI:104905", "not the Earth's"],
  ['LOCAL_CS["site",UNIT["metre",1]]', "LOCAL_CS"],
  [prj(WGS, "Fuller", {}), '"Fuller"'],
  [prj(WGS, "Cassini", { Scale_Factor: 0.9 }), "Scale_Factor"],
  [GREEK.slice(0, -20), "do not close"],
  ["+proj=utm +zone=33 +ellps=besel", "+ellps=besel"],
  ["+proj=utm +zone=33 +datum=ED51", "+datum=ED51"],
  ["+proj=utm +zone=33 +units=feet", "+units=feet"],
  ["+proj=tmerc +lon_0=9d30", "9d30"],
  ["+proj=tmerc +a=6378388 +f=0.0034", "+f=0.0034"],
  [`GEOGCS[${"A[".repeat(20_000)}`, "20000 characters"],
])("unsupported system %# is refused by name", (crs, words) => {
  expect(refusalOf(() => startOf({ region: box(0, 0, 1000, 1000), crs }))).toMatchObject({
    code: "unknown-crs",
    detail: expect.stringContaining(words),
  });
});

const named = (name, text) => text.replace(/^PROJCS\["[^"]*"/, `PROJCS["${name}"`);
const GDAL_WGS = WGS.replace("GCS_WGS_1984", "WGS 84");
const GUSTERBERG =
  'GEOGCS["Gusterberg(Ferro)",DATUM["Gusterberg_(Ferro)",SPHEROID["Zach_1812",6376045,310]],PRIMEM["Ferro",-17.6666666666667],UNIT["Degree",0.0174532925199433]]';
const OLD_EASE = prj(WGS, "Lambert_Azimuthal_Equal_Area", { Latitude_Of_Origin: 90 });

test.each([
  [
    "Gusterberg_Grid_Ferro",
    prj(GUSTERBERG, "Cassini", { Central_Meridian: 31.8041806, Latitude_Of_Origin: 48.0384639 }),
    [-228125, -20207],
    [14.42, 50.09],
  ],
  [
    "North_Pole_Orthographic",
    prj(GDAL_WGS, "Orthographic", { latitude_of_origin: 90 }),
    [746100, -2049894],
    [20, 70],
  ],
])("the name %s tells what its definition leaves out", (name, text, at, place) => {
  expect(missOf(named(name, text), at, place)).toBeLessThan(5);
});

const squareAt = ([x, y], side = 1000) => box(x, y, x + side, y + side);

test.each([
  ["a shift from the table", "EPSG:27700", squareAt(placeIn("EPSG:27700")[0], 10), []],
  ["mirrored axes", "EPSG:5513", squareAt(placeIn("EPSG:5513")[0]), []],
  ["a datum with no published shift", "EPSG:2333", squareAt([19_500_000, 4e6]), ["unknown-datum"]],
  ["northing first", "EPSG:25832", squareAt([5_500_000, 500_000]), ["suspect-crs"]],
  ["a withdrawn code", "EPSG:3973", squareAt([1e6, 1e6]), ["suspect-crs"]],
  ["its .prj", named("WGS_1984_EASE_Grid_North", OLD_EASE), squareAt([1e6, 1e6]), ["suspect-crs"]],
  ["its successor", named("WGS_1984_EASE-Grid_2.0_North", OLD_EASE), squareAt([1e6, 1e6]), []],
  ["a zone used far east of itself", "EPSG:25833", squareAt([1_070_000, 7_800_000]), []],
])("the warnings for %s", (_, crs, region, codes) => {
  expect(codesOf(startOf({ region, crs }))).toEqual(codes);
});

test("a missing grid file is a warning, and nothing is printed", () => {
  const log = vi.spyOn(console, "log");
  const crs = "+proj=utm +zone=30 +ellps=intl +nadgrids=iberia.gsb";
  const start = startOf({ region: squareAt([440_000, 4_470_000]), crs });
  expect([codesOf(start), log.mock.calls]).toEqual([["unknown-datum"], []]);
  log.mockRestore();
});

test("a file's own .prj is not overridden by the same system's code", () => {
  const coordinates = [squareAt(placeIn("EPSG:2100")[0])];
  const region = {
    type: "Polygon",
    coordinates,
    crs: { type: "name", properties: { name: GREEK } },
  };
  expect(codesOf(startOf({ region, crs: "EPSG:2100" }))).toEqual([]);
  expect(codesOf(startOf({ region, crs: "EPSG:32634" }))).toEqual(["crs-overridden"]);
});

test("degrees on an old datum may cross the antimeridian", () => {
  const { bbox } = startOf({ region: box(179, 66, -179, 67), crs: "EPSG:4284" });
  expect(bbox).toEqual([179, 66, -179, 67].map((side) => expect.closeTo(side, 1)));
});

test("a mangled definition is read or refused, and never breaks", () => {
  const junk = fc.constantFrom("", '"', "[", "]", ",", "+", "=", " ", "0", "-", "1e999", "A[");
  const cut = fc.tuple(fc.nat(600), fc.nat(40), junk);
  const texts = fc.constantFrom(...DEFINITIONS.map(([, text]) => text));
  const property = fc.property(
    texts,
    fc.array(cut, { minLength: 1, maxLength: 3 }),
    (text, cuts) => {
      const crs = cuts.reduce(
        (whole, [at, length, put]) =>
          whole.slice(0, at % whole.length) + put + whole.slice((at % whole.length) + length),
        text,
      );
      try {
        expect(findCrs(crs, [1000, 1000]).projection ?? "").not.toMatch(/NaN|undefined|Infinity/);
      } catch (error) {
        expect(error).toBeInstanceOf(UnsupportedSystem);
      }
    },
  );
  fc.assert(property, { seed: 1, numRuns: 1500 });
});
