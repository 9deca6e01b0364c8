import { expect, test } from "vitest";
import { prepare } from "../../../src/job/prepare.ts";
import { eventsOf, run } from "../../cli/support.ts";
import { box, evaluate, jobOf, LIMITS, refusalOf, solve } from "../../job/support.ts";
import { packed } from "./support.ts";

const region = box(0, 0, 10, 10);
const WKT = "POLYGON((0 0, 10 0, 10 10, 0 10, 0 0))";

test.each([
  [{ r: 1 }, "pack-count"],
  [{ n: 3 }, "pack-radius"],
  [{ ratios: [1, 2] }, "pack-radius"],
  [{ radii: [1, 2] }, "pack-fit"],
  [{ n: 3, r: 1 }, "pack-fit"],
  [{ r: 1, pack: false }, "count"],
])("%j is goal %s", (fields, goal) => {
  expect(jobOf({ region, pack: true, ...fields }).start.goal).toBe(goal);
});

test.each([
  [{ r: 1, gap: -1 }, "invalid-field", "gap"],
  [{ r: 1, margin: "-2m" }, "invalid-field", "margin"],
  [{ r: 1, gap: 1e300 }, "invalid-field", "gap"],
  [{ r: 1, pack: "rims" }, "invalid-field", "pack"],
  [{ radii: [] }, "invalid-field", "radii"],
  [{ ratios: [] }, "invalid-field", "ratios"],
  [{ ratios: [1, 0] }, "invalid-field", "ratios"],
  [{ ratios: [1, 1e-9] }, "invalid-field", "ratios"],
  [{}, "missing-field", "r"],
  [{ ratios: [1, 2], fixed: [[5, 5]] }, "missing-field", "fixed"],
  [{ r: 1, demand: [[1, 1]] }, "conflicting-fields", "demand"],
  [{ r: 1, sites: [[1, 1]] }, "conflicting-fields", "sites"],
  [{ r: 1, spill: 0 }, "conflicting-fields", "spill"],
  [{ n: 3, r: { min: 1, max: 2 } }, "conflicting-fields", "r"],
  [{ n: 3, r: { sizes: [1, 2] } }, "conflicting-fields", "r"],
  [{ n: 3, r: "1..2" }, "conflicting-fields", "r"],
  [{ r: 1, target: 0.9 }, "conflicting-fields", "target"],
  [{ r: 1, placement: "anywhere" }, "conflicting-fields", "placement"],
  [{ n: 2, r: 1, algorithm: "iqpd" }, "conflicting-fields", "algorithm"],
  [{ ratios: [1, 2], r: 1 }, "conflicting-fields", "ratios"],
  [{ ratios: [1, 2], n: 3 }, "conflicting-fields", "n"],
  [{ n: 1, pack: "centers" }, "conflicting-fields", "n"],
  [{ n: 1, pack: "centers", fixed: [] }, "conflicting-fields", "n"],
  [{ ratios: [1], pack: "centers" }, "conflicting-fields", "ratios"],
  [{ r: 1, gap: 1, pack: undefined }, "conflicting-fields", "gap"],
  [{ ratios: [1], pack: false }, "conflicting-fields", "ratios"],
  [{ r: 0.001 }, "too-many-circles", "r"],
  [{ n: 1e6 }, "too-many-circles", "n"],
  [{ r: 1, keepOut: box(-1, -1, 11, 11) }, "no-sites", "keepOut"],
])("%j is refused as %s", (fields, code, field) => {
  expect(refusalOf(() => jobOf({ region, pack: true, ...fields }))).toMatchObject({ code, field });
});

test.each([{ gap: 1 }, { keepOut: box(1, 1, 2, 2) }])(
  "evaluate refuses %j without pack",
  (fields) => {
    const { code, detail } = refusalOf(() =>
      evaluate({ region, r: 1, layout: [[5, 5]], ...fields }),
    );
    expect(code).toBe("conflicting-fields");
    expect(detail).toMatch(/set pack/i);
  },
);

test("gap and margin take units, and may be 0", () => {
  const request = {
    region: box(0, 0, 150, 150),
    unit: "mm",
    r: "1cm",
    gap: "1 cm",
    margin: "0.005m",
  };
  expect(packed(request, { gap: 10, margin: 5 }).n).toBe(25);
  expect(packed({ region, r: 1, gap: "0 mm", margin: 0 }, { gap: 0 }).n).toBe(25);
});

test.each([
  [{ pack: "", r: "1" }, "pack-count"],
  [{ pack: "true", ratios: "3,2,1.5", gap: "0" }, "pack-radius"],
  [{ pack: "centers", radii: "1,2", margin: "0.5" }, "pack-fit"],
  [{ pack: "false", r: "1" }, "count"],
])("the query %j is goal %s", (query, goal) => {
  expect(prepare({ body: new TextEncoder().encode(WKT), query }, LIMITS).start.goal).toBe(goal);
});

test.each(["csv", "geojson", "svg"])("%s is written, with circles or with none", (format) => {
  expect(solve({ region, pack: true, radii: [1.25, 20], format }).render()).toContain("1.25");
  expect(solve({ region, pack: true, r: 20, format }).render()).not.toMatch(/NaN|undefined|null/);
});

test("the command line packs, and checks a packing", async () => {
  const [whole, centers, check] = await Promise.all([
    run(["--pack", WKT, "-r", "1", "--steps", "6", "--lanes", "1"]),
    run([
      WKT,
      "--pack",
      "centers",
      "--ratios",
      "2,1",
      "--gap",
      "1",
      "--steps",
      "6",
      "--lanes",
      "1",
    ]),
    run(["evaluate", "--pack", WKT, "[[2,2],[3,2]]", "-r", "1"], { terminal: true }),
  ]);
  expect(eventsOf(whole.stdout).at(-1).n).toBe(25);
  expect(eventsOf(centers.stdout).at(-1).radii[1]).toBeCloseTo((10 * Math.SQRT2 - 1) / 3, 6);
  expect(check.stdout).toContain("not valid: circle 0 is 1 too near circle 1");
});
