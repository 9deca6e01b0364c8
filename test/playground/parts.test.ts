import fc from "fast-check";
import geographiclib from "geographiclib-geodesic";
import { expect, test } from "vitest";
import { roundStep } from "../../src/contract/units.ts";
import { percent, roundSafely } from "../../src/playground/figures.ts";
import { jobOfRequest } from "../../src/playground/files/opened-request.ts";
import { countryNamed, placeTyped } from "../../src/playground/files/places.ts";
import { Camera } from "../../src/playground/stage/camera.ts";
import { originsOf } from "../../src/playground/stage/motion.ts";
import { FLAT, planeAround } from "../../src/playground/stage/plane.ts";
import { reachingFor, stretched } from "../../src/playground/tools/dimensions.ts";

const between = (min, max) => fc.double({ min, max, noNaN: true });
const holds = (...property) => fc.assert(fc.property(...property), { seed: 1 });

test("a share with a gap is never shown as 100", () => {
  holds(between(1e-11, 1), (gap) => Number(percent(1 - gap)) < 100);
});

test("a radius is never shown smaller than it is", () => {
  holds(
    between(1e-9, 1e12),
    (r) => roundSafely(r, 5, "ceil") >= r && roundSafely(r, 5, "ceil") <= r * 1.0001,
  );
});

test("the scale bar is a round length that fills at least two fifths of its room", () => {
  holds(between(1e-9, 1e12), (room) => {
    const step = roundStep(room);
    return /^[125]e/.test(step.toExponential()) && step <= room && step >= 0.399 * room;
  });
});

test("zooming keeps the point under the pointer, also at offsets like UTM's", () => {
  holds(between(0.01, 100), between(0, 800), between(0, 600), (factor, x, y) => {
    const camera = Object.assign(new Camera(), { width: 800, height: 600 });
    camera.fit({ minX: 500_000, minY: 6_000_000, maxX: 500_090, maxY: 6_000_040 }, 0.8);
    const anchor = camera.toPlane({ x, y });
    camera.zoom(factor, { x, y });
    const after = camera.toScreen(anchor);
    return Math.hypot(after.x - x, after.y - y) < 0.001;
  });
});

test("each circle glides from the nearest free one, or else grows in place", () => {
  const from = Float64Array.of(0, 0, 1, 10, 0, 1);
  const to = Float64Array.of(11, 0, 1, 1, 0, 1, 0, 1, 1);
  expect([...originsOf(from, to)]).toEqual([10, 0, 1, 0, 0, 1, 0, 1, 0]);
});

test("a typed length is that length on the ground", () => {
  const plane = planeAround([[[10, 50]]], true);
  holds(between(0, 20), between(40, 60), between(1, 300_000), (lon, lat, length) => {
    const [toLon, toLat] = plane.unproject(reachingFor([lon, lat], [30, 45], length, plane));
    const { s12 } = geographiclib.Geodesic.WGS84.Inverse(lat, lon, toLat, toLon);
    return Math.abs(s12 / length - 1) < 1e-6;
  });
});

test("a box stays a box when an edge is typed, and a slanted wall stays put", () => {
  const moved = (path) => Object.fromEntries(stretched(path, 0, 10, FLAT));
  expect(
    moved([
      [0, 0],
      [4, 0],
      [4, 3],
      [0, 3],
    ]),
  ).toEqual({ 1: { x: 10, y: 0 }, 2: { x: 10, y: 3 } });
  expect(
    moved([
      [0, 0],
      [4, 0],
      [3, 3],
      [0, 3],
    ]),
  ).toEqual({ 1: { x: 10, y: 0 } });
});

test.each([
  ["51.5, -0.12", [-0.12, 51.5]],
  ["51.5 -0.12", [-0.12, 51.5]],
  ["51.5074456,-0.1277653", [-0.1277653, 51.5074456]],
  ["0°30′W 51°30′N", [-0.5, 51.5]],
  ["120, 30", undefined],
  ["Kenya", undefined],
])("the place %s is at %j", (text, position) => {
  expect(placeTyped(text)).toEqual(position);
});

test("a country is found by its name, or by a start that no other has", () => {
  const names = ["niger", "COTE D'IVOIRE", "usa", "swit", "united"].map(countryNamed);
  expect(names.map((country) => country?.name).join()).toBe(
    "Niger,Côte d'Ivoire,United States of America,Switzerland,",
  );
});

test.each([
  [{ radii: [3, 2] }, "area", { goal: "radii", radii: "3; 2" }],
  [{ n: 4, r: "1km..9km/2km" }, "fit", { goal: "spill", sizes: "1km..9km/2km" }],
  [{ r: { min: 2, step: 1 }, spill: "5%" }, "fit", { goal: "count", sizes: "2../1", spill: "5" }],
  [{ n: 4, r: 2, spill: 0 }, "fit", { goal: "coverage", sizes: "2", spill: "0" }],
  [{ radii: [3, 2], spill: 0 }, "fit", { goal: "radii" }],
  [{ pack: true, n: 9, r: 2 }, "pack", { goal: "pack-equal", n: "9", r: "2" }],
])("the request %j opens as a job of %s", (fields, task, entries) => {
  expect(jobOfRequest({ region: "x", ...fields }, "a.json")).toMatchObject({ task, entries });
});

test("a request opens as its own question, and keeps the fields that have no control", () => {
  const request = { region: "x", r: "2km", target: 0.95, lanes: 3, format: "csv", order: "route" };
  expect(jobOfRequest(request, "a.json")).toMatchObject({
    task: "area",
    entries: { goal: "count", r: "2km", target: "95", order: "route", other: '{"lanes":3}' },
    layers: { region: { file: "x" } },
  });
  expect(jobOfRequest({ demand: [], sites: "demand", n: 4 }, "a.json")).toMatchObject({
    task: "points",
    entries: { goal: "radius", n: "4", onDemand: "demand" },
  });
});
