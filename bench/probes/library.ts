// One solve through the library, from a cold start.

import type { ResultEvent } from "../../src/contract/events.ts";
import { solve } from "../../src/library/index.ts";

export interface LibraryCost {
  firstMs: number;
  /** The peak resident size of the process, with its workers. */
  bytes: number;
  result: ResultEvent;
}

const startedAt = performance.now();
let firstMs = Infinity;
for await (const event of solve(JSON.parse(process.argv[2]))) {
  if (event.type === "progress") firstMs = Math.min(firstMs, performance.now() - startedAt);
  if (event.type === "error") throw new Error(event.detail);
  if (event.type !== "result") continue;
  const bytes = 1024 * process.resourceUsage().maxRSS;
  console.log(JSON.stringify({ firstMs, bytes, result: event } satisfies LibraryCost));
}
