import { expect, test } from "vitest";
import { box, evaluate } from "../../job/support.ts";

const SCENE = { region: box(0, 0, 10, 10), r: 1, pack: true };
const TOUCHING = [
  [1, 1],
  [3, 1],
  [9, 9],
];

test("circles that touch are a packing, and keep the figures of a cover", () => {
  const evaluation = evaluate({ ...SCENE, layout: TOUCHING });
  expect(evaluation).toMatchObject({ valid: true, worstOverlap: null });
  expect(evaluation.coverage).toBeCloseTo(0.03 * Math.PI, 12);
});

test("without pack, there is no verdict", () => {
  expect(evaluate({ ...SCENE, pack: false, layout: TOUCHING })).not.toHaveProperty("valid");
});

test.each([
  [
    {
      layout: [
        [5, 5],
        [2, 2],
        [6.9, 5],
        [2, 3.5],
      ],
    },
    { circle: 1, with: "circle", other: 3 },
    0.5,
  ],
  [
    {
      layout: [
        [5, 5],
        [5, 5],
      ],
    },
    { circle: 0, with: "circle", other: 1 },
    2,
  ],
  [
    {
      layout: [
        [5, 5],
        [7 - 1e-9, 5],
      ],
    },
    { circle: 0, with: "circle", other: 1 },
    1e-9,
  ],
  [
    {
      layout: [
        [5, 5],
        [0.75, 5],
      ],
    },
    { circle: 1, with: "outline" },
    0.25,
  ],
  [
    {
      layout: [
        [5, 5],
        [13, 5],
      ],
      pack: "centers",
    },
    { circle: 1, with: "outline" },
    3,
  ],
  [{ layout: TOUCHING, gap: 0.3 }, { circle: 0, with: "circle", other: 1 }, 0.3],
  [
    {
      layout: [
        [5, 5],
        [2, 8.5],
      ],
      margin: 1,
    },
    { circle: 1, with: "outline" },
    0.5,
  ],
  [
    {
      layout: [[5, 5]],
      fixed: [
        [1, 1],
        [5, 7, 1.2],
      ],
    },
    { circle: 0, with: "fixed", other: 1 },
    0.2,
  ],
  [{ layout: [[5, 5]], keepOut: box(5.4, 4, 7, 6) }, { circle: 0, with: "outline" }, 0.6],
  [
    {
      layout: [
        [3, 3, 2],
        [6, 3, 1.5],
      ],
      r: undefined,
    },
    { circle: 0, with: "circle", other: 1 },
    0.5,
  ],
])("%j names the worst overlap", (fields, parties, depth) => {
  const { valid, worstOverlap } = evaluate({ ...SCENE, ...fields });
  expect(valid).toBe(false);
  expect(worstOverlap).toEqual({ ...parties, depth: expect.closeTo(depth, 12) });
});

test("centres may stand on the edge, and fixed circles may overlap each other", () => {
  const fixed = [
    [5, 5],
    [5, 6],
  ];
  expect(
    evaluate({
      ...SCENE,
      pack: "centers",
      layout: [
        [0, 0],
        [10, 3],
      ],
      fixed,
    }).valid,
  ).toBe(true);
});

test("on the Earth, overlaps are geodesic", () => {
  // A degree of the equator is 111,319.49 m.
  const scene = {
    region: box(-2, -2, 3, 2),
    crs: "wgs84",
    pack: true,
    layout: [
      [0, 0],
      [1, 0],
    ],
  };
  expect(evaluate({ ...scene, r: 111_319.4907 / 2 }).valid).toBe(true);
  expect(evaluate({ ...scene, r: "56km" }).worstOverlap.depth).toBeCloseTo(680.51, 2);
  expect(
    evaluate({
      ...scene,
      pack: "centers",
      r: 1,
      layout: [
        [3, 2],
        [0, -2],
      ],
    }).valid,
  ).toBe(true);
});
