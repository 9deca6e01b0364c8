import fc from "fast-check";
import { expect, it } from "vitest";
import { groundShare } from "../../src/geometry/ground-share.ts";
import { Kernel } from "../../src/geometry/kernel.ts";
import { oracleContains } from "../support/oracle.ts";
import { L_WITH_HOLE } from "../support/oracle-cases.ts";
import { flat } from "../support/oracle-flat.ts";

const between = (min, max) => fc.double({ min, max, noNaN: true });
const CELLS = 200;

/** Steep, so that each of its terms counts. */
const weightAt = (x, y) =>
  3 + ((x - 40) ** 2 + 2 * (y - 50) ** 2 + 1.5 * (x - 40) * (y - 50)) / 100;

it("integrates a quadratic weight over a share that the outline and a neighbour cut", () => {
  const kernel = new Kernel(L_WITH_HOLE.map(flat));
  const surface = { scale: (x, y) => weightAt(x, y) ** -0.5 };
  const places = [between(10, 60), between(10, 60), between(15, 40), between(0, 7)];
  const holds = fc.property(...places, (x, y, r, angle) => {
    const [u, v] = [x + r * Math.cos(angle), y + r * Math.sin(angle)];
    kernel.evaluate(Float64Array.of(x, y, r, u, v, r));
    const step = (2 * r) / CELLS;
    let [weight, area] = [0, 0];
    for (let px = x - r + step / 2; px < x + r; px += step) {
      for (let py = y - r + step / 2; py < y + r; py += step) {
        const isOwn = Math.hypot(px - x, py - y) < Math.min(r, Math.hypot(px - u, py - v));
        if (!isOwn || !oracleContains(L_WITH_HOLE, [px, py])) continue;
        weight += weightAt(px, py);
        area++;
      }
    }
    fc.pre(area > CELLS ** 2 / 10);
    const found = groundShare(kernel.shapeOf(0), { x, y, r }, kernel.areas[0], surface);
    expect(Math.abs(found / kernel.areas[0] / (weight / area) - 1)).toBeLessThan(0.01);
  });
  fc.assert(holds, { seed: 1, numRuns: 15 });
});
