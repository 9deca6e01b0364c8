import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { IQPD_DEFAULTS } from "../../../../src/contract/iqpd.ts";
import { runIqpd } from "../../../../src/questions/cover/iqpd/iqpd.ts";
import { oracleArea, oracleContains, oracleCoverage } from "../../../support/oracle.ts";
import { HEPTAGON, rectangle, regularPolygon } from "../../../support/oracle-cases.ts";
import { circlesOf, flat, pointsOf } from "../../../support/oracle-flat.ts";
import { convexRings } from "./convex-rings.ts";
import { scatter } from "./scatter.ts";

const square = rectangle(100, 100);

const statesOf = (ring, n, r, options = {}) => [
  ...runIqpd({ ring: flat(ring), n, r, parameters: {}, ...options }),
];

/** The final centres, after checking that they are a valid answer. */
function solve(ring, n, r, options = {}) {
  const last = statesOf(ring, n, r, options).at(-1);
  const centers = pointsOf(last.centers);
  expect(last.r).toBe(r);
  expect(centers).toHaveLength(n);
  expect(centers.filter((center) => !oracleContains([ring], center))).toEqual([]);
  return centers;
}

const coverageOf = (ring, n, r, options = {}) =>
  oracleCoverage([ring], circlesOf(solve(ring, n, r, options), r));

describe("IQPD", () => {
  test.each([
    [20, 12, 0.845, square],
    [30, 10, 0.875, square],
    [40, 10, 0.975, square],
    [45, 10, 0.99, square],
    [35, 5, 0.945, rectangle(50, 50)],
    [22, 10, 0.95, rectangle(200, 30)],
    [5, 1, 0.475, HEPTAGON],
    [12, 1, 0.94, HEPTAGON],
    [45, 0.5, 0.935, HEPTAGON],
    [290, 0.2, 0.965, HEPTAGON],
  ])("with %d circles of radius %d covers at least %d", (n, r, least, ring) => {
    expect(coverageOf(ring, n, r)).toBeGreaterThanOrEqual(least);
  });

  test("passes through its three stages, from a tenth of the radius up to the target", () => {
    const states = statesOf(HEPTAGON, 290, 0.2);
    expect([...new Set(states.map(({ phase }) => phase))]).toEqual([
      "initialize",
      "expand",
      "encircle",
    ]);
    expect(states[0].r).toBeCloseTo(0.02, 12);
    expect(new Set(states.map(({ r }) => r)).size).toBeGreaterThan(3);
    expect(Math.max(...states.map(({ r }) => r))).toBe(0.2);
  });

  test("gives the same layout every time", () => {
    expect(solve(HEPTAGON, 45, 0.5)).toEqual(solve(HEPTAGON, 45, 0.5));
  });

  test.each([
    [1e-6, 0],
    [1e9, 0],
    [100, 5e6],
  ])("covers as much at scale %d and offset %d", (scale, offset) => {
    const ring = HEPTAGON.map(([x, y]) => [x * scale + offset, y * scale + offset]);
    expect(coverageOf(ring, 45, 0.5 * scale)).toBeCloseTo(coverageOf(HEPTAGON, 45, 0.5), 4);
  });

  test("ignores repeated and collinear vertices", () => {
    const untidy = HEPTAGON.flatMap(([x, y], k) => {
      const [nextX, nextY] = HEPTAGON[(k + 1) % HEPTAGON.length];
      return [0, 0, 0.25, 0.5].map((t) => [x + t * (nextX - x), y + t * (nextY - y)]);
    });
    expect(solve(untidy, 45, 0.5)).toEqual(solve(HEPTAGON, 45, 0.5));
  });

  test("covers most of what it could, in any convex polygon", () => {
    const density = fc.double({ min: 0.1, max: 5, noNaN: true });
    const property = fc.property(
      convexRings,
      fc.integer({ min: 1, max: 60 }),
      density,
      (ring, n, share) => {
        const r = Math.sqrt((share * oracleArea([ring])) / (n * Math.PI));
        expect(coverageOf(ring, n, r)).toBeGreaterThan((n < 20 ? 0.3 : 0.7) * Math.min(1, share));
      },
    );
    fc.assert(property, { seed: 1, numRuns: 80 });
  });

  test("gives a valid layout for any parameters", () => {
    const values = fc.constantFrom(0, 1e-9, 0.5, 1, 100);
    const positive = fc.constantFrom(1e-9, 0.5, 1);
    const parameters = fc.record({
      ...Object.fromEntries(Object.keys(IQPD_DEFAULTS).map((name) => [name, values])),
      safetyFactor: positive,
      startRadius: positive,
      timeStep: fc.constantFrom(1e-9, 0.5, 100),
      maxIterations: fc.constantFrom(1, 20),
    });
    const property = fc.property(parameters, (chosen) => {
      solve(HEPTAGON, 12, 1, { parameters: chosen });
    });
    fc.assert(property, { seed: 1, numRuns: 60 });
  });
});

describe("IQPD at the extremes", () => {
  test("fits one circle into a polygon that has room for it", () => {
    expect(coverageOf(HEPTAGON, 1, 2)).toBeCloseTo((4 * Math.PI) / 33, 12);
  });

  test.each([1, 1e-3, 1e-9])("spreads along a strip 1,000 long and %d wide", (width) => {
    expect(coverageOf(rectangle(1000, width), 50, 10)).toBeGreaterThan(IQPD_DEFAULTS.safetyFactor);
  });

  test("covers everything with a radius that dwarfs the region", () => {
    expect(coverageOf(HEPTAGON, 3, 1e4)).toBeCloseTo(1, 6);
  });

  test("keeps specks apart in a vast region", () => {
    expect(coverageOf(square, 100, 1e-4) / (Math.PI * 1e-10)).toBeCloseTo(1, 5);
  });

  test("covers a ring of 100,000 vertices as well as one of 360", () => {
    const coarse = regularPolygon(360, 4);
    const centers = solve(regularPolygon(100_000, 4), 7, 1.6);
    expect(oracleCoverage([coarse], circlesOf(centers, 1.6))).toBeCloseTo(
      coverageOf(coarse, 7, 1.6),
      2,
    );
  });

  test.each([
    ["3,000 circles that all overlap", 3000, 90],
    ["20,000 circles", 20_000, 0.42],
  ])("yields after work in proportion to n, for %s", (_, n, r) => {
    const states = statesOf(square, n, r, { parameters: { maxIterations: 5 } });
    expect(Math.max(...states.map(({ work }) => work))).toBeLessThan(2 * n);
    expect(states.at(-1).centers.every((value) => value >= 0 && value <= 100)).toBe(true);
  });
});

describe("leaving a stage out", () => {
  const without = (stage) => ({ stages: { [stage]: stage === "initialize" && scatter } });

  test.each(["initialize", "expand"])("loses coverage without %s", (stage) => {
    expect(coverageOf(HEPTAGON, 290, 0.2, without(stage))).toBeLessThan(
      coverageOf(HEPTAGON, 290, 0.2),
    );
  });

  test.each(["expand", "encircle"])("never enters %s when it is off", (stage) => {
    const phases = statesOf(square, 40, 10, without(stage)).map(({ phase }) => phase);
    expect(phases).not.toContain(stage);
    expect(new Set(phases).size).toBe(2);
  });
});
