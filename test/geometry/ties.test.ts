// Centres on one circle, on one line or in one place, where the tree of discs can rule out little.
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { Corners } from "../../src/geometry/corners.ts";
import { DiscTree } from "../../src/geometry/disc-tree.ts";
import { Kernel } from "../../src/geometry/kernel.ts";
import { Triangulation } from "../../src/geometry/triangulation.ts";
import { oracleCoveredArea } from "../support/oracle.ts";
import { rectangle, regularPolygon } from "../support/oracle-cases.ts";
import { flat } from "../support/oracle-flat.ts";
import { layouts, REGIONS, randomNumbers } from "./scenes.ts";

const SQUARE = [flat(rectangle(2, 2, -1, -1))];
const along = (count, place) => Array.from({ length: count }, (_, k) => place(k / count, k));

const TIES = {
  "a circle": (count) => regularPolygon(count, 0.8),
  "a circle and its middle": (count) => [[0, 0], ...regularPolygon(count, 0.8)],
  "an ellipse": (count) => regularPolygon(count, 0.8).map(([x, y]) => [x, y / 2]),
  "a slanting line": (count) => along(count, (t) => [t - 0.5, 0.7 * t]),
  "five places": (count) => along(count, (_, k) => [0.1 * (k % 5), 0.2]),
  "a row of near twins": (count) => along(count, (_, k) => [3e-13 * k - 0.5, 0.2]),
};

function walkCells(centers) {
  const corners = new Corners(SQUARE).load(flat(centers.map((center) => [...center, 0.9])));
  const area = centers.reduce((sum, _, disc) => sum + corners.cellArea(disc), 0);
  return { area, work: corners.work };
}

describe.each(Object.entries(TIES))("centres on %s", (_, centersOf) => {
  test("share out the whole region, without each looking at all the others", () => {
    const { area, work } = walkCells(centersOf(6000));
    expect(area).toBeCloseTo(4, 9);
    expect(work / 6000).toBeLessThan(120);
  });
});

test("centres on a circle are all as far from its middle as its radius", () => {
  const centers = regularPolygon(4000, 0.8);
  const corners = new Corners(SQUARE).load(flat(centers.map((center) => [...center, 0])));
  let farthest = 0;
  for (const disc of centers.keys()) {
    corners.forEach(disc, 0, ({ x, y }) => {
      farthest = Math.max(farthest, Math.hypot(x, y));
    });
  }
  expect(farthest).toBeCloseTo(0.8, 14);
});

test.each([3e-15, 3e-13, 3e-11, 3e-9])("centres within %d of each other cover as one", (width) => {
  for (const [name, rings] of REGIONS) {
    for (const count of [3, 12, 200]) {
      const random = randomNumbers(count + name.length);
      const row = along(count, (_, k) => [41 + k * width * 30, 52, 30]);
      const cloud = along(count, () => [
        41 + random() * width * 30,
        52 + random() * width * 30,
        30,
      ]);
      const one = oracleCoveredArea(rings, [[41, 52, 30]]);
      for (const circles of [row, cloud]) {
        expect(new Kernel(rings.map(flat)).evaluate(flat(circles))).toBeCloseTo(one, 2);
      }
    }
  }
});

test("each corner of the triangulation's cells ties with its rivals, and no disc is nearer", () => {
  const property = fc.property(layouts, (circles) => {
    const mesh = new Triangulation(new DiscTree().build(flat(circles)));
    const cells = circles.map((_, disc) => mesh.cornersOf(disc));
    const powersAt = (x, y) => circles.map(([a, b, r]) => (x - a) ** 2 + (y - b) ** 2 - r * r);
    cells.forEach((corners, disc) => {
      for (let k = 0; k < corners.length; k += 3) {
        if (Math.hypot(corners[k], corners[k + 1]) > 1e4) continue;
        const powers = powersAt(circles[disc][0] + corners[k], circles[disc][1] + corners[k + 1]);
        expect(powers[disc]).toBeCloseTo(Math.min(...powers), 5);
        expect(powers[disc]).toBeCloseTo(powers[corners[k + 2]], 5);
      }
    });
    const powers = powersAt(47.123, 51.456);
    expect(cells[powers.indexOf(Math.min(...powers))]).not.toEqual([]);
  });
  fc.assert(property, { seed: 1, numRuns: 100 });
});
