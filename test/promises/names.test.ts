import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { expect, test } from "vitest";
import { run } from "../cli/support.ts";
import { appWith, missingFrom, words } from "./support.ts";

const pathOf = (name) => fileURLToPath(new URL(`../../${name}`, import.meta.url));
const manifest = JSON.parse(readFileSync(pathOf("package.json"), "utf8"));
const description = await (await appWith().app.request("/openapi.json")).json();

// The exported types are in test/library/consumer, which is compiled against the packed package.
test.each([
  [".", "CircleCoverError evaluate solve"],
  ["./app", "createApp"],
  ["./client", "CircleCoverError createClient"],
  ["./cloudflare", "LaneObject default"],
])("the entry %s exports %s", async (entry, names) => {
  const source = manifest.exports[entry].types.replace(/^.\/dist\/types\/(.*)\.d\.ts$/, "$1.ts");
  // Compiled and not imported, since Node cannot load Cloudflare's entry.
  const options = { format: "esm", metafile: true, write: false };
  const { metafile } = await build({ entryPoints: [pathOf(source)], ...options });
  expect(missingFrom(Object.values(metafile.outputs)[0].exports, words(names))).toEqual([]);
});

const SHARED_FLAGS = "-r --radius --radii --crs --exclude --fixed --server --api-key -h --help";

test.each([
  [
    [],
    `${SHARED_FLAGS} -V --version -n --target --placement --keep-out --budget-ms --steps --seed
    --lanes --initial --algorithm --iqpd -o --output --format --polygons --no-stream --trace --outline`,
  ],
  [["evaluate"], `${SHARED_FLAGS} --layout`],
  [["serve"], "--port --host"],
])("circlecover %j keeps its flags", async (command, flags) => {
  const { stdout } = await run([...command, "--help"]);
  const offered = stdout
    .match(/^ {2}-[\w-]+(, --[\w-]+)?/gm)
    .flatMap((row) => row.match(/-[\w-]+/g));
  expect(manifest.bin).toHaveProperty("circlecover");
  expect(missingFrom(offered, words(flags))).toEqual([]);
});

const SCENE_FIELDS = "region r radii crs exclude fixed";
const SOLVE_FIELDS = `${SCENE_FIELDS} n target placement keepOut initial algorithm iqpd budgetMs
  steps seed lanes trace stream format polygons outline`;

test.each([
  ["post", "/v1/solve", "solve", SOLVE_FIELDS],
  ["get", "/v1/solve", "solveFromQuery", SOLVE_FIELDS],
  ["post", "/v1/evaluate", "evaluate", `${SCENE_FIELDS} layout`],
])("OpenAPI describes %s %s as %s, with its fields", (method, path, operationId, fields) => {
  const operation = description.paths[path][method];
  const names = operation.parameters.map(({ name }) => name);
  expect(operation.operationId).toBe(operationId);
  expect(missingFrom(names, words(fields))).toEqual([]);
});

test("OpenAPI keeps the names that generated clients are built on", () => {
  const { schemas, securitySchemes } = description.components;
  const components = "SolveRequest EvaluateRequest SolveEvent ResultEvent Evaluation Problem";
  const parameters = `safetyFactor startRadius inflationStep minInflationStep usageThreshold
    accelerationThreshold timeStep friction boundaryOffset boundaryAttraction boundaryPenalty
    overlapPenalty learningRate tolerance maxIterations`;
  const { iqpd } = schemas.SolveRequest.properties;

  expect(missingFrom(Object.keys(schemas), words(components))).toEqual([]);
  expect(missingFrom(Object.keys(iqpd.properties), words(parameters))).toEqual([]);
  expect(securitySchemes).toHaveProperty("bearer");
  expect(description.paths["/health"].get.operationId).toBe("health");
});

test("every setting is still known", () => {
  const names = `HOST PORT WORKERS WORKER_TIMEOUT_MS CLIENT_TIMEOUT_MS MAX_SOLVES MAX_LANES
    DEFAULT_LANES MAX_BODY_BYTES MAX_UPLOAD_BYTES MAX_NESTING MAX_VERTICES MAX_CIRCLES MAX_BUDGET_MS
    MAX_STREAM_BYTES API_KEYS RATE_LIMIT TRUSTED_PROXIES CORS_ORIGINS`;
  for (const name of words(names)) expect(() => appWith({ [name]: "" })).not.toThrow();
  expect(() => appWith({ NO_SUCH: "" })).toThrow("NO_SUCH");
});
