// Runs the code blocks of docs/recipes.md as they stand, but bounded by steps in place of time.
import { execFile } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { expect, onTestFinished, test } from "vitest";
import { circlesOf, example, scratch } from "../cli/support.ts";
import { contains, distance } from "../earth/geodesic-oracle.ts";
import { box, seededRandom } from "../job/support.ts";
import { oracleContains, oracleCoverRadius } from "../support/oracle.ts";
import { onEllipsoid, oracleWeight } from "../support/oracle-demand.ts";
import { oracleSpare } from "../support/oracle-packing.ts";

const at = (path) => new URL(`../../${path}`, import.meta.url);
const SECTIONS = readFileSync(at("docs/recipes.md"), "utf8").split(/^## /m).slice(1);
const STEPS = 6;
const COMMAND = `circlecover() { "$NODE" "$MAIN" "$@" --steps ${STEPS} --lanes 1; }`;
const LIBRARY = `import * as library from "${at("src/library/index.ts")}";
export const solve = (request) => library.solve({ ...request, steps: ${STEPS}, lanes: 1, budgetMs: 50_000 });`;

/** Runs a recipe in an empty folder, beside the examples. */
async function cook(title, variables = {}) {
  const cwd = scratch();
  symlinkSync(example(""), join(cwd, "examples"));
  mkdirSync(join(cwd, "node_modules/circlecover"), { recursive: true });
  writeFileSync(join(cwd, "node_modules/circlecover/package.json"), '{"exports": "./index.mjs"}');
  writeFileSync(join(cwd, "node_modules/circlecover/index.mjs"), LIBRARY);
  const [NODE, MAIN] = [process.execPath, fileURLToPath(at("src/cli/main.ts"))];
  const options = { cwd, env: { ...process.env, NODE, MAIN, ...variables } };

  const section = SECTIONS.find((text) => text.startsWith(title));
  let printed = "";
  for (const [, language, code] of section.matchAll(/```(\w+)\n(.*?)```/gs)) {
    const script = language === "js" ? "recipe.mjs" : "recipe.sh";
    writeFileSync(join(cwd, script), language === "js" ? code : `${COMMAND}\n${code}`);
    const program = language === "js" ? NODE : "sh";
    const { stdout, stderr } = await promisify(execFile)(program, [script], options);
    expect(stderr).not.toMatch(/warning|missing/);
    printed = stdout;
  }
  return { printed, read: (name) => readFileSync(join(cwd, name), "utf8") };
}

/** An API that gives the first 60 places within a radius of at most 50 km. */
async function serve(places) {
  const radii = [];
  const server = createServer((request, response) => {
    const query = new URL(request.url, "http://localhost").searchParams;
    const [lon, lat, radius] = ["lon", "lat", "radius"].map((name) => Number(query.get(name)));
    radii.push(radius);
    const near = places.filter((place) => distance(place.at, [lon, lat]) <= radius);
    response.writeHead(radius > 50_000 ? 400 : 200).end(JSON.stringify(near.slice(0, 60)));
  }).listen(0, "127.0.0.1");
  onTestFinished(() => void server.close());
  await once(server, "listening");
  return { url: `http://127.0.0.1:${server.address().port}/`, radii };
}

test("there is a test for each recipe", () => {
  expect(SECTIONS).toHaveLength(5);
});

test("a sweep finds every place, also in a town that fills a page", async () => {
  const random = seededRandom();
  const scatter = (count, [west, south], size) =>
    Array.from({ length: count }, () => [west + size * random(), south + size * random()]);
  const uk = JSON.parse(readFileSync(example("uk.geojson"), "utf8"));
  const rings = (uk.geometry ?? uk.features[0].geometry).coordinates.flat();
  const places = [...scatter(1000, [-8, 50], 10), ...scatter(130, [-1.9, 52.2], 0.5)]
    .filter((place) => contains(rings, place))
    .map((place, id) => ({ id, at: place }));
  const { url, radii } = await serve(places);

  const { printed } = await cook("Sweep", { PLACES_URL: url });
  expect(JSON.parse(printed).sort((a, b) => a.id - b.id)).toEqual(places);
  expect(radii.filter((radius) => radius > 24_000 && radius < 26_000).length).toBeGreaterThan(6);
});

test("geofences cover the field, or stay within it", async () => {
  const { read } = await cook("Geofences");
  const [fences, inside] = ["fences.geojson", "inside.geojson"].map((name) =>
    JSON.parse(read(name)).features.map((f) => [...f.geometry.coordinates, f.properties.radius]),
  );
  const field = circlesOf(read("examples/field.csv"));
  const random = seededRandom();
  const probes = Array.from({ length: 1000 }, () => [
    5.52 + random() / 100,
    52.445 + random() / 100,
  ]);
  const points = [...field, ...probes.filter((probe) => contains([field], probe))];
  expect(oracleWeight(points, fences, onEllipsoid)).toBe(points.length);
  expect(fences.length).toBeLessThanOrEqual(5);
  expect(Math.min(...fences.map(([, , r]) => r))).toBeGreaterThanOrEqual(100);

  expect(oracleWeight(points, inside, onEllipsoid)).toBeGreaterThan(0.6 * points.length);
  for (const circle of inside) {
    expect(oracleSpare({ rings: [field], onEarth: true }, [circle])).toBeGreaterThanOrEqual(0);
  }
});

test("siting picks the best three masts, and then reaches everyone", async () => {
  const { read } = await cook("Siting");
  const villages = circlesOf(read("examples/villages.csv")).map(([, lat, lon, n]) => [lon, lat, n]);
  const masts = circlesOf(read("examples/masts.csv")).map(([, lat, lon]) => [lon, lat, 4000]);
  const reached = (circles) => oracleWeight(villages, circles, onEllipsoid);
  const triples = masts.flatMap((a) => masts.flatMap((b) => masts.map((c) => [a, b, c])));
  const [chosen, more] = ["chosen.csv", "more.csv"].map((name) => circlesOf(read(name)));
  expect([chosen.length, reached(chosen)]).toEqual([3, Math.max(...triples.map(reached))]);
  expect(reached([...chosen, ...more])).toBe(villages.reduce((sum, [, , n]) => sum + n, 0));
});

test("sprinklers reach the whole lawn, from off the path", async () => {
  const heads = circlesOf((await cook("Sprinklers")).read("heads.csv"));
  const lawn = [
    [
      [18, 0],
      [60, 0],
      [60, 35],
      [0, 35],
      [0, 12],
      [18, 12],
    ],
  ];
  expect(oracleCoverRadius(lawn, heads)).toBeLessThanOrEqual(12);
  expect(heads.filter((head) => !oracleContains(lawn, head))).toEqual([]);
  expect(heads.filter(([x]) => x > 28 && x < 32)).toEqual([]);
});

test("discs of both sizes can be cut from one sheet", async () => {
  const { read } = await cook("Cutting");
  const [large, small] = ["discs.csv", "small.csv"].map((name) => circlesOf(read(name)));
  expect(large.length).toBeGreaterThanOrEqual(28);
  expect(small.length).toBeGreaterThan(0);
  const sheet = { rings: [box(0, 0, 1200, 600)], gap: 3, margin: 10 };
  expect(oracleSpare(sheet, [...large, ...small])).toBeGreaterThan(-1e-9);
});
