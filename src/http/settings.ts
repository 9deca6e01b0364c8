import { z } from "zod";
import type { Limits } from "../contract/limits.ts";

export type Settings = ReturnType<typeof readSettings>;

const MB = 1024 * 1024;
const LARGEST_BODIES_AT_ONCE = 4;
const EXPOSED_RATE_LIMIT = 120;

const whole = (min: number, max = 2 ** 31 - 1) => {
  const expected = `a whole number from ${min} to ${max}`;
  const number = z.number(expected).min(min, expected).max(max, expected);
  return z.string().regex(/^\d+$/, expected).transform(Number).pipe(number);
};
const list = (isItem: (item: string) => boolean, expected: string) =>
  z
    .string()
    .transform((text) => text.split(",").map((item) => item.trim()))
    .refine((items) => items.every(isItem), expected);

/** docs/deployment.md says what each one means. */
const environmentSchema = z.object({
  HOST: z
    .string()
    .regex(/^[\w.:%-]+$/, "a host name or an IP address")
    .default("127.0.0.1"),
  PORT: whole(0, 65535).default(8787),
  WORKERS: whole(1, 1024).optional(),
  WORKER_TIMEOUT_MS: whole(100).default(15_000),
  CLIENT_TIMEOUT_MS: whole(100).default(30_000),
  MAX_SOLVES: whole(1).optional(),
  MAX_LANES: whole(1, 1024).optional(),
  DEFAULT_LANES: whole(1, 1024).optional(),
  MAX_BODY_BYTES: whole(1).default(16 * MB),
  MAX_UPLOAD_BYTES: whole(1, 2 ** 40).optional(),
  MAX_NESTING: whole(4, 1000).default(32),
  MAX_VERTICES: whole(3).default(250_000),
  MAX_POINTS: whole(1).default(250_000),
  MAX_SITES: whole(1).default(100_000),
  MAX_CIRCLES: whole(1).default(25_000),
  MAX_BUDGET_MS: whole(1).default(60_000),
  MAX_STREAM_BYTES: whole(10_000).default(64 * MB),
  API_KEYS: list(
    (key) => /^[\w.~+/-]+=*$/.test(key),
    "keys of letters, digits and ._~+/-, separated by commas",
  ).default([]),
  RATE_LIMIT: whole(0).optional(),
  TRUSTED_PROXIES: whole(0, 16).default(0),
  CORS_ORIGINS: list(
    (origin) => origin === "*" || origin === "none" || isOrigin(origin),
    "*, none, or origins such as https://example.com, separated by commas",
  ).default(["*"]),
});

export const SETTING_NAMES = environmentSchema.keyof().options;

export type Environment = Partial<Record<(typeof SETTING_NAMES)[number], string | number>>;

/** Reads the settings from environment variables. Throws an error that lists every bad one. */
export function readSettings(environment: Environment, cores: number) {
  const env = parse(environment);
  const workers = env.WORKERS ?? cores;
  const maxLanes = env.MAX_LANES ?? Math.max(2, workers, env.DEFAULT_LANES ?? 0);
  const defaultLanes = env.DEFAULT_LANES ?? Math.min(workers, maxLanes);
  if (defaultLanes > maxLanes) {
    throw badSettings([`DEFAULT_LANES: expected at most ${maxLanes}, found ${defaultLanes}`]);
  }
  const maxUploadBytes = env.MAX_UPLOAD_BYTES ?? LARGEST_BODIES_AT_ONCE * env.MAX_BODY_BYTES;
  if (maxUploadBytes < env.MAX_BODY_BYTES) {
    const expected = `at least MAX_BODY_BYTES, ${env.MAX_BODY_BYTES}`;
    throw badSettings([`MAX_UPLOAD_BYTES: expected ${expected}, found ${maxUploadBytes}`]);
  }
  return {
    hostname: env.HOST,
    port: env.PORT,
    limits: {
      maxBodyBytes: env.MAX_BODY_BYTES,
      maxNesting: env.MAX_NESTING,
      maxVertices: env.MAX_VERTICES,
      maxPoints: env.MAX_POINTS,
      maxSites: env.MAX_SITES,
      maxCircles: env.MAX_CIRCLES,
      maxBudgetMs: env.MAX_BUDGET_MS,
      maxLanes,
      defaultLanes,
      maxStreamBytes: env.MAX_STREAM_BYTES,
    } satisfies Limits,
    /** For light requests; as many again may serve heavy ones. */
    workers,
    workerTimeoutMs: env.WORKER_TIMEOUT_MS,
    maxSolves: env.MAX_SOLVES ?? Math.max(8, 2 * workers),
    maxUploadBytes,
    clientTimeoutMs: env.CLIENT_TIMEOUT_MS,
    apiKeys: env.API_KEYS,
    /** Requests a minute for each client; 0 for no limit. */
    rateLimit: env.RATE_LIMIT ?? (isLoopback(env.HOST) ? 0 : EXPOSED_RATE_LIMIT),
    trustedProxies: env.TRUSTED_PROXIES,
    corsOrigins: env.CORS_ORIGINS.filter((origin) => origin !== "none"),
  };
}

/** The settings that are given. An empty variable counts as not given. */
export function givenSettings(environment: Environment): Record<string, string> {
  const entries = SETTING_NAMES.map((name) => [name, String(environment[name] ?? "").trim()]);
  return Object.fromEntries(entries.filter(([, value]) => value !== ""));
}

function parse(environment: Environment) {
  const given = givenSettings(environment);
  const { data, error } = environmentSchema.safeParse(given);
  if (data) return data;
  throw badSettings(
    error.issues.map(({ path, message }) => {
      const name = String(path[0]);
      const found = name === "API_KEYS" ? "something else" : JSON.stringify(given[name]);
      return `${name}: expected ${message}, found ${found}`;
    }),
  );
}

function badSettings(faults: string[]): Error {
  return new Error(faults.map((fault) => `Bad setting ${fault}.`).join("\n"));
}

function isOrigin(text: string): boolean {
  return URL.canParse(text) && new URL(text).origin === text;
}

function isLoopback(hostname: string): boolean {
  return hostname === "localhost" || hostname === "::1" || /^127(\.\d+){3}$/.test(hostname);
}
