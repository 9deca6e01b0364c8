import { serve } from "@hono/node-server";
import { Hono } from "hono";
import type { Browser, Page } from "playwright-core";
import { afterAll, beforeAll, expect, onTestFinished, test, vi } from "vitest";
import { readSettings } from "../../src/http/settings.ts";
import { createApp } from "../../src/library/app.ts";
import { nodeRuntime } from "../../workers/node/runtime.ts";
import { type Server, startServer } from "../../workers/server.ts";
import { findChromium, launchChromium, NO_CHROMIUM } from "./chromium.ts";

const skipped = !findChromium() && process.env.REQUIRE_BROWSER !== "1";
if (skipped) process.stderr.write(`\nSKIPPED the playground's browser tests. ${NO_CHROMIUM}\n`);

// A browser has many processes, and suffers more than most from a busy machine.
vi.setConfig({ testTimeout: 180_000 });

export const browserTest = test.skipIf(skipped);

const TILE = '<svg xmlns="http://www.w3.org/2000/svg" width="256" height="256"/>';

const DESK = {
  viewport: { width: 1280, height: 720 },
  permissions: ["clipboard-read", "clipboard-write"],
  reducedMotion: "reduce",
};

/** Starts Chromium and a real server for a file of tests. Returns a function that opens the page. */
export function usePlayground(environment = {}, start = startMounted) {
  let browser: Browser;
  let server: Pick<Server, "url" | "close">;
  /** A new tab costs four times what a new visit does, so tests at a desk share one. */
  let desk: Page;
  let visit: { page: Page; steps: number; solves: object[]; elsewhere: string[]; faults: string[] };
  let visits = 0;
  beforeAll(async () => {
    if (!skipped) [browser, server] = await Promise.all([launchChromium(), start(environment)]);
  });
  afterAll(() => Promise.all([browser?.close(), server?.close()]));

  async function newTab(device = {}) {
    const context = await browser.newContext({ ...DESK, ...device });
    await context.route("**", (route) => intercept(route, new URL(server.url).origin, visit));
    const page = await context.newPage();
    page.setDefaultTimeout(30_000);
    page.on("pageerror", (error) => visit.faults.push(error.message));
    page.on("console", (message) => {
      if (message.text().includes("Content Security Policy")) visit.faults.push(message.text());
    });
    return page;
  }

  /** Solves are bounded by `steps` in place of the page's budget; 0 leaves them to the clock. */
  return async function open(fragment = "", { steps = 2, device = undefined } = {}) {
    if (!device) desk ??= await newTab();
    const page = device ? await newTab(device) : desk;
    const own = { page, steps, solves: [], elsewhere: [], faults: [] };
    visit = own;
    onTestFinished(async () => {
      await Promise.all([page.unrouteAll(), page.emulateMedia({ media: null })]);
      expect(own.faults).toEqual([]);
    });
    // With the same address the browser would keep the page, or else its job.
    await page.goto(`${server.url}?visit=${++visits}${fragment}`);
    await page.waitForSelector("#status:not([data-state=idle])", { state: "attached" });
    return own;
  };
}

/** As part of another app, under a prefix that is visited with no closing slash. */
function startMounted(environment) {
  const app = createApp({ settings: { WORKERS: 1, ...environment }, log() {} });
  const { fetch } = new Hono().route("/cover", app);
  return new Promise((resolve) => {
    const server = serve({ fetch, hostname: "127.0.0.1", port: 0 }, ({ port }) =>
      resolve({ url: `http://127.0.0.1:${port}/cover`, close: () => server.close() }),
    );
  });
}

/** As `npm start` serves it. This takes seconds longer, since it warms its workers. */
export function startOwn(environment) {
  return startServer(nodeRuntime, readSettings({ PORT: 0, ...environment }, 1), () => {});
}

/** Whatever is not for our server is noted, and answered here with a blank tile. */
function intercept(route, origin, visit) {
  const url = new URL(route.request().url());
  if (url.origin !== origin) {
    visit.elsewhere.push(url.href);
    return route.fulfill({ contentType: "image/svg+xml", body: TILE });
  }
  if (!url.pathname.endsWith("/v1/solve")) return route.continue();
  const request = route.request().postDataJSON();
  // The page's own brief requests are for a bound or an outline.
  if (request.budgetMs === 1) return route.continue();
  visit.solves.push(request);
  const bounded = visit.steps ? { ...request, budgetMs: undefined, steps: visit.steps } : request;
  return route.continue({ postData: JSON.stringify(bounded) });
}
