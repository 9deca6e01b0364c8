// These tests hold release 26239a5 to its word, through public entries only. They allow additions.
import { readFileSync } from "node:fs";
import { createApp } from "../../src/library/app.ts";

export const words = (text) => text.trim().split(/\s+/);

/** A file that the release wrote. */
export const stored = (name) =>
  readFileSync(new URL(`../fixtures/release/${name}`, import.meta.url), "utf8");

/** The requests that it wrote them for, by the files' stem. */
export const STORED_REQUESTS = JSON.parse(stored("requests.json"));

export function appWith(settings = {}, hooks = {}) {
  const app = createApp({ settings: { WORKERS: 1, ...settings }, log: () => {}, ...hooks });
  const post = (path, content, init = {}) => {
    const body = content.constructor === Object ? JSON.stringify(content) : content;
    return app.request(path, { method: "POST", body, duplex: "half", ...init });
  };
  return { app, post };
}

/** Every field that a value holds, as its path and its type. A list's items share one path. */
export function fieldsOf(value, path = "") {
  if (typeof value !== "object" || value === null) return [`${path}: ${typeof value}`];
  const fields = Object.entries(value).flatMap(([key, item]) =>
    fieldsOf(item, Array.isArray(value) ? `${path}[]` : `${path}.${key}`),
  );
  return [...new Set(fields)];
}

export const missingFrom = (found, promised) => promised.filter((name) => !found.includes(name));
