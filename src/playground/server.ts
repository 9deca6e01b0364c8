import { signal } from "@preact/signals";
import { type Client, createClient } from "../client/index.ts";

/** The page is served at the root of the API, under whatever prefix that is mounted. */
export const SERVER_URL = location.origin + location.pathname.replace(/\/?$/, "/");

/** No part of the job, so it is in no link or file. */
export const apiKey = signal("");

export function server(): Client {
  // A header cannot carry a stray curly quote. Escaped, it gets the usual refusal of a wrong key.
  const sendable = apiKey.value.trim().replace(/[^!-~]+/g, encodeURIComponent);
  return createClient({ url: SERVER_URL, apiKey: sendable });
}
