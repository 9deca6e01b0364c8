import fc from "fast-check";
import { expect, test } from "vitest";
import { Energy } from "../../../src/questions/pack/search/energy.ts";
import { Run } from "../../../src/search/run.ts";
import { box, evaluate, jobOf, reporterOf, seededRandom } from "../../job/support.ts";
import { circlesIn, oracleSpare } from "../../support/oracle-packing.ts";
import { searchOf } from "../cover/support.ts";
import { packed } from "./support.ts";

const between = (min, max) => fc.integer({ min: 1000 * min, max: 1000 * max }).map((k) => k / 1000);

/** A star about the origin, which always has room for a small circle. */
const stars = fc.array(between(4, 10), { minLength: 5, maxLength: 14 }).map((reaches) =>
  reaches.map((reach, k) => {
    const angle = (2 * Math.PI * k) / reaches.length;
    return [reach * Math.cos(angle), reach * Math.sin(angle)];
  }),
);
const lists = fc.array(between(0.3, 3), { minLength: 2, maxLength: 12 });
const scenes = fc.record(
  {
    region: fc.oneof(
      stars,
      stars.map((star) => [star, box(0, 0, 1, 1)]),
    ),
    pack: fc.constantFrom(true, "centers"),
    gap: between(0, 0.5),
    margin: between(0, 0.5),
    fixed: fc.array(fc.tuple(between(-5, 5), between(-5, 5), between(0.1, 1)), {
      minLength: 1,
      maxLength: 2,
    }),
  },
  { requiredKeys: ["region", "pack"] },
);
const goals = fc.oneof(
  fc.record({ r: between(0.6, 3) }),
  fc.record({ n: fc.integer({ min: 2, max: 20 }), decimals: fc.constantFrom(undefined, 3) }),
  fc.record({ ratios: lists }),
  fc.record({ radii: lists, decimals: fc.constantFrom(undefined, 3) }),
);

test("every layout is a packing by the oracle and by evaluate, and within its bound", () => {
  const property = fc.property(scenes, goals, (scene, goal) => {
    const { history: _, ...result } = packed({ ...scene, ...goal }, { steps: 3 });
    const radii = circlesIn(result).map(([, , r]) => r);
    const area = radii.reduce((sum, r) => sum + Math.PI * r * r, 0);
    const value = goal.r ? result.n : goal.radii ? area : Math.max(...radii);
    expect(result.bound).toBeGreaterThanOrEqual(value * (1 - 1e-14));
    if (result.n > 0) expect(evaluate({ ...scene, layout: result }).valid).toBe(true);
  });
  fc.assert(property, { seed: 1, numRuns: 40 });
});

test("evaluate finds the oracle's worst overlap in any layout", () => {
  const layouts = fc.array(fc.tuple(between(-8, 8), between(-8, 8), between(0.1, 2)), {
    minLength: 1,
    maxLength: 8,
  });
  const property = fc.property(scenes, layouts, (scene, layout) => {
    const rings = Array.isArray(scene.region[0][0]) ? scene.region : [scene.region];
    const lack = Math.max(0, -oracleSpare({ ...scene, rings }, layout));
    expect(evaluate({ ...scene, layout }).worstOverlap?.depth ?? 0).toBeCloseTo(lack, 10);
  });
  fc.assert(property, { seed: 1, numRuns: 100 });
});

test("the energy's gradient is its slope, in corners, at spikes and outside", () => {
  const random = seededRandom();
  const property = fc.property(scenes, lists, (scene, ratios) => {
    const { backdrop: problem } = reporterOf({ ...scene, ratios }).reporter.solver;
    const energy = new Energy(new Run({ seed: 1, lane: 0, lanes: 1 }, () => false), problem);
    const radii = Float64Array.from(ratios, (ratio) => ratio / 20);
    const centers = Float64Array.from({ length: 2 * radii.length }, () => random() - 0.5);
    energy.load(problem, { centers, radii, r: 0.15 }, { pressure: 0.01 });
    const x = Float64Array.of(...centers, 0.2);
    const gradient = x.slice();
    energy.evaluate(x, gradient);
    for (const [k, slope] of gradient.entries()) {
      const at = (shift) => energy.evaluate(x.with(k, x[k] + shift), x.slice());
      expect((at(1e-8) - at(-1e-8)) / 2e-8).toBeCloseTo(slope, 6);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 40 });
});

test.each([
  // Oler's inequality is tight for a triangle of points, and for a single file.
  [
    {
      region: [
        [0, 0],
        [8, 0],
        [4, 4 * Math.sqrt(3)],
      ],
      r: 1,
      pack: "centers",
    },
    15,
  ],
  [{ region: box(0, 0, 20, 2), r: 1 }, 10],
  [{ region: box(0, 0, 10, 10), r: 1 }, 27],
  // By area, since the hull of a frame says little.
  [{ region: [box(0, 0, 20, 20), box(2, 2, 18, 18)], r: 1 }, 45],
])("the bound for %j is %i", (request, bound) => {
  expect(jobOf({ pack: true, ...request }).data.problem.bound).toBe(bound);
});

test.each([{ r: 1 }, { n: 2, r: 1 }, { radii: [1, 1.5] }])(
  "the reporter takes no overlap on trust, given %j",
  (sizes) => {
    const { search, reporter } = searchOf({ region: box(0, 0, 10, 10), pack: true, ...sizes });
    const { best } = search.step(1000, []);
    expect(reporter.progress(best)).toBeDefined();
    expect(
      reporter.progress({ ...best, centers: best.centers.slice().copyWithin(0, 2, 4) }),
    ).toBeUndefined();
    expect(reporter.progress({ ...best, centers: best.centers.with(0, -1) })).toBeUndefined();
  },
);

test("a seed fixes the result, and a trace changes nothing", () => {
  const request = { region: box(0, 0, 10, 7), pack: true, radii: [3, 2.5, 2, 2, 1.5, 1.5, 1] };
  const [plain, traced] = [false, true].map((trace) => {
    const { search, reporter } = searchOf(request, { trace });
    const slices = Array.from({ length: 5 }, () => search.step(10_000, []));
    return {
      bests: slices.map(({ best }) => best),
      states: slices.flatMap(({ trace }) => trace.map((state) => reporter.iteration(state))),
    };
  });
  expect(traced.bests).toEqual(plain.bests);
  expect(traced.states.at(-1).radii).toHaveLength(traced.states.at(-1).n);
});
