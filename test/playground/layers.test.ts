import { zipSync } from "fflate";
import geographiclib from "geographiclib-geodesic";
import { expect } from "vitest";
import { oracleCoverage } from "../support/oracle.ts";
import {
  answered,
  circlesOf,
  click,
  drop,
  eventually,
  figureOf,
  MARKUP,
  opened,
  painted,
  pictureOf,
  press,
  savedJob,
  textOf,
  type,
} from "./page.ts";
import { browserTest, usePlayground } from "./setup.ts";

const open = usePlayground();

/** Two degrees by one, at 60° north, across the antimeridian: about square on the ground. */
const FIELD = "179,60 -179,60 -179,61 179,61 179,60";
const FIELD_KML = `<kml><Placemark><Polygon><outerBoundaryIs><LinearRing><coordinates>${FIELD}</coordinates></LinearRing></outerBoundaryIs></Polygon></Placemark></kml>`;

const metres = (...ends) => geographiclib.Geodesic.WGS84.Inverse(...ends).s12;
const square = (name, x, y) => ({
  type: "Feature",
  properties: { name },
  geometry: {
    type: "Polygon",
    coordinates: [
      [
        [x, y],
        [x + 1, y],
        [x + 1, y + 1],
        [x, y + 1],
        [x, y],
      ],
    ],
  },
});

browserTest("a dropped file is solved and drawn undistorted, to its scale bar", async () => {
  const { page } = await open();
  await drop(page, `${MARKUP}.kmz`, zipSync({ "doc.kml": new TextEncoder().encode(FIELD_KML) }));
  await opened(page, `${MARKUP}.kmz`);
  const { width, height } = await pictureOf(page);
  const bar = await page.locator("#scale-bar").boundingBox();
  const metresPerPixel = (1000 * (await figureOf(page, "scale-bar"))) / bar.width;
  expect((width * metresPerPixel) / metres(60, 179, 60, -179)).toBeCloseTo(1, 1.5);
  expect((height * metresPerPixel) / metres(60, 179, 61, 179)).toBeCloseTo(1, 1.5);
  expect(await page.locator("img").count()).toBe(0);

  await drop(page, "notes.txt", "Remember the milk");
  expect(await textOf(page, "notice")).toMatch(/expected .*GeoJSON/i);
});

browserTest(
  "a route becomes a corridor, and suggested numbers follow each new subject",
  async () => {
    const { page, solves } = await open();
    await drop(page, "far.wkt", "LINESTRING(0 0, 8000 0, 8000 6000)", "Demand");
    await opened(page, "far.wkt");
    await click(page, "Pack circles");
    await drop(page, "road.wkt", "LINESTRING(0 0, 80 0, 80 60)", "A corridor");
    await opened(page, "road.wkt");
    expect(solves.at(-1)).toMatchObject({ r: 10, buffer: 2.5 });
    expect(await page.getByLabel("Widen by").isVisible()).toBe(true);

    await drop(page, "yard.wkt", "POLYGON((0 0, 80 0, 80 60, 0 0))", "Region");
    await opened(page, "yard.wkt");
    expect(solves.at(-1).buffer).toBeUndefined();
  },
);

browserTest("a table is asked about, and layers are pasted, hidden and removed", async () => {
  const { page, solves } = await open("#example=heptagon&n=4");
  await answered(page);
  const { region } = solves[0];
  const bare = await pictureOf(page);
  await drop(page, "masts.csv", "name,x,y,radius\nA,3,4,1.5\nB,5,5,1\nC,4,3,1", "Existing circles");
  await answered(page);
  expect(solves.at(-1).region).toEqual(region);
  const coverage = oracleCoverage(region, [
    ...(await circlesOf(page)),
    [3, 4, 1.5],
    [5, 5, 1],
    [4, 3, 1],
  ]);
  expect(await figureOf(page, "value")).toBeCloseTo(100 * coverage, 1);
  expect((await pictureOf(page)).coral).toBeCloseTo(1 - coverage, 1.3);
  await click(page, "Hide existing circles");
  expect((await pictureOf(page)).coral).toBeCloseTo(bare.coral, 1.3);

  await click(page, "Open or paste exclusions");
  await page.getByLabel("Text to read").fill("POLYGON((2 3, 4 3, 4 5, 2 5, 2 3))");
  await click(page, "Use this text");
  await eventually(() => textOf(page, "region-facts")).toBe("29 square units");
  await page.evaluate(() => navigator.clipboard.writeText("POLYGON((0 0, 9 0, 9 5, 0 5, 0 0))"));
  await press(page, "Control+v");
  await page.getByRole("dialog").getByText("Keep-outs").click();
  await answered(page);
  expect(Math.min(...(await circlesOf(page)).map(([, y]) => y))).toBeGreaterThanOrEqual(5);

  await click(page, "Remove exclusions");
  await answered(page);
  expect(Object.keys(solves.at(-1))).toEqual(expect.arrayContaining(["fixed", "keepOut"]));
  expect(await textOf(page, "region-facts")).toBe("33 square units");
});

browserTest("weights hold when a point is added to a table", async () => {
  const { page } = await open("#example=route");
  await drop(page, "homes.csv", "x;y;population\n0,5;0;1.200\n9,5;4;30,5", "Demand");
  await opened(page, "homes.csv");
  expect(await textOf(page, "region-facts")).toBe("2 points, of weight 1,231");
  await click(page, "Edit demand");
  await click(page, "Point");
  await press(page, "Space");
  await answered(page);
  expect(await textOf(page, "region-facts")).toBe("3 points, of weight 1,232");
});

browserTest("one feature is picked by name, and swapped axes are put right", async () => {
  const { page } = await open();
  const features = [square("Nairobi", -2, 36), square(MARKUP, 3, 40)];
  await drop(page, "counties.json", JSON.stringify({ type: "FeatureCollection", features }));
  await opened(page, "counties.json");
  await type(page, { Circles: "3" });
  await page.getByLabel("Feature", { exact: true }).selectOption("Nairobi");
  await answered(page);
  expect(await textOf(page, "verdict")).toContain("By 3 circles");
  expect(await page.locator("img").count()).toBe(0);
  expect(await textOf(page, "region-facts")).toMatch(/36.5°N 1.5°W/);
  await click(page, "Swap the axes");
  await answered(page);
  expect(await textOf(page, "region-facts")).toMatch(/1.5°S 36.5°E.*Kenya/);

  await drop(page, "field.txt", "60,179\n60,-179\n61,-179\n61,179", "Region");
  await opened(page, "field.txt");
  await click(page, "Swap the axes");
  await eventually(() => textOf(page, "region-facts")).toContain("latlon");
  await answered(page);
  const [[lon, lat]] = await circlesOf(page);
  expect(metres(lat, lon, 60.5, 180)).toBeLessThan(80_000);
});

browserTest(
  "a country is found and used with no outside service, and tiles only on request",
  async () => {
    const { page, elsewhere } = await open();
    await type(page, { "Go to a country": "kenya" });
    await click(page, "Use Kenya as the region");
    await opened(page, "Kenya");
    expect(await textOf(page, "region-facts")).toMatch(/^5[789]\d,\d{3} km²/);
    const inked = await page.$eval(
      ".canvases canvas",
      (canvas) =>
        canvas
          .getContext("2d")
          .getImageData(0, 0, canvas.width, canvas.height)
          .data.filter((value, k) => k % 4 === 3 && value > 100).length,
    );
    expect(inked).toBeGreaterThan(2000);
    expect(elsewhere).toEqual([]);

    await type(page, { "Go to a country": "51.5, -0.12" });
    await page.getByRole("button", { name: "Street map" }).click();
    expect(await page.innerText("#attribution")).toBe("© OpenStreetMap contributors");
    await eventually(() => elsewhere).toContain(
      "https://tile.openstreetmap.org/16/32746/21792.png",
    );
    expect(elsewhere.length).toBeLessThan(40);
  },
);

browserTest("a lawn is drawn to size, and its edges are typed", async () => {
  const { page, solves } = await open();
  await click(page, "Plan to size");
  await click(page, "Box");
  await type(page, { Width: "40 ft", Height: "25 ft 6 in" });
  await answered(page);
  expect(solves.at(-1)).toMatchObject({
    unit: "ft",
    region: [
      [
        [0, 0],
        [40, 0],
        [40, 25.5],
        [0, 25.5],
      ],
    ],
  });
  expect(await page.inputValue("#dimension")).toBe("40 ft");
  await type(page, { Edge: "20 yd" });
  await answered(page);
  expect(await textOf(page, "region-facts")).toBe("1,530 ft²");

  await click(page, "Draw exclusions");
  await click(page, "Circle");
  await page.locator("#editor").getByLabel("Radius").fill("5");
  await press(page, "Enter");
  await answered(page);
  expect(await textOf(page, "region-facts")).toBe("1,451 ft²");
  await click(page, "Undo");
  await answered(page);
  expect(await textOf(page, "region-facts")).toBe("1,530 ft²");

  await click(page, "Draw existing circles");
  await press(page, "Space");
  await click(page, "Adjust");
  await press(page, "]");
  await page.locator("#editor").getByLabel("Radius").fill("3 yd");
  await press(page, "Enter");
  await answered(page);
  expect(solves.at(-1).fixed.circle[2]).toBe(9);
});

browserTest("a polygon is drawn and reshaped with the mouse, and snaps", async () => {
  const { page, solves } = await open();
  await click(page, "Plan to size");
  for (const [x, y] of [
    [451, 153],
    [748, 157],
    [752, 449],
    [454, 446],
    [451, 153],
  ])
    await page.mouse.click(x, y);
  await answered(page);
  const [[a, b, c, d]] = solves.at(-1).region;
  expect([a[1], b[0], c[1], d[0]]).toEqual([b[1], c[0], d[1], a[0]]);
  expect([a, c].flat().every(Number.isInteger)).toBe(true);

  await page.mouse.move(750, 300);
  await page.mouse.down();
  await page.mouse.move(850, 300, { steps: 2 });
  await page.mouse.up();
  await answered(page);
  expect(solves.at(-1).region[0]).toHaveLength(5);
  await page.mouse.dblclick(451, 153);
  await answered(page);
  expect(solves.at(-1).region[0]).toHaveLength(4);
});

browserTest("the keyboard alone draws, edits, pins, pans and zooms", async () => {
  const { page, solves } = await open();
  const focused = () => page.evaluate(() => document.activeElement.textContent);
  await answered(page);
  for (let tabs = 0; tabs < 30 && (await focused()) !== "Plan to size"; tabs++)
    await press(page, "Tab");
  await press(
    page,
    "Enter Space Shift+ArrowRight Shift+ArrowRight Space Shift+ArrowUp Space Enter",
  );
  await answered(page);
  const [[first, ...others]] = solves.at(-1).region;
  expect(others).toHaveLength(2);
  await press(page, "ArrowLeft");
  await answered(page);
  expect(solves.at(-1).region[0][0][0]).toBeLessThan(first[0]);

  await press(page, "Enter 0");
  const fitted = await pictureOf(page);
  await press(page, "ArrowDown");
  expect((await pictureOf(page)).top).toBe(fitted.top - 40);
  await press(page, "-");
  expect((await pictureOf(page)).width / fitted.width).toBeCloseTo(1 / 1.5, 1);
  await press(page, "] ] p");
  expect((await savedJob(page)).circles.findIndex(({ isPinned }) => isPinned)).toBe(1);
});

browserTest("it fits a phone, with no handle under a title, in the system's theme", async () => {
  const phone = {
    viewport: { width: 340, height: 700 },
    hasTouch: true,
    isMobile: true,
    colorScheme: "dark",
  };
  const { page } = await open("#example=floor-plan", { device: phone });
  await answered(page);
  const headline = await page.locator("#value").boundingBox();
  expect(headline.y + headline.height).toBeLessThan(700);

  await click(page, "Edit region");
  const picture = await pictureOf(page);
  const [head, tools, bar] = await Promise.all(
    [".head", ".tools", "#editor"].map((part) => page.locator(part).boundingBox()),
  );
  expect(picture.top).toBeGreaterThan(head.y + head.height);
  expect(picture.top + picture.height).toBeLessThan(bar.y);
  expect(picture.top).toBeGreaterThan(tools.y + tools.height);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(340);

  const redOfPage = () =>
    page.evaluate(() => Number(/\d+/.exec(getComputedStyle(document.body).backgroundColor)));
  expect(await redOfPage()).toBeLessThan(50);
  await page.getByRole("button", { name: "Switch light and dark" }).tap();
  await painted(page);
  expect(await redOfPage()).toBeGreaterThan(200);
});
