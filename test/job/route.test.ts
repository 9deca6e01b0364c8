import fc from "fast-check";
import { expect, test } from "vitest";
import { shortRoute } from "../../src/geometry/route/route.ts";
import { distance } from "../earth/geodesic-oracle.ts";
import { coverageOf } from "../questions/cover/support.ts";
import { box, polygon, SQUARE, seededRandom, solve } from "./support.ts";

const apart = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);
const lengthOf = (path, measure = apart) =>
  path.slice(1).reduce((sum, at, k) => sum + measure(path[k], at), 0);

function routeOf(points) {
  const order = shortRoute(Float64Array.from(points.flat()));
  expect(order.toSorted((a, b) => a - b)).toEqual(points.map((_, k) => k));
  return order.map((k) => points[k]);
}

/** By Held and Karp's recursion over subsets. */
function shortest(points) {
  const best = Array.from({ length: 2 ** points.length }, (_, set) =>
    points.map((_, end) => (set === 2 ** end ? 0 : Infinity)),
  );
  best.forEach((ends, set) => {
    points.forEach((from, end) => {
      points.forEach((to, next) => {
        if ((set >> next) & 1) return;
        const longer = best[set | (1 << next)];
        longer[next] = Math.min(longer[next], ends[end] + apart(from, to));
      });
    });
  });
  return Math.min(...best.at(-1));
}

test("a few points, coincident or in line too, get the shortest path", () => {
  const points = fc.array(fc.tuple(fc.nat(12), fc.nat(12)), { minLength: 1, maxLength: 10 });
  const property = fc.property(points, (given) => {
    expect(lengthOf(routeOf(given))).toBeCloseTo(shortest(given), 9);
  });
  fc.assert(property, { seed: 1, numRuns: 150 });
});

test("a shuffled lattice of 2,500 is walked within 2% of the least", () => {
  const random = seededRandom();
  const points = Array.from({ length: 2500 }, (_, k) => [k % 50, Math.floor(k / 50)])
    .map(([x, y]) => ({ at: [x + random() / 1000, y + random() / 1000], rank: random() }))
    .sort((a, b) => a.rank - b.rank)
    .map(({ at }) => at);
  expect(lengthOf(routeOf(points))).toBeLessThan(1.02 * 2499);
});

test("on the Earth, the same centres are sorted, and the length is geodesic", () => {
  const request = { region: polygon(box(170, 50, -170, 62)), r: "120km" };
  const [plain, sorted] = [solve(request), solve({ ...request, order: "route" })];
  expect(sorted.centers.toSorted()).toEqual(plain.centers.toSorted());
  expect(sorted.routeLength / lengthOf(sorted.centers, distance)).toBeCloseTo(1, 8);
  expect(sorted.routeLength).toBeLessThan(lengthOf(plain.centers, distance));
  expect(plain).not.toHaveProperty("routeLength");
});

test("radii follow their centres, and the sorted result can be resumed", () => {
  const request = { region: SQUARE, radii: [30, 8, 22, 12, 5, 17, 9, 14], order: "route" };
  const result = solve(request, 5);
  expect(result.radii).not.toEqual(request.radii);
  expect(coverageOf([SQUARE], result)).toBeCloseTo(result.coverage, 9);
  expect(result.routeLength).toBeCloseTo(lengthOf(result.centers), 9);
  const initial = result.centers.map((at, k) => [...at, result.radii[k]]);
  expect(solve({ ...request, initial, seed: 2 }, 1).coverage).toBeGreaterThanOrEqual(
    result.coverage,
  );
});
