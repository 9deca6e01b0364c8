// Times the playground's frames while 5,000 circles are dragged and zoomed, in headless Chromium
// with no GPU. Exits with 1 if a gesture misses the target.
import type { Page } from "playwright-core";
import { readSettings } from "../../src/http/settings.ts";
import { launchChromium } from "../../test/playground/chromium.ts";
import { nodeRuntime } from "../../workers/node/runtime.ts";
import { startServer } from "../../workers/server.ts";

const QUESTION = "#example=heptagon&n=5000&r=0.047&budgetMs=1000";
const MOVES = 120;
/** Nineteen frames in twenty must come at 30 a second or better. */
const TARGET_MS = 34;
const MIDDLE = { x: 720, y: 450 };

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
  const page = await browser.newPage({ viewport: { width: 2 * MIDDLE.x, height: 2 * MIDDLE.y } });
  await page.goto(`${server.url}/${QUESTION}`);
  await page.waitForSelector("#uniformity:not(:empty)");
  console.log(await page.textContent("#verdict"), `Chromium ${browser.version()}.`);

  const rows: Record<string, ReturnType<typeof summarize>> = {};
  for (const [name, gesture] of Object.entries(GESTURES)) {
    await page.click("#fit");
    await page.mouse.move(MIDDLE.x, MIDDLE.y);
    await page.waitForTimeout(1000);
    rows[name] = summarize(await frameTimes(page, gesture));
  }
  console.table(rows);
  if (Object.values(rows).some(({ met }) => !met)) process.exitCode = 1;
} finally {
  await Promise.all([browser.close(), server.close()]);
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
