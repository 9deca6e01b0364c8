import fc from "fast-check";
import { expect, test } from "vitest";
import { box, codesOf, refusalOf, SQUARE } from "../../job/support.ts";
import { oracleArea, oracleContains } from "../../support/oracle.ts";
import { L_WITH_HOLE, regularPolygon } from "../../support/oracle-cases.ts";
import { oracleGroundClearance } from "../../support/oracle-spill.ts";
import { circlesOf, ELL, expectTrue, expectWithin, PARISH, solve } from "./support.ts";

const { PI, SQRT2 } = Math;
const inside = (request, steps?) => solve({ r: "0..", spill: 0, ...request }, steps);

test("one circle in a square is its incircle, and is proved best", () => {
  const result = inside({ region: SQUARE, n: 1 });
  expect(result).toMatchObject({ stop: "optimal", centers: [[50, 50]], spill: 0 });
  expect(result.radii[0]).toBeCloseTo(50, 9);
  expect(result.bound).toBeCloseTo(PI / 4, 9);
});

test("five circles in a square do as well as the incircle and four in the corners", () => {
  const result = inside({ region: SQUARE, n: 5 });
  expect(result.coverage).toBeGreaterThan((PI / 4) * (1 + 4 * (3 - 2 * SQRT2) ** 2));
  expectTrue([SQUARE], result);
  expectWithin([SQUARE], result);
});

test("two discs joined by a thin neck take a circle each", () => {
  const disc = (x, r) => [regularPolygon(256, r).map(([u, v]) => [x + u, v])];
  const coordinates = [disc(0, 30), disc(80, 20), [box(0, -0.5, 80, 0.5)]];
  const region = { type: "MultiPolygon", coordinates };
  const result = inside({ region, crs: "planar", n: 2 }, 8);
  const circles = circlesOf(result).sort((a, b) => a[0] - b[0]);
  const near = (...values) => values.map((value) => expect.closeTo(value, 1));
  expect(circles).toEqual([near(0, 0, 30), near(80, 0, 20)]);
});

test("a size that fits exactly is found, all along a strip", () => {
  const result = inside({ region: box(0, 0, 10, 2), n: 5, r: 1 }, 20);
  expect(result).toMatchObject({ n: 5, r: 1 });
  expect(result.coverage).toBeCloseTo(PI / 4, 2);
  expectWithin([box(0, 0, 10, 2)], result);
});

test.each([
  ["a range", "3..15", (r) => r >= 3 && r <= 15],
  ["a step", { min: 2, step: 0.7 }, (r) => r >= 2 && r === (Math.round(r / 0.7) * 7) / 10],
  ["sizes", { sizes: [4.5, 11, 17] }, (r) => [4.5, 11, 17].includes(r)],
])("with %s, every circle has an allowed radius and lies within", (_, r, isAllowed) => {
  const result = inside({ region: L_WITH_HOLE, n: 12, r });
  expect(result.radii.filter((radius) => !isAllowed(radius))).toEqual([]);
  expect(result.coverage).toBeGreaterThan(0.6);
  expect(result.bound).toBeGreaterThan(result.coverage);
  expectTrue(L_WITH_HOLE, result);
  expectWithin(L_WITH_HOLE, result);
});

test("given radii are each used once at most, and one that cannot fit is left out", () => {
  const result = inside({ region: ELL, r: undefined, radii: [30, 20, 20, 15, 10, 5] });
  expect(result.radii.toSorted((a, b) => b - a)).toEqual([20, 20, 15, 10, 5]);
  expectWithin([ELL], result);
});

test("equal circles keep r, and those that add nothing are dropped", () => {
  expect(inside({ region: SQUARE, n: 3, r: 50 })).toMatchObject({ n: 1, r: 50 });
});

test("the bound is what the smallest circle reaches from inside", () => {
  const reach = 1 - ((4 - PI) * 30 ** 2) / 100 ** 2;
  const { bound, coverage } = inside({ region: SQUARE, n: 30, r: "30.." }, 8);
  expect(bound).toBeGreaterThanOrEqual(reach);
  expect(bound).toBeLessThan(reach + 0.005);
  expect(coverage).toBeGreaterThan(reach - 0.005);
});

test("on any star, circles lie within, and the figures and the bound hold", () => {
  const spokes = fc.array(fc.integer({ min: 15, max: 100 }), { minLength: 4, maxLength: 14 });
  const sizes = fc.constantFrom("0..", "2..20/2", "1;4;9", 3);
  const property = fc.property(spokes, sizes, fc.integer({ min: 1, max: 14 }), (lengths, r, n) => {
    const ring = regularPolygon(lengths.length, 1).map(([x, y], k) => [
      1e3 + x * lengths[k],
      y * lengths[k],
    ]);
    const result = inside({ region: ring, n, r }, 3);
    expectTrue([ring], result);
    expectWithin([ring], result);
    expect(result.bound).toBeGreaterThanOrEqual(result.coverage);
  });
  fc.assert(property, { seed: 14, numRuns: 12 });
});

test.each([
  ["a parish", PARISH, { r: "500m../500m", decimals: 4 }, 500],
  [
    "a subcontinent",
    [
      [0, 30],
      [40, 35],
      [35, 70],
      [5, 62],
    ],
    { r: "100km../1km" },
    1000,
  ],
])("in %s, circles keep within by geodesic distance", (_, region, request, step) => {
  const result = inside({ region, crs: "wgs84", n: 6, ...request });
  expect(result.radii.map((r) => r % step)).toEqual(Array(6).fill(0));
  expect(result.metrics.spill).toBe(0);
  const clearance = oracleGroundClearance([region], circlesOf(result));
  expect(clearance).toBeGreaterThanOrEqual(0);
  expect(clearance).toBeLessThan(step);
});

test("rounded centres keep within as they are sent", () => {
  const result = inside({ region: ELL, n: 8, decimals: 1 });
  expect(result.centers.flat().filter((value) => value !== Number(value.toFixed(1)))).toEqual([]);
  expectTrue([ELL], result);
  expectWithin([ELL], result);
});

test("circles keep off exclude, and their centres off keepOut", () => {
  const [exclude, keepOut] = [box(70, 70, 90, 90), box(20, 20, 60, 60)];
  const result = inside({ region: SQUARE, n: 6, exclude, keepOut });
  expectWithin([SQUARE, exclude], result);
  expect(
    result.centers.filter((center) => oracleContains([box(20.01, 20.01, 59.99, 59.99)], center)),
  ).toEqual([]);
  expect(result.coverage * oracleArea([SQUARE, exclude])).toBeGreaterThan(7000);
});

test("fixed circles count, and where they spill, a warning says so", () => {
  const fixed = [[50, 50, 60]];
  const result = inside({ region: SQUARE, n: 4, fixed });
  expect(codesOf(result)).toEqual(["fixed-spills"]);
  expect(result.coverage).toBeGreaterThan(0.988);
  expectTrue([SQUARE], result, fixed);
  expectWithin([SQUARE], result);
});

test("goal count takes the fewest circles for the target", () => {
  expect(inside({ region: SQUARE, target: 0.78 })).toMatchObject({ n: 1, stop: "optimal" });
  const result = inside({ region: ELL, target: 0.9 }, 10);
  expect(result.coverage).toBeGreaterThanOrEqual(0.9);
  expect(inside({ region: ELL, n: result.n - 1 }, 10).coverage).toBeLessThan(0.9);
  expectWithin([ELL], result);
});

test("a target out of reach is refused with how much can be covered", () => {
  const { code, detail } = refusalOf(() => inside({ region: SQUARE, r: "30..", target: 0.95 }));
  expect(code).toBe("unreachable");
  expect(detail).toMatch(
    /95% is out of reach .* at most 92\.\d+% can be covered\. .* covers 92\.\d+%/,
  );
});

test("a large layout is preceded by one with a fifth of its circles", () => {
  const { history } = solve({ region: ELL, n: 700, r: 1, spill: 0 }, 30, ({ n }) => n >= 140);
  expect(history.at(-1).n).toBe(140);
});
