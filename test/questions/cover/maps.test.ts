import { describe, expect, it } from "vitest";
import { country } from "../../../bench/harness/regions.ts";
import { bestHexagonalGrid } from "../../../bench/questions/cover/baselines/grids.ts";
import { rectangle } from "../../support/oracle-cases.ts";
import { oracleGroundCoverage } from "../../support/oracle-earth.ts";
import { expectGroundCover, onEarth, solve, solveTogether } from "./support.ts";

describe("a real map", () => {
  it("takes far fewer circles than a hexagonal grid", async () => {
    const request = onEarth("Iceland", { r: 15_000 });
    const result = await solveTogether(request, 1, 13);
    expectGroundCover(request, result);
    expect(result.n).toBeLessThan(0.93 * bestHexagonalGrid(country("Iceland"), 15_000, 10).length);
  });

  it("with far parts starts from a lattice at each part's own scale", async () => {
    const request = onEarth("France", { r: 10_000 });
    const result = await solveTogether(request, 1, 8);
    expectGroundCover(request, result);
    expect(result.n).toBeLessThan(2800);
  });

  it("gets a smaller radius than its first grid's", async () => {
    const request = onEarth("Iceland", { n: 150 });
    const result = await solveTogether(request, 1, 23);
    expectGroundCover(request, result);
    expect(result.r).toBeLessThan(0.96 * result.reporter.progress(result.found[0]).r);
  });

  it("has a first layout of exactly n different centres, however many", async () => {
    const request = onEarth("Luxembourg", { n: 6000 });
    const result = await solveTogether(request, 1, 1);
    expect(new Set(result.centers.map(String)).size).toBe(6000);
    expectGroundCover(request, result);
  });

  it("keeps its count while lanes trade circles between parts", async () => {
    const request = onEarth("Japan", { n: 420, r: 16_000 });
    const result = await solveTogether(request, 2, 18);
    expect(result.found.every(({ centers }) => centers.length === 840)).toBe(true);
    expect(result.coverage).toBeGreaterThan(result.found[0].coverage + 0.01);
    expect(oracleGroundCoverage(request.region, result.centers, 16_000)).toBeCloseTo(
      result.coverage,
      3,
    );
  });

  it("takes far fewer circles for 99% of its islands than for all", async () => {
    const whole = await solveTogether(onEarth("Philippines", { r: 25_000 }), 1, 13);
    const request = onEarth("Philippines", { r: 25_000, target: 0.99 });
    const { n, centers } = await solveTogether(request, 1, 23);
    expect(n).toBeLessThan(0.93 * whole.n);
    expect(oracleGroundCoverage(request.region, centers, 25_000)).toBeGreaterThan(0.9895);
  });

  it("takes a smaller radius for 99% of its islands than for all", async () => {
    const whole = await solveTogether(onEarth("Japan", { n: 200 }), 1, 18);
    const request = onEarth("Japan", { n: 200, target: 0.99 });
    const { r, centers } = await solveTogether(request, 1, 28);
    expect(r).toBeLessThan(0.95 * whole.r);
    expect(oracleGroundCoverage(request.region, centers, r)).toBeGreaterThan(0.9895);
  });

  it("soon takes about as few circles for 99.95% as for all", async () => {
    const whole = await solveTogether(onEarth("Greece", { r: 15_000 }), 1, 8);
    const request = onEarth("Greece", { r: 15_000, target: 0.9995 });
    const { n, centers } = await solveTogether(request, 1, 16);
    expect(n).toBeLessThanOrEqual(whole.n);
    expect(oracleGroundCoverage(request.region, centers, 15_000)).toBeGreaterThan(0.999);
  });

  it.for([0.995, 0.9995])("starts from a fair radius for %s of its islands", async (target) => {
    const whole = await solveTogether(onEarth("Greece", { n: 200 }), 1, 1);
    const request = onEarth("Greece", { n: 200, target });
    const { r, centers } = await solveTogether(request, 1, 1);
    expect(r).toBeLessThanOrEqual(whole.r);
    expect(oracleGroundCoverage(request.region, centers, r)).toBeGreaterThan(target - 5e-4);
  });

  it("sheds most spare circles at once, though there are few and they must stand on islands", async () => {
    const request = onEarth("Greece", { r: 40_000 });
    const [soon, late] = [await solveTogether(request, 1, 6), await solveTogether(request, 1, 25)];
    expectGroundCover(request, soon);
    expect(soon.n).toBeLessThan(1.07 * late.n);
  });

  it("lays no lattice on ground that is kept out", () => {
    const keepOut = rectangle(60, 60, 20, 20);
    const { centers } = solve({ region: rectangle(100, 100), keepOut, n: 200, r: 3 }, 1).history[0];
    const onWall = centers.filter(
      ([x, y]) => Math.max(Math.abs(x - 50), Math.abs(y - 50)) < 30.001,
    );
    expect(onWall.length).toBeLessThan(45);
  });

  it("is covered in full where there are circles to spare", async () => {
    const request = onEarth("Iceland", { n: 300, r: 15_000 });
    const result = await solveTogether(request, 1, 6);
    expect(result).toMatchObject({ n: 300, fullCover: true });
    expectGroundCover(request, result);
  });

  it("is covered in full by about the fewest circles that can", async () => {
    const { n } = await solveTogether(onEarth("Iceland", { r: 15_000 }), 1, 13);
    const request = onEarth("Iceland", { n: n + 2, r: 15_000 });
    const result = await solveTogether(request, 1, 30);
    expect(result).toMatchObject({ n: n + 2, fullCover: true, stop: "optimal" });
    expectGroundCover(request, result);
  });

  it("may be the whole Earth", async () => {
    // biome-ignore format: one vertex a pair
    const request = { region: [[[-180, -90], [180, -90], [180, 90], [-180, 90]]], crs: "wgs84", r: 350_000 };
    const result = await solveTogether(request, 2, 11);
    expectGroundCover(request, result);
    expect(result.n).toBeLessThan(1720);
  });

  it("that is wide gets more circles where the likely count falls short of its target", async () => {
    const request = { region: { bbox: [-180, -60, 180, 70] }, r: 900_000, target: 0.95 };
    const result = await solveTogether(request, 1, 14);
    expect(result.coverage).toBeGreaterThanOrEqual(0.95);
    expect(result.n).toBeLessThan(190);
  });

  it("is measured alike by the search and the reporter, also far out on its map", () => {
    const { history } = solve(onEarth("Netherlands", { n: 4, target: 0.5, seed: 157 }), 4);
    expect(history.at(-1).coverage).toBeGreaterThanOrEqual(0.5);
  });

  it("says how many centres are held on the coast", async () => {
    const { onOutline, n } = await solveTogether(onEarth("Philippines", { r: 40_000 }), 1, 6);
    expect(onOutline).toBeGreaterThan(n / 20);
    expect(onOutline).toBeLessThan(n);
    const free = onEarth("Philippines", { r: 40_000, placement: "anywhere" });
    expect((await solveTogether(free, 1, 6)).onOutline).toBeUndefined();
  });
});
