import { inflateSync, strToU8 } from "fflate";

const KEPT_PAGES = 8;
const recent = new Map<string, Uint8Array>();

/** A page of `data.generated.ts`. Pages stay deflated until asked for, and so cost no start-up. */
export function unpack(page: string): Uint8Array {
  const kept = recent.get(page);
  if (kept) return kept;
  if (recent.size === KEPT_PAGES) recent.clear();
  const bytes = inflateSync(strToU8(atob(page), true));
  recent.set(page, bytes);
  return bytes;
}
