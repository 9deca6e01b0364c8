import fc from "fast-check";
import { expect, test } from "vitest";
import { coverageOf, expectFullCover, expectInside, solve } from "../questions/cover/support.ts";
import { oracleContains } from "../support/oracle.ts";
import { HEPTAGON, L_WITH_HOLE } from "../support/oracle-cases.ts";
import { oracleGroundCoverRadius } from "../support/oracle-earth.ts";
import { box, codesOf, jobOf, polygon, refusalOf, startOf } from "./support.ts";

function expectRounded({ centers }, decimals) {
  expect(centers).toEqual(centers.map((at) => at.map((value) => Number(value.toFixed(decimals)))));
}

/** Its edges pass no round point, so that the oracle need not rule on one. */
const SKEWED = L_WITH_HOLE.map((ring) => ring.map(([x, y]) => [x + y / 7.1 + 0.013, y + x / 9.3]));

test("every figure of every line holds for the rounded centres", () => {
  const fields = fc.constantFrom(
    { r: 9 },
    { r: 9, target: 0.9 },
    { n: 12 },
    { n: 12, target: 0.9 },
    { n: 12, r: 9 },
  );
  const property = fc.property(fields, fc.nat(2), fc.nat(99), (asked, decimals, seed) => {
    for (const layout of solve({ region: SKEWED, ...asked, decimals, seed }, 3).history) {
      expectRounded(layout, decimals);
      expectInside(SKEWED, layout);
      expect(layout.coverage).toBeCloseTo(coverageOf(SKEWED, layout), 9);
      if (asked.target) expect(layout.coverage).toBeGreaterThanOrEqual(asked.target);
      else if (!asked.n || !asked.r) expectFullCover(SKEWED, layout);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 15 });
});

test.each([{ r: "150m" }, { n: 9 }])("five decimals of a degree keep the proof of %j", (asked) => {
  const field = HEPTAGON.map(([x, y]) => [11 + x / 500, 48 + y / 700]);
  const result = solve({ region: polygon(field), ...asked, decimals: 5 }, 4);
  expectRounded(result, 5);
  expectInside([field], result);
  expect(result.fullCover).toBe(true);
  expect(oracleGroundCoverRadius([field], result.centers)).toBeLessThanOrEqual(result.r);
});

test.each([{ r: "400km" }, { n: 4 }, { n: 4, r: "0.." }])(
  "decimals finer than the map's error serve %j",
  (asked) => {
    const land = box(25, 22, 35, 31);
    const result = solve({ region: polygon(land), ...asked, decimals: 8 }, 2);
    expectRounded(result, 8);
    expectInside([land], result);
    expect(result.fullCover).toBe(true);
  },
);

test("no centre is rounded off a spike or an islet, nor into keepOut", () => {
  const mainland = [
    [0.2, 0.2],
    [20.2, 0.2],
    [20.2, 9.3],
    [27.5, 9.4],
    [20.2, 9.5],
    [20.2, 20.2],
    [0.2, 20.2],
  ];
  const region = [mainland, box(24.3, 3.3, 24.6, 3.6), box(59.9, 9.9, 60.1, 10.1)];
  const keepOut = box(3.5, 3.5, 12.5, 12.5);
  const result = solve({ region, keepOut, r: 9, decimals: 0 });
  expectFullCover(region, result);
  expectInside(region, result);
  expect(result.centers.filter((at) => oracleContains([keepOut], at))).toEqual([]);
  expect(result.centers).toContainEqual([60, 10]);
});

test.each([
  [box(0, 0, 8, 6), 1],
  [box(0, 0, 16, 6), 2],
  [box(0, 0, 16, 12), 4],
])("the exact fit of %j by %d survives", (region, n) => {
  for (const decimals of [0, 3]) {
    const result = solve({ region, r: 5, decimals }, 25, (layout) => layout.n === n);
    expect(result).toMatchObject({ n, fullCover: true });
  }
});

test("an exact fit that rounding spoils is not claimed", () => {
  const region = [box(0.5, 0.5, 8.5, 6.5)];
  const result = solve({ region, r: 5, decimals: 0, initial: [[4.5, 3.5]] });
  expect(result.n).toBe(2);
  expectRounded(result, 0);
  expectFullCover(region, result);
});

test.each([
  [
    { region: polygon(box(11, 48, 11.1, 48.1)), r: "200m", decimals: 2 },
    /radius of about 200 m. Use 5/,
  ],
  [{ region: box(0, 0, 1, 1), n: 50, decimals: 1 }, /too far/],
  [{ region: box(0.2, 0.2, 0.8, 90), r: 5, decimals: 0 }, /where centres may stand/],
])("too few decimals are refused", (request, words) => {
  const { code, field, detail } = refusalOf(() => jobOf(request));
  expect([code, field]).toEqual(["too-few-decimals", "decimals"]);
  expect(detail).toMatch(words);
});

test("an islet out of reach of any round point is blamed on decimals", () => {
  const region = [box(0, 0, 20, 20), box(60.2, 9.2, 60.4, 9.4)];
  expect(refusalOf(() => solve({ region, r: 9, decimals: 0 })).code).toBe("too-few-decimals");
});

test("decimals that cost circles get a warning", () => {
  const codesFor = (decimals) => codesOf(startOf({ region: box(0, 0, 99, 99), r: 9, decimals }));
  expect([codesFor(0), codesFor(1)]).toEqual([["few-decimals"], []]);
});
