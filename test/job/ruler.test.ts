import { expect, test } from "vitest";
import { prepare } from "../../src/job/prepare.ts";
import {
  box,
  codesOf,
  evaluate,
  jobOf,
  LIMITS,
  polygon,
  problemOf,
  refusalOf,
  solve,
  startOf,
} from "./support.ts";

const PLAN = box(0, 0, 60, 40);

test("lengths are converted to the plan's unit, and results are in it", () => {
  const { r, start } = solve({ region: box(0, 0, 720, 480), n: 2, r: "15ft", unit: "in" });
  expect(r).toBe(180);
  expect(start).toMatchObject({ crs: "planar", unit: "in", area: 720 * 480, warnings: [] });
});

test("a file's radii are converted if they have a unit", () => {
  const scoreOf = (layout) => evaluate({ region: PLAN, unit: "ft", layout }).coverage;
  expect(scoreOf("x,y,radius_m\n30,20,3.048")).toBeCloseTo((Math.PI * 100) / 2400, 12);
  expect(scoreOf("x,y,radius\n30,20,10")).toBeCloseTo((Math.PI * 100) / 2400, 12);
});

test("unit is refused on the Earth", () => {
  const refusal = refusalOf(() => startOf({ region: polygon(PLAN), unit: "mi" }));
  expect(refusal).toMatchObject({ code: "conflicting-fields", field: "unit" });
  expect(startOf({ region: polygon(PLAN), unit: "mi", crs: "planar" }).area).toBe(2400);
});

test("a comma before three digits is refused as ambiguous", () => {
  expect(refusalOf(() => jobOf({ region: PLAN, r: "1,234" })).detail).toMatch(/1234 or 1\.234/);
});

test("a query string takes percentages, and lists with decimal commas", () => {
  const query = { region: JSON.stringify(PLAN), unit: "m", target: "95%" };
  const job = prepare({ query: { ...query, radii: "1,5m;2m" } }, LIMITS);
  const { target, radii } = problemOf(job);
  expect([target, ...radii.map((r) => r * job.frame.unit)]).toEqual([0.95, 1.5, 2]);
  const doubtful = prepare({ query: { ...query, radii: "1,5m,2m" } }, LIMITS);
  expect(codesOf(doubtful.start)).toEqual(["mixed-units"]);
});

test.each([
  ["x (km),y (km)\n390,5800\n391,5800\n391,5801", "EPSG:32633", ["unit-overridden"]],
  ["x (m),y (m)\n985000,200000\n986000,200000\n986000,201000", "EPSG:2263", ["unit-overridden"]],
  ["x (ft),y (ft)\n985000,200000\n986000,200000\n986000,201000", "EPSG:2263", []],
])("headings are checked against the unit of a projected system (%#)", (region, crs, codes) => {
  expect(codesOf(startOf({ region, crs }))).toEqual(codes);
});
