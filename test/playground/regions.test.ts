import { zipSync } from "fflate";
import geographiclib from "geographiclib-geodesic";
import { expect } from "vitest";
import { answered, circlesOf, copied, drop, painted, pictureOf, textOf, topOf } from "./page.ts";
import { browserTest, usePlayground } from "./setup.ts";

const open = usePlayground();

/** Two degrees by one, at 60° north, across the antimeridian: about square on the ground. */
const FIELD = "179,60 -179,60 -179,61 179,61 179,60";
const FIELD_KML = `<kml><Placemark><Polygon><outerBoundaryIs><LinearRing><coordinates>${FIELD}</coordinates></LinearRing></outerBoundaryIs></Polygon></Placemark></kml>`;
const FIELD_KMZ = zipSync({ "doc.kml": new TextEncoder().encode(FIELD_KML) });

const metres = (...ends) => geographiclib.Geodesic.WGS84.Inverse(...ends).s12;
const lastRegion = (solves) => solves.at(-1).postDataJSON().region;

browserTest("a dropped file is solved and drawn undistorted, to its scale bar", async () => {
  const { page } = await open();
  const name = "<img src=x onerror=alert(1)>.kmz";
  await drop(page, name, FIELD_KMZ);
  await answered(page);
  const { width, height } = await pictureOf(page);
  const bar = await page.locator("#scale-bar").boundingBox();
  const metresPerPixel = (1000 * Number.parseFloat(await textOf(page, "scale-bar"))) / bar.width;
  expect((width * metresPerPixel) / metres(60, 179, 60, -179)).toBeCloseTo(1, 1.5);
  expect((height * metresPerPixel) / metres(60, 179, 61, 179)).toBeCloseTo(1, 1.5);
  expect(await page.locator("img").count()).toBe(0);

  const shared = await open(new URL(await copied(page, "share")).hash);
  await answered(shared.page);
  expect(await textOf(shared.page, "region-name")).toBe(name);
  expect(await circlesOf(shared.page)).toEqual(await circlesOf(page));
});

browserTest("a list with the latitude first is drawn and saved the right way round", async () => {
  const { page } = await open("#example=country&r=100km");
  await answered(page);
  await drop(page, "field.txt", "60,179\n60,-179\n61,-179\n61,179");
  await answered(page);
  await page.getByText("Coordinates and seed").click();
  await page.fill("[name=crs]", "latlon");
  await page.fill("[name=r]", "30km");
  await page.click("#solve");
  await expect.poll(() => textOf(page, "region-facts")).toContain("latlon");
  await answered(page);
  expect((await pictureOf(page)).gapShare).toBeLessThan(0.001);
  const [[lon, lat]] = await circlesOf(page);
  expect(metres(lat, lon, 60.5, 180)).toBeLessThan(120_000);
});

browserTest("the base map is off until asked for, and then shows the right place", async () => {
  const { page, elsewhere } = await open("#example=country&r=100km");
  await answered(page);
  expect(elsewhere).toEqual([]);
  await page.getByRole("button", { name: "Base map" }).click();
  expect(await page.innerText("#attribution")).toBe("© OpenStreetMap contributors");
  // At level 5, London lies in column 15, row 10.
  await expect.poll(() => elsewhere).toContain("https://tile.openstreetmap.org/5/15/10.png");
  expect(elsewhere.length).toBeLessThan(40);
});

browserTest("an unreadable file and a damaged link are explained", async () => {
  const { page } = await open("#region=eJyLjlYy0DFQ");
  expect(await textOf(page, "region-error")).toMatch(/link is damaged/);
  await drop(page, "notes.txt", "Remember the milk");
  expect(await textOf(page, "region-error")).toMatch(/expected .*GeoJSON/i);
  await page.setInputFiles("#file", {
    name: "plot.csv",
    mimeType: "text/csv",
    buffer: Buffer.from("x;y\r\n0;0\r\n2,5;0\r\n2,5;4\r\n0;4\r\n"),
  });
  await answered(page);
  expect(await textOf(page, "region-facts")).toBe("10 square units");
  expect(await page.textContent("#region-error")).toBe("");
});

browserTest("parts too far apart to see are marked", async () => {
  const { page } = await open();
  const speck = (x) => `((${x} 0, ${x + 1} 0, ${x} 1, ${x} 0))`;
  await drop(page, "specks.wkt", `MULTIPOLYGON(${speck(0)}, ${speck(100_000)})`);
  await answered(page);
  expect((await pictureOf(page)).height).toBeGreaterThan(10);
});

browserTest("a polygon is drawn, reshaped and given a hole with the mouse", async () => {
  const { page, solves } = await open();
  const trace = async (...corners) => {
    for (const [x, y] of [...corners, corners[0]]) await page.mouse.click(x, y);
    await answered(page);
  };
  await page.getByRole("button", { name: "Edit" }).click();
  const { top, height } = await pictureOf(page);
  expect(top + height).toBeLessThan(await topOf(page, "#editor"));

  await page.getByRole("button", { name: "Draw" }).click();
  await trace([450, 150], [750, 150], [750, 450], [450, 450]);
  expect(lastRegion(solves).map((ring) => ring.length)).toEqual([4]);
  const square = await pictureOf(page);

  await page.mouse.move(750, 300);
  await page.mouse.down();
  await page.mouse.move(850, 300, { steps: 2 });
  await page.mouse.up();
  await answered(page);
  expect(lastRegion(solves)[0]).toHaveLength(5);
  expect(Math.abs((await pictureOf(page)).width - square.width - 100)).toBeLessThan(4);

  await page.getByText("Add hole or island").click();
  await trace([550, 250], [650, 250], [600, 350]);
  await page.mouse.dblclick(450, 150);
  await answered(page);
  expect(lastRegion(solves).map((ring) => ring.length)).toEqual([4, 3]);
});

browserTest("the keyboard alone draws, edits, pans and zooms", async () => {
  const { page, solves } = await open();
  const press = async (keys) => {
    for (const key of keys.split(" ")) await page.keyboard.press(key);
  };
  await press("Tab Tab Tab Tab Tab Tab Enter");
  await press("Space Shift+ArrowRight Space Shift+ArrowUp Space Enter");
  await answered(page);
  const [[first, ...others]] = lastRegion(solves);
  expect(others).toHaveLength(2);
  await press("] ArrowLeft");
  await answered(page);
  expect(lastRegion(solves)[0][0][0]).toBeLessThan(first[0]);

  await press("Enter");
  const fitted = await pictureOf(page);
  await press("ArrowRight");
  expect((await pictureOf(page)).left).toBe(fitted.left - 40);
  await press("-");
  expect((await pictureOf(page)).width / fitted.width).toBeCloseTo(1 / 1.5, 1);
  await press("0");
  expect((await pictureOf(page)).width).toBe(fitted.width);
});

browserTest("it fits a phone, and follows the system's theme until told otherwise", async () => {
  const phone = { viewport: { width: 340, height: 700 }, hasTouch: true, colorScheme: "dark" };
  const { page } = await open("", phone);
  await answered(page);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(340);
  const headline = await page.locator("#value").boundingBox();
  expect(headline.y + headline.height).toBeLessThan(700);

  const redOfPage = () =>
    page.evaluate(() => Number(/\d+/.exec(getComputedStyle(document.body).backgroundColor)));
  expect(await redOfPage()).toBeLessThan(50);
  await page.getByRole("button", { name: "Switch light and dark" }).tap();
  await painted(page);
  expect(await redOfPage()).toBeGreaterThan(200);
});
