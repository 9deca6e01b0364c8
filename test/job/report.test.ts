import { describe, expect, test } from "vitest";
import { resultEventSchema } from "../../src/contract/events.ts";
import { frameOf } from "../../src/earth/frame.ts";
import { oracleCoverage, oracleCoverRadius } from "../support/oracle.ts";
import { circlesOf, flat } from "../support/oracle-flat.ts";
import { box, codesOf, evaluate, polygon, reporterOf, SQUARE, solve } from "./support.ts";

const QUARTERS = box(25, 25, 75, 75);
const HUDDLE = box(45, 45, 55, 55);
const TIGHT = 25 * Math.SQRT2;

/** Hands the reporter a layout with a false coverage, which it must not believe. */
function report(fields, centers, r = fields.r) {
  const { job, reporter } = reporterOf({ region: SQUARE, ...fields });
  const { toPlane, unit } = frameOf(job.frame);
  const layout = {
    centers: flat(centers.map((center) => toPlane(...center))),
    r: r / unit,
    coverage: 1,
    phase: "test",
  };
  return {
    progress: reporter.progress(layout),
    result: (stop = "steps") => reporter.result(layout, stop),
    reporter,
    layout,
  };
}

test("coverage is measured anew", () => {
  const { progress, result } = report({ n: 4, r: 30 }, QUARTERS);
  expect(progress.centers).toEqual(QUARTERS);
  expect(progress.coverage).toBeCloseTo(oracleCoverage([SQUARE], circlesOf(QUARTERS, 30)), 12);
  expect(resultEventSchema.parse({ ...result(), elapsedMs: 1 }).fullCover).toBe(false);
});

test("a gap too small for the area to show is no full cover", () => {
  const r = TIGHT * (1 - 1e-12);
  expect(report({ r }, QUARTERS).progress).toBeUndefined();
  expect(report({ n: 4, r }, QUARTERS).result().fullCover).toBe(false);
  expect(report({ r: TIGHT }, QUARTERS).result()).toMatchObject({ fullCover: true, coverage: 1 });
});

test("a radius that falls short is lifted to the true one", () => {
  expect(report({ n: 4 }, QUARTERS, 35).progress.r).toBeCloseTo(TIGHT, 12);
});

test("a layout below the target is no answer, and no reason to stop", () => {
  expect(report({ r: 25, target: 0.78 }, QUARTERS).progress.coverage).toBeCloseTo(Math.PI / 4, 12);
  expect(report({ r: 25, target: 0.79 }, QUARTERS).progress).toBeUndefined();
  expect(report({ n: 4, target: 0.79 }, QUARTERS, 25).progress).toBeUndefined();
  expect(report({ n: 4, r: 25, target: 0.79 }, QUARTERS).result("target").stop).toBe("converged");
});

test("a centre where none may stand is no answer", () => {
  expect(report({ n: 1, r: 9 }, [[100, 50]]).progress).toBeDefined();
  expect(report({ n: 1, r: 9 }, [[100.001, 50]]).progress).toBeUndefined();
  expect(report({ n: 1, r: 9 }, [[Number.NaN, 50]]).progress).toBeUndefined();
  expect(report({ n: 1, r: 9, placement: "anywhere" }, [[101, 50]]).progress).toBeDefined();
  expect(report({ n: 1, r: 9, keepOut: HUDDLE }, [[50, 50]]).progress).toBeUndefined();
});

test.each([[[0.1, 30, 7, 7]], [[7, 7, 7, 7]]])(
  "radii %j come back in order, with no r",
  (radii) => {
    const { progress } = report({ radii }, QUARTERS, Math.max(...radii));
    expect(progress.radii).toEqual(radii);
    expect(progress).not.toHaveProperty("r");
  },
);

test("a working state is measured at its own radius", () => {
  const { reporter, layout } = report({ n: 4, r: 30 }, QUARTERS, 3);
  expect(reporter.iteration(layout)).toMatchObject({
    type: "iteration",
    r: 3,
    coverage: expect.closeTo(0.0036 * Math.PI, 12),
    centers: QUARTERS,
  });
});

describe("initial", () => {
  test.each([
    ["coverage", { n: 4, r: 30 }, HUDDLE, 30],
    ["count", { r: 36 }, [...QUARTERS, [50, 50]], 36],
    ["count, against a layout with a gap", { r: 36 }, [[50, 50]], 36],
    ["radius", { n: 4 }, HUDDLE, 70],
    ["radius with a target", { n: 4, target: Math.PI / 4 }, HUDDLE, 70],
  ])("stands until it is beaten: %s", (_, fields, centers, r) => {
    const { progress, result } = report({ ...fields, initial: QUARTERS }, centers, r);
    expect(progress).toMatchObject({ phase: "initial", centers: QUARTERS });
    expect(result().r).toBeCloseTo(fields.r ?? (fields.target ? 25 : TIGHT), 8);
  });

  test("gives way to a better layout", () => {
    expect(report({ n: 4, r: 30, initial: HUDDLE }, QUARTERS).progress.centers).toEqual(QUARTERS);
  });

  test.each([[QUARTERS.slice(1)], [[...QUARTERS.slice(1), [-1, 0]]]])(
    "that breaks the rules is only a start",
    (initial) => {
      const result = report({ n: 4, r: 30, initial }, HUDDLE).result();
      expect(result.centers).toEqual(HUDDLE);
      expect(codesOf(result)).toEqual(["initial-adjusted"]);
    },
  );

  test.each([1, 0.9])("never gives a larger radius on the Earth, at target %d", (target) => {
    const request = { region: polygon(box(6, 51, 7, 52)), n: 4, target };
    const first = solve(request, 2);
    const second = solve({ ...request, initial: first.centers }, 1);
    expect(second.r).toBeLessThanOrEqual(first.r);
    expect(solve({ ...request, initial: second.centers }, 1).r).toBeLessThanOrEqual(second.r);
  });

  test.each(["geojson", "csv", "kml"])("may be a result in %s", (format) => {
    const request = { region: polygon(box(6, 51, 7, 52)), n: 5, format };
    const first = solve(request, 2);
    const resumed = solve({ ...request, seed: 2, initial: first.render() }, 1);
    expect(resumed.r).toBeLessThanOrEqual(first.r);
    expect(resumed.warnings).toEqual([]);
    expect(evaluate({ region: request.region, layout: first.render() }).fullCover).toBe(true);
  });
});

describe.each([
  ["scale 1e-6", box(0, 0, 1e-6, 1e-6), 3e-7],
  ["scale 1e9", box(-1e9, 0, 0, 1e9), 3e8],
  ["a UTM offset", box(512_345.6, 5_432_109.8, 512_355.6, 5_432_119.8), 3],
  ["coordinates in steps of 1/8", box(1e15, 1e15, 1e15 + 1000, 1e15 + 1000), 300],
  [
    "a hair",
    [
      [0, 0],
      [1, 1],
      [1, 1.000001],
    ],
    0.1,
  ],
])("the figures hold for the numbers as sent: %s", (_, region, r) => {
  test("coverage", () => {
    const { centers, coverage } = solve({ region, n: 4, r }, 1);
    expect(coverage).toBeCloseTo(oracleCoverage([region], circlesOf(centers, r)), 8);
  });

  test("count", () => {
    expect(oracleCoverRadius([region], solve({ region, r }, 1).centers) / r).toBeLessThan(
      1 + 1e-12,
    );
  });

  test("radius", () => {
    const result = solve({ region, n: 4 }, 1);
    expect(oracleCoverRadius([region], result.centers) / result.r).toBeCloseTo(1, 9);
    expect(result.bound).toBeLessThanOrEqual(result.r);
  });
});

test("specks in a vast region each get a circle", () => {
  const region = [box(0, 0, 1e-3, 1e-3), box(1e9, 1e9, 1e9 + 1e-3, 1e9 + 1e-3)];
  const { centers } = solve({ region, r: 1e-3 });
  expect(centers).toHaveLength(2);
  for (const speck of region) expect(oracleCoverRadius([speck], centers)).toBeLessThanOrEqual(1e-3);
});
