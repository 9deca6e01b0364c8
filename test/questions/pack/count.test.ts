import { describe, expect, test } from "vitest";
import { box, codesOf } from "../../job/support.ts";
import { HEPTAGON, L_WITH_HOLE } from "../../support/oracle-cases.ts";
import { searchOf } from "../cover/support.ts";
import { packed, turned, until } from "./support.ts";

const SQUARE = box(0, 0, 10, 10);
// biome-ignore format: one vertex a pair
const ORCHARD = [[0, 0], [62, 0], [70, 28], [38, 46], [0, 34]];

describe("exact fits count", () => {
  test("a 10 × 10 square takes 25 circles of radius 1, at whole numbers", () => {
    const { n, centers } = packed({ region: SQUARE, r: 1 }, { ...until(25), allowance: 0 });
    expect(n).toBe(25);
    expect(centers.flat().every((value) => value % 2 === 1)).toBe(true);
  });

  test.each([
    ["a square whose fit no double can write", { region: box(0, 0, 1, 1), r: 0.1 }, 25],
    ["a turned square", { region: turned(SQUARE, 0.4, 3, [7, -2]), r: 3 }, 25],
    ["a gap and a margin", { region: box(0, 0, 15, 15), r: 1, gap: 1, margin: 0.5 }, 25],
    ["a strip as wide as a circle", { region: box(0, 0, 20, 2), r: 1 }, 10],
    ["centres on the edge", { region: box(0, 0, 4, 4), r: 1, pack: "centers" }, 9],
    ["rounded centres", { region: SQUARE, r: 1, decimals: 2 }, 25],
    ["seven in a circle", { region: { circle: [5, 5, 3] }, r: 1 }, 7],
    ["two in a circle", { region: { circle: [0, 0, 2] }, r: 1 }, 2],
    ["a circle in itself", { region: { circle: [1, 2, 3] }, r: 3 }, 1],
    [
      "a triangle's incircle",
      {
        region: [
          [0, 0],
          [4, 0],
          [0, 3],
        ],
        r: 1,
      },
      1,
    ],
  ])("%s", (_, request, n) => {
    expect(packed(request, until(n)).n).toBe(n);
  });

  test("a hair more is no fit", () => {
    expect(packed({ region: SQUARE, r: 1 + 1e-10 }, { steps: 12, allowance: 0 }).n).toBeLessThan(
      25,
    );
    expect(packed({ region: { circle: [0, 0, 3] }, r: 1 + 1e-10 }, { allowance: 0 }).n).toBe(5);
  });
});

test.each([
  ["a sheet", { region: box(0, 0, 66, 42), r: 7 }, 13],
  ["an orchard", { region: ORCHARD, r: 3 }, 73],
  ["an orchard with trees on its edge", { region: ORCHARD, r: 3, pack: "centers" }, 91],
])("%s takes at least as many as lattices and random starts found", (_, request, n) => {
  const result = packed(request, until(n));
  expect(result.n).toBeGreaterThanOrEqual(n);
  expect(result.bound).toBeGreaterThanOrEqual(result.n);
});

test("the search adds to the best lattice", () => {
  const { history } = packed({ region: L_WITH_HOLE, r: 3.3 }, { steps: 15 });
  const lattice = history.findLast(({ phase }) => phase === "lattice");
  expect(history.at(-1).n).toBeGreaterThan(lattice.n);
});

test("circles keep off fixed ones, exclude and keepOut", () => {
  const [hole, closed] = [box(1, 1, 3, 3), box(6, 5, 9, 6)];
  const request = { region: SQUARE, r: 0.6, gap: 0.1, margin: 0.2, exclude: hole, keepOut: closed };
  const fixed = [
    [5, 8, 1.5],
    [8, 2],
  ];
  expect(packed({ ...request, fixed }, { rings: [SQUARE, hole, closed] }).n).toBeGreaterThan(25);
});

test("circles keep out of the true rim of an excluded circle", () => {
  const request = { region: { circle: [0, 0, 3] }, exclude: { circle: [0, 0, 1] }, n: 5 };
  expect(packed(request, { fixed: [[0, 0, 1]], allowance: 0 }).r).toBeCloseTo(1, 5);
});

test("parts that lie apart are all filled", () => {
  const region = [0, 1, 2, 3].map((k) => turned(box(0, 0, 4.01, 4.01), k / 3, 1, [30 * k, 0]));
  const { n, stop } = packed({ region, r: 1 }, { steps: 30 });
  expect([n, stop]).toEqual([16, "optimal"]);
});

describe("where no circle fits", () => {
  test.each([
    [{ region: box(0, 0, 10, 4), r: 3 }, "would is 2."],
    [{ region: box(0, 0, 10, 4), r: 3, margin: 0.5 }, "would is 1.5."],
    [
      {
        region: [
          [0, 0],
          [4, 0],
          [0, 3],
        ],
        radii: [2, 1.5],
      },
      "would is 1.",
    ],
    [{ region: { circle: [0, 0, 3] }, fixed: [[1, 0, 2]], r: 2 }, "would is 1."],
    [{ region: SQUARE, r: 1, margin: 6 }, "however small"],
    [{ region: SQUARE, r: 1, margin: 6, pack: "centers" }, "however small"],
  ])("%j gives none, and the radius that would", (request, words) => {
    const result = packed(request);
    expect([result.n, result.centers]).toEqual([0, []]);
    expect(codesOf(result)).toEqual(["nothing-fits"]);
    expect(result.metrics.overlap).toBeLessThan(1e-9);
    expect(result.warnings[0].detail).toContain(words);
  });
});

describe("initial", () => {
  const request = { region: HEPTAGON, r: 0.3 };

  test("a valid layout comes back first, digit for digit", () => {
    const { centers } = packed(request);
    expect(packed({ ...request, initial: centers }, { steps: 1 })).toMatchObject({
      centers,
      phase: "initial",
      warnings: [],
    });
  });

  test("an invalid one is only a start, and says so", () => {
    const result = packed({
      ...request,
      initial: [
        [2, 2],
        [2, 2],
        [50, 50],
      ],
    });
    expect(codesOf(result)).toEqual(["initial-adjusted"]);
    expect(result.n).toBeGreaterThan(50);
  });
});

test("a lane keeps what another gained elsewhere", () => {
  const [left, right] = [0, 20].map((x) => turned(box(0, 0, 9.4, 9.4), 0.3, 1, [x, 0]));
  const { centers } = packed({ region: right, r: 0.5 }, { steps: 25 });
  const { search, reporter } = searchOf({ region: [left, right], r: 0.5, pack: true });
  const toPlane = ([x, y]) => reporter.frame.toPlane(x, y);
  let { best } = search.step(1, []);
  const rival = { ...best, centers: Float64Array.from(centers.flatMap(toPlane)) };
  for (let step = 0; step < 8; step++) best = search.step(20_000, [rival]).best ?? best;
  const isRight = ([x]) => x > 15;
  expect(reporter.progress(best).centers.filter(isRight).length).toBeGreaterThanOrEqual(
    centers.length,
  );
});
