import { describe, expect, test } from "vitest";
import { oracleContains, oracleCoverage, oracleCoverRadius } from "../support/oracle.ts";
import { circlesOf } from "../support/oracle-flat.ts";
import { box, codesOf, jobOf, refusalOf, SQUARE, solve, startOf } from "./support.ts";

const region = SQUARE;
const POND = box(40, 40, 60, 60);
const LAKE = box(10, 10, 90, 90);

describe.each([
  ["coverage", { n: 5, r: 22 }],
  ["count", { r: 22 }],
  ["radius", { n: 5 }],
])("goal %s", (goal, fields) => {
  function expectTrue({ centers, r, coverage }, rings, fixed = []) {
    const circles = [...circlesOf(centers, r), ...fixed.map(([x, y, own = r]) => [x, y, own])];
    expect(coverage).toBeCloseTo(oracleCoverage(rings, circles), 9);
    if (goal !== "coverage") expect(coverage).toBe(1);
  }

  test("exclude needs no cover, and holds no centre", () => {
    const result = solve({ region, ...fields, exclude: POND });
    expectTrue(result, [region, POND]);
    expect(result.centers.every((center) => oracleContains([region, POND], center))).toBe(true);
  });

  test.each(["inside", "anywhere"])(
    "keepOut is covered from outside, placement %s",
    (placement) => {
      const result = solve({ region, ...fields, keepOut: POND, placement });
      const allowed = [placement === "inside" ? region : box(-1e3, -1e3, 1e3, 1e3), POND];
      expectTrue(result, [region]);
      expect(result.centers.every((center) => oracleContains(allowed, center))).toBe(true);
    },
  );

  test("fixed circles cover, but are not counted", () => {
    const fixed = [
      [20, 20],
      [70, 70, 30],
    ];
    const result = solve({ region, ...fields, fixed });
    expectTrue(result, [region], fixed);
    expect(result.centers).toHaveLength(fields.n ?? result.n);
  });
});

test("fixed circles that cover everything leave none to place", () => {
  expect(solve({ region, r: 5, fixed: [[50, 50, 71]] })).toMatchObject({ n: 0, fullCover: true });
});

test("a region that is all keepOut can be covered from beside it", () => {
  const strip = box(0, 0, 100, 10);
  const { centers } = solve({ region: strip, keepOut: strip, placement: "anywhere", r: 15 });
  expect(oracleCoverRadius([strip], centers)).toBeLessThanOrEqual(15 + 1e-12);
  expect(refusalOf(() => jobOf({ region: strip, keepOut: strip, r: 15 })).code).toBe("no-sites");
});

describe("where full cover is impossible", () => {
  test("count is refused, with a place that is out of reach", () => {
    const { status, code, detail } = refusalOf(() => jobOf({ region, keepOut: LAKE, r: 20 }));
    expect([status, code]).toEqual([422, "unreachable"]);
    expect(oracleContains([box(30, 30, 70, 70)], JSON.parse(/\[.*\]/.exec(detail)[0]))).toBe(true);
  });

  test("the other questions go on, with a warning", () => {
    for (const fields of [{ n: 3 }, { target: 0.5 }]) {
      expect(codesOf(jobOf({ region, keepOut: LAKE, r: 20, ...fields }).start)).toEqual([
        "unreachable",
      ]);
    }
  });

  test("a fixed circle can make it possible", () => {
    expect(jobOf({ region, keepOut: LAKE, r: 20, fixed: [[50, 50, 30]] }).start.warnings).toEqual(
      [],
    );
  });
});

test("beside unequal radii, a fixed circle needs its own", () => {
  expect(refusalOf(() => jobOf({ region, radii: [5, 9], fixed: [[1, 1]] }))).toMatchObject({
    code: "missing-field",
    field: "fixed",
  });
});

test.each([
  [[[500, 50]], ["no-effect"]],
  [[[500, 50, 410]], []],
  [
    [
      [500, 50],
      [-5, 50],
    ],
    [],
  ],
])("fixed circles %j warn of %j", (fixed, codes) => {
  expect(codesOf(startOf({ region, r: 10, fixed }))).toEqual(codes);
});
