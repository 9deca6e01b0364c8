import { readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { evaluate, solve } from "../../src/library/index.ts";
import { CONTROLS } from "../../src/playground/job/controls.ts";
import { STORED_REQUESTS, stored } from "./support.ts";

/** A picture is the one result that is not read back. */
const RESULTS = readdirSync(new URL("../fixtures/release", import.meta.url)).filter(
  (name) => name.split(".")[0] in STORED_REQUESTS && !name.endsWith(".svg"),
);

test("there is a result in each format that is read", () => {
  const endings = new Set(RESULTS.map((name) => name.split(".").at(-1)));
  expect([...endings].sort()).toEqual(["csv", "geojson", "json", "kml", "ndjson"]);
});

test.each(RESULTS)("%s opens whole, to be scored or resumed from", async (name) => {
  const [stem] = name.split(".");
  const request = STORED_REQUESTS[stem];
  const { n, coverage, fullCover, metrics } = JSON.parse(stored(`${stem}.json`));

  const score = await evaluate({ region: request.region, crs: request.crs, layout: stored(name) });
  expect(score).toMatchObject({ fullCover, coverage: expect.closeTo(coverage, 5), warnings: [] });
  // It takes every centre and radius to get these right.
  expect(score.metrics.usage).toBeCloseTo(metrics.usage, 5);
  expect(score.metrics.minGap).toBeCloseTo(metrics.minGap, 3);

  const result = (await Array.fromAsync(solve({ ...request, initial: stored(name) }))).at(-1);
  expect(result.warnings).toEqual([]);
  expect(result.n).toBeLessThanOrEqual(n);
  expect(result.coverage).toBeGreaterThan(coverage - 1e-5);
});

// The build puts the country's outline here.
globalThis.COUNTRY = [];
const { readFragment } = await import("../../src/playground/job/link.ts");

test.each([
  [
    "a drawing",
    "#placement=anywhere&goal=count&n=45&r=2.5&target=95&budgetMs=3000&crs=planar&seed=7&name=Your+drawing&region=eJyLjo420DGI1Ym2gJJmsTrRBjpmsbGxAGNVByE",
    { name: "Your drawing", file: JSON.parse("[[[0,0],[8,0],[8,6],[0,6]]]") },
    { goal: "count", r: "2.5", target: "95", placement: "anywhere", budgetMs: "3000", seed: "7" },
  ],
  [
    "a file",
    "#placement=inside&goal=radius&n=3&name=plot.wkt&region=eJxTCvD3iXT399PQMFAw0LEAYzMdAwUDTU0lAFtCBak",
    { name: "plot.wkt", file: "POLYGON((0 0,8 0,8 6,0 0))" },
    { goal: "radius", n: "3" },
  ],
  [
    "an example",
    "#placement=inside&goal=count&r=40+km&example=country",
    { name: "United Kingdom" },
    { goal: "count", r: "40 km", placement: "inside" },
  ],
])("a share link to %s asks the same question", async (_, fragment, region, entries) => {
  const opened = await readFragment(fragment);
  expect(opened).toMatchObject({ task: "area", layers: { region }, entries });
  expect(["goal", ...Object.keys(CONTROLS)]).toEqual(
    expect.arrayContaining(Object.keys(opened.entries)),
  );
});

test.each(["heptagon", "floor-plan", "country"])("a link still finds %s", async (example) => {
  expect((await readFragment(`#example=${example}`)).example).toBe(example);
});
