import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { country } from "../../../bench/harness/regions.ts";
import { bestHexagonalGrid } from "../../../bench/questions/cover/baselines/grids.ts";
import { reporterOf } from "../../job/support.ts";
import { oracleGroundCoverage, oracleGroundCoverRadius } from "../../support/oracle-earth.ts";
import { expectFullCover, expectInside, SLICE } from "./support.ts";

/** Runs lanes in lockstep, as the pool does with `steps`. `isHeard` can lose their replicas. */
function solveTogether(request, lanes, steps, isHeard = () => true) {
  const { job, reporter } = reporterOf(request);
  const searches = Array.from({ length: lanes }, (_, lane) =>
    reporter.solver.search({ seed: job.run.seed, lane, lanes, trace: false }),
  );
  const found = [];
  for (let step = 0, last = []; step < steps; step++) {
    const before = last;
    last = searches.map((search, lane) => {
      const others = before.filter((_, other) => other !== lane);
      const replicas = others.flatMap(({ replica }) => (isHeard() && replica) || []);
      return search.step(
        SLICE,
        others.flatMap(({ best }) => best ?? []),
        replicas,
      );
    });
    found.push(...last.flatMap(({ best }) => best ?? []));
  }
  const cost = ({ centers, r, coverage }) => centers.length * r - coverage * 1e-9;
  const best = found.reduce((a, b) => (cost(b) < cost(a) ? b : a));
  return { ...reporter.result(best, "steps"), found, reporter };
}

const onEarth = (name, fields) => ({ region: country(name).rings, crs: "wgs84", ...fields });

function expectGroundCover({ region }, { centers, r }) {
  expect(oracleGroundCoverRadius(region, centers)).toBeLessThanOrEqual(r);
}

/** A ragged ring about (x, y). */
function shore(x, y, size, seed) {
  return Array.from({ length: 150 }, (_, k) => {
    const angle = (k * Math.PI) / 75;
    const reach = size * (1 + 0.25 * Math.sin(5 * angle + seed) + 0.08 * Math.sin(k * k + seed));
    return [x + reach * Math.cos(angle), y + reach * Math.sin(angle)];
  });
}

describe("a real map", () => {
  it("takes far fewer circles than a hexagonal grid", () => {
    const request = onEarth("Iceland", { r: 15_000 });
    const result = solveTogether(request, 1, 10);
    expectGroundCover(request, result);
    expect(result.n).toBeLessThan(0.93 * bestHexagonalGrid(country("Iceland"), 15_000, 10).length);
  });

  it("with far parts starts from a lattice at each part's own scale", () => {
    const request = onEarth("France", { r: 10_000 });
    const result = solveTogether(request, 1, 5);
    expectGroundCover(request, result);
    expect(result.n).toBeLessThan(2800);
  });

  it("gets a smaller radius than its first grid's", () => {
    const request = onEarth("Iceland", { n: 150 });
    const result = solveTogether(request, 1, 20);
    expectGroundCover(request, result);
    expect(result.r).toBeLessThan(0.96 * result.reporter.progress(result.found[0]).r);
  });

  it("keeps its count while lanes trade circles between parts", () => {
    const request = onEarth("Japan", { n: 420, r: 16_000 });
    const result = solveTogether(request, 2, 15);
    expect(result.found.every(({ centers }) => centers.length === 840)).toBe(true);
    expect(result.coverage).toBeGreaterThan(result.found[0].coverage + 0.01);
    expect(oracleGroundCoverage(request.region, result.centers, 16_000)).toBeCloseTo(
      result.coverage,
      3,
    );
  });

  it("is covered in full where there are circles to spare", () => {
    const request = onEarth("Iceland", { n: 300, r: 15_000 });
    const result = solveTogether(request, 1, 3);
    expect(result).toMatchObject({ n: 300, fullCover: true });
    expectGroundCover(request, result);
  });

  it("may be the whole Earth", () => {
    // biome-ignore format: one vertex a pair
    const request = { region: [[[-180, -90], [180, -90], [180, 90], [-180, 90]]], crs: "wgs84", r: 350_000 };
    const result = solveTogether(request, 2, 8);
    expectGroundCover(request, result);
    expect(result.n).toBeLessThan(1720);
  });

  it("says how many centres are held on the coast", () => {
    const { onOutline, n } = solveTogether(onEarth("Philippines", { r: 40_000 }), 1, 3);
    expect(onOutline).toBeGreaterThan(n / 20);
    expect(onOutline).toBeLessThan(n);
    const free = onEarth("Philippines", { r: 40_000, placement: "anywhere" });
    expect(solveTogether(free, 1, 3).onOutline).toBeUndefined();
  });
});

describe("lanes", () => {
  const request = onEarth("Chile", { r: 10_000 });

  it("add up their gains, and give the same layout again", () => {
    const four = solveTogether(request, 4, 16);
    expect(four.n).toBeLessThan(solveTogether(request, 1, 30).n);
    expectGroundCover(request, four);
    expect(solveTogether(request, 4, 16).centers).toEqual(four.centers);
  });

  it("offer only full covers, whichever of their messages are lost", () => {
    const scenes = fc.record({
      seed: fc.nat(1000),
      heard: fc.infiniteStream(fc.boolean()),
      fixed: fc.constantFrom(undefined, [
        [3, 3, 6],
        [-9, 2],
      ]),
    });
    const holds = ({ seed, heard, fixed }) => {
      const region = [shore(0, 0, 19, seed), shore(34, 0, 4, seed + 1), shore(0, 32, 0.2, seed)];
      const result = solveTogether({ region, r: 1, seed, fixed }, 2, 8, () => heard.next().value);
      for (const layout of result.found) expect(result.reporter.progress(layout)).toBeDefined();
      if (!fixed) expectFullCover(region, result);
      expectInside(region, result);
    };
    fc.assert(fc.property(scenes, holds), { seed: 1, numRuns: 4 });
  });
});
