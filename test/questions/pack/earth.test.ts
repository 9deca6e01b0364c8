import { expect, test } from "vitest";
import { box, evaluate, jobOf, refusalOf } from "../../job/support.ts";
import { packed } from "./support.ts";

// biome-ignore format: one vertex a pair
const FIELD = [[6.06, 51.5], [6.064, 51.5003], [6.0645, 51.502], [6.0612, 51.5025]];
const ON_EARTH = { onEarth: true, allowance: 0, steps: 8 };

test.each([
  ["a field", { region: FIELD, r: 20, gap: 2, margin: 3 }, 18],
  ["trees with rounded places", { region: FIELD, r: 20, pack: "centers", decimals: 6 }, 40],
  ["the far north", { region: box(-80, 70, -20, 82), r: 150_000 }, 18],
  ["a continent", { region: box(-30, -35, 50, 40), r: 700_000, fixed: [[10, 0, 1e6]] }, 24],
  ["the largest radius", { region: box(170, -50, 190, -30), n: 9 }, 9],
  ["the widest spacing", { region: FIELD, n: 6, pack: "centers" }, 6],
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

test("a region too wide for one map is refused", () => {
  const request = { region: box(-80, -70, 80, 70), crs: "wgs84", pack: true, r: "500km" };
  expect(refusalOf(() => jobOf(request)).code).toBe("region-too-large");
});
