import { execFile } from "node:child_process";
import { promisify } from "node:util";
import { expect } from "vitest";
import { oracleCoverage, oracleCoverRadius } from "../support/oracle.ts";
import {
  answered,
  bottomOf,
  circlesOf,
  copied,
  download,
  pictureOf,
  textOf,
  topOf,
} from "./page.ts";
import { browserTest, usePlayground } from "./setup.ts";

const open = usePlayground();

const regionOf = (request) => request.postDataJSON().region;
const figureOf = async (page, id) => Number.parseFloat(await textOf(page, id));

browserTest("it opens on a solved example, with true figures, and calls nobody else", async () => {
  const { page, solves, elsewhere } = await open();
  await answered(page);
  const circles = await circlesOf(page);
  const coverage = oracleCoverage(regionOf(solves[0]), circles);
  expect(circles).toHaveLength(45);
  expect(await textOf(page, "value")).toBe(`${(100 * coverage).toFixed(2)}%`);
  expect(Math.abs((await pictureOf(page)).gapShare - (1 - coverage))).toBeLessThan(0.015);
  expect(await textOf(page, "chart-bound-label")).toMatch(/^proven bound: at most \d/);
  expect(await page.getAttribute("#chart-line", "d")).toMatch(/^M[\d.HV ]+$/);
  expect(elsewhere).toEqual([]);
});

browserTest("each question is answered in its own terms", async () => {
  const visit = await open("#example=floor-plan");
  const { page, solves } = visit;
  await answered(page);
  const rings = regionOf(solves[0]);
  const shownRadius = await figureOf(page, "value");
  const coverRadius = oracleCoverRadius(rings, await circlesOf(page));
  expect(coverRadius).toBeLessThanOrEqual(shownRadius);
  expect(coverRadius).toBeCloseTo(shownRadius, 3);

  await page.getByText("Fewest circles").click();
  await answered(page);
  const circles = await circlesOf(page);
  expect(await textOf(page, "value")).toBe(String(circles.length));
  expect(await textOf(page, "verdict")).toContain("No gap anywhere");
  expect(oracleCoverRadius(rings, circles)).toBeLessThanOrEqual(5);
  expect((await pictureOf(page)).gapShare).toBe(0);

  visit.steps = 12;
  await page.getByLabel("Share to cover").fill("90");
  await page.keyboard.press("Enter");
  await answered(page);
  const share = oracleCoverage(rings, await circlesOf(page));
  expect(share).toBeGreaterThanOrEqual(0.9);
  expect(await textOf(page, "verdict")).toContain(`They cover ${(100 * share).toFixed(2)}%`);
});

browserTest("Stop keeps the best, and Continue goes on from it", async () => {
  const visit = await open("#example=heptagon&budgetMs=25000", { steps: 0 });
  const { page, solves } = visit;
  await textOf(page, "chart-bound-label");
  expect(await textOf(page, "status")).toBe("Searching");
  await page.click("#stop");
  await answered(page);
  expect(await textOf(page, "status")).toMatch(/^Stopped/);
  const kept = await circlesOf(page);
  const coverage = oracleCoverage(regionOf(solves[0]), kept);
  expect(await figureOf(page, "value")).toBeCloseTo(100 * coverage, 1);

  visit.steps = 2;
  await page.click("#continue");
  await page.getByText("Best found").waitFor();
  expect(solves.at(-1).postDataJSON().initial).toEqual(kept.map(([x, y]) => [x, y]));
  const resumed = oracleCoverage(regionOf(solves[0]), await circlesOf(page));
  expect(resumed).toBeGreaterThanOrEqual(coverage - 1e-9);
});

browserTest("errors stand beside their field, and a cut stream keeps its best", async () => {
  const { page } = await open();
  await answered(page);
  const ask = async (n, r) => {
    await page.fill("[name=n]", n);
    await page.fill("[name=r]", r);
    await page.keyboard.press("Enter");
  };
  await ask("45", "wide");
  expect(await textOf(page, "r-error")).toMatch(/^Enter a radius/);
  expect(await page.getAttribute("[name=r]", "aria-invalid")).toBe("true");
  await ask("9999999", "0.5");
  expect(await textOf(page, "n-error")).toMatch(/^Expected at most \d+/);
  expect(await page.textContent("#r-error")).toBe("");
  await ask("45", "25 km");
  expect(await textOf(page, "crs-error")).toMatch(/"wgs84".*"latlon".*"planar"/);
  expect(await bottomOf(page, "#crs-error")).toBeLessThan(await topOf(page, ".submit"));

  await page.route("**/v1/solve", async (route) => {
    const response = await route.fetch({ url: `${route.request().url()}?steps=2` });
    await route.fulfill({ body: (await response.text()).slice(0, -20) });
  });
  await ask("20", "0.5");
  expect(await textOf(page, "form-error")).toMatch(/cut before the result/);
  expect(await textOf(page, "status")).toMatch(/^Did not finish/);
  expect(await circlesOf(page)).toHaveLength(20);
});

browserTest("the method plays its three stages, then gives the answer back", async () => {
  const visit = await open();
  const { page } = visit;
  await answered(page);
  const answer = await textOf(page, "value");
  visit.steps = 0;
  await page.getByText("Show the method").click();
  await page.waitForSelector("[aria-current=step]");
  const stateAt = async (position) => {
    await page.fill("#method-time", position);
    const stage = await page.textContent("[aria-current=step] b");
    return { stage, coverage: await figureOf(page, "method-coverage") };
  };
  const states = [await stateAt("0"), await stateAt("1.999"), await stateAt("2.999")];
  expect(states.map(({ stage }) => stage)).toEqual(["Initialise", "Expand", "Encircle"]);
  expect(states[0].coverage).toBeLessThan(states[1].coverage);
  expect(states[2].coverage).toBeGreaterThan(90);
  await page.fill("#method-time", "2.9");
  await page.getByRole("button", { name: "Play" }).click();
  await page.getByRole("button", { name: "Replay" }).waitFor();
  expect(await figureOf(page, "method-coverage")).toBe(states[2].coverage);
  await page.getByText("Back to the answer").click();
  expect(await page.innerText("#value")).toBe(answer);

  visit.steps = 2;
  await page.getByRole("button", { name: "Floor plan" }).click();
  await answered(page);
  visit.steps = 0;
  await page.getByText("Show the method").click();
  await page.waitForSelector("[aria-current=step]");
  expect(await textOf(page, "region-facts")).toContain("IQPD needs a convex region");
});

browserTest("a country downloads in every format, and its link and command ask again", async () => {
  const { page } = await open("#example=country&r=80km&budgetMs=1000");
  await answered(page);
  const n = await figureOf(page, "value");
  const geojson = await download(page, "geojson");
  expect(geojson.name).toBe("united-kingdom-circles.geojson");
  const points = JSON.parse(geojson.body).features;
  const circles = points.map(({ geometry, properties }) => [
    ...geometry.coordinates,
    properties.radius,
  ]);
  expect(circles).toHaveLength(n);
  expect(await circlesOf(page)).toEqual(circles);
  expect((await download(page, "kml")).body.match(/<Placemark>/g)).toHaveLength(n);
  expect((await download(page, "svg")).body.match(/<circle /g)).toHaveLength(n);

  const command = (await copied(page, "curl")).replace("/v1/solve", "/v1/solve?steps=2");
  const { stdout } = await promisify(execFile)("sh", ["-c", `${command} --noproxy '*'`]);
  expect(JSON.parse(stdout.trim().split("\n").at(-1))).toMatchObject({ type: "result", n });

  await page.getByLabel("Centres may lie outside").uncheck();
  const shared = await open(new URL(await copied(page, "share")).hash);
  await answered(shared.page);
  expect(shared.solves[0].postDataJSON()).toMatchObject({ r: "80km", budgetMs: 1000 });
  expect(shared.solves[0].postDataJSON().placement).toBeUndefined();
});
