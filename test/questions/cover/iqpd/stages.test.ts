import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { IQPD_DEFAULTS } from "../../../../src/contract/iqpd.ts";
import { minimumBoundingRectangle } from "../../../../src/questions/cover/iqpd/calipers.ts";
import { encircle } from "../../../../src/questions/cover/iqpd/encircle.ts";
import { equilibrate } from "../../../../src/questions/cover/iqpd/forces.ts";
import { initialize } from "../../../../src/questions/cover/iqpd/initialize.ts";
import { insertCircles } from "../../../../src/questions/cover/iqpd/insert.ts";
import { polygonOf } from "../../../../src/questions/cover/iqpd/polygon.ts";
import { CircleSystem } from "../../../../src/questions/cover/iqpd/system.ts";
import { oracleCoveredArea } from "../../../support/oracle.ts";
import { HEPTAGON, rectangle } from "../../../support/oracle-cases.ts";
import { flat } from "../../../support/oracle-flat.ts";
import { convexRings } from "./convex-rings.ts";

const square = rectangle(10, 10);
const systemOf = (ring, points) =>
  new CircleSystem(
    polygonOf(flat(ring)),
    points.map(([x, y]) => ({ x, y })),
  );

test("rotating calipers find the rectangle that trying every edge finds", () => {
  const property = fc.property(convexRings, (ring) => {
    const polygon = polygonOf(flat(ring));
    const extent = (ux, uy) => {
      const along = ring.map(([x, y]) => x * ux + y * uy);
      return Math.max(...along) - Math.min(...along);
    };
    const areas = polygon.edges.map(({ ux, uy }) => extent(ux, uy) * extent(-uy, ux));
    const { ux, uy, length, width } = minimumBoundingRectangle(polygon);
    expect(length * width).toBeCloseTo(Math.min(...areas), 10);
    expect(extent(ux, uy)).toBeCloseTo(length, 10);
    expect(length).toBeGreaterThanOrEqual(width);
  });
  fc.assert(property, { seed: 1 });
});

describe("initialisation", () => {
  test("lays hexagons about the vertices' mean, along the principal direction", () => {
    const polygon = polygonOf(flat(HEPTAGON));
    const box = minimumBoundingRectangle(polygon);
    const [middle, ...others] = initialize(polygon, box, 100, 0.95);
    expect(middle.x).toBeCloseTo(27.5 / 7, 12);
    expect(middle.y).toBeCloseTo(30 / 7, 12);
    const layer = others.slice(0, 6).map(({ x, y }) => [x - middle.x, y - middle.y]);
    for (const [x, y] of layer) {
      expect(Math.hypot(x, y)).toBeCloseTo(Math.hypot(...layer[0]), 12);
      expect(Math.cos(6 * (Math.atan2(y, x) - Math.atan2(box.uy, box.ux)))).toBeCloseTo(1, 12);
    }
  });

  test("fills corners first, then edges, then gaps", () => {
    const points = insertCircles(polygonOf(flat(square)), [{ x: 5, y: 5 }], 16, 4);
    const wallsAt = ({ x, y }) => [x, y].filter((value) => value === 0 || value === 10).length;
    expect(points.slice(1).map(wallsAt).join("")).toMatch(/^2{4}1+0+$/);
  });
});

describe("the virtual forces", () => {
  const forcesOn = (ring, points) => {
    const system = systemOf(ring, points);
    equilibrate(system, IQPD_DEFAULTS).next();
    return system.forces;
  };

  test("push two circles apart with the area of their lens", () => {
    const lens =
      2 * Math.PI -
      oracleCoveredArea(
        [square],
        [
          [4, 5, 1],
          [5.2, 5, 1],
        ],
      );
    const forces = forcesOn(square, [
      [4, 5],
      [5.2, 5],
    ]);
    expect(forces[0]).toBeCloseTo(-lens, 12);
    expect(forces[2]).toBeCloseTo(lens, 12);
  });

  test("push a circle inwards with the area that overflows, however the edge is divided", () => {
    const overflow = Math.PI - oracleCoveredArea([square], [[5, 0.3, 1]]);
    const divided = square.toSpliced(1, 0, [4.5, 0], [5.1, 0]);
    for (const ring of [square, divided])
      expect(forcesOn(ring, [[5, 0.3]])[1]).toBeCloseTo(overflow, 12);
  });

  test("part coincident circles, and friction brings them to rest", () => {
    const system = systemOf(square, [
      [5, 5],
      [5, 5],
    ]);
    const steps = [...equilibrate(system, IQPD_DEFAULTS)].length;
    const [ax, ay, bx, by] = system.centers;
    expect(Math.hypot(ax - bx, ay - by)).toBeGreaterThan(2);
    expect(steps).toBeLessThan(IQPD_DEFAULTS.maxIterations);
  });
});

test("encirclement brings an overflowing circle in and along, and leaves the others be", () => {
  const system = systemOf(square, [
    [2, 0.1],
    [5, 5],
  ]);
  Array.from(encircle(system, IQPD_DEFAULTS));
  const [x, y, ...other] = system.centers;
  expect(y).toBeCloseTo(1, 1);
  // The bottom edge's one encircling point is at x = 5.
  expect(x).toBeGreaterThan(2.5);
  expect(other).toEqual([5, 5]);
});
