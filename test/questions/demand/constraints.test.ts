import { describe, expect, test } from "vitest";
import { box, codesOf, evaluate, refusalOf, SQUARE } from "../../job/support.ts";
import { oracleContains, oracleCoverage, oracleCoverRadius } from "../../support/oracle.ts";
import {
  oracleCrossings,
  oracleMostWeight,
  oracleReach,
  oracleServed,
  oracleWeight,
} from "../../support/oracle-demand.ts";
import { answer, places, scatter, total } from "./support.ts";

const demand = scatter(60, 1);
const isWithin =
  ([west, south, east, north], room = 0) =>
  ([x, y]) =>
    x >= west - room && x <= east + room && y >= south - room && y <= north + room;

describe("where centres stand", () => {
  test("region holds the centres, and the best of them may be on its edge", () => {
    const few = scatter(14, 2);
    const { centers, circles, bound } = answer({
      demand: few,
      region: box(40, 0, 60, 100),
      n: 2,
      r: 30,
    });
    expect(centers.every(isWithin([40, 0, 60, 100], 1e-9))).toBe(true);
    const edges = Array.from({ length: 2002 }, (_, k) => [k % 2 ? 40 : 60, (k >> 1) / 10]);
    const allowed = [...oracleCrossings(few, 30).filter(isWithin([40, 0, 60, 100])), ...edges];
    expect(oracleWeight(few, circles)).toBe(oracleMostWeight(few, allowed, 2, 30));
    expect(bound).toBeGreaterThanOrEqual(oracleWeight(few, circles) / total(few));
  });

  test("keepOut holds no centre, though its demand is covered", () => {
    for (const sites of [undefined, "demand"]) {
      const { centers } = answer({ demand, sites, keepOut: box(35, 35, 65, 65), r: 28 }, 2);
      expect(centers.filter(isWithin([35, 35, 65, 65], -1e-9))).toEqual([]);
      expect(oracleReach(demand, centers)).toBeLessThanOrEqual(28 + 1e-12);
    }
  });

  test("exclude takes out its demand, and holds a centre only if they may stand anywhere", () => {
    const request = {
      demand: [
        [0, 0],
        [5, 0],
        [10, 0],
      ],
      exclude: box(4, -9, 6, 9),
      r: 5,
    };
    expect(answer(request)).toMatchObject({ n: 2, start: { demand: { count: 3, weight: 2 } } });
    expect(answer({ ...request, placement: "anywhere" }).centers).toEqual([[5, 0]]);
  });

  test("sites come back digit for digit, by their index, and once each", () => {
    const sites = places(scatter(30, 3, 0.1, [11.1, 47.3])).flatMap((site) => [site, site]);
    const result = answer(
      { demand: scatter(50, 4, 0.1, [11.1, 47.3]), crs: "wgs84", sites, n: 40, r: 500 },
      2,
    );
    expect(new Set(result.sites).size).toBe(40);
    expect(result.centers).toEqual(result.sites.map((k) => sites[k]));
  });

  test.each([{ r: 20 }, {}])("more circles than sites uses every site, given %o", (radius) => {
    const result = answer({
      demand,
      sites: [
        [20, 20],
        [70, 60],
      ],
      n: 5,
      ...radius,
    });
    expect(result).toMatchObject({ n: 2, stop: "optimal" });
    expect(codesOf(result)).toEqual(["few-sites"]);
  });
});

describe("sites for an area", () => {
  const sites = places(scatter(120, 5, 120, [-10, -10]));

  test("a full cover is proved for the area, from sites on either side of its edge", () => {
    const { centers, served, metrics, n, bound } = answer({ region: SQUARE, sites, r: 26 }, 10);
    expect(oracleCoverRadius([SQUARE], centers)).toBeLessThanOrEqual(26);
    expect(served.reduce((a, b) => a + b)).toBeCloseTo(10_000, 6);
    expect(metrics.usage).toBeCloseTo(10_000 / (n * Math.PI * 26 ** 2), 9);
    expect(n - bound).toBeLessThanOrEqual(2);
    const outside = answer({ region: box(0, 0, 2, 2), sites: [[3, 1]], r: 4 });
    expect(outside).toMatchObject({ fullCover: true, sites: [0] });
  });

  test("coverage and radius are the oracle's", () => {
    const some = answer({ region: SQUARE, sites, n: 4, r: 22 }, 4);
    expect(some.coverage).toBeCloseTo(oracleCoverage([SQUARE], some.circles), 6);
    expect(some.coverage).toBeGreaterThan(0.58);
    const tight = answer({ region: SQUARE, sites, n: 6 }, 4);
    expect(tight.r).toBeCloseTo(oracleCoverRadius([SQUARE], tight.centers), 8);
  });
});

describe("other circles", () => {
  test("fixed circles cover, and serve what is nearest to them", () => {
    const fixed = [
      [20, 20, 30],
      [80, 70],
    ];
    const { circles, served, coverage } = answer({ demand, fixed, n: 2, r: 18 });
    const all = [...circles, fixed[0], [80, 70, 18]];
    expect(coverage).toBeCloseTo(oracleWeight(demand, all) / total(demand), 12);
    expect(served).toEqual(oracleServed(demand, all).slice(0, 2));
  });

  test("a fixed circle with no radius shares the one that is found", () => {
    expect(
      answer({
        demand: [
          [0, 0],
          [10, 0],
          [12, 0],
        ],
        fixed: [[3, 0]],
        n: 1,
      }).r,
    ).toBe(3);
  });

  test("where fixed circles cover all, no more are needed", () => {
    const fixed = [[50, 50, 80]];
    expect(answer({ demand, fixed, r: 5 })).toMatchObject({ n: 0, stop: "optimal", bound: 0 });
    expect(answer({ demand, fixed, r: 5, target: 0.5 })).toMatchObject({ n: 0, stop: "optimal" });
    expect(answer({ demand, fixed, n: 2 })).toMatchObject({ r: 0, fullCover: true });
  });

  test.each([{ n: 7, r: 12 }, { r: 12 }, { n: 7 }, { r: 12, target: 0.8 }, { n: 7, target: 0.8 }])(
    "the first layout from initial is no worse than it, given %o",
    (goal) => {
      const before = answer({ demand, ...goal }, 4);
      const after = answer({ demand, ...goal, initial: before.centers }, 0);
      expect(after).toMatchObject({ n: before.n, coverage: before.coverage, warnings: [] });
      expect(after.r).toBeCloseTo(before.r, 9);
    },
  );

  test("initial off the sites is only a starting point", () => {
    const result = answer({ demand, sites: "demand", n: 1, r: 9, initial: [[-5, -5]] }, 1);
    expect(codesOf(result)).toEqual(["initial-adjusted"]);
  });
});

test("goal coverage stops at its target", () => {
  expect(answer({ demand, n: 6, r: 15, target: 0.3 }).stop).toBe("target");
});

test("rounded centres still cover, and stay in the region", () => {
  const region = [
    [-5, -5],
    [130, -5],
    [-5, 130],
  ];
  const { centers } = answer({ demand, region, r: 60, decimals: 0 }, 2);
  expect(centers.flat().every(Number.isInteger)).toBe(true);
  expect(centers.every((center) => oracleContains([region], center))).toBe(true);
  expect(oracleReach(demand, centers)).toBeLessThanOrEqual(60);
});

test("places that the bound suggests are rounded too", () => {
  const region = box(5.25, 4.25, 7.25, 6.25);
  const points = "MULTIPOINT(8 6, 10 10, 6 9, 2 3, 2 8, 2 10, 2 7, 8 8, 5 8)";
  const { centers } = answer({ demand: points, region, n: 2, r: 5, decimals: 1, seed: 689 }, 6);
  expect(centers.every((center) => oracleContains([region], center))).toBe(true);
});

test("a route keeps each centre with its site and what it serves", () => {
  const result = answer({ demand, sites: "demand", n: 8, r: 12, order: "route" }, 2);
  expect(result.centers).toEqual(places(result.sites.map((k) => demand[k])));
  expect(result.served).toEqual(oracleServed(demand, result.circles));
  expect(result.routeLength).toBeGreaterThan(0);
});

describe("demand out of reach", () => {
  const far = [
    [0, 0, 5],
    [1, 0, 1],
    [50, 0, 3],
  ];

  test.each([
    ["sites", { sites: [[0, 1]] }],
    ["region", { region: box(-1, -1, 2, 2) }],
    ["keepOut", { keepOut: box(40, -10, 60, 10) }],
  ])("of %s is refused with its weight, a place and a target that works", (_, limit) => {
    const { code, detail } = refusalOf(() => answer({ demand: far, ...limit, r: 2 }));
    expect(code).toBe("unreachable");
    expect(detail).toMatch(
      /3 of the demand's weight of 9 \(33\.3%\).*\[50, 0\].*target to 0\.6666 /,
    );
    expect(answer({ demand: far, ...limit, r: 2, target: 0.6666 }).n).toBe(1);
    expect(refusalOf(() => answer({ demand: far, ...limit, r: 2, target: 0.7 })).code).toBe(
      "unreachable",
    );
  });

  test.each([[[]], [[[3, 8]]]])(
    "of a region names a target that lines meet, beside %j",
    (fixed) => {
      const request = {
        demand: "MULTILINESTRING((3 4, 7 3), (6 3, 1 8, 3 1, 3 0, 3 5), (10 5, 2 6, 3 9))",
        region: box(3.25, 5.25, 5.25, 7.25),
        r: 1,
        fixed,
      };
      const target = Number(/target to ([\d.]+)/.exec(refusalOf(() => answer(request)).detail)[1]);
      expect(answer({ ...request, target }, 1).coverage).toBeGreaterThanOrEqual(target);
    },
  );

  test.each([{ sites: [[0, 90]] }, { region: box(0, 90, 9, 99) }])(
    "of %j altogether is pointed out",
    (limit) => {
      const result = answer({ demand: far, ...limit, n: 1, r: 2 });
      expect([result.coverage, codesOf(result)]).toEqual([0, ["nothing-covered"]]);
      expect(codesOf(answer({ demand: far, ...limit, n: 1, r: 91 }))).toEqual([]);
    },
  );

  test.each([1, -1])("does not hide what its nearest site reaches, on side %i", (side) => {
    const request = {
      demand: [
        [5 * side, 5 * side, 1],
        [0, 0, 3],
      ],
      sites: [[0, 0]],
      r: 2,
    };
    expect(refusalOf(() => answer(request)).detail).toMatch(/ 1 of .* of 4 .* 0\.75 \(75%\)/);
    expect(answer({ ...request, target: 0.75 }).n).toBe(1);
  });

  test.each([
    [
      "a line",
      {
        demand: "LINESTRING(0 0, 30 0)",
        sites: [
          [2, 1],
          [6, 1],
          [9, 0],
        ],
      },
    ],
    ["a line from a region", { demand: "LINESTRING(0 0, 30 0)", region: box(0, 1, 10, 2) }],
    [
      "an area",
      {
        region: box(0, 0, 20, 5),
        sites: [
          [2, 1],
          [6, 1],
          [9, 4],
        ],
      },
    ],
  ])("of %s comes with a target that works", (_, request) => {
    const { detail } = refusalOf(() => answer({ ...request, r: 3 }));
    const target = Number(/target to ([\d.]+)/.exec(detail)[1]);
    expect(answer({ ...request, r: 3, target }, 1).coverage).toBeGreaterThanOrEqual(target);
  });
});

test("evaluate scores demand, with no metric that needs an area", () => {
  const layout = [
    [0, 0, 5],
    [20, 0, 1],
  ];
  expect(
    evaluate({
      demand: [
        [3, 4, 2],
        [10, 0, 1],
        [20, 3, 5],
      ],
      layout,
    }),
  ).toEqual({
    coverage: 0.25,
    fullCover: false,
    coverRadius: 10,
    gaps: [
      { at: [10, 0], distance: 5 },
      { at: [20, 3], distance: 2 },
    ],
    metrics: {
      coverage: 0.25,
      minGap: 14,
      distribution: 1,
      usage: null,
      overlap: null,
      overflow: null,
      spill: null,
      boundaryCoverage: null,
      uniformity: null,
    },
    warnings: [],
  });
});
