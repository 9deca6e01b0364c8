import { expect, test } from "vitest";
import { box, seededRandom } from "../../job/support.ts";
import { L_WITH_HOLE } from "../../support/oracle-cases.ts";
import { packed } from "./support.ts";

const areaOf = (radii) => radii.reduce((sum, r) => sum + Math.PI * r * r, 0);

test("a list that only just fits is placed whole, in its order", () => {
  const radii = [3, 1, 7, 5, 2, 6, 4];
  const result = packed({ region: { circle: [0, 0, 13.4622] }, radii }, { steps: 60 });
  expect(result).toMatchObject({ radii, placed: [0, 1, 2, 3, 4, 5, 6], stop: "optimal" });
  expect(result.bound).toBeCloseTo(areaOf(radii), 9);
});

test("an exact fit of unequal circles counts", () => {
  expect(packed({ region: { circle: [0, 0, 6] }, radii: [2, 3, 3, 2] }, { steps: 40 }).n).toBe(4);
});

test("the most area is not always the largest first", () => {
  const result = packed({ region: box(0, 0, 8, 5), radii: [2.5, 2, 9, 2] }, { steps: 20 });
  expect(result).toMatchObject({ placed: [1, 3], radii: [2, 2] });
  expect(result.warnings).toEqual([
    { code: "left-out", detail: "No place was found for 2 of the 4 circles." },
  ]);
  expect(result.bound).toBeCloseTo(40, 9);
});

test("a long list fills a region with a hole, and placed follows the route", () => {
  const random = seededRandom();
  const radii = Array.from({ length: 150 }, () => 1 + 7 * random());
  const result = packed({ region: L_WITH_HOLE, radii, order: "route" }, { steps: 15 });
  expect(result.placed.map((index) => radii[index])).toEqual(result.radii);
  expect(new Set(result.placed).size).toBe(result.n);
  expect(result.coverage).toBeGreaterThan(0.8);
  expect(result.bound).toBeGreaterThan(areaOf(result.radii));
});

test.each(["radii", "ratios"])(
  "a long list of %s is first swept in haste, then with care",
  (field) => {
    const list = Array.from({ length: 1000 }, (_, k) => 0.5 + (k % 400) / 200);
    const { history } = packed({ region: box(0, 0, 100, 100), [field]: list }, { steps: 8 });
    expect(history[0].coverage).toBeGreaterThan(0.6);
    expect(history[1].coverage).toBeGreaterThan(history[0].coverage + 0.02);
  },
);

test.each([
  [3, 3, "optimal"],
  [25, 25, "optimal"],
  [40, 25, "steps"],
])("of %i equal circles, %i are placed", (n, count, stop) => {
  const result = packed({ region: box(0, 0, 10, 10), n, r: 1 });
  expect(result).toMatchObject({
    n: count,
    r: 1,
    stop,
    placed: [...Array(count).keys()],
    radii: Array(count).fill(1),
  });
});

test("a few specks in a vast region cost no more than a few circles", () => {
  expect(packed({ region: box(0, 0, 1e6, 1e6), n: 5, r: 0.01 }, { allowance: 0 }).stop).toBe(
    "optimal",
  );
});

test("a result resumes with its own circles", () => {
  const request = { region: box(0, 0, 8, 5), radii: [2.5, 2, 9, 2, 0.5] };
  const { history: _, ...first } = packed(request, { steps: 20 });
  const { placed, centers } = first;
  expect(packed({ ...request, initial: first }, { steps: 1 })).toMatchObject({
    placed,
    centers,
    warnings: [{ code: "left-out" }],
  });
});
