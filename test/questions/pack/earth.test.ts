import fc from "fast-check";
import { expect, test } from "vitest";
import { box, evaluate, jobOf, refusalOf } from "../../job/support.ts";
import { anyTurn, farParts } from "../../support/globe.ts";
import { packed } from "./support.ts";

// biome-ignore format: one vertex a pair
const FIELD = [[6.06, 51.5], [6.064, 51.5003], [6.0645, 51.502], [6.0612, 51.5025]];
// biome-ignore format: one vertex a pair
const BELT = [[-175, -10], [0, -10], [175, -10], [175, 25], [0, 25], [-175, 25]];
const ON_EARTH = { onEarth: true, allowance: 0, steps: 8 };

test.each([
  ["a field", { region: FIELD, r: 20, gap: 2, margin: 3 }, 18],
  ["trees with rounded places", { region: FIELD, r: 20, pack: "centers", decimals: 6 }, 40],
  ["the far north", { region: box(-80, 70, -20, 82), r: 150_000 }, 18],
  ["a continent", { region: box(-30, -35, 50, 40), r: 700_000, fixed: [[10, 0, 1e6]] }, 24],
  ["the largest radius", { region: box(170, -50, 190, -30), n: 9 }, 9],
  ["the widest spacing", { region: FIELD, n: 6, pack: "centers" }, 6],
  ["a belt most of the way round", { region: BELT, r: 9e5 }, 36],
  ["a list", { region: FIELD, radii: [60, 50, 40, 30, 20, 10] }, 6],
])("%s is a packing by geodesics", (_, fields, least) => {
  const request = { crs: "wgs84", pack: true, ...fields };
  const { history: __, ...result } = packed(request, ON_EARTH);
  expect(result.n).toBeGreaterThanOrEqual(least);
  expect(result.bound).toBeGreaterThanOrEqual(fields.n ? result.r : result.n);
  const { region, crs, pack, gap, margin, fixed } = request;
  expect(evaluate({ region, crs, pack, gap, margin, fixed, layout: result }).valid).toBe(true);
  expect(packed({ ...request, initial: result }, { ...ON_EARTH, steps: 1 })).toMatchObject({
    phase: "initial",
    warnings: [],
  });
});

test.each([
  { n: 8 },
  { n: 8, fixed: [[9, 48]], decimals: 4, keepOut: box(13, 48, 15, 51) },
  { ratios: [5, 3, 4, 5, 2, 1], pack: "centers", gap: 20_000, order: "route" },
])("the largest radius resumes as no worse, with %o", (fields) => {
  const request = { region: box(6, 45, 18, 57), crs: "wgs84", ...fields };
  const largestOf = ({ r, radii = [r] }) => Math.max(...radii);
  const resumedFrom = (initial) => packed({ ...request, initial }, ON_EARTH).history[0];
  const { history: _, ...first } = packed(request, ON_EARTH);
  expect(largestOf(resumedFrom(first))).toBeGreaterThanOrEqual(largestOf(first));
  if (fields.n) expect(resumedFrom(first.centers).r / first.r).toBeGreaterThan(1 - 1e-9);
});

test("circles on the Earth leave next to nothing to spare", () => {
  const { r, metrics } = packed({ region: box(0, 40, 10, 48), crs: "wgs84", n: 5 }, ON_EARTH);
  expect(metrics.minGap / r).toBeLessThan(1e-5);
});

test("far parts hold a packing by geodesics, however the globe is turned", () => {
  const check = (turn) => {
    const region = farParts(turn);
    const options = { ...ON_EARTH, steps: 2 };
    const { history: _, ...most } = packed({ region, crs: "wgs84", r: 1.5e5, gap: 1e4 }, options);
    expect([most.n >= 18, most.bound >= most.n, most.bound < 40]).toEqual([true, true, true]);
    expect(evaluate({ region, crs: "wgs84", pack: true, gap: 1e4, layout: most }).valid).toBe(true);
    const spread = packed({ region, crs: "wgs84", n: 4, pack: "centers" }, options);
    expect(spread.bound).toBeGreaterThanOrEqual(spread.r);
  };
  fc.assert(fc.property(anyTurn, check), { numRuns: 2, seed: 1 });
});

test.each([
  ["region", { region: box(-180, -90, 180, 90), r: "500km" }],
  ["r", { region: box(-180, -60, 180, 60), r: "3000km", pack: "centers" }],
  [
    "fixed",
    {
      region: box(-180, -60, 180, 60),
      r: "500km",
      fixed: [
        [0, 90],
        [0, -90],
      ],
    },
  ],
])("a %s that one map cannot draw is refused", (field, request) => {
  const refusal = refusalOf(() => jobOf({ crs: "wgs84", pack: true, ...request }));
  expect(refusal).toMatchObject({ code: "region-too-large", field });
});
