import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { writeLayout } from "../../src/formats/index.ts";
import { drawingOf, EARTH } from "./drawings.ts";
import { points } from "./samples.ts";
import { circles, refusal, region } from "./support.ts";

const write = (format, drawing, polygons = false) =>
  writeLayout(format, drawing, { polygons }).body;
const one = [{ center: [1.5, 2], r: 300 }];

test.each([
  ["planar", "x,y,radius\n1.5,2,300\n"],
  ["wgs84", "lon,lat,radius_m\n1.5,2,300\n"],
  ["EPSG:32633", "x,y,radius_m,crs\n1.5,2,300,EPSG:32633\n"],
])("CSV in %s names its columns", (crs, text) => {
  expect(write("csv", drawingOf(crs, one))).toBe(text);
});

test("GeoJSON in WGS84 is points with a radius, and has no crs", () => {
  const drawing = drawingOf("wgs84", one);
  const geometry = { type: "Point", coordinates: [1.5, 2] };
  expect(JSON.parse(write("geojson", drawing))).toEqual({
    type: "FeatureCollection",
    summary: drawing.summary,
    features: [{ type: "Feature", id: 1, properties: { radius: 300 }, geometry }],
  });
});

test("KML refuses planar coordinates", () => {
  const toKml = (drawing) => write("kml", drawing);
  expect(refusal(toKml, drawingOf("planar", one))).toMatch(/^422 .* format: .*planar/);
});

describe.each(["geojson", "kml"])("a circle drawn in %s", (format) => {
  const r = 200_000;

  test.each([
    ["in Europe", [10, 50], 1],
    ["across the antimeridian", [179.5, -17], 2],
    ["across it from the west", [-179.5, 65], 2],
    ["east of 180°", [200, 0], 1],
    ["about the north pole", [30, 89.5], 1],
    ["about the south pole", [-100, -89.5], 1],
  ])("%s is closed, anticlockwise, within ±180°, and whole", (_, center, pieces) => {
    const body = write(format, drawingOf("wgs84", [{ center, r }]), true);
    const rings = region(body).polygons.flat();
    expect(rings).toHaveLength(pieces);

    let area = 0;
    for (const ring of rings) {
      expect(ring.at(-1)).toEqual(ring[0]);
      expect(Math.max(...ring.map(([lon]) => Math.abs(lon)))).toBeLessThanOrEqual(180);
      const polygon = EARTH.Polygon(false);
      for (const [lon, lat] of ring) polygon.AddPoint(lat, lon);
      area += polygon.Compute(false, true).area;
    }
    // A regular 64-gon holds 99.84% of its circle.
    expect(area / (Math.PI * r * r)).toBeCloseTo(0.9984, 3);
  });
});

test("a rim keeps its shape far from the origin", () => {
  const center = [4e6, 5e6];
  const body = write("geojson", drawingOf("planar", [{ center, r: 0.01 }]), true);
  const distances = region(body).polygons[0][0].map(([x, y]) => Math.hypot(x - 4e6, y - 5e6));
  expect(distances).toHaveLength(65);
  for (const distance of distances) expect(distance / 0.01).toBeCloseTo(1, 5);
});

describe("SVG", () => {
  const outline = [points("0 0, 100 0, 100 50, 0 50")];
  const layout = [{ center: [10, 40], r: 10 }];

  test("draws to scale, y up, with fixed circles apart", () => {
    const fixed = [{ center: [100, 0], r: 5 }];
    const svg = write("svg", drawingOf("planar", layout, { outline, fixed }));
    expect(svg).toContain('d="M24 504L984 504L984 24L24 24Z"');
    expect(svg).toMatch(/id="circles".*\n<circle cx="120" cy="120" r="96"\/>/);
    expect(svg).toMatch(/id="fixed".*\n<circle cx="984" cy="504" r="48"\/>/);
  });

  test("never rounds a share up to 100%", () => {
    const svg = write("svg", drawingOf("planar", layout, { outline }));
    expect(svg).toContain("<title>1 circle · radius 10 · 99.99% covered</title>");
  });

  test("draws a region with no circles", () => {
    const svg = write("svg", drawingOf("planar", [], { outline }));
    expect(svg).toContain("<title>0 circles");
    expect(svg).not.toMatch(/NaN|Infinity|undefined/);
  });
});

test.each(["svg", "kml"])("text stays text in %s", (format) => {
  const summary = { '"><b>': "</value></desc><b>&" };
  const body = write(format, drawingOf("wgs84", one, { summary }));
  expect(body).not.toContain("<b>");
  expect(body).toContain("&#60;b&#62;&#38;");
});

test.each([180.5, -359, 540.25])("a centre at %d° is within ±180° in KML", (lon) => {
  const [{ center }] = circles(
    write("kml", drawingOf("wgs84", [{ center: [lon, 2], r: 300 }])),
  ).circles;
  expect(Math.abs(center[0])).toBeLessThanOrEqual(180);
  expect(Math.abs(center[0] - lon) % 360).toBe(0);
});

test.each(["csv", "geojson", "kml"])("a radius of 0 reads back from %s", (format) => {
  const layout = [{ center: [1.5, 2], r: 0 }];
  expect(circles(write(format, drawingOf("wgs84", layout))).circles).toEqual(layout);
});

describe("a name stays text", () => {
  const named = (site) => drawingOf("wgs84", [{ ...one[0], properties: { site, served: -1 } }]);

  test.each([
    ["=1+1", "'=1+1"],
    [" +1+1", "' +1+1"],
    ["-1+1", "'-1+1"],
    ["@SUM(A1)", "'@SUM(A1)"],
    ["\t=1", `"'\t=1"`],
    ['a;=1,"b"\n', `"a;=1,""b""\n"`],
    ["-12", "-12"],
  ])("%j in CSV", (name, cell) => {
    expect(write("csv", named(name))).toBe(`lon,lat,radius_m,site,served\n1.5,2,300,${cell},-1\n`);
  });

  test("in KML", () => {
    expect(write("kml", named("</value>&\0"))).toContain(
      "<value>&#60;/value&#62;&#38;\ufffd</value>",
    );
  });

  test.each(["csv", "geojson", "kml"])("and never spoils the circles in %s", (format) => {
    const names = fc.oneof(
      fc.string({ unit: "binary" }),
      fc.string(),
      fc.constant("POLYGON ((0 0, 1 0, 1 1))"),
    );
    const property = fc.property(names, (name) => {
      expect(circles(write(format, named(name))).circles).toEqual(one);
    });
    fc.assert(property, { seed: 1, numRuns: 100 });
  });
});
