// One solve of generated demand through the library, once its workers have loaded.

import { solve } from "../../src/library/index.ts";
import { towns } from "../questions/demand/cases.ts";

export interface DemandCost {
  firstMs: number;
  resultMs: number;
  /** The peak resident size of the process, with its workers and the caller's own points. */
  bytes: number;
}

const { count, request } = JSON.parse(process.argv[2]);
const demand = towns(count);
// On the Earth the country is ten degrees across.
if (request.crs) for (const town of demand) town.splice(0, 2, town[0] / 100, 40 + town[1] / 100);
for await (const _ of solve({ demand: towns(50), n: 5, steps: 1, lanes: request.lanes }));
const startedAt = performance.now();
let firstMs = Infinity;
for await (const event of solve({ ...request, demand })) {
  const resultMs = performance.now() - startedAt;
  if (event.type === "progress") firstMs = Math.min(firstMs, resultMs);
  if (event.type === "error") throw new Error(event.detail);
  if (event.type !== "result") continue;
  const bytes = 1024 * process.resourceUsage().maxRSS;
  console.log(JSON.stringify({ firstMs, resultMs, bytes } satisfies DemandCost));
}
