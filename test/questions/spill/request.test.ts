import { expect, test } from "vitest";
import { solveRequestSchema } from "../../../src/contract/request.ts";
import { prepare } from "../../../src/job/prepare.ts";
import { codesOf, jobOf, LIMITS, refusalOf, SQUARE, solve } from "../../job/support.ts";
import { ELL } from "./support.ts";

test.each([
  ["1km..80km/1km", { min: "1km", max: "80km", step: "1km" }],
  ["100m..", { min: "100m" }],
  ["..0,5 km", { max: "0,5 km" }],
  ["../1/4 mi", { step: "1/4 mi" }],
  ["0.5..2.5", { min: "0.5", max: "2.5" }],
  ["10ft,20ft", { sizes: ["10ft", "20ft"] }],
  ["1,5km;2km", { sizes: ["1,5km", "2km"] }],
  ["0,25km", "0,25km"],
])("r = %s is read as %j", (r, meaning) => {
  expect(solveRequestSchema.parse({ region: SQUARE, r }).r).toEqual(meaning);
});

test.each([
  [{ n: 3, r: "1..9", spill: 0 }, "coverage"],
  [{ n: 3, r: 5, spill: "10%" }, "coverage"],
  [{ radii: [5, 6], spill: 0 }, "coverage"],
  [{ r: 5, spill: 2 }, "count"],
  [{ n: 3, r: {} }, "spill"],
  [{ n: 3, r: { sizes: [50] } }, "spill"],
])("%j asks for goal %s", (fields, goal) => {
  expect(jobOf({ region: SQUARE, ...fields }).start.goal).toBe(goal);
});

test.each([
  [{ r: "9..5" }, "invalid-field", /minimum of at most the maximum, 5, found 9/],
  [{ r: "11..14/5" }, "invalid-field", /multiple from 11 to 14, found 5, which leaves no size/],
  [{ r: "1..9/0" }, "invalid-field", /positive number.*found "0"/],
  [{ r: "1..lots" }, "invalid-field", /found "lots"/],
  [{ r: "1,234..5000" }, "invalid-field", /comma before three digits/],
  [{ r: { sizes: [] } }, "invalid-field", /1 to 1000 sizes/],
  [{ r: { sizes: [1], max: 3 } }, "invalid-field", /either sizes or a range/],
  [{ r: { minimum: 1 } }, "unknown-field", /"minimum" in r. Did you mean "min"/],
  [{ spill: -0.1 }, "invalid-field", /spill: expected a share of at least 0.*found -0.1/],
  [{ r: "30..", spill: 0 }, "region-too-thin", /largest radius that fits is 23\.431\./],
  [{ n: undefined }, "conflicting-fields", /needs n, spill or both/],
  [{ r: undefined, spill: 0 }, "conflicting-fields", /needs r or radii/],
  [{ algorithm: "iqpd" }, "conflicting-fields", /"auto"/],
  [{ sites: [[1, 1]] }, "conflicting-fields", /cannot go with sites/],
  [{ pack: true }, "conflicting-fields", /cannot go with pack/],
  [{ fixed: [[1, 1]] }, "missing-field", /\[x, y, r\] for each circle/],
  [{ n: 5001 }, "too-many-circles", /at most 5000/],
  [{ n: undefined, r: "..0.1", spill: 1 }, "too-many-circles", /need at least/],
])("%j is refused as %s", (fields, code, detail) => {
  const refusal = refusalOf(() => jobOf({ region: ELL, n: 3, r: "1..", ...fields }));
  expect(refusal).toMatchObject({ code, detail: expect.stringMatching(detail) });
});

test("the radius that a thin region is told to use does fit", () => {
  expect(solve({ region: ELL, n: 1, r: 23.431, spill: 0 })).toMatchObject({ n: 1, spill: 0 });
});

test("sizes are converted to a plan's unit, and a range with a unit missing gets a warning", () => {
  const request = { region: SQUARE, unit: "ft", n: 5, spill: 0 };
  expect(new Set(solve({ ...request, r: "10yd,120in" }).radii)).toContain(30);
  expect(codesOf(jobOf({ ...request, r: "1..8yd" }).start)).toEqual(["mixed-units"]);
});

test.each([
  [{ r: "10,20", spill: 0 }, /read as one radius, 10\.2\./],
  [{ r: "1..", spill: 5 }, /5 allows 500%/],
])("%j may mean something else, and gets a warning", (fields, detail) => {
  const { warnings } = jobOf({ region: SQUARE, n: 5, ...fields }).start;
  expect(warnings).toEqual([{ code: "ambiguous-number", detail: expect.stringMatching(detail) }]);
});

test.each(["10..50/10", '{"min":10,"max":50,"step":10}'])("the query string takes r=%s", (r) => {
  const query = { region: JSON.stringify(SQUARE), n: "2", r, spill: "0" };
  const expected = jobOf({ region: SQUARE, n: 2, r: { min: 10, max: 50, step: 10 }, spill: 0 });
  expect(prepare({ query }, LIMITS).data).toEqual(expected.data);
});

test("SVG shows the spill, and says how much it is", () => {
  const svg = solve({ region: SQUARE, n: 1, r: "0..", format: "svg" }).render();
  expect(svg).toContain("full cover · 57.08% spill");
  expect(svg).toMatch(/<path id="spill" d="M/);
});
