import type { Browser } from "playwright-core";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { readSettings } from "../../src/http/settings.ts";
import { nodeRuntime } from "../../workers/node/runtime.ts";
import { type Server, startServer } from "../../workers/server.ts";
import { findChromium, launchChromium, NO_CHROMIUM } from "./chromium.ts";

const skipped = !findChromium() && process.env.REQUIRE_BROWSER !== "1";
if (skipped) process.stderr.write(`\nSKIPPED the playground's browser tests. ${NO_CHROMIUM}\n`);

export const browserTest = test.skipIf(skipped);

const TILE = '<svg xmlns="http://www.w3.org/2000/svg" width="256" height="256"/>';

/** Starts Chromium and a real server for a file of tests. Returns a function that opens the page. */
export function usePlayground(environment = {}, start = startOwn) {
  let browser: Browser;
  let server: Pick<Server, "url" | "close">;
  beforeAll(async () => {
    if (skipped) return;
    browser = await launchChromium();
    server = await start(environment);
  });
  afterAll(() => Promise.all([browser?.close(), server?.close()]));

  /** Solves are bounded by `steps`, which the page itself never sends; 0 leaves them to run. */
  return async function open(fragment = "", { steps = 2, ...options } = {}) {
    const viewport = { width: 1280, height: 720 };
    const permissions = ["clipboard-read", "clipboard-write"];
    const reducedMotion = "reduce";
    const context = await browser.newContext({ viewport, permissions, reducedMotion, ...options });
    const page = await context.newPage();
    page.setDefaultTimeout(20_000);

    const visit = { page, steps, solves: [], elsewhere: [], faults: [] };
    await context.route("**", (route) => intercept(route, new URL(server.url).origin, visit));
    page.on("pageerror", (error) => visit.faults.push(error.message));
    page.on("console", (message) => {
      if (message.text().includes("Content Security Policy")) visit.faults.push(message.text());
    });
    onTestFinished(async () => {
      await context.close();
      expect(visit.faults).toEqual([]);
    });
    await page.goto(server.url + fragment);
    await page.waitForSelector("#status:not([data-state=idle])", { state: "attached" });
    return visit;
  };
}

function startOwn(environment) {
  return startServer(nodeRuntime, readSettings({ PORT: 0, ...environment }, 1), () => {});
}

/** Whatever is not for our server is noted, and answered here with a blank tile. */
function intercept(route, origin, visit) {
  const url = new URL(route.request().url());
  if (url.origin !== origin) {
    visit.elsewhere.push(url.href);
    return route.fulfill({ contentType: "image/svg+xml", body: TILE });
  }
  if (url.pathname.endsWith("/v1/solve")) {
    const request = route.request().postDataJSON();
    // The page's own brief requests are for a bound or an outline.
    if (request.budgetMs !== 1) visit.solves.push(request);
    if (visit.steps) url.searchParams.set("steps", visit.steps);
  }
  return route.continue({ url: url.href });
}
