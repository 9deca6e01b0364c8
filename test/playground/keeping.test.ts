import { execFile } from "node:child_process";
import { promisify } from "node:util";
import { expect } from "vitest";
import FIRST_LINKS from "./first-links.json" with { type: "json" };
import {
  answered,
  circlesOf,
  click,
  copied,
  download,
  drop,
  eventually,
  MARKUP,
  opened,
  press,
  savedJob,
  textOf,
  type,
} from "./page.ts";
import { browserTest, usePlayground } from "./setup.ts";

const KEY = "open-sesame";
const MAX_FIRST_LOAD_BYTES = 200_000;

const open = usePlayground();

/** A field in the British National Grid, and a mast in it in degrees. */
const FIELD =
  "SRID=27700;POLYGON((530000 180000, 531000 180000, 531000 180700, 530000 180700, 530000 180000))";
const MASTS = "name,lon,lat,radius_m\nOld mast,-0.122,51.507,200";

/** Saves the job in every form, and opens each in its place. Returns the files. */
async function expectFilesToReopen(page) {
  const job = await savedJob(page);
  const value = await textOf(page, "value");
  const files = { job: await download(page, "Save job") };
  for (const format of ["GeoJSON", "CSV", "KML", "SVG"]) {
    const button = `Download ${format}`;
    if (await page.getByLabel(button).isEnabled()) files[format] = await download(page, button);
  }
  for (const { name, body } of Object.values(files)) {
    await click(page, "Plan to size");
    await drop(page, name, body);
    await answered(page);
    expect([await savedJob(page), await textOf(page, "value")], name).toEqual([job, value]);
  }
  return files;
}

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

  await page.goto(await page.getByRole("link", { name: "API" }).getAttribute("href"));
  await page.getByText("/health").click();
  await page.getByRole("button", { name: "Try it out" }).click();
  await page.getByRole("button", { name: "Execute" }).click();
  expect(await page.innerText(".live-responses-table")).toContain('"ok"');
  expect(elsewhere).toEqual([]);
});

browserTest(
  "a job outlives a reload, opens whole from its link, its file and each export, and prints",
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
    await page.waitForFunction(
      () => history.state.findings.measures && history.state.findings.pinned,
    );
    const link = new URL(page.url()).hash;
    await page.reload();
    await opened(page, "field.wkt");
    expect([await savedJob(page), await textOf(page, "value")]).toEqual([job, value]);

    const table = (await expectFilesToReopen(page)).CSV;
    expect(table.name).toBe("field-circles.csv");
    await drop(page, "edited.csv", table.body.replace(/.*\n$/, ""));
    await page.getByText("By 4 circles").waitFor();
    expect((await savedJob(page)).layers).toEqual(job.layers);

    await open(link);
    await opened(page, "field.wkt");
    expect(await savedJob(page)).toMatchObject({ layers: job.layers, circles: job.circles });
    expect(await textOf(page, "value")).toBe(value);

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
  "a request of each other task opens, and so do its files, with names as text",
  async () => {
    const { page, solves } = await open();
    const region = "POLYGON((0 0, 40 0, 40 20, 10 30, 0 0))";
    const requests = {
      "Points or a route": {
        demand: "lat,lon,population\n46.81,9.2,640\n46.82,9.23,210\n46.7,9.3,90",
        sites: `name,lat,lon\n${MARKUP},46.815,9.21`,
        ...{ n: 1, r: "3km" },
      },
      "Fit a shape": { region, unit: "ft", n: 3, r: { sizes: [4, 9] }, spill: 0.05 },
      "Pack circles": { region, pack: true, radii: [7, 4, 50, 3], gap: 1 },
    };
    for (const [task, request] of Object.entries(requests)) {
      await drop(page, task, JSON.stringify(request));
      await opened(page, task);
      expect(await page.innerText(".tasks [aria-pressed=true]")).toBe(task);
      expect(solves.at(-1)).toEqual({ ...request, budgetMs: 1000, outline: true });
      await expectFilesToReopen(page);
      if (!request.sites) continue;
      await page.focus("#picture");
      await press(page, "]");
      await page.evaluate(() => dispatchEvent(new Event("beforeprint")));
      for (const id of ["circle", "paper"]) expect(await textOf(page, id)).toContain(MARKUP);
      expect(await page.locator("img").count()).toBe(0);
    }

    expect(await textOf(page, "verdict")).toContain("These fit");

    const layout = "x,y\n6,6\n20,10";
    const searches = solves.length;
    await drop(page, "score.json", JSON.stringify({ region, unit: "ft", layout, r: "2yd" }));
    await opened(page, "score.json");
    expect((await circlesOf(page)).join(" ")).toBe("6,6,6 20,10,6");
    expect(solves).toHaveLength(searches);

    // An export among the layers carries a job of its own.
    const { body } = await download(page, "Download CSV");
    await drop(page, "second.json", JSON.stringify({ region, pack: true, r: 2, fixed: body }));
    await opened(page, "second.json");
  },
);

browserTest("the links of the first release open", async () => {
  const { page, solves } = await open();
  for (const { fragment, name, request } of FIRST_LINKS) {
    await page.evaluate((hash) => location.assign(hash), fragment);
    await opened(page, name);
    expect(solves.at(-1)).toMatchObject(request);
    expect(solves.at(-1).placement).toBe(request.placement);
  }
  await page.evaluate(() => location.assign("#region=eJyLjlYy0DFQ"));
  expect(await textOf(page, "notice")).toMatch(/link is damaged/);
});

browserTest("a job too large for a link or a table says so, and is still kept", async () => {
  const { page, solves } = await open();
  const demand = Array.from({ length: 2000 }, (_, k) => [Math.sin(k), Math.cos(1.7 * k)]);
  const request = { demand, n: 2, r: 0.5, lanes: 1, budgetMs: 1000 };
  await drop(page, "request.json", JSON.stringify(request));
  await opened(page, "request.json");
  expect(solves.at(-1)).toEqual({ ...request, outline: true });
  const circles = await circlesOf(page);
  expect(await textOf(page, "export-note")).toMatch(/circles alone/);
  await click(page, "Copy link");
  expect(await textOf(page, "notice")).toMatch(/too large for a link/);
  expect(new URL(page.url()).hash).toBe("");
  await page.reload();
  await opened(page, "request.json");
  expect(await circlesOf(page)).toEqual(circles);
});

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
  await eventually(() => textOf(page, "key-error")).toMatch(/did not accept/);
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
