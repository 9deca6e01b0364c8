import fc from "fast-check";
import { expect, test } from "vitest";
import { distance } from "../earth/geodesic-oracle.ts";
import { oracleCoverRadius } from "../support/oracle.ts";
import { box, evaluate, polygon, SQUARE } from "./support.ts";

const clearance = ([x, y], circles) =>
  Math.min(...circles.map((circle) => Math.hypot(circle[0] - x, circle[1] - y) - circle[2]));
const lattice = (side, step) =>
  Array.from({ length: side ** 2 }, (_, k) =>
    [k % side, Math.floor(k / side)].map((i) => (i + 0.5) * step),
  );

const isInHole = ([x, y]) => x > 30 && x < 45 && y > 30 && y < 60;

/** The farthest clearance in each uncovered part of a raster of unit pixels, widest first. */
function rasterGaps(circles) {
  const open = new Map();
  for (const at of lattice(100, 1)) {
    if (clearance(at, circles) > 0 && !isInHole(at)) open.set(String(at), at);
  }
  const peaks = [];
  for (const [key, seed] of open) {
    const part = [seed];
    open.delete(key);
    for (const [x, y] of part) {
      for (const at of [
        [x + 1, y],
        [x - 1, y],
        [x, y + 1],
        [x, y - 1],
      ]) {
        if (open.delete(String(at))) part.push(at);
      }
    }
    peaks.push(Math.max(...part.map((at) => clearance(at, circles))));
  }
  return peaks.sort((a, b) => b - a);
}

test("a full cover has no gaps, and one that falls a hair short has some", () => {
  const gapsAt = (r) => evaluate({ region: box(0, 0, 8, 6), layout: [[4, 3]], r }).gaps;
  expect(gapsAt(5)).toEqual([]);
  expect(
    gapsAt(5 - 1e-13)
      .map(({ at }) => at)
      .sort(),
  ).toEqual(box(0, 0, 8, 6).sort());
});

test("discs that touch leave a gap in each hollow, and twenty are listed", () => {
  const gapsOf = (side) =>
    evaluate({ region: SQUARE, layout: lattice(side, 100 / side), r: 50 / side }).gaps;
  expect(gapsOf(2)).toHaveLength(9);
  expect(gapsOf(10)).toHaveLength(20);
});

test("one gap is listed once, whatever corners, holes and lone discs it has", () => {
  const region = [SQUARE, box(70, 70, 75, 75), box(18, 8, 24, 12)];
  const { gaps } = evaluate({
    region,
    layout: [
      [10, 10],
      [40, 50],
      [15, 80],
    ],
    r: 9,
  });
  expect(gaps).toHaveLength(1);
});

test("islands are gaps of their own", () => {
  const region = [box(0, 0, 2, 2), box(10, 0, 12, 2), box(20, 0, 22, 2)];
  const { gaps } = evaluate({ region, layout: [[1, 0]], r: 3 });
  expect(gaps.map(({ at }) => at)).toEqual([
    [22, 2],
    [12, 2],
  ]);
});

test("the gaps agree with a raster's, for equal and unequal discs", () => {
  const region = [SQUARE, box(30, 30, 45, 60)];
  const circle = fc.tuple(fc.nat(100), fc.nat(100), fc.integer({ min: 12, max: 30 }));
  const circles = fc.array(circle, { minLength: 1, maxLength: 14, size: "max" });
  const property = fc.property(circles, fc.boolean(), (given, areEqual) => {
    const layout = given.map(([x, y, r]) => [x, y, areEqual ? 22.3 : r + 0.3]);
    const { gaps } = evaluate({ region, layout });
    const pixels = rasterGaps(layout);
    for (const gap of gaps) expect(gap.distance).toBeCloseTo(clearance(gap.at, layout), 9);
    // A raster misses small gaps, and parts a gap at a narrow neck.
    const wide = gaps.filter((gap) => gap.distance > 2);
    for (const gap of wide) {
      const twin = pixels.findIndex((peak) => Math.abs(peak - gap.distance) < 0.75);
      expect(twin).toBeGreaterThanOrEqual(0);
      pixels.splice(twin, 1);
    }
    expect(gaps[0].distance).toBeGreaterThanOrEqual(pixels[0] ?? 0);
    if (areEqual) expect(gaps[0].distance).toBeCloseTo(oracleCoverRadius(region, layout) - 22.3, 9);
  });
  fc.assert(property, { seed: 1, numRuns: 35 });
});

test("on the Earth, distances are geodesic metres", () => {
  const layout = [
    [10.2, 60.1],
    [10.7, 60.2],
  ];
  const { gaps, coverRadius } = evaluate({
    region: polygon(box(10, 60, 11, 60.3)),
    layout,
    r: "19km",
  });
  expect(gaps.length).toBeGreaterThan(1);
  expect(gaps[0].distance).toBeCloseTo(coverRadius - 19_000, 0);
  for (const gap of gaps) {
    const nearest = Math.min(...layout.map((center) => distance(center, gap.at)));
    expect(gap.distance).toBeCloseTo(nearest - 19_000, 0);
  }
});
