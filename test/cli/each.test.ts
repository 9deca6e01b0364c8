import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { prepare } from "../../src/job/prepare.ts";
import { splitRequest } from "../../src/job/split.ts";
import { box, LIMITS, polygon, refusalOf } from "../job/support.ts";
import { eventsOf, run, scratch } from "./support.ts";

const plots = (...named) => ({
  type: "FeatureCollection",
  features: named.map(([plot, ring]) => ({
    type: "Feature",
    properties: { plot },
    geometry: polygon(ring),
  })),
});
const PLOTS = plots(
  ["=West", box(0, 0, 8, 6)],
  ["Flat", box(9, 0, 9, 6)],
  ["East, far", box(400, 0, 406, 8)],
);
const FLAGS = ["--each", "plot", "-n", "1", "--steps", "1", "--lanes", "1"];

test("each circle is saved with its feature's name, though one feature fails", async () => {
  const [input, output] = ["plots.geojson", "out.csv"].map((name) => join(scratch(), name));
  writeFileSync(input, JSON.stringify(PLOTS));
  const { code, stdout, stderr } = await run([input, ...FLAGS, "-o", output]);
  expect(readFileSync(output, "utf8")).toBe(
    `x,y,radius,feature\n4,3,5,'=West\n403,4,5,"East, far"\n`,
  );
  expect([code, stderr]).toEqual([1, expect.stringMatching(/error: Flat: .*\n.*\nSolved 2 of 3/)]);
  const endings = eventsOf(stdout).filter(({ type }) => type === "result" || type === "error");
  expect(endings.map(({ type, feature }) => `${type} ${feature}`)).toEqual([
    "result =West",
    "error Flat",
    "result East, far",
  ]);
});

function startsOf(request, property?) {
  const { portions } = splitRequest({ n: 1, ...request }, property, LIMITS);
  return portions.map(({ name, request }) => ({ name, ...prepare({ request }, LIMITS).start }));
}

test("circles are features too, with their units", () => {
  const region = "name,lon,lat,radius_km\nA,10,50,1\nB,11,50,2";
  expect(
    startsOf({ region }).map(({ name, crs, area }) => [name, crs, area / Math.PI / 1e6]),
  ).toEqual([
    ["A", "wgs84", expect.closeTo(1, 4)],
    ["B", "wgs84", expect.closeTo(4, 4)],
  ]);
});

test("buffered rows, and closed lines, are features each", () => {
  const rows = startsOf({ region: "name,lon,lat\nA,10,50\nB,11,50\nC,11,51", buffer: "1km" });
  expect(rows.map(({ name }) => name)).toEqual(["A", "B", "C"]);
  const region = [1, 2].map((side) => ({
    type: "Feature",
    id: side,
    geometry: { type: "LineString", coordinates: [...box(0, 0, side, side), [0, 0]] },
  }));
  const loops = startsOf({ region, crs: "planar" });
  expect(loops.map(({ name, area }) => [name, area])).toEqual([
    ["1", 1],
    ["2", 4],
  ]);
});

test("a property that no feature has is refused, with those that they have", () => {
  expect(refusalOf(() => startsOf({ region: PLOTS }, "name")).detail).toMatch(/"plot"/);
});
