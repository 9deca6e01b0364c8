import { expect } from "vitest";
import { createAppOn } from "../../src/http/app.ts";
import { readSettings } from "../../src/http/settings.ts";
import { fakePool } from "../pool/support.ts";

/** The app on fake workers, with the settings in `environment`. */
export function fakeApp(environment = {}, { script = {}, ...options } = {}) {
  const { pool, workers, openLanes } = fakePool(script);
  const logged = [];
  const app = createAppOn({
    host: pool,
    settings: readSettings(environment, 2),
    addressOf: (c) => c.env?.address,
    log: (line) => logged.push(line),
    ...options,
  });
  const post = async (fields = {}, { address, ...init } = { address: undefined }) => {
    const body = fields instanceof ReadableStream ? fields : JSON.stringify(fields);
    return app.request("/v1/solve", { method: "POST", body, duplex: "half", ...init }, { address });
  };
  return { app, post, logged, workers, openLanes };
}

/** The body of a refusal, once it is seen to follow RFC 9457. */
export async function problemOf(response) {
  expect(response.headers.get("Content-Type")).toBe("application/problem+json");
  const problem = await response.json();
  expect(problem).toMatchObject({
    status: response.status,
    title: expect.any(String),
    code: expect.stringMatching(/^[a-z]+(-[a-z]+)*$/),
    detail: expect.any(String),
  });
  return problem;
}
