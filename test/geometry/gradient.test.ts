import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { Kernel } from "../../src/geometry/kernel.ts";
import { CLOSED_FORMS, L_WITH_HOLE, rectangle } from "../support/oracle-cases.ts";
import { flat } from "../support/oracle-flat.ts";
import { flower, REGIONS, scattered, scatteredCircles } from "./scenes.ts";

function gradientOf(rings, circles) {
  const kernel = new Kernel(rings.map(flat));
  kernel.evaluate(flat(circles));
  return kernel.gradient;
}

function expectFiniteDifferences(rings, circles) {
  const step = 1e-5;
  const kernel = new Kernel(rings.map(flat));
  const discs = flat(circles);
  gradientOf(rings, circles).forEach((derivative, k) => {
    const areaAt = (shift) => kernel.evaluate(discs.with(k, discs[k] + shift));
    expect(derivative).toBeCloseTo((areaAt(step) - areaAt(-step)) / (2 * step), 4);
  });
}

describe("the gradient of covered area", () => {
  test.each([
    ["a free disc", [[5, 5, 2]], [0, 0, 4 * Math.PI]],
    ["a centre on an edge", [[5, 0, 2]], [0, 4, 2 * Math.PI]],
    ["a centre on a vertex", [[10, 10, 2]], [-2, -2, Math.PI]],
    ["a disc that swallows the region", [[4, 5, 20]], [0, 0, 0]],
    [
      "a nested disc",
      [
        [5, 5, 3],
        [5.5, 5, 1],
      ],
      [0, 0, 6 * Math.PI, 0, 0, 0],
    ],
    [
      "two overlapping discs",
      [
        [4, 5, 2],
        [6, 5, 2],
      ],
      [-Math.sqrt(12), 0, (8 * Math.PI) / 3, Math.sqrt(12), 0, (8 * Math.PI) / 3],
    ],
  ])("matches the closed form for %s", (_, circles, expected) => {
    gradientOf([rectangle(10, 10)], circles).forEach((derivative, k) => {
      expect(derivative).toBeCloseTo(expected[k], 12);
    });
  });

  test.each(REGIONS)("matches finite differences in %s", (_, rings) => {
    const property = fc.property(scattered, (circles) => expectFiniteDifferences(rings, circles));
    fc.assert(property, { seed: 1, numRuns: 6 });
  });

  test("matches finite differences on an outline of 5,000 vertices", () => {
    expectFiniteDifferences([flower(5000)], scatteredCircles(1, 12, 10, 30));
  });

  test("matches finite differences in a crowd", () => {
    const crowd = scatteredCircles(2, 40, 20, 25).map(([x, y, r]) => [30 + x / 5, 30 + y / 5, r]);
    expectFiniteDifferences(L_WITH_HOLE, crowd);
  });

  test.each(CLOSED_FORMS)("is no larger than a rim allows, for %s", (_, rings, circles) => {
    const gradient = gradientOf(rings, circles);
    expect(gradient.every(Number.isFinite)).toBe(true);
    circles.forEach(([, , r], i) => {
      const [byX, byY, freeArc] = gradient.subarray(3 * i);
      expect(Math.hypot(byX, byY)).toBeLessThanOrEqual(freeArc + 1e-6);
      expect(freeArc).toBeLessThanOrEqual(2 * Math.PI * r + 1e-9);
    });
  });
});
