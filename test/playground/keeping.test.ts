import { execFile } from "node:child_process";
import { promisify } from "node:util";
import { serve } from "@hono/node-server";
import { Hono } from "hono";
import { expect } from "vitest";
import { createApp } from "../../src/library/app.ts";
import {
  answered,
  circlesOf,
  click,
  copied,
  download,
  drop,
  opened,
  press,
  savedJob,
  textOf,
  type,
} from "./page.ts";
import { browserTest, usePlayground } from "./setup.ts";

const KEY = "open-sesame";
const MAX_FIRST_LOAD_BYTES = 200_000;

/** As part of another app, under a prefix that is visited with no closing slash. */
function startMounted(settings) {
  const { fetch } = new Hono().route("/cover", createApp({ settings, log() {} }));
  return new Promise((resolve) => {
    const server = serve({ fetch, hostname: "127.0.0.1", port: 0 }, ({ port }) =>
      resolve({ url: `http://127.0.0.1:${port}/cover`, close: () => server.close() }),
    );
  });
}

const open = usePlayground({ WORKERS: 1 }, startMounted);

/** A field in the British National Grid, and a mast in it in degrees. */
const FIELD =
  "SRID=27700;POLYGON((530000 180000, 531000 180000, 531000 180700, 530000 180700, 530000 180000))";
const MASTS = "name,lon,lat,radius_m\nOld mast,-0.122,51.507,200";

browserTest("the first load is small, and the API's viewer is ours too", async () => {
  const { page, elsewhere } = await open();
  await answered(page);
  const loaded = await page.evaluate(() =>
    performance
      .getEntries()
      .filter(({ name, encodedBodySize }) => encodedBodySize && !name.includes("/v1/"))
      .map(({ encodedBodySize }) => encodedBodySize),
  );
  expect(loaded.length).toBeGreaterThan(1);
  expect(loaded.reduce((sum, bytes) => sum + bytes)).toBeLessThan(MAX_FIRST_LOAD_BYTES);

  await page.getByRole("link", { name: "API" }).click();
  await page.getByText("/health").click();
  await page.getByRole("button", { name: "Try it out" }).click();
  await page.getByRole("button", { name: "Execute" }).click();
  expect(await page.innerText(".live-responses-table")).toContain('"ok"');
  expect(elsewhere).toEqual([]);
});

browserTest(
  "a job outlives a reload, and opens whole from its link, its file and each export",
  async () => {
    const { page, solves } = await open();
    await drop(page, "field.wkt", FIELD);
    await opened(page, "field.wkt");
    await drop(page, "masts.csv", MASTS, "Existing circles");
    await type(page, { Circles: "5", Radius: "150 m" });
    await answered(page);
    await page.focus("#picture");
    await press(page, "] p");
    await click(page, "Search on");
    await answered(page);
    const [mast, pin] = solves.at(-1).fixed;
    expect([Math.round(mast[0] / 100), mast[2], pin[2]]).toEqual([5304, 200, 150]);

    const job = await savedJob(page);
    const value = await textOf(page, "value");
    const expectWhole = async (other) => {
      await opened(other, "field.wkt");
      expect([await savedJob(other), await textOf(other, "value")]).toEqual([job, value]);
    };
    await page.waitForFunction(
      () => history.state.findings.measures && history.state.findings.pinned,
    );
    const other = (await open(new URL(page.url()).hash)).page;
    await opened(other, "field.wkt");
    expect([await circlesOf(other), await textOf(other, "value")]).toEqual([
      await circlesOf(page),
      value,
    ]);
    await page.reload();
    await expectWhole(page);

    for (const button of ["Save job", "Download GeoJSON", "Download KML", "Download SVG"]) {
      const { name, body } = await download(page, button);
      await click(other, "On the map");
      await drop(other, name, body);
      await expectWhole(other);
    }
    const table = await download(page, "Download CSV");
    expect(table.name).toBe("field-circles.csv");
    await drop(other, table.name, table.body.replace(/.*\n$/, ""), "The answer");
    await answered(other);
    expect(await circlesOf(other)).toEqual((await circlesOf(page)).slice(0, -1));

    await page.evaluate(() => dispatchEvent(new Event("beforeprint")));
    await page.emulateMedia({ media: "print" });
    expect(await page.locator("#numbers text").allTextContents()).toEqual([..."12345"]);
    expect(await page.textContent("#scale text")).toMatch(/^\d+ m$/);
    expect(await page.locator("tbody tr").first().innerText()).toMatch(
      /^1\t53\d{4}[\d.]*, 18[\d.]+\t150 m$/,
    );
    expect(await page.isVisible("#picture")).toBe(false);
  },
);

browserTest(
  "old links and requests open, and a job too large for a link is still kept",
  async () => {
    const { page, solves } = await open(
      "#placement=anywhere&goal=count&n=45&r=2.5&target=95&budgetMs=3000&crs=planar&seed=7&name=Your+drawing&region=eJyLjo420DGI1Ym2gJJmsTrRBjpmsbGxAGNVByE",
    );
    await opened(page, "Your drawing");
    const region = [
      [
        [0, 0],
        [8, 0],
        [8, 6],
        [0, 6],
      ],
    ];
    const asked = { region, r: 2.5, target: 0.95, placement: "anywhere", crs: "planar", seed: 7 };
    expect(solves[0]).toEqual({ ...asked, budgetMs: 3000, outline: true });

    const demand = Array.from({ length: 2000 }, (_, k) => [Math.sin(k), Math.cos(1.7 * k)]);
    const request = { demand, n: 2, r: 0.5, lanes: 1, budgetMs: 1000 };
    await drop(page, "request.json", JSON.stringify(request));
    await opened(page, "request.json");
    expect(solves.at(-1)).toEqual({ ...request, outline: true });
    const circles = await circlesOf(page);
    await click(page, "Copy link");
    expect(await textOf(page, "notice")).toMatch(/too large for a link/);
    expect(new URL(page.url()).hash).toBe("");
    await page.reload();
    await opened(page, "request.json");
    expect(await circlesOf(page)).toEqual(circles);

    await page.goto(`${page.url()}#region=eJyLjlYy0DFQ`);
    expect(await textOf(page, "notice")).toMatch(/link is damaged/);
  },
);

const openLocked = usePlayground({ API_KEYS: KEY });

browserTest("a key is asked for and never passed on, and each snippet runs", async () => {
  const { page } = await openLocked();
  expect(await textOf(page, "key-error")).toMatch(/needs an API key/);
  const properties = { name: `it's """ \\ $HOME \`é\`` };
  const geometry = {
    type: "Polygon",
    coordinates: [
      [
        [0, 0],
        [1, 0],
        [1, 1],
        [0, 0],
      ],
    ],
  };
  await drop(page, "estate.json", JSON.stringify({ type: "Feature", properties, geometry }));
  await page.getByRole("heading", { name: "estate.json" }).waitFor();
  await type(page, { "API key": "“clé”" });
  await expect.poll(() => textOf(page, "key-error")).toMatch(/did not accept/);
  await type(page, { Circles: "3", "API key": KEY });
  await answered(page);

  const programs = {
    curl: ["sh", "-c"],
    JavaScript: [process.execPath, "--input-type=module", "-e"],
    Python: ["python3", "-c"],
  };
  const env = { PATH: process.env.PATH, API_KEY: KEY };
  for (const [language, [program, ...flags]] of Object.entries(programs)) {
    const snippet = await copied(page, `Copy as ${language}`);
    expect(snippet).not.toContain(KEY);
    const bounded = snippet.replace("/v1/solve", "/v1/solve?steps=2");
    const { stdout } = await promisify(execFile)(program, [...flags, bounded], { env });
    expect(JSON.parse(stdout.trim().split("\n").at(-1))).toMatchObject({ type: "result", n: 3 });
  }
  const kept = await page.evaluate(() =>
    JSON.stringify([localStorage, sessionStorage, history.state]),
  );
  expect(kept + (await copied(page, "Copy link"))).not.toContain(KEY);
});
