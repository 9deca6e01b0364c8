import { describe, expect, test } from "vitest";
import { dbf, feature, kml, shp, shpPoint, zip } from "./samples.ts";
import { circles, codesOf } from "./support.ts";

/** One point, with the value 9 under each name. */
const FILES = {
  CSV: (names) => `lon,lat,${names}\n1,2,${names.map(() => 9)}`,
  GeoJSON: (names) => feature("Point", [1, 2], Object.fromEntries(names.map((name) => [name, 9]))),
  KML: (names) => {
    const data = names.map((name) => `<Data name="${name}"><value>9</value></Data>`).join("");
    return kml(`<ExtendedData>${data}</ExtendedData><Point><coordinates>1,2</coordinates></Point>`);
  },
  "a shapefile": (names) =>
    zip({
      "a.shp": shp(shpPoint([1, 2])),
      "a.dbf": dbf(
        names,
        names.map(() => 9),
      ),
    }),
};

describe.each(Object.entries(FILES))("in %s", (_, fileWith) => {
  test.each(["max_radius", "Range_km", "diameter"])("%s is not passed over in silence", (name) => {
    const read = circles(fileWith([name]));
    expect(read.circles).toEqual([{ center: [1, 2] }]);
    expect(read.warnings).toContainEqual({
      code: "radius-not-read",
      detail: expect.stringContaining(name),
    });
  });

  test.each([[["range", "radius"]], [["grade", "orange"]]])("%j needs no warning", (names) => {
    expect(codesOf(circles(fileWith(names)))).not.toContain("radius-not-read");
  });
});

test.each([
  ["lat,lon,radius,unit\n2,1,5,km", 5000, []],
  ["lat,lon,radius_m,units\n2,1,5,km", 5, []],
  ["lat,lon,radius,unit\n2,1,5,Flat 3", 5, []],
  [[{ latitude: 2, longitude: 1, radius: 1, distance_unit: "mile" }], 1609.344, []],
  [feature("Point", [1, 2], { radius: 5, radiusUnits: "kilometers" }), 5000, []],
  [feature("Point", [1, 2], { radius: 5, units: "kilometers" }), 5, ["unit-not-read"]],
  ["x,y,r,unit\n1,2,5,ft", 5, ["unit-not-read"]],
])("a radius's unit may stand beside it: %j", (input, r, codes) => {
  const read = circles(input);
  expect([read.circles, codesOf(read)]).toEqual([[{ center: [1, 2], r }], codes]);
});
