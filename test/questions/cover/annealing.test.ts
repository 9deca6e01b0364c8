import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { mapped } from "../../../src/geometry/vertices.ts";
import { Annealer } from "../../../src/search/annealing/annealer.ts";
import { chartAt } from "../../../src/search/annealing/chart.ts";
import { Cluster } from "../../../src/search/annealing/cluster.ts";
import { Sketch } from "../../../src/search/annealing/sketch.ts";
import { GroundDescent } from "../../../src/search/area-descent.ts";
import { AreaRun } from "../../../src/search/area-run.ts";
import { Patch } from "../../../src/search/patch.ts";
import { Starts } from "../../../src/search/starts.ts";
import { problemOf, reporterOf } from "../../job/support.ts";
import { oracleCoverage, oracleCoveredArea } from "../../support/oracle.ts";
import { L_WITH_HOLE, rectangle } from "../../support/oracle-cases.ts";
import { circlesOf, pointsOf } from "../../support/oracle-flat.ts";
import { onEarth } from "./support.ts";

const between = (min, max) => fc.double({ min, max, noNaN: true });

function runOf(request) {
  const options = { seed: 1, lane: 0, lanes: 1, trace: false };
  return new AreaRun(problemOf(reporterOf(request).job), options, () => false);
}

/** About the middle of the region. */
function chartOf({ domain, problem }) {
  const { minX, minY, maxX, maxY } = domain.outline.box;
  return chartAt({ x: (minX + maxX) / 2, y: (minY + maxY) / 2 }, problem.r, problem.surface);
}

function finish(task) {
  for (;;) {
    const { done, value } = task.next();
    if (done) return value;
  }
}

describe("a chart", () => {
  it("has circles of radius 1 out to its reach, far from the map's middle", () => {
    const { surface, r } = runOf(onEarth("Russia", { n: 900, r: 80_000 })).problem;
    const places = [between(-0.5, 0.5), between(-0.5, 0.5), between(0, 7), between(0, 1)] as const;
    const holds = fc.property(...places, (x, y, angle, out) => {
      const chart = chartAt({ x, y }, r, surface);
      const [u, v] = [Math.cos, Math.sin].map((wave) => out * chart.reach * wave(angle));
      const radius = surface.distance(...chart.toPlane(u, v), ...chart.toPlane(u + 0.6, v + 0.8));
      expect(Math.abs(radius / r - 1)).toBeLessThan(0.005 + 0.045 * out);
      const [backU, backV] = chart.fromPlane(...chart.toPlane(u, v));
      expect(Math.hypot(backU - u, backV - v)).toBeLessThan(1e-9);
    });
    fc.assert(holds, { seed: 1 });
  });
});

describe("a sketch", () => {
  const run = runOf({ region: L_WITH_HOLE, n: 130, r: 4 });
  const { r } = run.problem;
  const chart = chartOf(run);
  const rings = run.problem.rings.map((ring) => pointsOf(mapped(ring, chart.fromPlane)));

  it("gives a disc's share of the region, less holes that overlap", () => {
    const holes = [
      { x: -9, y: -8, r: 3 },
      { x: -7, y: -9, r: 4 },
    ];
    const sketch = new Sketch(run);
    sketch.draw(chart, 20, holes);
    const fixed = holes.map((hole) => [hole.x, hole.y, hole.r]);
    const holds = fc.property(between(-14, 14), between(-14, 14), (x, y) => {
      const added =
        oracleCoveredArea(rings, [...fixed, [x, y, 1]]) - oracleCoveredArea(rings, fixed);
      expect(Math.abs(sketch.discs.at(x, y) - added / Math.PI)).toBeLessThan(0.03);
    });
    fc.assert(holds, { seed: 1, numRuns: 300 });
  });

  it("tells what a settled layout covers to half a percent", () => {
    const sketch = new Sketch(run);
    sketch.draw(chart, 20, []);
    const cluster = new Cluster(run, sketch);
    for (const [x, y] of pointsOf(new Starts(run, 130, r).plain()))
      cluster.add(...chart.fromPlane(x, y));
    const before = cluster.measure();
    const after = cluster.settle(20);
    expect(after).toBeGreaterThan(1.01 * before);
    const exact = oracleCoveredArea(rings, circlesOf(pointsOf(cluster.centers), 1));
    expect(Math.abs(after / exact - 1)).toBeLessThan(0.005);
  });

  it("lets a loose lattice rest, though its thin lenses are stiff", () => {
    const open = runOf({ region: rectangle(100, 100), n: 190, r: 4 });
    const sketch = new Sketch(open);
    sketch.draw(chartOf(open), 20, []);
    const cluster = new Cluster(open, sketch);
    for (const [x, y] of pointsOf(new Starts(open, 190, open.problem.r).plain()))
      cluster.add(...chartOf(open).fromPlane(x, y));
    const areas = Array.from({ length: 12 }, () => cluster.settle(20)).slice(6);
    const square = open.problem.rings.map((ring) =>
      pointsOf(mapped(ring, chartOf(open).fromPlane)),
    );
    const descent = new GroundDescent(open);
    descent.load(open.scene, mapped(cluster.centers, chartOf(open).toPlane), open.problem.r);
    finish(descent.descend({ gain: 0, steps: 20 }));
    const exact = pointsOf(mapped(descent.centers, chartOf(open).fromPlane));
    expect(Math.min(...areas)).toBeGreaterThan(
      0.997 * oracleCoveredArea(square, circlesOf(exact, 1)),
    );
  });
});

describe("annealing", () => {
  function annealed(request) {
    const run = runOf(request);
    const { n, r } = run.problem;
    const descent = new GroundDescent(run);
    const settled = (centers) => {
      descent.load(run.scene, centers, r);
      finish(descent.descend({ gain: 1e-7 * r * r }));
      return descent.centers.slice();
    };
    const start = settled(new Starts(run, n, r).phased());
    const patch = new Patch(run, start, r, [chartOf(run)], n, { limit: 40 * r });
    const centers = finish(new Annealer(run).anneal(patch, chartOf(run), descent.meanFreeArc, 2));
    return { run, start, centers, end: settled(centers) };
  }

  it("keeps the count, and leaves far less of an archipelago bare than a descent", () => {
    const { run, start, end } = annealed(onEarth("Philippines", { n: 150, r: 28_000 }));
    const rings = run.problem.rings.map(pointsOf);
    const bare = (centers) =>
      1 - oracleCoverage(rings, circlesOf(pointsOf(centers), run.problem.r));
    expect(end).toHaveLength(300);
    expect(bare(end)).toBeLessThan(0.9 * bare(start));
  });

  it("leaves centres out of the depths of ground that is kept out", () => {
    const request = { region: rectangle(100, 100), keepOut: rectangle(50, 50, 25, 25) };
    const { run, start, centers } = annealed({ ...request, n: 170, r: 4 });
    expect(centers).not.toEqual(start);
    const inRadii = pointsOf(mapped(centers, chartOf(run).fromPlane));
    const depths = inRadii.map(([x, y]) => 25 / 4 - Math.max(Math.abs(x), Math.abs(y)));
    expect(Math.max(...depths)).toBeLessThan(0.7);
  });
});
