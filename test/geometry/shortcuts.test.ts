// Each quick way gives what the long way does.

import { Delaunay } from "d3-delaunay";
import fc from "fast-check";
import { expect, test } from "vitest";
import { Cell } from "../../src/geometry/cell.ts";
import { Chains, NONE } from "../../src/geometry/chains.ts";
import { DiscTree } from "../../src/geometry/disc-tree.ts";
import { convexHull } from "../../src/geometry/hull.ts";
import { Kernel } from "../../src/geometry/kernel.ts";
import { outlineOf } from "../../src/geometry/outline.ts";
import { EdgeIndex } from "../../src/geometry/overlay/edge-index.ts";
import { Edges } from "../../src/geometry/overlay/edges.ts";
import { rectangle } from "../support/oracle-cases.ts";
import { flat, pointsOf } from "../support/oracle-flat.ts";
import { check } from "./measure/problems.ts";
import { flower, layouts, REGIONS, randomNumbers, scatteredCircles } from "./scenes.ts";

const seeds = fc.integer({ min: 1, max: 1e6 });

/** Random walks in whole steps, which cross and touch all over. */
function scribbles(seed) {
  const random = randomNumbers(seed);
  const step = () => Math.round(6 * random() - 3);
  return Array.from({ length: 1 + (seed % 12) }, () => {
    let [x, y] = [9 * step(), 9 * step()];
    return Array.from({ length: 3 + 90 * random() }, () => {
      [x, y] = [x + step(), y + step()];
      return [x, y];
    });
  });
}

test("the index of edges finds each pair whose boxes meet, once", () => {
  const nested = Array.from({ length: 60 }, (_, k) => rectangle(2 * k + 1, 2 * k + 1, -k, -k));
  check(fc.oneof(seeds.map(scribbles), fc.constant(nested)), 30, (rings) => {
    const ends = rings.flatMap((ring) => ring.map((at, k) => [at, ring[(k + 1) % ring.length]]));
    const isBelow = (a, b, axis) => a.every((p) => b.every((q) => p[axis] < q[axis]));
    const meet = (a, b) => [0, 1].every((axis) => !isBelow(a, b, axis) && !isBelow(b, a, axis));
    const index = new EdgeIndex(new Edges(rings.map(flat)));

    const pairs = [];
    index.forEachPair((e, f) => pairs.push(`${e} ${f}`));
    const all = ends.flatMap((a, e) =>
      ends.flatMap((b, f) => (e < f && meet(a, b) ? `${e} ${f}` : [])),
    );
    expect(pairs.sort()).toEqual(all.sort());

    const [x, y] = rings[0][1];
    const found = [];
    index.forEachAt(x, y, (edge) => found.push(edge));
    expect(found.sort()).toEqual(ends.flatMap((a, e) => (meet(a, [[x, y]]) ? e : [])).sort());
  });
});

test("vertices come from left to right, however they crowd", () => {
  check(fc.tuple(seeds, fc.constantFrom(0, 1e4)), 30, ([seed, far]) => {
    const rings = [...scribbles(seed), rectangle(1, 1, far)];
    const points = rings.flat();
    const order = new Edges(rings.map(flat)).fromLeftToRight();
    const sorted = points.toSorted((a, b) => a[0] - b[0] || a[1] - b[1]);
    expect(Array.from(order, (k) => String(points[k]))).toEqual(sorted.map(String));
  });
});

test("the hull of many rings is that of their triangulation", () => {
  check(seeds, 20, (seed) => {
    const points = scatteredCircles(seed, 1200, 0, 0).map(([x, y]) => [x, y]);
    const rings = Array.from({ length: 60 }, (_, k) => flat(points.slice(20 * k, 20 * k + 20)));
    const expected = Array.from(Delaunay.from(points).hull, (k) => String(points[k]));
    expect(pointsOf(convexHull(rings)).map(String).sort()).toEqual(expected.sort());
  });
});

test("a chain's circle holds all its edges", () => {
  check(fc.integer({ min: 100, max: 3000 }), 10, (vertices) => {
    const points = flower(vertices);
    const { root, x, y, radius, from, to, left, right } = new Chains([flat(points)]);
    const excessOf = (k) => {
      const own = [...points, points[0]].slice(from[k] / 2, to[k] / 2 + 1);
      const reach = Math.max(...own.map((point) => Math.hypot(point[0] - x[k], point[1] - y[k])));
      return Math.max(
        reach - radius[k],
        ...(left[k] === NONE ? [] : [left[k], right[k]].map(excessOf)),
      );
    };
    expect(excessOf(root)).toBeLessThan(0);
  });
});

test("a rough depth is exact nearby, and farther off falls short by a tenth at most", () => {
  const outline = outlineOf([flat(flower(5000)), flat(flower(900, 10).reverse())]);
  let rough = 0;
  for (const [x, y, exactWithin] of scatteredCircles(1, 2000, 0, 10)) {
    const depth = outline.depth(x, y);
    const share = outline.depth(x, y, exactWithin) / depth;
    expect(share).toBeLessThanOrEqual(1);
    expect(share).toBeGreaterThanOrEqual(Math.abs(depth) <= exactWithin ? 1 : 0.9);
    if (share < 1) rough++;
  }
  expect(rough).toBeGreaterThan(500);
});

test("a cell that is built from its near neighbours is the whole cell", () => {
  const box = { minX: 0, minY: 0, maxX: 100, maxY: 100 };
  const tried = { small: 0, large: 0 };
  check(fc.tuple(layouts, fc.integer({ min: 5, max: 40 })), 200, ([circles, limit]) => {
    const tree = new DiscTree().build(Float64Array.from(circles.flat()));
    const [near, whole] = [new Cell(tree), new Cell(tree)];
    for (let disc = 0; disc < circles.length; disc++) {
      const isSmall = near.buildSmall(disc, box, limit);
      tried[isSmall ? "small" : "large"]++;
      if (!isSmall) continue;
      whole.build(disc, box, Infinity);
      expect(near.area()).toBeCloseTo(whole.area(), 9);
    }
  });
  expect(Math.min(tried.small, tried.large)).toBeGreaterThan(300);
});

test("a brief kernel measures what a lasting one does", () => {
  check(fc.tuple(fc.constantFrom(...REGIONS), layouts), 100, ([[, region], circles]) => {
    const [rings, discs] = [region.map(flat), Float64Array.from(circles.flat())];
    const brief = new Kernel(rings, { isBrief: true }).evaluate(discs);
    expect(brief).toBeCloseTo(new Kernel(rings).evaluate(discs), 8);
  });
});
