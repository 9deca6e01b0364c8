import { expect } from "vitest";
import { oracleCoverage, oracleCoverRadius } from "../support/oracle.ts";
import { oracleSpill } from "../support/oracle-metrics.ts";
import {
  answered,
  circlesOf,
  click,
  download,
  figureOf,
  opened,
  pictureOf,
  press,
  textOf,
  type,
} from "./page.ts";
import { browserTest, startOwn, usePlayground } from "./setup.ts";

const open = usePlayground({}, startOwn);

browserTest("it opens on a solved example, with true figures, and calls nobody else", async () => {
  const { page, solves, elsewhere } = await open();
  await answered(page);
  const circles = await circlesOf(page);
  const coverage = oracleCoverage(solves[0].region, circles);
  expect(circles).toHaveLength(45);
  expect(await textOf(page, "value")).toBe(`${(100 * coverage).toFixed(2)}%`);
  expect(Math.abs((await pictureOf(page)).coral - (1 - coverage))).toBeLessThan(0.015);
  expect(await textOf(page, "bound")).toMatch(/^proven bound: at most \d/);
  expect(await page.getAttribute("#chart-line", "d")).toMatch(/^M[\d.HV ]+$/);
  expect(elsewhere).toEqual([]);
});

browserTest("each question about an area is answered in its own terms", async () => {
  const visit = await open("#example=floor-plan");
  const { page, solves } = visit;
  await answered(page);
  const rings = solves[0].region;
  const shownRadius = await figureOf(page, "value");
  const coverRadius = oracleCoverRadius(rings, await circlesOf(page));
  expect(coverRadius).toBeLessThanOrEqual(shownRadius);
  expect(coverRadius).toBeCloseTo(shownRadius, 3);
  expect(await page.locator("[name=r]").count()).toBe(0);

  await page.getByLabel("Fewest circles").check();
  await answered(page);
  const circles = await circlesOf(page);
  expect(await textOf(page, "value")).toBe(String(circles.length));
  expect(await textOf(page, "verdict")).toContain("No gap anywhere");
  expect(oracleCoverRadius(rings, circles)).toBeLessThanOrEqual(5);
  expect((await pictureOf(page)).coral).toBe(0);

  visit.steps = 12;
  await type(page, { "Share to cover": "90" });
  await answered(page);
  const share = oracleCoverage(rings, await circlesOf(page));
  expect(share).toBeGreaterThanOrEqual(0.9);
  expect(await textOf(page, "verdict")).toContain(`They cover ${(100 * share).toFixed(2)}%`);
});

browserTest("points are covered from named sites, and what is missed is marked", async () => {
  const { page, solves } = await open();
  await click(page, "Points or a route");
  await opened(page, "Homes in a valley");
  const circles = await circlesOf(page);
  const { demand, sites } = solves.at(-1);
  const covered = demand.filter(([x, y]) =>
    circles.some(([a, b, r]) => Math.hypot(x - a, y - b) <= r),
  );
  expect(await figureOf(page, "value")).toBeCloseTo((100 * covered.length) / demand.length, 1);
  expect((await pictureOf(page)).coral).toBeGreaterThan(0.05);
  const site = sites.features.find(
    ({ geometry }) => `${geometry.coordinates}` === `${circles[0].slice(0, 2)}`,
  );
  expect((await download(page, "Download CSV")).body.split("\n")[1]).toContain(
    site.properties.name,
  );

  await click(page, "A route");
  await opened(page, "A mountain road");
  expect((await pictureOf(page)).coral).toBeLessThan(0.002);
  await page.focus("#picture");
  await press(page, "] Delete");
  await answered(page);
  expect((await pictureOf(page)).coral).toBeGreaterThan(0.005);
  expect((await download(page, "Download SVG")).body).toMatch(/id="missed" d="M[\d. ]+L/);
});

browserTest("a shape is fitted, with its spill marked and held to the limit", async () => {
  const { page, solves } = await open();
  await click(page, "Fit a shape");
  await opened(page, "A lawn");
  await type(page, { "Most spill": "10" });
  await answered(page);
  const { region } = solves.at(-1);
  const circles = await circlesOf(page);
  const spill = oracleSpill(region, circles);
  expect(circles.filter(([, , r]) => ![5, 8, 12, 15].includes(r))).toEqual([]);
  expect(await figureOf(page, "value")).toBeCloseTo(100 * oracleCoverage(region, circles), 1);
  expect(await figureOf(page, "spill")).toBeCloseTo(100 * spill, 1);
  expect((await pictureOf(page)).amber).toBeCloseTo(spill / (1 + spill), 1.4);

  await type(page, { "Most spill": "0" });
  await answered(page);
  expect(await textOf(page, "verdict")).toContain("Nothing spills");
  await page.focus("#picture");
  await press(page, "] Shift+ArrowDown Shift+ArrowRight Shift+ArrowRight");
  await answered(page);
  expect(await textOf(page, "verdict")).toContain("over the limit");

  await page.getByLabel("Least spill").check();
  await type(page, { "Radii to choose": "25" });
  await answered(page);
  expect(await page.innerText(".headline")).toMatch(/% spill$/);
  expect(await figureOf(page, "value")).toBeCloseTo(
    100 * oracleSpill(region, await circlesOf(page)),
    1,
  );
});

browserTest("circles are packed, and one that is moved is told what it hits", async () => {
  const { page } = await open();
  await click(page, "Pack circles");
  await opened(page, "A sheet with a hole");
  const circles = await circlesOf(page);
  const gaps = circles.flatMap(([x, y, r], k) =>
    circles.slice(0, k).map(([a, b, s]) => Math.hypot(x - a, y - b) - r - s),
  );
  expect(await figureOf(page, "value")).toBe(circles.length);
  expect(Math.min(...gaps)).toBeGreaterThan(4 - 1e-9);
  expect(await textOf(page, "verdict")).toContain("All fit");
  await page.focus("#picture");
  await press(page, "] Shift+ArrowRight");
  await answered(page);
  expect(await textOf(page, "verdict")).toMatch(/Circle \d+ is [\d.]+ mm too near/);

  await page.getByLabel("Given sizes").check();
  await type(page, { Radii: "100, 100, 900" });
  await answered(page);
  expect(await page.innerText(".headline")).toBe("2 of 3 placed");
});

browserTest("Stop keeps the best, and the search goes on from it", async () => {
  const visit = await open("#example=heptagon&budgetMs=25000", { steps: 0 });
  const { page, solves } = visit;
  await textOf(page, "bound");
  expect(await textOf(page, "status")).toBe("Searching");
  await click(page, "Stop");
  await answered(page);
  expect(await textOf(page, "status")).toMatch(/^Stopped/);
  const kept = await circlesOf(page);
  const coverage = oracleCoverage(solves[0].region, kept);
  expect(await figureOf(page, "value")).toBeCloseTo(100 * coverage, 1);

  visit.steps = 2;
  await click(page, "Search on");
  await page.getByText("Best found").waitFor();
  expect(solves.at(-1).initial).toEqual(kept);
  expect(oracleCoverage(solves[0].region, await circlesOf(page))).toBeGreaterThan(coverage - 1e-9);
});

browserTest("a circle is inspected, dragged, pinned and deleted, and all is undone", async () => {
  const { page, solves } = await open("#example=heptagon&n=6&r=1.2");
  await answered(page);
  const { region } = solves[0];
  const solved = await circlesOf(page);
  const { left, top, width, height } = await pictureOf(page);
  const onScreen = ([x, y]) => [left + ((x - 0.5) / 7.5) * width, top + ((8 - y) / 7) * height];
  const [x, y] = onScreen(solved[2]);
  await page.mouse.click(x + 20, y);
  expect(await textOf(page, "circle")).toContain(
    `Circle 3 ${Number(solved[2][0].toPrecision(7))}, `,
  );
  expect(await textOf(page, "circle")).toContain("radius 1.2");

  await page.mouse.down();
  await page.mouse.move(x + 50, y + 20, { steps: 3 });
  await page.mouse.up();
  await answered(page);
  const dragged = await circlesOf(page);
  expect(onScreen(dragged[2])[0]).toBeCloseTo(x + 30, -0.6);
  expect(await figureOf(page, "value")).toBeCloseTo(100 * oracleCoverage(region, dragged), 1);

  await click(page, "Pin");
  await click(page, "Next circle");
  await click(page, "Delete");
  await answered(page);
  expect(await textOf(page, "verdict")).toContain("By 5 circles");
  await click(page, "Search on");
  await answered(page);
  const around = await circlesOf(page);
  expect(solves.at(-1)).toMatchObject({ n: 5, fixed: [dragged[2]] });
  expect([around.length, around[0]]).toEqual([6, dragged[2]]);
  expect(await figureOf(page, "value")).toBeCloseTo(100 * oracleCoverage(region, around), 1);

  await press(page, "Control+z Control+z Control+z");
  expect(await circlesOf(page)).toEqual(dragged);
  await click(page, "Undo");
  expect(await circlesOf(page)).toEqual(solved);
  await press(page, "Control+Shift+z Control+y Control+y Control+y");
  expect(await circlesOf(page)).toEqual(around);
});

browserTest("errors stand beside their field, and a cut stream keeps its best", async () => {
  const { page } = await open("#example=country&r=25");
  expect(await textOf(page, "r-error")).toMatch(/bare radius is in metres.*"25km"/);
  await click(page, "That is 25 metres. Use 25 km");
  await answered(page);

  await click(page, "Heptagon");
  await type(page, { Radius: "wide" });
  expect(await textOf(page, "r-error")).toMatch(/^Enter a radius/);
  expect(await page.getAttribute("[name=r]", "aria-invalid")).toBe("true");
  await type(page, { Circles: "9999999", Radius: "0.5" });
  expect(await textOf(page, "n-error")).toMatch(/^Expected at most \d+/);
  expect(await page.textContent("#r-error")).toBe("");
  expect(await textOf(page, "value")).toBe("–");

  await page.route("**/v1/solve", async (route) => {
    const response = await route.fetch({ url: `${route.request().url()}?steps=2` });
    await route.fulfill({ body: (await response.text()).slice(0, -20) });
  });
  await type(page, { Circles: "20" });
  expect(await textOf(page, "form-error")).toMatch(/cut before the result/);
  expect(await textOf(page, "status")).toMatch(/^Did not finish/);
  expect(await circlesOf(page)).toHaveLength(20);
});

browserTest("the method plays its three stages, then gives the answer back", async () => {
  const visit = await open("#example=heptagon&n=12&r=1");
  const { page } = visit;
  await answered(page);
  const answer = await textOf(page, "value");
  visit.steps = 0;
  await page.getByText("Show the method").click();
  const stateAt = async (position) => {
    await page.getByRole("slider").fill(position);
    const stage = await page.textContent("[aria-current=step] b");
    return { stage, coverage: await figureOf(page, "method-coverage") };
  };
  const states = [await stateAt("0"), await stateAt("1.999"), await stateAt("2.999")];
  expect(states.map(({ stage }) => stage)).toEqual(["Initialise", "Expand", "Encircle"]);
  expect(states[0].coverage).toBeLessThan(states[1].coverage);
  await page.getByRole("slider").fill("2.95");
  await click(page, "Play");
  await page.getByRole("button", { name: "Replay" }).waitFor();
  expect(await figureOf(page, "method-coverage")).toBe(states[2].coverage);
  await click(page, "Back to the answer");
  expect(await page.innerText("#value")).toBe(answer);
});
