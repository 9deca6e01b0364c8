import {
  type Environment,
  givenSettings,
  readSettings,
  type Settings,
} from "../../src/http/settings.ts";

const MB = 1024 * 1024;
const LANES = 2;

/** What fits in an isolate's 128 MB and a request's 30 s of CPU; see docs/deployment.md. */
const DEFAULTS: Environment = {
  MAX_BODY_BYTES: 8 * MB,
  MAX_VERTICES: 200_000,
  MAX_POINTS: 50_000,
  MAX_SITES: 20_000,
  MAX_CIRCLES: 10_000,
  MAX_BUDGET_MS: 25_000,
  MAX_STREAM_BYTES: 16 * MB,
};

export function readCloudflareSettings(environment: Environment): Settings {
  return readSettings({ ...DEFAULTS, ...givenSettings(environment) }, LANES);
}
