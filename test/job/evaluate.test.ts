import fc from "fast-check";
import { expect, test } from "vitest";
import { CircleCoverError } from "../../src/contract/errors.ts";
import { evaluationSchema } from "../../src/contract/events.ts";
import { oracleCoverage, oracleCoverRadius } from "../support/oracle.ts";
import { box, codesOf, evaluate, refusalOf, SQUARE, seededRandom } from "./support.ts";

const region = SQUARE;
const QUARTERS = box(25, 25, 75, 75);

test("four touching circles have the figures of their closed forms", () => {
  const near = (value) => expect.closeTo(value, 6);
  expect(evaluate({ region, layout: QUARTERS, r: 25 })).toEqual({
    coverage: near(Math.PI / 4),
    fullCover: false,
    gaps: Array(9).fill({ at: expect.any(Array), distance: near(25 * Math.SQRT2 - 25) }),
    coverRadius: near(25 * Math.SQRT2),
    metrics: {
      coverage: near(Math.PI / 4),
      usage: near(1),
      overlap: near(0),
      overflow: near(0),
      spill: 0,
      boundaryCoverage: near(0),
      minGap: near(0),
      uniformity: near(1),
      distribution: near(1),
    },
    warnings: [],
  });
});

test("an exact cover is a full one", () => {
  expect(evaluate({ region: box(0, 0, 6, 8), layout: [[3, 4]], r: 5 })).toMatchObject({
    coverage: 1,
    fullCover: true,
    coverRadius: 5,
    metrics: { minGap: null },
  });
});

test("radii may come with the centres, as a list, or as fixed circles", () => {
  const circles = [
    [20, 20, 30],
    [60, 50, 25],
    [110, 90, 20],
  ];
  const centers = circles.map(([x, y]) => [x, y]);
  for (const fields of [
    { layout: circles },
    { layout: centers, radii: [30, 25, 20] },
    { layout: [centers[0]], r: 30, fixed: circles.slice(1) },
  ]) {
    expect(evaluate({ region, ...fields }).coverage).toBeCloseTo(
      oracleCoverage([region], circles),
      12,
    );
  }
});

test("r overrides the layout's own radii, with a warning", () => {
  const scored = evaluate({ region, layout: [[50, 50, 10]], r: 50 });
  expect(scored.coverage).toBeCloseTo(Math.PI / 4, 12);
  expect(codesOf(scored)).toEqual(["radius-overridden"]);
});

test("3,000 circles that each nearly swallow the region", () => {
  const random = seededRandom();
  const layout = Array.from({ length: 3000 }, () => [49 + 2 * random(), 49 + 2 * random()]);
  const { coverRadius, fullCover } = evaluate({ region, layout, r: 69 });
  expect(fullCover).toBe(false);
  expect(coverRadius).toBeCloseTo(oracleCoverRadius([region], layout), 9);
});

test.each([
  [{ layout: QUARTERS }, "missing-field", "r"],
  [
    {
      layout: [
        [1, 1, 5],
        [2, 2],
      ],
    },
    "missing-field",
    "r",
  ],
  [{ layout: QUARTERS, radii: [5] }, "conflicting-fields", "radii"],
  [{ layout: [], r: 5 }, "invalid-field", "layout"],
  [{ centers: QUARTERS, r: 5 }, "unknown-field", "centers"],
])("%j is refused", (fields, code, field) => {
  expect(refusalOf(() => evaluate({ region, ...fields }))).toMatchObject({ code, field });
});

test("n is not taken for a misspelt r", () => {
  const request = { region: "POLYGON((0 0, 2 0, 2 2))", layout: [[1, 1]], r: 1, n: 1 };
  expect(() => evaluate(request)).toThrow("The number of circles follows from the layout.");
});

test("any numbers give sound figures or a refusal", () => {
  const number = fc.oneof(
    { arbitrary: fc.integer({ min: -80, max: 80 }), weight: 12 },
    fc.constantFrom(180, -180, 90, -90, 1e-300, 1e-9, 1e9, 1e100),
  );
  const points = (minLength) => fc.array(fc.tuple(number, number), { minLength, maxLength: 5 });
  const request = fc.record(
    {
      region: points(3),
      layout: points(1),
      r: fc.constantFrom(1e-9, 1, 30, 1e6, 1e300),
      crs: fc.constantFrom("planar", "planar", "wgs84", "EPSG:3857", "EPSG:32633"),
      exclude: points(3),
      fixed: points(1),
    },
    { requiredKeys: ["region", "layout", "r"] },
  );
  let scored = 0;
  const property = fc.property(request, (fields) => {
    try {
      evaluationSchema.parse(evaluate(fields));
      scored++;
    } catch (error) {
      if (!(error instanceof CircleCoverError) || /NaN|undefined/.test(error.detail)) throw error;
    }
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
  expect(scored).toBeGreaterThan(50);
});
