import { expect, test } from "vitest";
import { randomNumbers } from "../geometry/scenes.ts";
import { box, polygon, polygons, startOf } from "./support.ts";

const POLAR = "+proj=stere +lat_0=90 +datum=WGS84";
const parallel = (lat) => [-180, -90, 0, 90].map((lon) => [lon, lat]);

test.each([
  ["a plane", { region: box(1000, -5, 1008, 6) }, [1000, -5, 1008, 6]],
  ["what is left", { region: box(0, 0, 8, 6), exclude: box(4, -1, 9, 7) }, [0, 0, 4, 6]],
  ["degrees", { region: polygon(box(-58.5, -35, -50, -30)) }, [-58.5, -35, -50, -30]],
  ["a jump", { region: polygon(box(179, -17, -179, -16)) }, [179, -17, -179, -16]],
  ["a run past 180°", { region: box(179, 0, 181, 1), crs: "wgs84" }, [179, 0, -179, 1]],
  ["0 to 360", { region: box(200, 0, 201, 1), crs: "wgs84" }, [-160, 0, -159, 1]],
  ["an end at 180°", { region: polygon(box(170, 0, 180, 1)) }, [170, 0, 180, 1]],
  ["a start at -180°", { region: polygon(box(-180, 0, -170, 1)) }, [-180, 0, -170, 1]],
  ["islands", { region: polygons(box(170, 0, 171, 1), box(-171, 5, -170, 6)) }, [170, 0, -170, 6]],
  ["the north cap", { region: polygon(parallel(80)) }, [-180, 80, 180, 90]],
  ["the south cap", { region: polygon(box(-180, -90, 180, -70)) }, [-180, -90, 180, -70]],
  ["a band", { region: polygon(box(-180, 70, 180, 80)) }, [-180, 70, 180, 80]],
  ["a sector", { region: polygon(box(10, 80, 50, 90)) }, [10, 80, 50, 90]],
])("the bbox of %s", (_, request, bbox) => {
  expect(startOf(request).bbox).toEqual(bbox.map((side) => expect.closeTo(side, 3)));
});

// The right values are from PROJ's cs2cs.
test.each([
  ["EPSG:3857", box(0, 0, 111_319.49, 111_325.14), [0, 0, 1, 1]],
  [POLAR, box(-1e5, -1e5, 1e5, 1e5), [-180, 88.7339, 180, 90]],
  // Its highest latitude is in the middle of an edge.
  [POLAR, box(-1e5, -2e5, 1e5, -1e5), [-45, 87.9982, 45, 89.1047]],
])("a bbox in %s is in longitude and latitude", (crs, region, bbox) => {
  expect(startOf({ region, crs }).bbox).toEqual(bbox.map((side) => expect.closeTo(side, 3)));
});

test("the bounds of a dense outline are those of its outermost vertices", () => {
  const ring = Array.from({ length: 30_000 }, (_, k) => {
    const angle = (2 * Math.PI * k) / 30_000;
    const reach = k % 7001 === 17 ? 3 : 1 + Math.sin(37 * angle) / 9;
    return [20 + reach * Math.cos(angle), 65 + reach * Math.sin(angle)];
  });
  const [lons, lats] = [0, 1].map((axis) =>
    ring.map((vertex) => vertex[axis]).sort((a, b) => a - b),
  );
  const bounds = [lons[0], lats[0], lons.at(-1), lats.at(-1)];
  expect(startOf({ region: polygon(ring) }).bbox).toEqual(
    bounds.map((value) => expect.closeTo(value, 8)),
  );
});

test("the bounds of a region in degrees are those found on its map", () => {
  const random = randomNumbers(1);
  for (let k = 0; k < 40; k++) {
    const [lon, lat] = [360 * random() - 180, 140 * random() - 70];
    const corner = () => [lon + 30 * random(), lat + 20 * random() - 10];
    const region = [0, 1, 2].map(() => [[corner(), corner(), corner()]]);
    // An exclude, though it misses, may have changed the bounds.
    const { bbox } = startOf({ region, crs: "wgs84", exclude: box(lon, 85, lon + 1, 86) });
    expect(startOf({ region, crs: "wgs84" }).bbox).toEqual(
      bbox.map((side) => expect.closeTo(side, 6)),
    );
  }
});
