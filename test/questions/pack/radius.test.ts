import { expect, test } from "vitest";
import { box, codesOf, refusalOf } from "../../job/support.ts";
import { HEPTAGON, regularPolygon } from "../../support/oracle-cases.ts";
import { packed, turned } from "./support.ts";

const UNIT = box(0, 0, 1, 1);
const DISC = { circle: [0, 0, 1] };
const reaching = (best) => ({
  steps: 60,
  isEnough: ({ r, radii }) => (r ?? Math.max(...radii)) >= best * (1 - 1e-9),
});

test.each([
  ["2 in a square", { region: UNIT, n: 2 }, 1 - Math.SQRT1_2],
  ["5 in a square", { region: UNIT, n: 5 }, (Math.SQRT2 - 1) / 2],
  ["10 in a square, by Packomania", { region: UNIT, n: 10 }, 0.148204322565229],
  [
    "10 in a turned and scaled one",
    { region: turned(UNIT, 1, 70, [300, 5]), n: 10 },
    70 * 0.148204322565229,
  ],
  ["3 in a circle", { region: DISC, n: 3 }, 2 * Math.sqrt(3) - 3],
  ["19 in a circle", { region: DISC, n: 19 }, 1 / (1 + Math.SQRT2 + Math.sqrt(6))],
  ["4 with a gap and a margin", { region: UNIT, n: 4, gap: 0.1, margin: 0.05 }, 0.2],
  ["5 centres in a square", { region: UNIT, n: 5, pack: "centers" }, Math.SQRT2 / 4],
  [
    "3 centres in a triangle",
    { region: regularPolygon(3, 1), n: 3, pack: "centers" },
    Math.sqrt(3) / 2,
  ],
  ["6 about a fixed one that grows with them", { region: DISC, n: 6, fixed: [[0, 0]] }, 1 / 3],
  ["1 beside a fixed one", { region: DISC, n: 1, fixed: [[0.4, 0, 0.6]] }, 0.4],
])("%s", (_, request, best) => {
  const { r, bound } = packed(request, reaching(best));
  expect(r / best).toBeCloseTo(1, 8);
  expect(bound).toBeGreaterThanOrEqual(r);
});

test("the largest circle in a convex region is proved so", () => {
  const { r, stop } = packed({
    region: [
      [0, 0],
      [4, 0],
      [0, 3],
    ],
    n: 1,
  });
  expect(r).toBeCloseTo(1, 9);
  expect(stop).toBe("optimal");
});

test("a finely drawn outline does as well as the circle that it stands for", () => {
  const { r } = packed({ region: regularPolygon(3000, 1), n: 7 }, reaching((1 - 1e-6) / 3));
  expect(r).toBeGreaterThan((1 - 1e-6) / 3);
});

test("ratios give radii in their order, and so the smallest container", () => {
  const ratios = [3, 1, 7, 5, 2, 6, 4];
  // Packomania's least radius of a circle that holds radii 1 to 7.
  const container = 13.46211068;
  const { radii, r } = packed({ region: DISC, ratios }, reaching(7 / container));
  expect(r).toBeUndefined();
  for (const [k, ratio] of ratios.entries()) expect(radii[k] * container).toBeCloseTo(ratio, 6);
});

test("rounded centres get the radius that holds for them", () => {
  const { centers, metrics } = packed({ region: HEPTAGON, n: 12, decimals: 2, pack: "centers" });
  expect(centers.flat().filter((value) => value !== Number(value.toFixed(2)))).toEqual([]);
  expect(metrics.minGap).toBeCloseTo(0, 9);
});

test("rounding does not hide an exact fit in round numbers", () => {
  expect(packed({ region: box(0, 0, 10, 10), n: 25, decimals: 1 }, { steps: 20 }).r).toBeCloseTo(
    1,
    12,
  );
});

test("a result resumes as no worse, though its circles were sorted", () => {
  const request = { region: HEPTAGON, ratios: [1, 2, 3, 4, 5, 6, 7, 8, 9], order: "route" };
  const { history: _, ...first } = packed(request);
  const again = packed({ ...request, initial: first }, { steps: 1 });
  expect([again.phase, again.warnings]).toEqual(["initial", []]);
  expect(Math.max(...again.radii)).toBeGreaterThanOrEqual(Math.max(...first.radii));
});

test("initial with another count is only a start", () => {
  const result = packed({ region: UNIT, n: 4, initial: [[0.2, 0.2]] });
  expect(codesOf(result)).toEqual(["initial-adjusted"]);
  expect(result.r).toBeCloseTo(0.25, 8);
});

test("a gap that leaves room only off any lattice is still met", () => {
  expect(packed({ region: UNIT, n: 5, gap: 0.7 }).r).toBeGreaterThan(0);
});

test("a gap that leaves no room is an error", () => {
  expect(refusalOf(() => packed({ region: UNIT, n: 5, gap: 0.9 }))).toMatchObject({
    code: "no-room",
    status: 422,
  });
});
