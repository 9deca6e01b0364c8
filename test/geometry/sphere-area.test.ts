import { expect, test } from "vitest";
import { earthSurface } from "../../src/earth/ellipsoid-surface.ts";
import { stereographic } from "../../src/earth/stereographic.ts";
import { Kernel } from "../../src/geometry/kernel.ts";
import { sphereArea } from "../../src/geometry/sphere-area.ts";
import { sphereRadiusOf } from "../../src/geometry/surface.ts";

const sphere = earthSurface(stereographic([0, 0], 2 ** 23), 0);
const diameter = 2 * sphereRadiusOf(sphere);

test("areas on the sphere agree with a count of small squares", () => {
  const rings = [Float64Array.of(1, 0, 4, 0, 4, 1, 2, 1, 2, 3, 1, 3)];
  const discs = Float64Array.of(1.5, 0.8, 0.9, 2.6, 0.4, 0.7, 1.5, 2.4, 0.3);
  const [step, sums] = [1 / 200, [0, 0]];
  for (let x = 1 + step / 2; x < 4; x += step) {
    for (let y = step / 2; y < (x < 2 ? 3 : 1); y += step) {
      const area = (step / (1 + (x * x + y * y) / diameter ** 2)) ** 2;
      sums[0] += area;
      if ([0, 3, 6].some((at) => Math.hypot(x - discs[at], y - discs[at + 1]) < discs[at + 2]))
        sums[1] += area;
    }
  }
  expect(sphereArea(rings, sphere) / sums[0]).toBeCloseTo(1, 5);
  expect(new Kernel(rings, { sphere }).evaluate(discs) / sums[1]).toBeCloseTo(1, 3);
});
