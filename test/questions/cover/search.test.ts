import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { HEPTAGON } from "../../support/oracle-cases.ts";
import { REQUESTS } from "../../support/requests.ts";
import { coverageOf, expectFullCover, expectInside, SLICE, searchOf, solve } from "./support.ts";

const GOALS = Object.entries(REQUESTS);

/** Simple rings from a few radii around a point: often concave, and sometimes spiky. */
const stars = fc
  .array(fc.integer({ min: 1, max: 40 }), { minLength: 3, maxLength: 12 })
  .map((radii) =>
    radii.map((radius, k) => {
      const angle = (2 * Math.PI * k) / radii.length;
      return [radius * Math.cos(angle), radius * Math.sin(angle)];
    }),
  );

describe("a search", () => {
  it.each(GOALS)("for %s is fixed by its seed", (_, request) => {
    const { centers } = solve({ ...request, seed: 7 }, 3);
    expect(solve({ ...request, seed: 7 }, 3).centers).toEqual(centers);
    expect(solve({ ...request, seed: 8 }, 3).centers).not.toEqual(centers);
  });

  it.each(GOALS)("for %s sends its first layout at once, and keeps to its slices", (_, request) => {
    const { search } = searchOf(request);
    const first = search.step(100 * SLICE, []);
    expect(first.best).toBeDefined();
    expect(first.work).toBeLessThan(SLICE);
    for (let step = 0; step < 5; step++) {
      expect(search.step(SLICE, []).work / SLICE).toBeCloseTo(1.05, 0.7);
    }
  });

  it.each(GOALS)("for %s reports nothing that a rival has beaten", (_, request) => {
    const ahead = searchOf(request).search;
    const rival = Array.from({ length: 15 }, () => ahead.step(SLICE, []).best).findLast(Boolean);
    const { search } = searchOf(request, { lane: 1, lanes: 2 });
    search.step(1, []);
    expect(search.step(1000, [rival]).best).toBeUndefined();
  });

  it("traces IQPD's stages, and then its own work", () => {
    const { search } = searchOf({ region: HEPTAGON, n: 20, r: 0.75 }, { trace: true });
    const states = Array.from({ length: 8 }, () => search.step(SLICE, []).trace).flat();
    const phases = states.map(({ phase }) => phase).filter((phase, k, all) => phase !== all[k - 1]);
    expect(phases).toEqual(["initialize", "expand", "encircle", "refine"]);
  });

  it("gives valid layouts, within its bound, for any region and goal", () => {
    const questions = fc.record({
      ring: stars,
      goal: fc.constantFrom("coverage", "count", "radius"),
      n: fc.integer({ min: 1, max: 40 }),
      r: fc.integer({ min: 3, max: 25 }),
      target: fc.constantFrom(1, 1, 0.99, 0.6),
      placement: fc.constantFrom("inside", "anywhere"),
    });
    const property = fc.property(questions, ({ ring, goal, n, r, ...rest }) => {
      const given = { coverage: { n, r }, count: { r }, radius: { n } }[goal];
      const result = solve({ region: ring, ...given, ...rest }, 2);
      expect(result).toMatchObject(given);
      expect(result.coverage).toBeCloseTo(coverageOf([ring], result), 5);
      if (rest.placement === "inside") expectInside([ring], result);
      if (result.fullCover) expectFullCover([ring], result);
      if (goal === "coverage") {
        expect(result.coverage).toBeLessThanOrEqual(result.bound);
      } else {
        expect(result.coverage).toBeGreaterThanOrEqual(rest.target);
        expect(goal === "count" ? result.n : result.r).toBeGreaterThanOrEqual(result.bound);
      }
    });
    fc.assert(property, { seed: 1, numRuns: 80 });
  });
});
