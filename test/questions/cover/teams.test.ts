import { serialize } from "node:v8";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { box } from "../../job/support.ts";
import { codesOf } from "../../support/lines.ts";
import {
  coverageOf,
  expectFullCover,
  expectGroundCover,
  expectInside,
  onEarth,
  solveTogether,
} from "./support.ts";

/** A ragged ring about (x, y). */
function shore(x, y, size, seed) {
  return Array.from({ length: 150 }, (_, k) => {
    const angle = (k * Math.PI) / 75;
    const reach = size * (1 + 0.25 * Math.sin(5 * angle + seed) + 0.08 * Math.sin(k * k + seed));
    return [x + reach * Math.cos(angle), y + reach * Math.sin(angle)];
  });
}

const islands = (seed) => [
  shore(0, 0, 19, seed),
  shore(34, 0, 4, seed + 1),
  shore(0, 32, 0.2, seed),
];

const assignmentsIn = (messages) => messages.flatMap(({ order }) => order?.team.assignment ?? []);

function expectAllValid({ found, reporter }) {
  expect(found.filter((layout) => !reporter.progress(layout))).toEqual([]);
}

describe("a team of lanes", () => {
  const chile = onEarth("Chile", { r: 10_000 });

  it("adds up its gains, and gives the same layout again", async () => {
    const four = await solveTogether(chile, 4, 24);
    expect(four.n).toBeLessThan((await solveTogether(chile, 1, 48)).n);
    expectGroundCover(chile, four);
    expect((await solveTogether(chile, 4, 24)).centers).toEqual(four.centers);
  });

  it("sends each hand only about its share of the circles and of the region", async () => {
    const italy = onEarth("Italy", { r: 4200, outline: true });
    const { messages, n } = await solveTogether(italy, 8, 18);
    const [[{ job }], ...hands] = messages;
    const coordinates = job.data.problem.rings.coordinates.length;
    const wholeBytes = 8 * (coordinates + 2 * n);
    // A slice that moves on to a new zone also brings back the last changes in the old one.
    expect(hands.flat().some(({ step }) => step?.replicas?.length === 2)).toBe(true);
    for (const hand of hands) {
      expect(serialize(hand[0]).length).toBeLessThan(1000);
      for (const { order, step } of hand.slice(1)) {
        expect(serialize(order).length).toBeLessThan(wholeBytes / 4);
        expect(serialize(step).length).toBeLessThan((16 * n) / 2);
      }
      const assignments = assignmentsIn(hand);
      expect(assignments.length).toBeGreaterThan(1);
      for (const { centers, problem } of assignments) {
        expect(centers.length / 2).toBeLessThan(n / 3);
        expect(problem.rings.coordinates.length).toBeLessThan(coordinates / 4);
      }
    }
  });

  it("offers only valid covers, whichever of its messages are lost", async () => {
    const park = box(-6, -12, -4.8, 9);
    const isInPark = ([x, y]) => x > -6 && x < -4.8 && y > -12 && y < 9;
    const scenes = fc.record({
      seed: fc.nat(1000),
      isHeard: fc.infiniteStream(fc.boolean()),
    });
    const holds = async ({ seed, isHeard }) => {
      const region = islands(seed);
      const request = { region, r: 1, seed, keepOut: [park] };
      const result = await solveTogether(request, 2, 18, (_, step) => {
        if (!isHeard.next().value) step.replicas = undefined;
      });
      expect(assignmentsIn(result.messages[1])).not.toEqual([]);
      expectAllValid(result);
      expectFullCover(region, result);
      expectInside(region, result);
      expect(result.centers.filter(isInPark)).toEqual([]);
    };
    await fc.assert(fc.asyncProperty(scenes, holds), { seed: 1, numRuns: 3 });
  });

  it("relies on fixed circles, even on one whose centre is in another zone", async () => {
    const region = islands(3);
    // biome-ignore format: one circle a list
    const fixed = [[3, 3, 7], [-9, 2, 1], [34, 0, 3]];
    const result = await solveTogether({ region, r: 0.68, fixed }, 3, 18);
    const counts = result.messages
      .slice(1)
      .flatMap((hand) => assignmentsIn(hand).map(({ problem }) => problem.fixed.length / 3));
    expect(Math.max(...counts)).toBeGreaterThan(0);
    expect(Math.min(...counts)).toBeLessThan(3);
    expectAllValid(result);
    expect(coverageOf(region, result, fixed)).toBeCloseTo(1, 12);
  });

  it.each([2, 3])("splits a wide region into %d wedges", async (lanes) => {
    const region = [box(-170, -8, -60, 25), box(-20, -50, 10, 60), box(100, -30, 150, -5)];
    const request = { region, crs: "wgs84", r: 200_000 };
    const result = await solveTogether(request, lanes, 20);
    expect(assignmentsIn(result.messages[1])[0].problem.rings.sides).toHaveLength(2);
    expectAllValid(result);
    expectGroundCover(request, result);
    expect(result.n).toBeLessThan(result.found[0].centers.length / 2);
  });

  it.each([
    ["radius", { n: 500 }],
    ["count", { r: 1, target: 0.99 }],
    ["radius", { n: 500, target: 0.97 }],
  ])("serves goal %s with %j", async (_, fields) => {
    const region = islands(5);
    const result = await solveTogether({ region, ...fields }, 2, 25);
    expect(result.messages[1].some(({ step }) => step?.replicas)).toBe(true);
    expect(result.found.length).toBeGreaterThan(1);
    expectAllValid(result);
    expect(coverageOf(region, result)).toBeGreaterThan((fields.target ?? 1) - 1e-12);
  });

  it("is one of several where the zones would be too small, and a polygon has none", async () => {
    const keepersOf = async (request) => {
      const { messages } = await solveTogether(request, 4, 6);
      return messages.map(([{ job }]) => job.data !== undefined);
    };
    expect(await keepersOf({ region: islands(1), r: 1 })).toEqual([true, false, true, false]);
    expect(await keepersOf({ region: islands(1), r: 2 })).toEqual([true, true, true, true]);
    expect(await keepersOf({ region: box(0, 0, 50, 50), r: 1 })).toEqual([true, true, true, true]);
  });

  it.each([
    ["a hand", 1, 5],
    ["its keeper", 0, 8],
    ["its keeper, before any layout", 0, 0],
  ])("goes on when it loses %s", async (_, victim, slices) => {
    const region = islands(2);
    let left = slices;
    const result = await solveTogether({ region, r: 0.68 }, 3, 24, (lane) => {
      if (lane === victim && left-- === 0) throw new Error("A bug");
    });
    expect(codesOf(result)).toEqual(["lane-lost"]);
    expectFullCover(region, result);
    expect(result.n).toBe(Math.min(...result.found.map(({ centers }) => centers.length / 2)));
    const { order } = result.messages[victim === 0 ? 1 : 0].at(-1);
    expect(order.team.hands).toBe(1);
    expect(order.team.replicas).not.toEqual([]);
    expect(result.messages[2].some(({ job }) => job?.data)).toBe(false);
  });
});
