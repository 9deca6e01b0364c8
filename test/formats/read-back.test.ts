import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { writeLayout } from "../../src/formats/index.ts";
import { box, evaluate } from "../job/support.ts";
import { drawingOf } from "./drawings.ts";
import { points, UTM_PRJ, utf8 } from "./samples.ts";
import { circles, codesOf, refusal, region } from "./support.ts";

/** Numbers with all their digits, and with three decimals, which might pass for thousands. */
const between = (min, max) =>
  fc.oneof(
    fc.double({ min, max, noNaN: true }).map((value) => value + 0),
    fc.integer({ min: Math.ceil(min * 1000), max: max * 1000 }).map((value) => value / 1000),
  );
const layouts = (x, y, r) =>
  fc.array(fc.record({ center: fc.tuple(x, y), r }, { noNullPrototype: true }), { maxLength: 4 });
const inUtm = layouts(between(3e5, 7e5), between(1e6, 8e6), between(0.01, 5e4));
const LAYOUTS = {
  planar: layouts(between(-1e6, 1e6), between(-900, 900), between(1e-9, 900)),
  wgs84: layouts(between(-180, 180), between(-90, 90), between(0.01, 5e5)),
  "EPSG:32633": inUtm,
  custom: inUtm,
};

describe.each([
  // What each system reads back as. `planar` with nothing declared means "as the region".
  ["geojson", false, { planar: "planar", wgs84: "geojson", custom: UTM_PRJ }],
  ["geojson", true, { planar: "planar", wgs84: "geojson", custom: UTM_PRJ }],
  ["csv", false, { planar: "planar", wgs84: "lonlat", custom: "planar" }],
  ["kml", false, { wgs84: "lonlat", "EPSG:32633": "lonlat", custom: "lonlat" }],
])("%s (polygons: %s)", (format, polygons, systems) => {
  const cases = Object.entries({ "EPSG:32633": "EPSG:32633", ...systems });

  test.each(cases)("in %s reads back to the last digit", (crs, system) => {
    const property = fc.property(LAYOUTS[crs], (layout) => {
      const drawing = drawingOf(crs, layout);
      const { body } = writeLayout(format, drawing, { polygons });
      // The rims must not count against the limit.
      const read = circles(utf8(body), { maxVertices: layout.length });
      const convert = format === "kml" ? drawing.toLonLat : (center) => center;
      expect(read.circles).toEqual(layout.map(({ center, r }) => ({ center: convert(center), r })));
      expect(read.warnings).toEqual([]);
      if (layout.length > 0) expect(read.declaredCrs ?? read.convention).toBe(system);
    });
    fc.assert(property, { seed: 2, numRuns: 20 });
  });
});

describe("a saved answer", () => {
  const centers = points("0.30000000000000004 1e-7, 3 4");
  const expected = centers.map((center) => ({ center, r: 2.5 }));
  const progress = { type: "progress", r: 2.5, centers };
  const early = { type: "progress", r: 9, centers: [[9, 9]] };
  const result = { ...progress, type: "result" };
  const start = { type: "start", crs: "planar" };
  const stream = (...events) => events.map((event) => `${JSON.stringify(event)}\n`).join("");

  test.each([
    ["a result", result],
    ["a result's text", JSON.stringify(result, null, 2)],
    ["a stream", stream(start, early, { type: "heartbeat" }, result)],
    ["a list of events", [start, early, result]],
    ["an error's best", { type: "error", best: progress }],
  ])("%s gives its circles", (_, input) => {
    expect(circles(input)).toMatchObject({ circles: expected, warnings: [] });
  });

  test.each([
    ["planar", "planar"],
    ["wgs84", "wgs84"],
    ["EPSG:32633", "EPSG:32633"],
    ["custom", undefined],
  ])("a stream in %s declares %s", (crs, declaredCrs) => {
    const read = circles(stream({ ...start, crs }, result));
    expect([read.circles, read.declaredCrs]).toEqual([expected, declaredCrs]);
  });

  test("radii go with their centres", () => {
    expect(circles({ centers, radii: [1, 2] }).circles.map(({ r }) => r)).toEqual([1, 2]);
    expect(refusal(circles, { centers, radii: [1] })).toMatch(/expected 2 radii, found 1/);
  });

  test.each([
    ["after an iteration", stream(start, progress, { ...early, type: "iteration" })],
    ["within a line", stream(start, progress, early).slice(0, -9)],
    ["by an error", stream(start, early, { type: "error", best: progress })],
  ])("a stream cut %s gives its best, with a warning", (_, text) => {
    const read = circles(text);
    expect([read.circles, codesOf(read)]).toEqual([expected, ["stream-cut"]]);
  });

  test.each([
    ["a broken line", `${stream(start, early)}{"r":1,}\n${stream(result)}`, /on line 3/],
    ["an unclosed line", `${stream(start, early)}{"r":1\n${stream(result)}`, /valid JSON/],
    ["no layout", stream(start), /found neither/],
  ])("a stream with %s is refused", (_, text, message) => {
    expect(refusal(circles, text)).toMatch(message);
  });

  test("it is no region", () => {
    expect(refusal(region, result)).toMatch(/found the saved answer of a solve/);
  });
});

test.each([
  ["planar", "x,y,radius", 1],
  ["wgs84", "lon,lat,radius_m", 111_000],
])("a result with a radius of 0 can be scored and built on: %s", (crs, header, unit) => {
  const request = { region: box(0, 0, 1, 1), crs };
  const layout = `${header}\n0.2,0.2,0\n0.7,0.7,0\n`;
  const fixed = [[0.5, 0.5, unit]];
  expect(evaluate({ ...request, layout, fixed })).toMatchObject({ coverage: 1, fullCover: true });
  expect(evaluate({ ...request, layout })).toMatchObject({ coverage: 0, fullCover: false });

  const one = `0.5,0.5,${unit / 4}`;
  const { coverage } = evaluate({ ...request, layout: `${header}\n${one}` });
  expect(evaluate({ ...request, layout: layout + one }).coverage).toBeCloseTo(coverage, 9);
  expect(evaluate({ ...request, layout: `${header}\n${one}`, fixed: layout }).coverage).toBe(
    coverage,
  );
});
