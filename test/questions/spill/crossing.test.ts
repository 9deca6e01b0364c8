import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { Settler } from "../../../src/questions/spill/crossing/settler.ts";
import { AreaRun } from "../../../src/search/area-run.ts";
import {
  box,
  codesOf,
  evaluate,
  jobOf,
  polygons,
  problemOf,
  refusalOf,
  SQUARE,
} from "../../job/support.ts";
import { oracleContains } from "../../support/oracle.ts";
import { regularPolygon } from "../../support/oracle-cases.ts";
import { conformalMap } from "../../support/oracle-earth.ts";
import { oracleSpill } from "../../support/oracle-metrics.ts";
import { circlesOf, ELL, expectTrue, PARISH, solve } from "./support.ts";

describe("goal spill", () => {
  test("one circle around a square is its circumcircle, and is proved best", () => {
    const result = solve({ region: SQUARE, n: 1, r: "0.." });
    expect(result).toMatchObject({ stop: "optimal", fullCover: true });
    expect(result.radii[0]).toBeCloseTo(50 * Math.SQRT2, 7);
    expect(result.spill).toBeCloseTo(Math.PI / 2 - 1, 8);
  });

  test("two discs joined by a thin neck hardly spill, if the neck may be left", () => {
    const disc = (x, r) => [regularPolygon(128, r).map(([u, v]) => [x + u, v])];
    const coordinates = [disc(0, 30), disc(80, 20), [box(0, -0.5, 80, 0.5)]];
    const region = { type: "MultiPolygon", coordinates };
    const result = solve({ region, crs: "planar", n: 2, r: "0..", target: 0.9925 });
    expect(result.spill).toBeLessThan(1e-3);
    expect(result.radii.toSorted().map(Math.round)).toEqual([20, 30]);
  });

  test.each([
    ["any radius", "0..", 0.25],
    ["a low maximum", "..26", 0.4],
    ["a step", "5../5", 0.3],
    ["a fine step", "5../0.1", 0.25],
    ["sizes", "8;30", 0.5],
  ])("a full cover from %s is proved, and spills little", (_, r, most) => {
    const result = solve({ region: ELL, n: 8, r }, 8);
    expect(result).toMatchObject({ fullCover: true, coverage: 1 });
    expect(result.spill).toBeLessThan(most);
    expect(result.bound).toBeLessThanOrEqual(result.spill);
    expectTrue([ELL], result);
  });

  test("a share is met with next to nothing to spare", () => {
    const result = solve({ region: ELL, n: 6, r: "0..", target: "98%" });
    expect(result.coverage).toBeGreaterThanOrEqual(0.98);
    expect(result.coverage).toBeLessThan(0.9801);
    expectTrue([ELL], result);
  });

  test("a share that circles within can cover spills nothing", () => {
    expect(solve({ region: SQUARE, n: 10, r: "0..", target: 0.92 })).toMatchObject({
      spill: 0,
      stop: "optimal",
    });
  });

  test.each([1, 2, 3])("a far speck gets a circle of its own, on seed %i", (seed) => {
    const result = solve({
      region: polygons(SQUARE, box(400, 0, 400.01, 0.01)),
      crs: "planar",
      n: 2,
      r: "0..",
      seed,
    });
    expect(result.fullCover).toBe(true);
    expect(result.spill).toBeCloseTo(Math.PI / 2 - 1, 3);
  });

  test("centres keep to their places, unless they may stand anywhere", () => {
    const region = [SQUARE, box(10, 10, 90, 90)];
    const [inside, anywhere] = ["inside", "anywhere"].map((placement) =>
      solve({ region, n: 1, r: "0..", placement }),
    );
    expect(oracleContains(region, inside.centers[0])).toBe(true);
    expect(anywhere.radii[0]).toBeCloseTo(50 * Math.SQRT2, 1);
    const keepOut = box(30, 30, 70, 70);
    const [center] = solve({ region: SQUARE, n: 1, r: "0..", keepOut }).centers;
    expect(oracleContains([SQUARE, keepOut], center)).toBe(true);
  });

  test("fixed circles count, and may leave nothing to do", () => {
    const fixed = [[50, 50, 55]];
    expectTrue([SQUARE], solve({ region: SQUARE, n: 4, r: "1..", fixed }), fixed);
    expect(solve({ region: SQUARE, n: 4, r: "1..", fixed: [[50, 50, 80]] })).toMatchObject({
      n: 0,
      stop: "optimal",
    });
  });

  test("on the Earth, with rounded centres, the cover and the spill hold on another map", () => {
    const request = { region: PARISH, crs: "wgs84" };
    const result = solve({ ...request, n: 6, r: "100m../10m", decimals: 4 });
    expect(evaluate({ ...request, layout: circlesOf(result) })).toMatchObject({
      fullCover: true,
      metrics: { spill: result.spill },
    });
    const { toPlane } = conformalMap([PARISH]);
    const circles = circlesOf(result).map((circle) => [...toPlane(circle), circle[2]]);
    expect(result.spill).toBeCloseTo(oracleSpill([PARISH.map(toPlane)], circles), 3);
  });

  test("where a maximum calls for many circles, the first layout is a lattice of the largest", () => {
    const [first] = solve({ region: ELL, n: 120, r: "..8" }, 1).history;
    expect(new Set(first.radii)).toEqual(new Set([8]));
    expect(first.coverage).toBe(1);
  });

  test("hundreds of circles are put to use from the start, and not swallowed by larger ones", () => {
    const result = solve(
      { region: PARISH, crs: "planar", n: 300, r: "0.." },
      20,
      ({ n }) => n > 60,
    );
    expect(result.n).toBeGreaterThan(240);
    expect(result.fullCover).toBe(true);
  });

  test("too few or too small circles are refused with how much they cover", () => {
    const { code, detail } = refusalOf(() => solve({ region: SQUARE, n: 1, r: "..50" }));
    expect(code).toBe("unreachable");
    expect(detail).toMatch(/at most 78\.54% can be covered\. The best layout found covers 78\.5/);
  });
});

describe("a limit on spill", () => {
  test.each([
    ["free radii", { n: 5, r: "0.." }, 0.93],
    ["a step", { n: 5, r: "4../4" }, 0.9],
    ["equal radii", { n: 5, r: 22 }, 0.88],
    ["given radii", { radii: [30, 20, 20, 15, 10] }, 0.8],
  ])("is kept and used by %s", (_, request, least) => {
    const result = solve({ region: ELL, spill: "5%", ...request });
    expect(result.spill).toBeLessThanOrEqual(0.05);
    expect(result.spill).toBeGreaterThan(0.045);
    expect(result.coverage).toBeGreaterThan(least);
    expectTrue([ELL], result);
  });

  test("ends the search at a full cover, or at the target", () => {
    const request = { region: ELL, n: 8, r: "0..", spill: 0.5 };
    expect(solve(request)).toMatchObject({ fullCover: true, stop: "optimal" });
    expect(solve({ ...request, target: 0.5 }).stop).toBe("target");
  });

  test("holds for goal count", () => {
    const result = solve({ region: ELL, r: "1..", spill: 0.2 }, 15);
    expect(result.fullCover).toBe(true);
    expect(result.spill).toBeLessThanOrEqual(0.2);
    expect(result.n).toBeLessThanOrEqual(9);
    expectTrue([ELL], result);
  });

  test("is used where most of the region is too thin for the smallest circle", () => {
    const teeth = [0, 1, 2, 3, 4].map((k) => box(100, 20 * k, 200, 20 * k + 8));
    const request = { region: polygons(SQUARE, ...teeth), crs: "planar", n: 30, r: 12 };
    const [none, some] = [0, 0.01].map((spill) => solve({ ...request, spill }, 10).coverage);
    expect(some).toBeGreaterThan(none + 0.005);
  });

  test("that no circle can keep is refused", () => {
    const refusal = refusalOf(() => solve({ region: ELL, n: 3, r: 30, spill: 0.001 }));
    expect(refusal).toMatchObject({ code: "unreachable", field: "spill" });
  });
});

test("on any star, the figures are true, and the limit, the target and the bound hold", () => {
  const spokes = fc.array(fc.integer({ min: 15, max: 100 }), { minLength: 4, maxLength: 14 });
  const sizes = fc.constantFrom("0..", "2../2", "4;15;120");
  const aims = fc.constantFrom({}, { target: 0.9 }, { spill: 0.03 });
  const counts = fc.integer({ min: 1, max: 14 });
  const property = fc.property(spokes, sizes, aims, counts, (lengths, r, aim, n) => {
    const ring = regularPolygon(lengths.length, 1).map((at, k) => at.map((v) => v * lengths[k]));
    const result = solve({ region: ring, n, r, ...aim }, 2);
    expectTrue([ring], result);
    const [least, most] = aim.spill ? [0, aim.spill] : [aim.target ?? 1, Infinity];
    expect(result.coverage).toBeGreaterThanOrEqual(least);
    expect(result.spill).toBeLessThanOrEqual(most);
    expect(
      aim.spill ? result.bound - result.coverage : result.spill - result.bound,
    ).not.toBeLessThan(0);
  });
  fc.assert(property, { seed: 14, numRuns: 12 });
});

test("a disc that shrinks to nothing on the Earth does not stop the descent", () => {
  const problem = problemOf(jobOf({ region: PARISH, crs: "wgs84", n: 2, r: "0.." }));
  const run = new AreaRun(problem, { seed: 1, lane: 0, lanes: 1, trace: false }, () => false);
  const settler = new Settler(run);
  const [{ x, y }] = problem.rings.map(([x, y]) => ({ x, y }));
  const circles = [problem.deepest, { x, y, r: problem.sizes.min }];
  settler.anchorAt({ x, y, excess: 0 });
  const task = settler.whole(circles, settler.penalty, 10);
  let step = task.next();
  while (!step.done) step = task.next();
  expect(step.value.cost).toBeLessThan(settler.measure(circles).cost / 2);
});

describe("initial", () => {
  test.each([
    [{ n: 6, r: "0.." }, "spill", -1],
    [{ n: 6, r: "0..", spill: 0 }, "coverage", 1],
  ])("is never beaten by the result of %j", (fields, figure, side) => {
    const first = solve({ region: ELL, ...fields }, 8);
    const again = solve({ region: ELL, ...fields, initial: circlesOf(first), seed: 2 }, 1);
    expect(codesOf(again)).toEqual([]);
    expect(side * again[figure]).toBeGreaterThanOrEqual(side * first[figure]);
  });

  test("that breaks a rule is only a starting point, and the warning names the rule", () => {
    const result = solve({ region: SQUARE, n: 2, r: "0..", spill: 0, initial: [[50, 50, 60]] });
    expect(result.warnings).toEqual([
      { code: "initial-adjusted", detail: expect.stringContaining("spills more") },
    ]);
    expect(result.spill).toBe(0);
  });
});
