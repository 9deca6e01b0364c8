import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { Kernel } from "../../src/geometry/kernel.ts";
import { oracleCoveredArea } from "../support/oracle.ts";
import { CLOSED_FORMS, L_WITH_HOLE, rectangle, regularPolygon } from "../support/oracle-cases.ts";
import { flat } from "../support/oracle-flat.ts";
import { flower, layouts, REGIONS, randomNumbers, scatteredCircles } from "./scenes.ts";

const areaOf = (rings, circles) => new Kernel(rings.map(flat)).evaluate(flat(circles));

/** The covered area after moving everything by a map that scales lengths by `scale`. */
function areaAfter(map, rings, circles, scale = 1) {
  const moved = circles.map(([x, y, r]) => [...map([x, y]), r * scale]);
  return (
    areaOf(
      rings.map((ring) => ring.map(map)),
      moved,
    ) /
    scale ** 2
  );
}

const rotation =
  (angle) =>
  ([x, y]) => [
    x * Math.cos(angle) - y * Math.sin(angle),
    x * Math.sin(angle) + y * Math.cos(angle),
  ];

/** Eight decimals of an area of thousands: about 1e-12 of the region. */
function expectOracle(rings, circles) {
  expect(areaOf(rings, circles)).toBeCloseTo(oracleCoveredArea(rings, circles), 8);
}

describe("covered area matches the closed form to 1e-12", () => {
  test.each(CLOSED_FORMS)("for %s", (_, rings, circles, area) => {
    for (const angle of [0, 0.3, Math.PI / 4, Math.PI / 2, 2]) {
      for (const discs of [circles, circles.toReversed()]) {
        const error = areaAfter(rotation(angle), rings, discs) - area;
        expect(Math.abs(error)).toBeLessThan(1e-12 * Math.max(1, area));
      }
    }
  });
});

describe("covered area matches the oracle", () => {
  test.each(REGIONS)("in %s", (_, rings) => {
    const property = fc.property(layouts, (circles) => expectOracle(rings, circles));
    fc.assert(property, { seed: 1, numRuns: 60 });
  });

  test.each([
    [200, 1, 6],
    [12, 20, 45],
  ])("on an outline of 5,000 vertices, with %d discs", (count, minR, maxR) => {
    expectOracle(
      [flower(4000), flower(1000, 15).reverse()],
      scatteredCircles(1, count, minR, maxR),
    );
  });

  test("for 2,000 discs", () => {
    expectOracle(L_WITH_HOLE, scatteredCircles(2, 2000, 1.5, 1.5));
  });

  test.each([
    [30, 30],
    [5, 40],
  ])("for a crowd of overlapping discs of radius %d to %d", (minR, maxR) => {
    const crowd = scatteredCircles(3, 90, minR, maxR).map(([x, y, r]) => [
      30 + x / 5,
      30 + y / 5,
      r,
    ]);
    expectOracle(L_WITH_HOLE, crowd);
  });

  test("for sixty rims through one point", () => {
    expectOracle(
      L_WITH_HOLE,
      regularPolygon(60, 15).map(([x, y]) => [40 + x, 40 + y, 15]),
    );
  });

  test.each([0, 1e-14, 1e-11, 1e-8, 1e-5])("for centres %d apart", (gap) => {
    const random = randomNumbers(4);
    for (const copies of [2, 5, 30]) {
      const circles = scatteredCircles(copies, 4, 20, 20).flatMap(([x, y, r]) =>
        Array.from({ length: copies }, () => [x + gap * random(), y + gap * random(), r]),
      );
      expectOracle(L_WITH_HOLE, circles);
    }
  });

  test("for a hexagonal lattice that just closes its gaps", () => {
    const circles = Array.from({ length: 180 }, (_, k) => {
      const row = Math.floor(k / 12);
      return [5 * Math.sqrt(3) * ((k % 12) + (row % 2) / 2), 7.5 * row, 5];
    });
    expectOracle(L_WITH_HOLE, circles);
  });

  test("in a hair-thin region", () => {
    const hair = [rectangle(100, 1e-6, 0, 50)];
    const circles = scatteredCircles(5, 30, 5, 15);
    expect(areaOf(hair, circles) / oracleCoveredArea(hair, circles)).toBeCloseTo(1, 6);
  });

  test("when one kernel follows discs that move, grow, come and go", () => {
    const kernel = new Kernel(L_WITH_HOLE.map(flat));
    const random = randomNumbers(6);
    const circles = scatteredCircles(6, 40, 6, 12);
    for (let step = 0; step < 150; step++) {
      const circle = circles[Math.floor(random() * circles.length)];
      const size = [0.01, 1, 30][step % 3];
      if (step % 25 === 0) circles.pop();
      else if (step % 25 === 12) circles.push([100 * random(), 100 * random(), 9]);
      else if (step % 7 === 0) circle[2] *= 0.5 + random();
      else circle[step % 2] += size * (random() - 0.5);
      expect(kernel.evaluate(flat(circles))).toBeCloseTo(
        oracleCoveredArea(L_WITH_HOLE, circles),
        8,
      );
    }
  });
});

describe("covered area is unchanged", () => {
  const regions = fc.constantFrom(...REGIONS.map(([, rings]) => rings));
  const holds = (digits, values, measure) => {
    const property = fc.property(regions, layouts, values, (rings, circles, value) => {
      expect(measure(rings, circles, value)).toBeCloseTo(areaOf(rings, circles), digits);
    });
    fc.assert(property, { seed: 1, numRuns: 150 });
  };

  test("by rotation", () => {
    holds(8, fc.integer({ min: 1, max: 359 }), (rings, circles, degrees) =>
      areaAfter(rotation((degrees * Math.PI) / 180), rings, circles),
    );
  });

  test("by reflection, which reverses the winding", () => {
    holds(8, fc.constant(0), (rings, circles) =>
      areaAfter(
        ([x, y]) => [y, x],
        rings.map((ring) => ring.toReversed()),
        circles,
      ),
    );
  });

  test("by scale from 1e-6 to 1e9", () => {
    const scales = fc.integer({ min: -6, max: 9 }).map((power) => 10 ** power);
    holds(8, scales, (rings, circles, scale) =>
      areaAfter(([x, y]) => [x * scale, y * scale], rings, circles, scale),
    );
  });

  test("by offsets like UTM's, beyond their rounding of the input", () => {
    holds(5, fc.integer({ min: 1e6, max: 1e7 }), (rings, circles, north) =>
      areaAfter(([x, y]) => [x + 500_000, y + north], rings, circles),
    );
  });

  test("by the order of discs, rings and vertices", () => {
    holds(8, fc.integer({ min: 1, max: 2 }), (rings, circles, start) => {
      const turned = rings.map((ring) => [...ring.slice(start), ...ring.slice(0, start)]);
      return areaOf(turned.reverse(), circles.toReversed());
    });
  });

  test("by repeating every disc and vertex", () => {
    holds(8, fc.constant(0), (rings, circles) =>
      areaOf(
        rings.map((ring) => ring.flatMap((point) => [point, point])),
        [...circles, ...circles],
      ),
    );
  });
});
