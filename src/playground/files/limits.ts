import type { ReadLimits } from "../../formats/types.ts";

/** What the page itself takes on. A server's limits are its own, and as a rule lower. */
export const READ_LIMITS: ReadLimits = {
  maxBodyBytes: 64 * 2 ** 20,
  maxNesting: 64,
  maxVertices: 2_000_000,
};
