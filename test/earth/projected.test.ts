import proj4 from "proj4";
import { expect, test } from "vitest";
import { box, evaluate, jobOf, polygon, refusalOf, solve, startOf } from "../job/support.ts";
import { groundAreaOf, groundCoverRadius } from "./geodesic-oracle.ts";

const MIRRORED = "+proj=tmerc +lon_0=15 +k=-1 +ellps=WGS84";
const SYSTEMS = [
  ["EPSG:3857", "EPSG:3857", box(-2_500_000, 9_200_000, -2_300_000, 9_400_000)],
  ["EPSG:32633", "+proj=utm +zone=33 +datum=WGS84", box(600_000, 5_500_000, 690_000, 5_580_000)],
  [
    "EPSG:32760",
    "+proj=utm +zone=60 +south +datum=WGS84",
    box(600_000, 8_000_000, 690_000, 8_080_000),
  ],
  [MIRRORED, MIRRORED, box(0, -5_580_000, 90_000, -5_500_000)],
];

/** Edges are straight in the projection, so they are followed in short steps. */
function onEarth(ring, definition) {
  const { forward } = proj4(definition, "WGS84");
  return ring.flatMap(([x, y], k) => {
    const [toX, toY] = ring[(k + 1) % ring.length];
    return Array.from({ length: 60 }, (_, step) =>
      forward([x + ((toX - x) * step) / 60, y + ((toY - y) * step) / 60]),
    );
  });
}

test.each(SYSTEMS)(
  "%s is solved in ground metres, and answered in its own",
  (crs, definition, region) => {
    const ring = onEarth(region, definition);
    const { start, centers } = solve({ region, crs, r: "25km" }, 1);
    expect(start.area / groundAreaOf(ring)).toBeCloseTo(1, 4);

    const places = centers.map((center) => proj4(definition, "WGS84", center));
    const truth = groundCoverRadius([ring], places, 25_000);
    expect(truth).toBeLessThanOrEqual(25_000);
    expect(evaluate({ region, crs, layout: centers, r: 1000 }).coverRadius / truth).toBeCloseTo(
      1,
      3,
    );
  },
);

test("a projected region takes other fields in longitude and latitude", () => {
  const [crs, definition, region] = SYSTEMS[1];
  const center = [645_000, 5_540_000];
  const layout = { type: "Point", coordinates: proj4(definition, "WGS84", center) };
  const { coverRadius } = evaluate({ region, crs, layout: [center], r: 1000 });
  expect(evaluate({ region, crs, layout, r: 1000 }).coverRadius).toBeCloseTo(coverRadius, 3);

  const { area } = startOf({ region, crs });
  const exclude = polygon(onEarth(box(645_000, 5_400_000, 700_000, 5_600_000), definition));
  expect(startOf({ region, crs, exclude }).area / area).toBeCloseTo(0.5, 3);
});

test("a system known only by its definition reads its own results back", () => {
  const crs = `PROJCS["OSGB36",GEOGCS["OSGB36",DATUM["OSGB_1936",SPHEROID["Airy 1830",6377563.396,299.3249646]],PRIMEM["Greenwich",0],UNIT["degree",0.0174532925199433]],PROJECTION["Transverse_Mercator"],PARAMETER["latitude_of_origin",49],PARAMETER["central_meridian",-2],PARAMETER["scale_factor",0.9996012717],PARAMETER["false_easting",400000],PARAMETER["false_northing",-100000],UNIT["metre",1],AUTHORITY["EPSG","27700"]]`;
  const region = box(400_000, 300_000, 410_000, 310_000);
  for (const format of ["csv", "geojson"]) {
    const layout = solve({ region, crs, r: "4km", format }, 1).render();
    expect(evaluate({ region, crs, layout }).fullCover).toBe(true);
  }
});

test("degrees on another datum are no mix-up", () => {
  const start = startOf({
    region: box(6, 51, 7, 52),
    crs: "+proj=longlat +ellps=intl +towgs84=-87,-98,-121",
  });
  expect(start.area / groundAreaOf(box(6, 51, 7, 52))).toBeCloseTo(1, 3);
  expect(start.warnings).toEqual([]);
});

test("the outline is in longitude and latitude, beside the centres' projection", () => {
  const [crs, , region] = SYSTEMS[1];
  const { outline, projection } = startOf({ region, crs, outline: true });
  const corners = outline[0].map((place) => proj4("WGS84", projection, place).map(Math.round));
  expect(corners).toEqual(expect.arrayContaining(region));
});

test.each([
  ["far east of its zone", box(2e7, 0, 2.1e7, 1e6)],
  ["past the pole", box(5e5, 5e7, 6e5, 5.01e7)],
])("UTM coordinates %s are refused", (_, region) => {
  expect(refusalOf(() => jobOf({ region, crs: "EPSG:32633", n: 1 })).code).toBe("out-of-range");
});
