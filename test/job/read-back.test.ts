// Every question, with every way of saying where at once: each export must score as its result did.
import { describe, expect, test } from "vitest";
import { box, evaluate, solve } from "./support.ts";

/** From the unit square to each ground. */
const GROUNDS = {
  "a plan in feet": { unit: "ft", decimals: 1, at: (x, y) => [100 * x, 100 * y], metres: 30.48 },
  "latitude first": {
    crs: "latlon",
    decimals: 4,
    at: (x, y) => [35 + y / 10, 139 + x / 8],
    metres: 11_000,
  },
  "a national grid": {
    crs: "EPSG:27700",
    decimals: 0,
    at: (x, y) => [4e5 + 1e4 * x, 3e5 + 1e4 * y],
    metres: 10_000,
  },
};

describe.each(Object.entries(GROUNDS))("on %s", (_, { at, metres, decimals, ...system }) => {
  const placed = (points) => points.map(([x, y]) => at(x, y));
  const length = (share) => `${(share * metres).toFixed(3)}m`;
  const area = {
    region: [placed(box(0, 0, 1, 1)), placed(box(0.6, 0.6, 0.8, 0.8))],
    buffer: length(0.03),
  };
  const points = placed(Array.from({ length: 20 }, (_, k) => [(k * 0.618) % 1, (k * 0.755) % 1]));
  const keepOut = placed(box(0.25, 0.25, 0.4, 0.45));

  test.each([
    ["a cover", area, { r: length(0.25) }],
    ["demand", { demand: points }, { r: length(0.2) }],
    ["sites", { demand: points }, { sites: "demand", n: 3, r: length(0.2) }],
    ["free radii", area, { n: 4, r: { max: length(0.3) }, spill: 0.02 }],
    ["a packing", { ...area, pack: true, keepOut }, { radii: [0.1, 0.2, 0.15].map(length) }],
  ])("the exports of %s read back", (_, subject, question) => {
    const scene = { ...system, ...subject, fixed: [[...at(0.2, 0.2), length(0.05)]] };
    const request = { ...scene, ...question, keepOut, decimals, order: "route" };
    for (const format of ["csv", system.crs ? "kml" : "geojson"]) {
      const { coverage, fullCover, render } = solve({ ...request, format }, 1);
      const score = evaluate({ ...scene, layout: render() });
      expect(coverage).toBeGreaterThan(0.1);
      expect(score).toMatchObject({
        coverage: expect.closeTo(coverage, 6),
        fullCover,
        warnings: [],
      });
      expect(score.valid).toBe(subject.pack);
    }
  });
});
