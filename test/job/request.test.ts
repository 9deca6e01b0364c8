import { describe, expect, test } from "vitest";
import { prepare } from "../../src/job/prepare.ts";
import { box, jobOf, LIMITS, polygon, refusalOf, SQUARE } from "./support.ts";

const region = SQUARE;
const post = (body, query = {}) => {
  const text = typeof body === "string" ? body : JSON.stringify(body);
  return prepare({ body: new TextEncoder().encode(text), query }, LIMITS);
};

test.each([
  [{ n: 3, r: 10 }, "coverage"],
  [{ radii: [10, 20] }, "coverage"],
  [{ radii: [10, 20], n: 2 }, "coverage"],
  [{ r: 10 }, "count"],
  [{ n: 3 }, "radius"],
])("%j asks for %s", (fields, goal) => {
  expect(jobOf({ region, ...fields }).start.goal).toBe(goal);
});

test("start says how the request was understood", () => {
  expect(jobOf({ region, n: 3 }).start).toEqual({
    type: "start",
    bbox: [0, 0, 100, 100],
    goal: "radius",
    crs: "planar",
    area: 10_000,
    lanes: 2,
    seed: 1,
    budgetMs: 1000,
    warnings: [],
  });
});

test("a file's text in the query may be in JSON's quotes, as OpenAPI has it", () => {
  const table = '"x","y"\n0,0\n8,0\n8,6';
  for (const text of [table, JSON.stringify(table)]) {
    expect(post("", { region: text, n: "1" }).start.area).toBe(24);
  }
});

test("with steps, the default budget is the host's longest", () => {
  expect(jobOf({ region, n: 3, steps: 5 }).run.budgetMs).toBe(LIMITS.maxBudgetMs);
  expect(jobOf({ region, n: 3 }, { maxBudgetMs: 300 }).run.budgetMs).toBe(300);
});

test.each([
  ["25km", 25_000],
  ["500 m", 500],
  ["3mi", 4828.032],
  ["40ft", 12.192],
  ["2NMI", 3704],
  ["700", 700],
])("r %j is %d metres", (r, metres) => {
  const { data, frame } = jobOf({ region: polygon(box(0, 0, 0.1, 0.1)), n: 1, r });
  expect(data.problem.r * frame.unit).toBeCloseTo(metres, 9);
});

test("a job survives the trip to a worker", () => {
  const job = jobOf({
    region: polygon(box(0, 0, 1, 1)),
    keepOut: box(0, 0, 0.1, 0.1),
    radii: [9e3, 8e3],
    fixed: [[0, 0, 50]],
  });
  expect(structuredClone(job)).toEqual(job);
});

describe("over HTTP", () => {
  const expected = jobOf({ region, radii: [10, 20], seed: 7, trace: true, iqpd: { friction: 2 } });
  const query = { radii: "10,20", seed: "7", trace: "true", iqpd: '{"friction":2}' };

  test("fields may come in the body, the query string or both", () => {
    expect(post({ region, radii: [10, 20], seed: 7, trace: true, iqpd: { friction: 2 } })).toEqual(
      expected,
    );
    expect(post({ region, seed: 7 }, query)).toEqual(expected);
    expect(post(region, query)).toEqual(expected);
    expect(post("POLYGON((0 0,100 0,100 100,0 100,0 0))", query)).toEqual(expected);
    expect(prepare({ query: { ...query, region: JSON.stringify(region) } }, LIMITS)).toEqual(
      expected,
    );
  });

  test("GeoJSON is a region, not a request", () => {
    expect(post(polygon(box(0, 0, 1, 1)), { r: "25km" }).start.crs).toBe("wgs84");
  });

  test.each([
    [{ region, n: 3 }, { n: "4" }, 422, "conflicting-fields"],
    [{ regoin: region, n: 3 }, {}, 422, "unknown-field"],
    [{ n: 3 }, {}, 422, "missing-field"],
    [region, { n: "three" }, 422, "invalid-field"],
    [region, { n: "3", constructor: "1" }, 422, "unknown-field"],
    ['{"region": [[0,0],', {}, 400, "unreadable"],
  ])("%j with %j is refused", (body, query, status, code) => {
    expect(refusalOf(() => post(body, query))).toMatchObject({ status, code });
  });
});

test.each([
  [{}, "missing-field", "r", "n, r or both"],
  [{ n: 0 }, "invalid-field", "n", "n: expected a whole number of at least 1, found 0."],
  [{ r: "5 parsecs" }, "invalid-field", "r", 'found "5 parsecs"'],
  [{ radii: [1, -1] }, "invalid-field", "radii", "radii[1]"],
  [{ r: 5, target: 95 }, "invalid-field", "target", "at most 1, found 95"],
  [{ r: 5, placement: "out" }, "invalid-field", "placement", '"inside", "anywhere"'],
  [{ radius: 5 }, "unknown-field", "radius", 'Did you mean "r"?'],
  [{ r: 5, layout: [] }, "unknown-field", "layout", 'Did you mean "initial"?'],
  [{ r: 5, centers: [] }, "unknown-field", "centers", 'Did you mean "initial"?'],
  [{ r: 5, budget: 5 }, "unknown-field", "budget", 'Did you mean "budgetMs"?'],
  [{ r: 5, iqpd: { fricton: 1 } }, "unknown-field", "iqpd", 'Did you mean "friction"?'],
  [{ r: 5, radii: [5] }, "conflicting-fields", "radii", "both"],
  [{ n: 3, radii: [5] }, "conflicting-fields", "n", "the number of radii"],
  [{ r: 5, format: "kml" }, "invalid-field", "format", "on the Earth"],
  [{ r: 1e308 }, "radius-too-large", "r", "1e+308"],
  [{ r: 1e308, fixed: [[1, 1]] }, "radius-too-large", "r", "1e+308"],
  [{ n: 1, r: 1e-300 }, "radius-too-small", "r", "1e-300"],
  [{ r: 0.01 }, "too-many-circles", "r", "needs about 3"],
  [{ r: 5e-324 }, "too-many-circles", "r", "over 1e300"],
  [{ n: 1, initial: [[1e99, 0]] }, "out-of-range", "initial", "[1e+99, 0]"],
])("%j is refused as %s", (fields, code, field, words) => {
  expect(refusalOf(() => jobOf({ region, ...fields }))).toEqual({
    status: 422,
    code,
    field,
    detail: expect.stringContaining(words),
  });
});

test.each([
  [{ n: 20_001 }, "MAX_CIRCLES"],
  [{ radii: new Array(20_001).fill(1) }, "MAX_CIRCLES"],
  [{ n: 1, budgetMs: 25_001 }, "MAX_BUDGET_MS"],
  [{ n: 1, lanes: 5 }, "MAX_LANES"],
])("limit %# is named before the region is read", (fields, setting) => {
  expect(refusalOf(() => jobOf({ region: "no region", ...fields })).detail).toContain(setting);
});

test.each(["fixed", "initial"])("%s counts against the limit on circles", (field) => {
  const request = { region, n: 1, [field]: region };
  expect(refusalOf(() => jobOf(request, { maxCircles: 3 }))).toMatchObject({
    code: "too-many-circles",
    field,
  });
});

test.each([
  [{ r: 10 }, "both n and r"],
  [{ radii: [10, 20] }, "equal radii"],
  [{ n: 3, r: 10, fixed: [[1, 1]] }, "fixed"],
  [{ n: 3, r: 10, keepOut: box(0, 0, 9, 9) }, "keepOut"],
  [{ n: 3, r: 10, exclude: box(0, 0, 9, 9) }, "convex"],
])("iqpd refuses %j, and points to auto", (fields, words) => {
  const { code, detail } = refusalOf(() => jobOf({ region, algorithm: "iqpd", ...fields }));
  expect(code).toBe("iqpd-unsupported");
  expect(detail).toContain(words);
  expect(detail).toContain('"auto"');
});

test("a brief solve on cold workers defaults to fewer lanes, and no other does", () => {
  const lanesOf = (fields) =>
    jobOf({ region: SQUARE, n: 3, ...fields }, { coldLanes: 1 }).start.lanes;
  expect(lanesOf({})).toBe(1);
  expect(lanesOf({ lanes: 3 })).toBe(3);
  expect(lanesOf({ budgetMs: 5000 })).toBe(2);
  expect(lanesOf({ steps: 3, budgetMs: 500 })).toBe(2);
});
