// Times the playground's frames while heavy pictures are dragged and zoomed, in headless Chromium
// with no GPU. Exits with 1 if a gesture misses the target.
import type { Page } from "playwright-core";
import { readSettings } from "../../src/http/settings.ts";
import { Random } from "../../src/search/random.ts";
import { launchChromium } from "../../test/playground/chromium.ts";
import { nodeRuntime } from "../../workers/node/runtime.ts";
import { startServer } from "../../workers/server.ts";

const MOVES = 60;
/** Nineteen frames in twenty must come at 30 a second or better. */
const TARGET_MS = 34;
const MIDDLE = { x: 720, y: 450 };

const SCENES: Record<string, (page: Page) => Promise<unknown>> = {
  "5,000 circles on 50,000 points": async (page) => {
    await page.goto(server.url);
    const picking = page.waitForEvent("filechooser");
    await page.getByText("Open a file").click();
    const buffer = Buffer.from(JSON.stringify(crowdedJob()));
    await (await picking).setFiles({ name: "job.json", mimeType: "application/json", buffer });
    await page.getByText("By 5,000 circles").waitFor();
  },
  "a country among its neighbours": (page) =>
    page.goto(`${server.url}/#example=country&r=10km&budgetMs=1000`),
};

const GESTURES: Record<string, (page: Page) => Promise<void>> = {
  pan,
  "zoom in and out": async (page) => {
    await turnWheel(page, MOVES / 2, -20);
    await turnWheel(page, MOVES / 2, 20);
  },
  "pan, zoomed in": async (page) => {
    await turnWheel(page, 1, -700);
    await pan(page);
  },
};

const browser = await launchChromium();
const server = await startServer(nodeRuntime, readSettings({ PORT: 0 }, 2), () => {});
try {
  const rows: Record<string, ReturnType<typeof summarize>> = {};
  for (const [scene, open] of Object.entries(SCENES)) {
    const page = await browser.newPage({ viewport: { width: 2 * MIDDLE.x, height: 2 * MIDDLE.y } });
    await open(page);
    await page.waitForSelector("[data-measured=true]");
    console.log(`${scene}:`, await page.textContent("#verdict"), `Chromium ${browser.version()}.`);
    for (const [name, gesture] of Object.entries(GESTURES)) {
      await page.click("#fit");
      await page.mouse.move(MIDDLE.x, MIDDLE.y);
      await page.waitForTimeout(500);
      rows[`${scene}: ${name}`] = summarize(await frameTimes(page, gesture));
    }
    await page.close();
  }
  console.table(rows);
  if (Object.values(rows).some(({ met }) => !met)) process.exitCode = 1;
} finally {
  await Promise.all([browser.close(), server.close()]);
}

/** A saved job, so that no search stands between the file and the picture. */
function crowdedJob() {
  const random = new Random(1, 0);
  const place = () => [random.between(0, 100), random.between(0, 100)];
  return {
    task: "points",
    entries: { n: "5000", r: "0.8" },
    layers: { demand: { name: "Points", file: Array.from({ length: 50_000 }, place) } },
    circles: Array.from({ length: 5000 }, () => ({ center: place(), r: 0.8 })),
  };
}

async function pan(page: Page): Promise<void> {
  await page.mouse.down();
  for (let move = 1; move <= MOVES; move++) {
    const angle = (4 * Math.PI * move) / MOVES;
    await page.mouse.move(MIDDLE.x + 150 * Math.sin(angle), MIDDLE.y + 80 * Math.sin(2 * angle));
  }
  await page.mouse.up();
}

async function turnWheel(page: Page, notches: number, pixels: number): Promise<void> {
  for (let notch = 0; notch < notches; notch++) await page.mouse.wheel(0, pixels);
}

/** The milliseconds between the frames painted during a gesture. */
async function frameTimes(page: Page, gesture: (page: Page) => Promise<void>): Promise<number[]> {
  const recorder = await page.evaluateHandle(() => {
    const state = { stamps: [] as number[], recording: true };
    requestAnimationFrame(function record(stamp) {
      state.stamps.push(stamp);
      if (state.recording) requestAnimationFrame(record);
    });
    return state;
  });
  await gesture(page);
  const { stamps } = await recorder.evaluate((state) => Object.assign(state, { recording: false }));
  return stamps.slice(1).map((stamp, index) => stamp - stamps[index]);
}

function summarize(times: number[]) {
  const sorted = times.toSorted((a, b) => a - b);
  const at = (share: number) => Number(sorted[Math.ceil(share * sorted.length) - 1].toFixed(1));
  return {
    frames: times.length,
    "median ms": at(0.5),
    "95th percentile ms": at(0.95),
    "worst ms": at(1),
    met: at(0.95) <= TARGET_MS,
  };
}
