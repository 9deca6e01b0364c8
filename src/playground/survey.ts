import type { StartEvent } from "../contract/events.ts";
import { roundStep } from "./figures.ts";
import type { Entries } from "./panels/question.ts";
import type { Region } from "./region.ts";
import { server } from "./server.ts";

const SUGGESTED_CIRCLES = 40;

/** Has the server read a region, and suggests a count and a radius that suit its size. */
export async function suggestEntries(
  { content }: Region,
  crs: string,
  signal: AbortSignal,
): Promise<Entries> {
  const request = { region: content, crs: crs || undefined, n: 1, budgetMs: 1, lanes: 1 };
  for await (const event of server().solve(request, { signal })) {
    if (event.type === "start") return entriesFor(event);
  }
  return {};
}

export function entriesFor({ area, crs }: Pick<StartEvent, "area" | "crs">): Entries {
  const r = roundStep(1.2 * Math.sqrt(area / (SUGGESTED_CIRCLES * Math.PI)));
  const n = String(Math.round(area / (Math.PI * r * r)));
  if (crs === "planar") return { n, r: String(r) };
  return { n, r: r >= 1000 ? `${r / 1000} km` : `${r} m` };
}
